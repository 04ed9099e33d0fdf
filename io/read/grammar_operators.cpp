// Sums and products whose limits are scripts, as in LaTeX and the OEIS. They reach to the next + or
// -.

#include <algorithm>

#include "io/read/grammar.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

/// The n of n != 0, which may stand beside n in Z.
std::optional<Expr> nonzero_index(const std::vector<Chain>& limits) {
  const auto& [members, signs, is_reversed] = limits.back();
  if (limits.size() > 2 || signs != std::vector<std::string>{"!="} || members[0].size() > 1 ||
      members[0][0].kind() != Expr::Kind::symbol || members[1].size() > 1 || members[1][0] != 0)
    return std::nullopt;
  const Chain& set = limits.front();
  const bool is_unbounded =
      limits.size() == 1 ||
      (set.signs == std::vector<std::string>{"in"} && set.members[0] == members[0] &&
       among(set.members[1][0].node().name, "Integers ZZ Z"));
  return is_unbounded ? std::optional(members[0][0]) : std::nullopt;
}

}  // namespace

Expr Grammar::under_operator(std::string_view function, std::size_t begin,
                             const std::vector<Chain>& limits, const std::optional<Expr>& upper,
                             const std::optional<Expr>& body) {
  const auto head = std::pair(begin, here());
  std::set<std::string> outer{context_.var};
  for (const auto& range : enclosing_) outer.insert(range.name());
  Nest nest;
  const auto nonzero = context_.is_analysis && !upper ? nonzero_index(limits) : std::nullopt;
  if (nonzero) {
    nest.ranges.push_back({0, *nonzero, 1, infinity()});
    if (limits.size() == 1) source_.warn(begin, here(), "running over all integers but 0");
  } else {
    typed(begin, [&] {
      nest = nest_of(limits, upper, outer, context_.is_analysis);
      return Expr();
    });
  }
  for (const auto& [name, x] : nest.determined) determined_.insert(name);
  enclosing_.insert(enclosing_.end(), nest.ranges.rbegin(), nest.ranges.rend());
  Expr e = body ? *body : term();
  enclosing_.resize(enclosing_.size() - nest.ranges.size());
  if (context_.is_analysis && !upper) check_descent(limits, e, head.first, head.second);
  // A program that prints LaTeX leaves no doubt.
  const bool is_by_hand = context_.syntax != Format::sympy && context_.syntax != Format::maxima;
  const bool is_followed = is_by_hand && !body && (peek().is("+") || peek().is("-"));
  const auto has_index = [&](const Range& range) {
    return depends_on(*last_factor_, range.name());
  };
  if (is_by_hand && !body && function == "product" && last_factor_ && nest.determined.empty() &&
      std::ranges::none_of(nest.ranges, has_index))
    source_.warn(begin, here(),
                 "one product, with " + quote(*last_factor_) + " in each of its factors");
  for (const auto& [index, x] : nest.determined) {
    // X_j must become an entry before j goes.
    Names names = names_;
    names.constants.clear();
    e = substitute(names.settle(sum(e, symbol(index), 0, 0), source_).args()[0], index, x);
    if (is_followed) followed_by_terms_.emplace(index, head);
  }
  const Expr inner = e;
  for (const auto& range : nest.ranges) {
    e = typed(begin, [&] {
      return call(function, {e, range.index, range.low, without_clamp(range.high, range.low)});
    });
    if (is_followed) followed_by_terms_.emplace(range.name(), head);
  }
  // A later sum or product that is free of the index may be meant as a factor outside.
  const auto& [last, end] = last_operator_;
  if (is_by_hand && function == "product" && end == here() && last != inner &&
      !depends_on(last, bound_name(e)))
    source_.ambiguous(head.first, head.second, "it takes in " + quote(last), "it ends before that",
                      "add parentheses");
  if (const auto positive = nonzero ? as_range(e) : std::nullopt)
    e = positive->join({positive->between(-infinity(), -1).expr(), e});
  last_operator_ = {e, here()};
  return e;
}

void Grammar::check_upper_limit(const std::vector<Chain>& limits, bool is_typeset) {
  if (!peek().is_operand() || peek(1).spaced || is_infinity(peek().text)) return;
  // Unlike the -k and the -x^k of a summand, the -m of ^n-m k ends before a space.
  const bool is_name_apart = peek(2).is_name() && peek(3).kind != Token::Kind::end &&
                             peek(2).text != limits[0].members[0][0].node().name &&
                             (peek(3).spaced || peek(3).text.starts_with('\\'));
  const bool is_shifted = peek(1).is_any("+ -") && !peek(2).spaced &&
                          (peek(2).kind == Token::Kind::number || is_name_apart);
  const bool is_multiple =
      peek().kind == Token::Kind::number && peek(1).is_name() && !peek(2).is_any("^ _") &&
      peek(1).text != limits[0].members[0][0].node().name && peek(2).kind != Token::Kind::end;
  if (!is_shifted && !is_multiple) return;
  const Token& last = peek(is_shifted ? 2 : 1);
  const Token& next = peek(is_shifted ? 3 : 2);
  // After the longer limit of ^n-1/k or ^n-2^k no term could begin.
  const bool leaves_no_term =
      next.kind == Token::Kind::end || next.is_relation() || next.is_any("^ / * ! !! ) ] } ,");
  // As in ^n-a X_k, ^n-2k and ^5ak. No term begins with + or with the factor 1.
  const bool begins_term =
      !peek(1).is("+") && last.text != "1" && !census_.counts(last.text) &&
      (is_shifted ? last.is_name() || !next.spaced : !next.spaced && !last.is_word("m n M N"));
  if (!is_typeset || (!leaves_no_term && !begins_term)) {
    source_.ambiguous(peek().begin, last.end, "the limit " + peek().text + ", as LaTeX sets it",
                      "all of it as the limit", "add braces");
  }
  source_.warn(peek().begin, last.end,
               "the limit " + peek().text + " and the start of the term, as LaTeX sets it");
}

void Grammar::check_reach(const Expr& formula) const {
  for (const auto& [index, place] : followed_by_terms_) {
    if (!depends_on(formula, index)) continue;
    source_.ambiguous(place.first, place.second, "it ends before the next + or -",
                      "it takes in the later terms with " + index, "add parentheses");
  }
}

Expr Grammar::larger_of(const std::vector<Expr>& both, const Token& name) {
  if (both.size() != 2) refuse_function(name.text);
  Expr placeholder = symbol("pisigma__max" + std::to_string(maxima_.size()));
  maxima_.emplace(placeholder, std::pair(both[0], both[1]));
  return placeholder;
}

Expr Grammar::without_clamp(const Expr& hi, const Expr& lo) const {
  const auto found = maxima_.find(hi);
  if (found == maxima_.end()) return hi;
  const auto& [first, second] = found->second;
  return second == lo - 1 ? first : first == lo - 1 ? second : hi;
}

}  // namespace pisigma::io
