// The input languages of the computer algebra systems, which differ only in a table.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "io/notation/constants.hpp"
#include "io/notation/multiple_polylog.hpp"
#include "io/notation/names.hpp"
#include "io/notation/scope.hpp"
#include "io/write/write.hpp"
#include "reduce/expression/quotient.hpp"
#include "reduce/functions/function.hpp"

namespace pisigma::io {
namespace {

using Kind = Expr::Kind;

/// Patterns take the function's own arguments in the order of the text syntax.
struct Style {
  Format system;
  std::string_view call;
  std::string_view power;
  std::string_view imaginary_unit;
  std::string_view escaped;
  std::string_view range;  ///< Term, index, lower and upper limit.
  std::string_view larger;
  std::string_view equal;
  std::string_view unequal;
  std::string_view root_of_unity;
  std::string_view rootsum;
  std::string_view polygamma;
  std::string_view guarded_binomial;
};

constexpr auto styles = std::to_array<Style>({
    {Format::mathematica, "{}[{}]", "^", "I", "Global`{}", "{}, {{{}, {}, {}}}", "", "{} == {}",
     "{} != {}", "Exp[2*Pi*I/{}]", "RootSum[Function[{1}, {0}], Function[{1}, {2}]]",
     "PolyGamma[{}, {}]", "If[Max[{0}, {1}] < 0, 0, Binomial[{0}, {1}]]"},
    {Format::maple, "{}({})", "^", "I", "{}_", "{}, {} = {} .. {}", "max({}, {})", "{} = {}",
     "{} <> {}", "exp(2*Pi*I/{})", "sum({2}, {1} = RootOf({0}, {1}))", "Psi({}, {})",
     "piecewise(max({0}, {1}) < 0, 0, binomial({0}, {1}))"},
    {Format::maxima, "{}({})", "^", "%i", "{}_", "{}, {}, {}, {}", "", "{} = {}",
     "notequal({}, {})", "exp(2*%pi*%i/{})", "'lsum({2}, {1}, rootsof({0}, {1}))", "psi[{}]({})",
     "(if max({0}, {1}) < 0 then 0 else binomial({0}, {1}))"},
    {Format::sympy, "{}({})", "**", "I", "Symbol('{}')", "{}, ({}, {}, {})", "Max({}, {})",
     "Eq({}, {})", "Ne({}, {})", "exp(2*pi*I/{})", "RootSum({0}, Lambda({1}, {2}), {1})",
     "polygamma({}, {})", ""},
    {Format::pari, "{}({})", "^", "I", "{}_", "{1} = {2}, {3}, {0}", "", "{} == {}", "{} != {}",
     "exp(2*Pi*I/{})", "vecsum([{2} | {1} <- polroots({0})])", "psi({1}, {0})",
     "if(max({0}, {1}) < 0, 0, binomial({0}, {1}))"},
});

/// A call that a system does not write as its name with our arguments.
struct Form {
  Format system;
  std::string_view function;
  std::size_t arity;
  std::string_view text;
};

constexpr auto forms = std::to_array<Form>({
    {Format::mathematica, "limit", 3, "DiscreteLimit[{0}, {1} -> {2}]"},
    {Format::maple, "limit", 3, "limit({0}, {1} = {2})"},
    {Format::pari, "limit", 3, "limitnum({1} -> {0})"},
    {Format::mathematica, "zeta", 2, "HurwitzZeta[{0}, {1}]"},
    {Format::maple, "zeta", 2, "Zeta(0, {0}, {1})"},
    {Format::pari, "zeta", 2, "zetahurwitz({0}, {1})"},
    {Format::maxima, "polylog", 2, "li[{0}]({1})"},
});

/// PARI has a function for each kind of term. Its suminf adds terms until they are negligible, so
/// that is right for any series, but slow unless it converges geometrically.
std::string_view pari_pattern(const Range& range) {
  const auto alternates = [&](const Expr& factor) {
    const auto power = as_power(factor);
    return power && power->base == -1 && depends_on(power->exponent, range.name());
  };
  const bool is_rational = !any_node(range.term, [&](const Expr& part) {
    const auto power = as_power(part);
    return power ? depends_on(power->exponent, range.name())
                 : part.kind() >= Kind::call && depends_on(part, range.name());
  });
  if (range.is_product)
    return is_rational && range.term.node().free == std::vector{range.name()}
               ? "prodnumrat({0}, {2})"
               : "prodinf({1} = {2}, {0})";
  if (std::ranges::any_of(factors_of(range.term), alternates)) return "sumalt({1} = {2}, {0})";
  return is_rational ? "sumnum({1} = {2}, {0})" : "suminf({1} = {2}, {0})";
}

template <class... Parts>
std::string expand(std::string_view pattern, const Parts&... parts) {
  return fmt::format(fmt::runtime(pattern), parts...);
}

class Printer {
 public:
  explicit Printer(Format system) : style_(*std::ranges::find(styles, system, &Style::system)) {}

