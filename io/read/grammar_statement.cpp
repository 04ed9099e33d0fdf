// The part of the grammar above expressions: a whole statement, and lists of conditions.

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/analysis.hpp"
#include "io/read/grammar.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma::io {

namespace {

Expr with_unknown_h(const Expr& e) {
  const bool is_letter = is_call(e, fn::harmonic) && e.args().size() == 1;
  return is_letter ? Sequence("H")[e.args().front()] : map_args(e, with_unknown_h);
}

/// A condition beside a formula cannot reach into its sums.
void check_indices(const std::vector<Expr>& all, std::set<std::string> indices) {
  if (all.size() == 1) return;
  visit(all.front(), [&](const Expr& part) {
    if (is_binder(part)) indices.insert(bound_name(part));
  });
  for (std::size_t i = 1; i < all.size(); ++i) {
    for (const auto& index : indices) {
      if (depends_on(all[i], index) && !depends_on(all.front(), index))
        refuse(all[i], index + " is an index; put this into the term or the limits");
    }
  }
}

/// In a(0) = 1 - a(n) + a(n-1) = 0 two equations have run together, unlike in a(0) = a(1) = 1.
bool runs_together(const Chain& chain) {
  for (std::size_t i = 1; i < chain.signs.size(); ++i) {
    const Expr& middle = chain.members[i][0];
    if (chain.signs[i - 1] == "=" && !is_entry(middle) && middle.kind() != Expr::Kind::symbol)
      return true;
  }
  return false;
}

}  // namespace

Reading Grammar::statement() {
  if (peek().kind == Token::Kind::end) source_.syntax_error(0, "the expression is empty");
  const bool is_list =
      context_.purpose == Purpose::recurrence || context_.purpose == Purpose::facts;
  std::vector<Expr> all;
  if (!is_list) all.push_back(relation());
  if (is_list || peek().is_any(separators)) std::ranges::copy(facts(), std::back_inserter(all));
  if (peek().is_relation())
    source_.syntax_error(peek().begin, "this is a second relation; give one at a time");
  if (peek().kind != Token::Kind::end) unexpected("an operator or the end");
  if (all.empty()) all.push_back(equation(0, 0));  // As from x in the real numbers.
  std::ranges::copy(assumed_, std::back_inserter(all));
  assumed_.assign(all.begin() + 1, all.end());
  for (const auto& e : all) {
    visit(e, [&](const Expr& part) {
      if (part.kind() == Expr::Kind::relation && &part != &e)
        source_.syntax_error(0, "a relation is used as a value");
      if (!maxima_.empty() && maxima_.contains(part)) refuse_function("max");
      // The a_0 of a_0 = 1, a_n = 2 a_{n-1} is an entry only with the rest in view.
      if (is_entry(part) && all.size() > 1) names_.sequences.insert(part.node().name);
    });
  }
  for (auto& e : all) e = context_.is_analysis ? in_standard_form(settled(e)) : settled(e);
  check_reach(all.front());
  if (!is_list) check_indices(all, determined_);
  Reading reading{.expr = all.front(), .var = wrapping_.var, .unknown = wrapping_.unknown};
  if (context_.purpose == Purpose::recurrence) {
    // With no other sequence in sight, H_n is the unknown.
    const auto is_h = [](const Token& token) {
      return token.is_name() && (token.text == "H" || token.text.starts_with("H_"));
    };
    const auto is_spelt_out = [](const Token& token) {
      return token.text.size() > 1 && function_spelt(token.text) == "harmonic";
    };
    if (is_h(tokens_[0]) && std::ranges::none_of(tokens_, is_spelt_out) &&
        std::ranges::none_of(all, [](const Expr& e) { return any_node(e, is_entry); }))
      std::ranges::transform(all, all.begin(), with_unknown_h);
    if (!reading.unknown.empty() && !is_condition(all.front()))
      all.front() = equation(all.front(), 0);
    sort_recurrence(all, reading);
  } else {
    reading.assume.assign(all.begin() + 1, all.end());
  }
  reading.warnings = source_.warnings();
  return reading;
}

std::vector<Expr> Grammar::facts_known() const {
  std::vector<Expr> all = context_.facts;
  std::ranges::copy(assumed_, std::back_inserter(all));
  if (!context_.var.empty()) all.push_back(fn::integer({symbol(context_.var)}));
  return all;
}

std::vector<Expr> Grammar::facts() {
  const bool follows_formula = next_ > 0;
  const auto begin = peek(follows_formula ? 1 : 0).begin;
  std::vector<Expr> all;
  for (const auto& found : chains(false)) {
    const bool is_first = !follows_formula && all.empty();
    // A second identity must not pass for an assumption of the first.
    const bool is_identity = follows_formula && !found.signs.empty() &&
                             found.signs.front() == "=" &&
                             (found.members[0][0].kind() != Expr::Kind::symbol ||
                              any_node(found.members.back()[0], is_binder));
    if (is_identity || (found.signs.empty() && !is_first && !is_condition(found.members[0][0])))
      source_.syntax_error(begin, quote(found.members[0][0]) +
                                      " begins a second formula, where only conditions may follow");
    if (runs_together(found))
      source_.syntax_error(begin,
                           quote(found.members[1][0]) +
                               " stands between two relations; put commas between equations");
    std::ranges::copy(facts_of(found), std::back_inserter(all));
  }
  return all;
}

