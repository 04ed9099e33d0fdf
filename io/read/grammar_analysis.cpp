// The functions of analysis as people write them, in LaTeX or in plain text: without brackets, with
// a power on their name, or with their point in a subscript.

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/analysis.hpp"
#include "io/read/grammar.hpp"

namespace pisigma::io {

/// Whether a function or a big operator begins here, before which a bare argument ends.
bool Grammar::at_function() const {
  const Token& token = peek();
  if (token.kind != Token::Kind::name) return token.is_any(R"(\sum \prod \binom)");
  return function_spelt(token.text, Words::analysis) || token.is_word("Li Gamma psi") ||
         !subscripted_operator(tokens_, next_).empty();
}

Expr Grammar::bare_argument(std::string_view function, const Token& name) {
  const Level level(*this);
  const bool takes_angle = among(function, "sin cos tan cot sec csc sinh cosh tanh coth sech csch");
  const auto goes_on = [&] {
    // A space that was put in on purpose ends the argument.
    const auto gap = source_.text().substr(here(), peek().spaced ? peek().begin - here() : 0);
    return at_factor() && !at_function() && gap.find_first_of("\\~") == std::string_view::npos;
  };
  Args factors{factor()};
  while (takes_angle && goes_on() && peek().is_name() && !peek(1).is_any("^ _ ! !! ( ["))
    factors.push_back(factor());
  const bool is_divided = peek().is("/");
  if (goes_on() || (is_divided && takes_angle && peek(1).kind == Token::Kind::number)) {
    source_.ambiguous(name.begin, peek(is_divided ? 1 : 0).end,
                      "the function of " + quote(multiply(factors)) + " alone",
                      "of what follows too", "put brackets around the argument");
  }
  if (is_divided || factors.size() > 1 || (at_factor() && !at_function()))
    source_.warn(name.begin, here(), "the function of " + quote(multiply(factors)));
  return multiply(factors);
}

Expr Grammar::function_power(std::string_view function, const Args& args, const Expr& power,
                             std::size_t begin) {
  if (power != -1) return typed(begin, [&] { return pow(apply_analysis(function, args), power); });
  if (!among(function, "sin cos tan sinh cosh tanh coth")) {
    source_.ambiguous(begin, here(), "the inverse function", "a reciprocal",
                      "write a fraction for the reciprocal");
  }
  source_.warn(begin, here(), "the inverse function, not a reciprocal");
  return typed(begin, [&] { return apply_analysis('a' + std::string(function), args); });
}

Expr Grammar::zeta_of(const Args& args, std::size_t begin) {
  if (args.size() > 2) {
    source_.warn(begin, here(),
                 "a multiple zeta value, whose first argument has the largest index");
    return fn::multiple_zeta(args);
  }
  if (args.size() == 2 && is_integer(args.back())) {
    if (is_integer(args.front()) || args.back() == 1) {
      source_.ambiguous(begin, here(), "Hurwitz's zeta function", "a multiple zeta value",
                        R"(write \zeta_{\mathrm{H}}(s, a) or \zeta_{3,1} in LaTeX, and )"
                        "hurwitz_zeta or multiple_zeta elsewhere");
    }
    source_.warn(begin, here(), "Hurwitz's zeta function, not a multiple zeta value");
  }
  return fn::zeta(args);
}

/// Up to the end of the expression or the next limit.
bool Grammar::has_later_term_with(const std::string& name) const {
  if (!peek().is_any("+ -")) return false;
  const std::size_t end =
      find_sign(tokens_, next_, tokens_.size() - 1, R"x(= != >= <= > < in , ; and ) ] } \})x");
  for (std::size_t i = next_; i < end && !tokens_[i].is_word("lim lim_ Limit_"); ++i) {
    if (!tokens_[i].is_name()) continue;
    if (tokens_[i].text == name) return !tokens_[i + 1].is_relation();
    if (tokens_[i].text.ends_with('_' + name)) return true;
  }
  return false;
}

Expr Grammar::under_limit(std::size_t begin) {
  if (!peek().is_any("{ (")) unexpected("a point, as in _{n -> infinity}");
  const std::string close = advance().is("{") ? "}" : ")";
  const Expr index = expression();
  expect("->");
  const Expr point = expression();
  expect(close);
  const auto head_end = here();
  names_.real_indices.insert(index.node().name);
  // The index has no meaning outside, so lim H_n - log(n) takes in both terms.
  Args terms{term()};
  while (has_later_term_with(index.node().name))
    terms.push_back(advance().is("-") ? -term() : term());
  if (terms.size() > 1)
    source_.warn(begin, head_end, "the limit of all the terms with " + quote(index));
  return typed(begin, [&] { return limit_at(add(terms), index, point); });
}

/// In m > k > 0 under a sum sign, m may be a limit or an index without a bound.
void Grammar::check_descent(const std::vector<Chain>& limits, const Expr& term, std::size_t begin,
                            std::size_t end) {
  const auto& [members, signs, is_reversed] = limits.front();
  if (limits.size() > 1 || signs.size() < 2) return;
  const bool descends = signs.front().starts_with('>');
  const Expr& top = descends ? members.front().front() : members.back().front();
  const auto is_top = [&](const Range& range) { return range.index == top; };
  if (top.kind() != Expr::Kind::symbol || top.name() == context_.var ||
      !depends_on(term, top.name()) || std::ranges::any_of(enclosing_, is_top))
    return;
  if (descends) {
    source_.ambiguous(begin, end, top.name() + " is a limit", "it runs to infinity",
                      "write each sum with its two limits");
  }
  if (top.name() != "n") source_.warn(begin, end, "a finite range, with the limit " + top.name());
}

}  // namespace pisigma::io
