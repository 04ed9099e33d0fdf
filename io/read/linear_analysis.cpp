// The functions of analysis in the linear notations, where the systems differ in the order of the
// arguments, and sometimes in the function that a name means.

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/multiple_polylog.hpp"
#include "io/notation/names.hpp"
#include "io/read/analysis.hpp"
#include "io/read/linear.hpp"
#include "io/read/scanner.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {

/// Nothing where the name is a parameter, a sequence, or a function of finite sums.
std::optional<Expr> Linear::analysis_call(const Token& name) {
  if (census_.round().contains(name.text) || context_.sequences.contains(name.text))
    return std::nullopt;
  if (name.is_word("lim_ Lim_ Limit_ limit_") && peek().is_any("{ ("))
    return under_limit(name.begin);
  if (auto e = indexed_call(name)) return e;
  if (peek().is("[") && (!dialect_.forced || is(Format::mathematica))) {
    if (const auto function = function_spelt(name.text, Format::mathematica, Words::analysis)) {
      advance();
      return analysis_applied(*function, name, "]", 1);
    }
  }
  const auto function = analysis_function(name);
  if (!function || at_call_as_exponent()) return std::nullopt;
  // The zeta of zeta^k (k + 1) is a parameter, and so is one that is an operand elsewhere.
  const bool may_be_parameter = !is_foreign_function(name.text) && name.text != "exp";
  const std::size_t open = peek().is("^") ? after(peek(1).is("-") ? 2 : 1) : 0;
  const bool has_brackets = peek(open).is("(");
  if (has_brackets ? may_be_parameter && (open > 0 || peek().spaced || is(Format::mathematica)) &&
                         !holds(open, ",") &&
                         (census_.is_bare(name.text) || (open > 0 && census_.counts(peek(1).text)))
                   : may_be_parameter || !peek(open).is_operand() || census_.is_value(name.text) ||
                         is(Format::mathematica) || (dialect_.forced && !is(Format::oeis)))
    return std::nullopt;
  Expr power = 1;
  if (take("^")) {
    const Expr sign = take("-") ? -1 : 1;
    power = sign * (peek().is_name() ? parameter(advance()) : atom());
  }
  if (take("(")) return analysis_applied(*function, name, ")", power);
  source_.warn(name.begin, name.end, "a function, not a factor");
  return function_power(*function, {bare_argument(*function, name)}, power, name.begin);
}

std::optional<std::string_view> Linear::analysis_function(const Token& name) const {
  const bool is_strict = (dialect_.forced && !is(Format::oeis)) || is(Format::mathematica);
  if (!is_strict) return function_spelt(name.text, Words::analysis);
  const auto own = is(Format::mathematica)
                       ? std::nullopt
                       : function_spelt(name.text, dialect_.notation, Words::analysis);
  return own ? own : function_spelt(name.text, Format::text, Words::analysis);
}

/// Maxima's li[s](x), Maple's log[b](x), and Li_2(x) and log_3(x).
std::optional<Expr> Linear::indexed_call(const Token& name) {
  const auto bar = std::min(name.text.find('_'), name.text.size());
  const std::string head = name.text.substr(0, bar);
  const std::string script = name.text.substr(std::min(bar + 1, name.text.size()));
  const bool is_bracketed = script.empty() && peek().is_any(bar < name.text.size() ? "{ (" : "[");
  if (!among(head, "li Li log") || (script.empty() && !is_bracketed) ||
      !peek(is_bracketed ? after(0) : 0).is("(") || (dialect_.forced && is(Format::text)))
    return std::nullopt;
  Expr index;
  if (is_bracketed) {
    const Token& open = advance();
    index = parenthesised(open.is("[") ? "]" : open.is("{") ? "}" : ")");
  } else if (std::ranges::all_of(script, is_digit)) {
    index = pisigma::number(script);
  } else if (script.size() == 1) {
    index = symbol(script);
  } else {
    return std::nullopt;
  }
  const Expr x = atom();
  return typed(name.begin, [&] {
    return head == "log" ? apply_analysis("log", {x, index}) : fn::polylog({index, x});
  });
}

Expr Linear::analysis_applied(std::string_view function, const Token& name, std::string_view close,
                              const Expr& power) {
  if (among(function, "sum product")) return pow(applied(function, name, close), power);
  if (function == "limit") return pow(limit_call(name, close), power);
  if (function == "multiple_polylog") return pow(multiple_polylog(name), power);
  if (function.starts_with("infinite_"))
    return pow(endless_range(function.substr(function.find('_') + 1), name), power);
  const bool has_lists = among(function, "multiple_zeta harmonic_polylog s_sum");
  const Args args = in_our_order(function, name, has_lists ? flat_arguments(close) : items(close));
  if (name.text == "zeta" && is(Format::oeis) && args.size() > 1)
    return pow(zeta_of(args, name.begin), power);
  return function_power(function, args, power, name.begin);
}

