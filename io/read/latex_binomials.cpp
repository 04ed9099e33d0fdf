// The many ways in which LaTeX sets a binomial, and a rising or falling factorial.

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/latex.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {

/// Whether the bracket holds nothing but one thing above another, perhaps in braces.
bool Latex::at_stack(std::size_t open) const {
  while (peek(open + 1).is("{") && peek(open + 1).span + 2 == peek(open).span) ++open;
  return holds(open, "\\atop");
}

Expr Latex::stack() {
  const Token& bracket = advance();
  if (!bracket.is_any("( [")) fail(ErrorCode::unsupported, "Stirling numbers are not supported");
  int braces = 0;
  for (; !holds_sign(tokens_, next_ - 1, "\\atop"); ++braces) expect("{");
  const Expr top = closed_by("\\atop");
  const Expr bottom = expression();
  for (; braces > 0; --braces) expect("}");
  expect(bracket.is("(") ? ")" : "]");
  return bracket.is("(") ? chosen(top, bottom) : gaussian(top, bottom);
}

Expr Latex::chosen(const Expr& n, const Expr& k) {
  return peek().is("_") && !at_factor() ? gaussian(n, k) : binomial(n, k);
}

Expr Latex::gaussian(const Expr& n, const Expr& k) {
  if (!take("_"))
    fail(ErrorCode::unsupported,
         "Stirling numbers are not supported, and a Gaussian binomial needs its base, as _q");
  return qbinomial(n, k, script());
}

/// Double parentheses, pushed together with \!, count multisets.
std::optional<Expr> Latex::multiset(std::size_t begin) {
  if (!peek().is("(") || !peek(1).is_any(R"({ ( \binom)")) return std::nullopt;
  const auto gap = source_.text().substr(peek().end, peek(1).begin - peek().end);
  if (gap.find("\\!") == std::string_view::npos) return std::nullopt;
  advance();
  Expr e = parenthesised(begin);
  if (e.kind() != Expr::Kind::call || e.name() != "binomial") return e;
  source_.warn(begin, here(), "the number of multisets");
  return binomial(e.args()[0] + e.args()[1] - 1, e.args()[1]);
}

/// {}^nC_k, {}_nC_k and {^n}C_k.
std::optional<Expr> Latex::prescripted_binomial() {
  const bool is_braced = peek().is("{") && peek(1).is_any("^ _") && after(2) + 1 == after(0);
  const std::size_t sign = is_braced ? 1 : peek().is("{") && peek(1).is("}") ? 2 : 0;
  if (!peek(sign).is_any("^ _")) return std::nullopt;
  const auto begin = peek().begin;
  next_ += sign + 1;
  const Expr n = script();
  if (is_braced) expect("}");
  drop_braces_of_name();
  if (!peek().is_name() || peek().text != "C" || !peek(1).is("_")) {
    fail(
        ErrorCode::unsupported,
        source_.excerpt(begin, peek().end) +
            " is not supported: a script may stand before a letter only in a binomial, as {}^nC_k");
  }
  next_ += 2;
  const Expr k = script();
  return typed(begin, [&] { return binomial(n, k); });
}

/// C_n^k. But C_k^2 is likelier a square, and C_F^k and C_1^k are powers of constants.
std::optional<Expr> Latex::continental_binomial(const Token& name, const Scripts& found) {
  if (!name.is_word("C") || found.below.size() != 1 || !found.exponent ||
      is_printed_by(Format::sympy) || is_printed_by(Format::maxima) ||
      context_.sequences.contains("C"))
    return std::nullopt;
  const Expr& n = found.below[0];
  const Expr& k = *found.exponent;
  if (among(n.name(), "0 1 2 A F")) return std::nullopt;
  const bool is_constant = is_number(k) && !is_number(n);
  // As the Casimir C_R.
  const bool is_label = n.kind() == Expr::Kind::symbol && n.name().size() == 1 &&
                        n.name()[0] < 'a' && !among(n.name(), "M N") && !is_counting(n);
  if (is_constant || is_label) {
    source_.warn(name.begin, here(), "a power; for a binomial write \\binom{n}{k}");
    return std::nullopt;
  }
  const auto is_upside_down = [&](const Range& range) {
    return range.index == n && range.high == k;
  };
  if (std::ranges::any_of(enclosing_, is_upside_down))
    source_.ambiguous(name.begin, here(), "a binomial with its top below", "one with its top above",
                      "write \\binom{n}{k}");
  source_.warn(name.begin, here(), quote(binomial(n, k)));
  return binomial(n, k);
}

/// SymPy prints {a}^{\left(k\right)} for the rising factorial, and {\left(a\right)}_{k} for the
/// falling one. Others put spaces into those, and mean a power and the rising factorial.
std::optional<Expr> Latex::braced_factorial_power() {
  if (!peek().is("{")) return std::nullopt;
  const auto is_tight = [&](std::size_t open) {
    return source_.text().substr(peek(open).begin).starts_with("{\\left(") &&
           !peek(open + 2).spaced && at_order(open);
  };
  const std::size_t sign = after(0);
  const bool is_operand = at_lone() || at_order(0);
  const bool rises =
      peek(sign).is("^") && is_operand && is_tight(sign + 1) && !peek(1).is_word("H psi Psi");
  const bool has_length =
      peek(sign).is("_") && at_order(0) && !holds(1, R"(, ; \atop)") && !at_stack(1);
  if (!rises && !has_length) return std::nullopt;
  const bool falls = has_length && is_tight(0) && peek(sign + 1).is("{");
  const auto begin = peek().begin;
  if (rises && !is_printed_by(Format::sympy)) {
    // SymPy puts spaces around a + or -, and the rising factorials of -1 soon vanish.
    const std::size_t close = next_ + after(sign + 2) - 1;
    const Token& middle = tokens_[find_sign(tokens_, next_ + sign + 4, close, "+ -")];
    const bool is_sign = peek(1).span == 3 && peek(2).is("-") && peek(3).text == "1";
    if (is_sign || (middle.is_any("+ -") && !middle.spaced)) {
      source_.warn(begin, peek(after(sign + 1) - 1).end, "a power, not a rising factorial");
      return std::nullopt;
    }
  }
  const Expr base = argument();
  advance();
  const Expr length = argument();
  if (!is_printed_by(Format::sympy) && (rises || falls))
    source_.warn(begin, here(),
                 falls ? "a falling factorial, as SymPy prints it"
                       : "a rising factorial, as SymPy prints it");
  return typed(begin, [&] {
    return apply_function(falls ? "falling_factorial" : "pochhammer", {base, length});
  });
}

/// After ^, Knuth's \overline{k} or \underline{k}.
std::optional<Expr> Latex::barred_power(const Expr& base, std::size_t begin) {
  std::size_t braces = 0;
  while (peek(braces).is("{")) ++braces;
  if (!peek(braces).is_any(R"(\overline \underline)")) return std::nullopt;
  next_ += braces;
  const bool rising = advance().is("\\overline");
  const Expr length = argument();
  for (; braces > 0; --braces) expect("}");
  return typed(begin, [&] {
    return apply_function(rising ? "pochhammer" : "falling_factorial", {base, length});
  });
}

}  // namespace pisigma::io