  [[nodiscard]] std::string write(const Expr& e) const {
    const auto& args = e.args();
    if (is_number(e) && value(e).is_integer()) return e.name();
    if (is(Format::maxima) && e.kind() == Kind::multiply && e == minus_infinity_) return "minf";
    switch (e.kind()) {
      case Kind::symbol:
        return e.name() == "I" ? std::string(style_.imaginary_unit) : name(e.name());
      case Kind::entry:
        if (e.name() == guarded) {
          const auto& [n, k] = named<2>(args[0].args());
          return expand(style_.guarded_binomial, write(n), write(k));
        }
        // SymPy lets only an IndexedBase take an index.
        return expand(is(Format::sympy) ? "IndexedBase('{0}')[{2}]" : "{1}[{2}]", e.name(),
                      name(e.name()), write(args[0]));
      case Kind::call:
        return function(e);
      case Kind::relation:
        if (e.name() == "=") return expand(style_.equal, write(args[0]), write(args[1]));
        if (e.name() == "!=") return expand(style_.unequal, write(args[0]), write(args[1]));
        return expand("{} {} {}", write(args[0]), e.name(), write(args[1]));
      default:
        if (e.kind() != Kind::power || is_reciprocal(e)) return terms(e);
        return expand("{}{}{}", operand(args[0]), style_.power, operand(args[1]));
    }
  }

 private:
  [[nodiscard]] bool is(Format system) const { return style_.system == system; }

  [[nodiscard]] std::string name(std::string text) const {
    const bool reserved = is_reserved(text, style_.system);
    if (is(Format::mathematica)) std::ranges::replace(text, '_', '$');  // An _ makes a pattern.
    return reserved ? expand(style_.escaped, text) : text;
  }

  [[nodiscard]] std::string operand(const Expr& e) const {
    return is_atom(e) ? write(e) : '(' + write(e) + ')';
  }

  [[nodiscard]] std::string factors(const std::vector<Expr>& all) const {
    std::string out;
    for (const auto& factor : all) {
      if (!out.empty()) out += '*';
      out +=
          factor.kind() == Kind::power && !is_reciprocal(factor) ? write(factor) : operand(factor);
    }
    return all.empty() ? "1" : out;
  }

  [[nodiscard]] std::string terms(const Expr& e) const {
    std::string out;
    for (const auto& term : terms_of(e)) {
      const Quotient q = as_quotient(term);
      out += out.empty() ? (q.negative ? "-" : "") : (q.negative ? " - " : " + ");
      if (q.denominator.empty()) {
        out += factors(q.numerator);
      } else {
        // Python divides two integers in floating point.
        const bool exact = is(Format::sympy) && is_number(term);
        const auto* pattern = q.denominator.size() > 1 ? "{}/({})" : "{}/{}";
        out += expand(exact ? "Rational({}, {})" : pattern, factors(q.numerator),
                      factors(q.denominator));
      }
    }
    return out;
  }