Args Linear::in_our_order(std::string_view function, const Token& name, Args args) {
  const bool is_mathematica = tokens_[next_ - 1].is("]");
  if (function == "log" && args.size() == 2) {
    if (is_mathematica) return {args[1], args[0]};
    if (!is(Format::sympy))
      source_.warn(name.begin, here(), "the logarithm to the base " + quote(args[1]));
  }
  if (function == "dilog" && args.size() == 1 && !is(Format::pari)) {
    if (is(Format::maple)) return {1 - args[0]};
    source_.ambiguous(name.begin, here(), "polylog(2, 1 - x) in Maple", "polylog(2, x) elsewhere",
                      "write polylog");
  }
  if (name.text != "Zeta" || args.size() == 1) return args;
  if (is_mathematica) {
    if (!is_number(args[1]) || is_negative(args[1]) || args[1] == 0) {
      source_.warn(name.begin, here(),
                   "HurwitzZeta, which is another function unless the real part of " +
                       quote(args[1]) + " is positive");
    }
    return args;
  }
  // Maple's first argument is the order of a derivative.
  if (args.front() == 0 && (args.size() == 3 || is(Format::maple)))
    return {args.begin() + 1, args.end()};
  if (is(Format::maple) || args.size() > 2)
    refuse_function(source_.excerpt(name.begin, here()),
                    "in Maple it is a derivative, and Hurwitz's function is Zeta(0, s, a)");
  source_.ambiguous(name.begin, here(), "a derivative in Maple, which is not supported",
                    "Hurwitz's function", "write zeta(s, a)");
}

/// limit(f, n, infinity), with n = or n -> before the point, and PARI's limitnum(n -> f).
Expr Linear::limit_call(const Token& name, std::string_view close) {
  Expr f = expression();
  Expr index;
  Expr point = infinity();
  if (name.text == "limitnum") {
    expect("->");
    index = std::exchange(f, expression());
  } else {
    expect(",");
    index = expression();
    if (name.text != "limit_seq") {
      if (!peek().is_any(", = ->")) unexpected("the point of the limit");
      advance();
      point = expression();
    }
  }
  if (!name.is_word("DiscreteLimit limit_seq limitnum") && !(dialect_.forced && is(Format::text)))
    names_.real_indices.insert(index.node().name);
  // A point other than infinity is the first thing to hear of.
  Expr e = typed(name.begin, [&] { return limit_at(f, index, point); });
  while (take(",")) {
    if (take_option()) continue;
    // The side from which infinity is approached says nothing.
    if (!peek().is_word("dir Direction left minus")) unexpected(fmt::format("\"{}\"", close));
    next_ = find_sign(tokens_, next_, tokens_.size() - 1, ", ) ]");
  }
  expect(close);
  return typed(name.begin, [&] { return e; });
}

/// PARI's suminf(k = 1, f) and its kin, and prodnumrat(f, 1), whose index is the one name in f.
Expr Linear::endless_range(std::string_view function, const Token& name) {
  if (name.text.ends_with("rat")) {
    const Expr f = parenthesised(",");
    if (f.node().free.size() != 1)
      refuse_function(name.text, "its term must have exactly one name");
    return call(function, {f, symbol(f.node().free.front()), parenthesised(")"), infinity()});
  }
  const Expr index = expression();
  expect("=");
  const Expr low = parenthesised(",");
  const Expr f = parenthesised(")");
  return typed(name.begin, [&] { return call(function, {f, index, low, infinity()}); });
}

/// PARI's polylogmult([weights], [bases]).
Expr Linear::multiple_polylog(const Token& name) {
  expect("[");
  MultiplePolylog found{items("]"), {}};
  found.bases.assign(found.weights.size(), 1);
  if (take(",")) {
    expect("[");
    found.bases = items("]");
  }
  expect(")");
  if (found.bases.size() != found.weights.size())
    source_.syntax_error(name.begin, name.text + " needs as many bases as weights");
  Args letters;
  for (std::size_t i = 0; i < found.bases.size(); ++i) {
    const Expr& weight = found.weights[i];
    if ((found.bases[i] != 1 && found.bases[i] != -1) || !is_integer(weight) ||
        is_negative(weight - 1))
      return found.as_sums();
    letters.push_back(found.bases[i] * weight);
  }
  return fn::multiple_zeta(letters);
}

/// With the items of each list among them, as in zetamult([3, 1]) and HPL[{0, 1}, x].
Args Linear::flat_arguments(std::string_view close) {
  Args all;
  do {
    const Args part = take("[") ? items("]") : take("{") ? items("}") : Args{expression()};
    all.insert(all.end(), part.begin(), part.end());
  } while (take(","));
  expect(close);
  return all;
}

}  // namespace pisigma::io