std::vector<Chain> Grammar::chains(bool under_sum) {
  std::vector<Chain> all;
  int open = 0;
  do {
    while (peek().is_any(separators) || peek().is("\\atop")) advance();
    // "for all n" says nothing.
    const bool is_general =
        next_ > 0 && peek().is_name() && peek(1).kind == Token::Kind::end &&
        among(source_.excerpt(tokens_[next_ - 1].begin, here()), R"(all any every each \forall)");
    if (is_general) {
      advance();
      break;
    }
    // Braces around whole conditions, as \substack has them.
    const auto is_group = [&] {
      std::size_t depth = 0;
      while (peek(depth).is("{") && !holds(depth, "= != >= <= > < in \\atop")) ++depth;
      return peek(depth).is("{");
    };
    for (; is_group(); ++open) advance();
    all.push_back(chain(under_sum));
    for (; open > 0 && take("}"); --open) continue;
  } while (peek().is_any(separators) || (under_sum && peek().is("\\atop")));
  if (open > 0) expect("}");
  return all;
}

Chain Grammar::chain(bool under_sum) {
  Chain found{{{expression()}}};
  for (;;) {
    const Expr last = found.members.back().back();
    bool joins = last.kind() == Expr::Kind::symbol && peek().is(",") && peek(1).is_name() &&
                 peek(1).text != last.name();
    if (joins && !found.signs.empty()) {
      // 1 <= i, j <= n is one chain, but 0 < m, x = 2 is two.
      const std::string& sign = found.signs.front();
      const Token& next = tokens_[find_sign(tokens_, next_, tokens_.size() - 1,
                                            "= != >= <= > < in ; and } \\atop")];
      const bool goes_on = next.is_relation() && next.text[0] == sign[0];
      const bool is_bounded = under_sum || (is_number(found.members[0][0]) && sign[0] == '<');
      joins = found.signs.size() == 1 && among(sign, "< <= > >=") && is_bounded && !peek(1).apart &&
              (goes_on || !next.is_relation());
      if (joins && goes_on && !under_sum)
        source_.warn(tokens_[next_ - 1].begin, peek(1).end,
                     "two names that both lie between the bounds");
    }
    if (joins) {
      advance();
      found.members.back().push_back(expression());
      continue;
    }
    if (!peek().is_relation() || (under_sum && found.signs.empty() && take_interval(found)))
      return found;
    found.signs.push_back(advance().text);
    found.members.push_back({expression()});
    if (found.signs == std::vector<std::string>{"="}) enumeration(found);
  }
}

/// k \in [n], k \in [a, b] and k \in \{a, ..., b\}.
bool Grammar::take_interval(Chain& chain) {
  if (!peek().is("in") || !peek(1).is_any("[ \\{")) return false;
  advance();
  const bool is_square = advance().is("[");
  const auto names = chain.members[0];
  const Expr first = expression();
  chain = {{names, {first}}, {"="}};
  enumeration(chain);
  if (is_square && chain.signs[0] == "=") {
    chain = take(",") ? Chain{{{first}, names, {expression()}}, {"<=", "<="}}
                      : Chain{{{1}, names, {first}}, {"<=", "<="}};
  }
  if (chain.members.size() < 3) unexpected("a range, as in {1, ..., n}");
  expect(is_square ? "]" : "\\}");
  return true;
}

/// Turns k = 1..n and k = 1, 2, ..., n into 1 <= k <= n. The upper limit may be missing.
void Grammar::enumeration(Chain& chain) {
  const auto dots =
      find_sign(tokens_, next_, tokens_.size() - 1, "= != >= <= > < in ; and ) ] } \\} ..");
  if (!tokens_[dots].is("..") || (dots != next_ && !peek().is(","))) return;
  const Expr low = chain.members[1][0];
  for (Expr next = low + 1; take(",") && next_ < dots; next = next + 1) {
    const auto begin = peek().begin;
    if (expression() != next) source_.syntax_error(begin, "only steps of 1 can be read");
  }
  const bool is_list = tokens_[next_ - 1].is(",");
  expect("..");
  const auto begin = here();
  chain = {{{low}, chain.members[0]}, {"<="}};
  // What follows n = 1, 2, ..., may be another condition.
  const bool is_endless = tokens_[find_sign(tokens_, next_ + 1, tokens_.size() - 1,
                                            "= != >= <= > < in , ; and ) ] } \\} \\atop")]
                              .is_relation();
  if (is_list && peek().is(",") && is_endless) return;
  if (is_list) take(",");
  if (!at_factor() && !peek().is_any("- +")) return;
  chain.members.push_back({expression()});
  chain.signs.emplace_back("<=");
  const Expr length = chain.members.back().front() - low;
  if (is_list && is_number(chain.members.back().front()) &&
      (!is_number(length) || is_negative(length)))
    source_.syntax_error(begin, "only a list that runs upwards can be read");
}

}  // namespace pisigma::io
