// The functions of analysis in LaTeX, with what their scripts mean.

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/analysis.hpp"
#include "io/read/latex.hpp"

namespace pisigma::io {

/// Nothing where the name is a parameter, a sequence, or a function of finite sums.
std::optional<Expr> Latex::analysis_call(const Token& name) {
  if (census_.round().contains(name.text) || context_.sequences.contains(name.text))
    return std::nullopt;
  if (name.text == "lim" && take("_")) return under_limit(name.begin);
  if (name.text == "zeta") return zeta_value(name);
  if (name.text == "S") return s_sum(name);
  if (name.is_word("Li li HPL H")) return polylogarithm(name);
  const auto function = function_spelt(name.text, Words::analysis);
  // Papers do not agree on the dilogarithm, nor on the arguments of Zeta.
  if (!function || name.is_word("dilog Zeta")) return std::nullopt;
  return elementary(*function, name);
}

Expr Latex::elementary(std::string_view function, const Token& name) {
  const Scripts found = scripts();
  const bool has_base = function == "log" && found.below.size() == 1;
  if (found.order || found.primes > 0 || (!found.below.empty() && !has_base))
    refuse_function(source_.excerpt(name.begin, here()));
  Args args;
  if (at_arguments() || peek().is("[")) {
    args = arguments();
    if (peek().is("!")) {
      source_.ambiguous(name.begin, peek().end, "the function of a factorial",
                        "the factorial of its value", "add parentheses");
    }
  } else if (peek().is_any("{ \\{")) {
    args = {closed_by(advance().is("{") ? "}" : "\\}")};
  } else {
    args = {bare_argument(function, name)};
  }
  if (function == "log" && args.size() > 1)
    source_.syntax_error(name.begin, "the base of a logarithm is its subscript");
  if (has_base) args.push_back(found.below.front());
  return function_power(function, args, found.exponent.value_or(1), name.begin);
}

/// \zeta(3), \zeta(s, a), \zeta(\bar{5}, 1) and \zeta_{5,3}. Hurwitz's is \zeta_H beyond doubt.
std::optional<Expr> Latex::zeta_value(const Token& name) {
  const std::size_t open = past_scripts(tokens_, next_) - next_;
  const std::size_t lower = find_sign(tokens_, next_, next_ + open, "_") - next_;
  std::size_t first = lower + 1;
  while (peek(first).is_any("{ -")) ++first;
  const bool is_hurwitz = lower < open && peek(first).is_word("H") && at_arguments(open);
  if (lower < open && !is_hurwitz) {
    if (peek(first).kind != Token::Kind::number) return std::nullopt;
    const Scripts found = scripts();
    if (found.order || found.primes > 0 || (at_arguments() && !peek().spaced))
      refuse_function(source_.excerpt(name.begin, here()));
    const bool is_single = found.below.size() == 1;
    if (is_single) source_.warn(name.begin, here(), "a zeta value, not a root of unity");
    return pow((is_single ? fn::zeta : fn::multiple_zeta)(found.below), found.exponent.value_or(1));
  }
  const bool is_geometric = peek().is("^") && census_.counts(peek(peek(1).is("{") ? 2 : 1).text);
  if (!at_arguments(open) || is_geometric || (peek(open).spaced && census_.is_bare(name.text)))
    return std::nullopt;
  const Scripts found = scripts();
  if (found.order || found.primes > 0)
    refuse_function(source_.excerpt(name.begin, here()), "it is a derivative");
  bool has_bar = false;
  const Args args = zeta_arguments(has_bar);
  const Expr power = found.exponent.value_or(1);
  if (is_hurwitz || (args.size() == 1 && !has_bar))
    return function_power("zeta", args, power, name.begin);
  return pow(has_bar ? fn::multiple_zeta(args) : zeta_of(args, name.begin), power);
}

/// A bar over an argument makes its sum alternate.
Args Latex::zeta_arguments(bool& has_bar) {
  const bool is_braced = take("{");
  expect("(");
  Args args;
  do {
    const bool is_barred = take("\\overline");
    args.push_back(is_barred ? -argument() : expression());
    has_bar = has_bar || is_barred;
  } while (take(","));
  expect(")");
  if (is_braced) expect("}");
  return args;
}

/// Li_2(x), and the harmonic polylogarithm H_{0,1}(x).
std::optional<Expr> Latex::polylogarithm(const Token& name) {
  const std::size_t open = past_scripts(tokens_, next_) - next_;
  const bool has_letters =
      peek().is("_") && holds(1, ",") && !peek(open).spaced &&
      std::ranges::none_of(tokens_.begin() + static_cast<long>(next_),
                           tokens_.begin() + static_cast<long>(next_ + after(1)), &Token::is_name);
  if (!at_arguments(open) || (name.text == "H" && !has_letters)) return std::nullopt;
  const Scripts found = scripts();
  const bool is_classical = name.is_word("Li li");
  if (found.order || found.primes > 0 || found.below.empty() ||
      (is_classical && found.below.size() > 1))
    refuse_function(source_.excerpt(name.begin, here()));
  Args args = found.below;
  const Args point = arguments();
  if (point.size() > 1) refuse_function(source_.excerpt(name.begin, here()));
  args.push_back(point.front());
  if (name.text == "H") source_.warn(name.begin, here(), "a harmonic polylogarithm");
  return function_power(is_classical ? "polylog" : "harmonic_polylog", args,
                        found.exponent.value_or(1), name.begin);
}

/// S_{a,b}(x, y; n).
std::optional<Expr> Latex::s_sum(const Token& name) {
  if (!peek().is("_") || !peek(after(1)).is("(") || !holds(after(1), ";")) return std::nullopt;
  Args args = scripts().below;
  expect("(");
  const Args bases = list();
  if (bases.size() != args.size())
    source_.syntax_error(name.begin, "an S-sum needs as many bases as weights");
  args.insert(args.end(), bases.begin(), bases.end());
  expect(";");
  args.push_back(closed_by(")"));
  return typed(name.begin, [&] { return call("s_sum", args); });
}

}  // namespace pisigma::io
