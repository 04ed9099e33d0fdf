// The circular and hyperbolic functions, and their inverses. Their values are brought to a standard
// argument by symmetry, and are radicals or multiples of pi where they can be.

#include <array>
#include <cmath>
#include <numbers>

#include "reduce/functions/function.hpp"

namespace pisigma {
namespace {

/// sin^sines * cos^cosines, or the same of sinh and cosh.
struct Ratio {
  long sines;
  long cosines;
  bool is_hyperbolic;

  [[nodiscard]] std::string name() const {
    const std::string stem = cosines == 0 ? "sin" : sines == 0 ? "cos" : sines > 0 ? "tan" : "cot";
    return is_hyperbolic ? stem + 'h' : stem;
  }
  [[nodiscard]] Ratio complement() const { return {cosines, sines, is_hyperbolic}; }
};

/// The rational r for which x has the term r*pi.
Fraction multiple_of_pi(Values& v, const Fraction& x) {
  for (Variable w : x.den().is_constant() ? x.variables() : std::vector<Variable>()) {
    if (is_call(v.definition(w), fn::pi))
      return constant_term(Fraction(x.num().coefficients(w)[1], x.den()));
  }
  return 0;
}

Fraction ratio_value(Values& v, Ratio f, const Fraction& x) {
  if (x.is_zero()) return pow(Fraction(0), f.sines);
  const Fraction half(1, 2);
  const Fraction r = f.is_hyperbolic ? 0 : multiple_of_pi(v, x);
  const Fraction pi = r.is_zero() ? 0 : fn::pi.value(v, {});
  const Fraction rest = x - r * pi;
  if (const auto cosine = rest.is_zero() ? cosine_by_radicals(v, r) : std::nullopt) {
    if (const auto sine = f.sines == 0 ? Fraction(1) : cosine_by_radicals(v, half - r))
      return pow(*sine, f.sines) * pow(*cosine, f.cosines);
  }
  const auto turned = [](const Fraction& y, long times) { return times % 2 == 0 ? y : -y; };
  if (rest.sign() < 0) return turned(ratio_value(v, f, -x), f.sines);
  if (const Fraction whole = floor(r); !whole.is_zero()) {
    const bool is_odd = floor(whole / 2) * 2 != whole;
    return turned(ratio_value(v, f, x - whole * pi), is_odd ? f.sines + f.cosines : 0);
  }
  if ((r - half).sign() >= 0)
    return turned(ratio_value(v, f.complement(), x - half * pi), f.cosines);
  if (rest.is_zero() && (4 * r - 1).sign() > 0)
    return ratio_value(v, f.complement(), half * pi - x);
  if (const auto y = over_i(v, x)) {
    f.is_hyperbolic = !f.is_hyperbolic;
    return pow(x / *y, f.sines) * ratio_value(v, f, *y);
  }
  return v.opaque(call(f.name(), {v.written(x)}));
}

/// Where the sine is 0, or else the cosine.
Loci zeros_of_part(const Expr& x, bool is_sine, bool is_hyperbolic) {
  const Expr turns = (is_hyperbolic ? symbol("I") * x : x) / fn::pi({});
  const Expr part = call(Ratio{is_sine ? 1 : 0, is_sine ? 0 : 1, is_hyperbolic}.name(), {x});
  return {{.integers = {is_sine ? turns : turns + number(Fraction(1, 2))},
           .remedies = {is_nonzero(part)}}};
}

Expr ratio_in_exponentials(Ratio f, const Expr& x) {
  const Expr unit = f.is_hyperbolic ? 1 : symbol("I");
  const Expr up = fn::exp({unit * x});
  const Expr down = fn::exp({-unit * x});
  const Expr sine = f.sines == 0 ? 1 : pow((up - down) / (2 * unit), f.sines);
  return f.cosines == 0 ? sine : sine * pow((up + down) / 2, f.cosines);
}

constexpr std::string_view no_ring_element =
    "in a finite sum its argument must not depend on an index";

template <long sines, long cosines, bool is_hyperbolic>
constexpr Function ratio_record(std::string_view name) {
  return {.name = name,
          .value =
              [](Values& v, const Numbers& x) {
                return ratio_value(v, {sines, cosines, is_hyperbolic}, x.front());
              },
          .ball =
              [](const Balls& x, long /*precision*/) {
                return std::optional(
                    elementary(Ratio{sines, cosines, is_hyperbolic}.name(), x.front()));
              },
          .exponential_form =
              [](const Args& x) {
                return ratio_in_exponentials({sines, cosines, is_hyperbolic}, x.front());
              },
          .obstacle = no_ring_element,
          .poles =
              [](const Args& x) {
                return sines + cosines > 0 ? Loci()
                                           : zeros_of_part(x.front(), sines < 0, is_hyperbolic);
              },
          .zeros = [](const Args& x) { return zeros_of_part(x.front(), sines > 0, is_hyperbolic); },
          .vocabulary = Vocabulary::analysis};
}

/// The angle is read off from a ball, and then proved.
std::optional<Fraction> rational_angle(Values& v, Ratio f, const Fraction& x) {
  const auto ball =
      x.has(is_opaque) || (!x.is_zero() && !evident_sign(x)) ? std::nullopt : Ball::of(x, 64);
  if (!ball) return std::nullopt;
  constexpr long parts = 120;  // All denominators with radicals divide it.
  const double turns = elementary('a' + f.name(), *ball).roughly() / std::numbers::pi * parts;
  if (std::abs(turns - std::round(turns)) > 1e-7) return std::nullopt;
  const Fraction r(std::lround(turns), parts);
  if (f.cosines < 0 && r.den() == 2) return std::nullopt;
  const Fraction angle = r * fn::pi.value(v, {});
  return ratio_value(v, f, angle) == x ? std::optional(angle) : std::nullopt;
}

Expr inverse_in_logarithms(Ratio f, const Expr& x) {
  const Expr unit = f.is_hyperbolic ? 1 : symbol("I");
  const Expr y = unit * x;
  if (f.cosines < 0) return (fn::log({1 + y}) - fn::log({1 - y})) / (2 * unit);
  if (f.cosines == 0) return fn::log({y + fn::sqrt({1 + pow(y, 2)})}) / unit;
  return f.is_hyperbolic ? fn::log({x + fn::sqrt({x + 1}) * fn::sqrt({x - 1})})
                         : fn::pi({}) / 2 - fn::asin({x});
}

Fraction inverse_value(Values& v, Ratio f, const Fraction& x) {
  if (x.is_zero() && f.sines != 0) return 0;
  if (f.is_hyperbolic && !x.has(is_opaque) && (x.is_zero() || evident_sign(x)))
    return v.value_of(inverse_in_logarithms(f, v.written(x)));
  if (const auto angle = f.is_hyperbolic ? std::nullopt : rational_angle(v, f, x)) return *angle;
  if (f.sines != 0 && evident_sign(x).value_or(x.sign()) < 0) return -inverse_value(v, f, -x);
  if (const auto y = f.sines != 0 ? over_i(v, x) : std::nullopt) {
    f.is_hyperbolic = !f.is_hyperbolic;
    return x / *y * inverse_value(v, f, *y);
  }
  return v.opaque(call('a' + f.name(), {v.written(x)}));
}

template <long sines, long cosines, bool is_hyperbolic>
constexpr Function inverse_record(std::string_view name) {
  return {
      .name = name,
      .value =
          [](Values& v, const Numbers& x) {
            return inverse_value(v, {sines, cosines, is_hyperbolic}, x.front());
          },
      .ball =
          [](const Balls& x, long /*precision*/) {
            return std::optional(
                elementary('a' + Ratio{sines, cosines, is_hyperbolic}.name(), x.front()));
          },
      .exponential_form =
          [](const Args& x) {
            return inverse_in_logarithms({sines, cosines, is_hyperbolic}, x.front());
          },
      .obstacle = no_ring_element,
      .poles =
          [](const Args& x) {
            return cosines < 0 ? Loci{{.zero = pow(x.front(), 2) + (is_hyperbolic ? -1 : 1)}}
                               : Loci();
          },
      .zeros = [](const Args& x) { return Loci{{.zero = sines == 0 ? x.front() - 1 : x.front()}}; },
      .vocabulary = Vocabulary::analysis};
}

constexpr std::array other_circular{
    ratio_record<1, -1, false>("tan"),   ratio_record<1, 0, true>("sinh"),
    ratio_record<0, 1, true>("cosh"),    ratio_record<1, -1, true>("tanh"),
    ratio_record<-1, 1, true>("coth"),   inverse_record<0, 1, false>("acos"),
    inverse_record<1, 0, true>("asinh"), inverse_record<0, 1, true>("acosh")};

}  // namespace

constexpr Function fn::sin = ratio_record<1, 0, false>("sin");
constexpr Function fn::cos = ratio_record<0, 1, false>("cos");
constexpr Function fn::cot = ratio_record<-1, 1, false>("cot");
constexpr Function fn::asin = inverse_record<1, 0, false>("asin");
constexpr Function fn::atan = inverse_record<1, -1, false>("atan");
constexpr Function fn::atanh = inverse_record<1, -1, true>("atanh");

Records circular_family() {
  static const auto all = [] {
    std::vector records{&fn::sin, &fn::cos, &fn::cot, &fn::asin, &fn::atan, &fn::atanh};
    for (const auto& record : other_circular) records.push_back(&record);
    return records;
  }();
  return all;
}

}  // namespace pisigma