  [[nodiscard]] std::string upper_limit(const Expr& lo, const Expr& hi) const {
    if (hi.kind() != Kind::entry || hi.name() != clamp) return write(hi);
    return expand(style_.larger, write(hi.args()[0]), write(lo - 1));
  }

  [[nodiscard]] std::string listed(const Args& all) const {
    std::string out;
    for (const auto& e : all) out += (out.empty() ? "" : ", ") + write(e);
    return out;
  }

  [[nodiscard]] std::string pari_polylog(const MultiplePolylog& series) const {
    const bool is_plain = std::ranges::count(series.bases, 1) == std::ssize(series.bases);
    const std::string text = expand(is_plain ? "zetamult([{0}])" : "polylogmult([{0}], [{1}])",
                                    listed(series.weights), listed(series.bases));
    return series.factor == 1 ? text : "(-" + text + ')';
  }

  [[nodiscard]] std::string function(const Expr& e) const {
    const auto& a = e.args();
    const auto head = spelling_of(e.name(), style_.system);
    if (a.empty()) return std::string(spelling_of_constant(e.name(), style_.system));
    if (const auto range = as_range(e); range && is(Format::pari) && is_infinity(range->high))
      return expand(pari_pattern(*range), write(a[0]), write(a[1]), write(a[2]));
    if (const auto series = is(Format::pari) ? as_multiple_polylog(e) : std::nullopt)
      return pari_polylog(*series);
    if (is_range(e)) {
      return expand(
          style_.call, head,
          expand(style_.range, write(a[0]), write(a[1]), write(a[2]), upper_limit(a[2], a[3])));
    }
    if (is_call(e, fn::root_of_unity)) return expand(style_.root_of_unity, operand(a[0]));
    std::vector<std::string> args;
    args.reserve(a.size());
    for (const auto& arg : a) args.push_back(write(arg));
    for (const auto& form : forms) {
      if (!is(form.system) || form.function != e.name() || form.arity != args.size()) continue;
      args.resize(3);
      return expand(form.text, args[0], args[1], args[2]);
    }
    // Only Mathematica gets these by name: those of the packages HPL and HarmonicSums.
    const auto middle = a.begin() + std::ssize(a) / 2;
    if (is_call(e, fn::harmonic_polylog))
      return expand("HPL[{{{}}}, {}]", listed({a.begin(), a.end() - 1}), args.back());
    if (e.name() == "s_sum")
      return expand("S[{}, {{{}}}, {}]", listed({a.begin(), middle}), listed({middle, a.end() - 1}),
                    args.back());
    if (as_rootsum(e)) return expand(style_.rootsum, args[0], args[1], args[2]);
    if (is_call(e, fn::polygamma)) return expand(style_.polygamma, args[0], args[1]);
    if (is(Format::pari)) {
      // Its function `factorial` rounds, and it lacks the other two.
      if (e.name() == "factorial")
        return a[0].kind() == Kind::call ? '(' + args[0] + ")!" : operand(a[0]) + '!';
      if (is_call(e, fn::integer)) return expand("frac({}) == 0", args[0]);
      if (e.name() == "double_factorial") {
        return expand(
            "prod({0} = 1, {1}, if(({1} - {0})%2, 1, {0}))/prod({0} = {1} + 1, 0, if(({1} - "
            "{0})%2, 1, {0}))",
            fresh_name("j", names_in(e)), operand(a[0]));
      }
    }
    // Only Mathematica gets harmonic sums by name: that of the HarmonicSums package.
    return expand(style_.call, is_call(e, fn::harmonic_sum) ? "S" : head,
                  fmt::format("{}", fmt::join(args, ", ")));
  }

  const Style& style_;
  Expr minus_infinity_ = -infinity();
};

}  // namespace

std::string to_linear(const Expr& e, Format system, const std::vector<Expr>& facts) {
  return Printer(system).write(adapt(e, system, facts));
}

}  // namespace pisigma::io
