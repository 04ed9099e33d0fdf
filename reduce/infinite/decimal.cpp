#include "reduce/infinite/decimal.hpp"

#include <cmath>
#include <numbers>

#include "reduce/asymptotics/enclosure.hpp"
#include "reduce/expression/views.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// Each part is rounded by itself, unless the whole ball cannot tell it from 0.
std::string written(const Ball& x, long digits) {
  const auto text = [&](const Ball& part) {
    std::string own = part.decimal(digits);
    if (own.find('.') == std::string::npos) own.insert(std::min(own.find('e'), own.size()), ".");
    return own;
  };
  const Ball real = real_part(x);
  const Ball imaginary = imaginary_part(x);
  if (imaginary.may_be_zero()) return text(real);
  if (real.may_be_zero()) return text(imaginary) + "*I";
  return text(real) + (imaginary.sign_of_real_part() == 1 ? " + " : " - ") + text(abs(imaginary)) +
         "*I";
}

}  // namespace

void check_digits(const Expr& e, long digits) {
  // The time grows with the cube of the digits for a series that is summed numerically.
  const long most = has_infinity(e) ? 5000 : 100'000;
  if (digits > most)
    fail(ErrorCode::limit, "at most " + std::to_string(most) + " digits are given" +
                               (has_infinity(e) ? " of a sum without a closed form" : ""));
}

std::string decimal(const Expr& e, long digits) {
  if (e == 0) return "0.0";
  if (!e.node().free.empty())
    fail(ErrorCode::request, "digits need a value for " + e.node().free.front() + " in at");
  check_digits(e, digits);
  const long wanted =
      std::lround(static_cast<double>(digits) * std::numbers::ln10 * std::numbers::log2e) + 8;
  const auto missing = [&](const Ball& part) {
    return part.radius().bits() - part.bound().bits() + static_cast<double>(wanted);
  };
  const long most = has_infinity(e) ? 2 * wanted + 1024 : 4 * wanted + (1L << 18);
  for (long bits = wanted + 8; bits <= most;) {
    const Ball x = enclosure(e, bits);
    if (!x.is_finite()) break;
    double lack = x.may_be_zero() ? static_cast<double>(bits) : missing(x);
    for (const Ball& part : {real_part(x), imaginary_part(x)})
      lack = part.may_be_zero() ? lack : std::max(lack, missing(part));
    if (lack <= 0) return written(x, digits);
    bits += std::lround(lack) + 32;
  }
  refuse(e,
         "its digits could not be proved: it may be 0, converge too slowly, or have a function "
         "outside the range where it is computed");
}

}  // namespace pisigma
