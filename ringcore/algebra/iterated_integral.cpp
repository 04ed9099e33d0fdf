// The path is cut at a point z, so that the power series at 0 and at 1 both converge geometrically.
// That is the Hölder convolution of Borwein, Bradley, Broadhurst and Lisonek, "Special values of
// multiple polylogarithms".

#include "ringcore/algebra/iterated_integral.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

/// On the reciprocals of the letters that are not 0.
Bound nearness(const Balls& letters) {
  Bound most;
  for (const auto& a : letters) {
    const Bound own = a.to_long() == 0 ? Bound() : pow(a, -1).bound();
    if (own.bits() > most.bits()) most = own;
  }
  return most;
}

/// G at z of the last 0, 1, 2, ... letters. The n-th term of each series is at most ratio^n.
Balls of_endings(const Balls& letters, const Ball& z, long precision) {
  const Bound ratio = nearness(letters) * z.bound();
  const auto count = static_cast<std::size_t>(static_cast<double>(precision) / -ratio.bits()) + 2;
  const Ball zero = Ball::integer(0, precision);
  Balls values{Ball::integer(1, precision)};
  Balls terms(count, zero);
  terms[0] = values[0];
  for (std::size_t i = letters.size(); i-- > 0;) {
    checkpoint();
    const bool is_zero = letters[i].to_long() == 0;
    const Ball step = is_zero ? zero : z / letters[i];
    Ball before = std::exchange(terms[0], zero);
    Ball running = zero;
    Ball sum = zero;
    for (std::size_t n = 1; n < count; ++n) {
      if (!is_zero) running = (running - std::exchange(before, terms[n])) * step;
      terms[n] = (is_zero ? terms[n] : running) / static_cast<long>(n);
      sum = sum + terms[n];
    }
    values.push_back(
        sum.widened(pow(ratio, static_cast<double>(count)) * ratio.geometric_series()));
  }
  return values;
}

}  // namespace

std::optional<Ball> iterated_integral(const Balls& letters, long precision) {
  const Ball one = Ball::integer(1, precision);
  if (letters.empty()) return one;
  if (letters.front().to_long() == 1 || letters.back().to_long() == 0) return std::nullopt;
  Balls mirrored;
  for (std::size_t i = letters.size(); i-- > 0;) mirrored.push_back(one - letters[i]);
  const double from_zero = 1 / nearness(letters).value();
  const double from_one = 1 / nearness(mirrored).value();
  const auto tidied = [&](const Ball& x) {
    return std::ranges::all_of(letters, &Ball::is_real) ? real_part(x) : x;
  };
  if (from_zero >= 2) return tidied(of_endings(letters, one, precision).back());
  constexpr double least_room = 1.02;  // Below it the series need over 35 terms for each bit.
  if (from_zero + from_one < least_room || from_zero == 0 || from_one == 0) return std::nullopt;
  constexpr long grid = 1L << 30;
  const Ball z =
      Ball::integer(std::lround(grid * from_zero / (from_zero + from_one)), precision) / grid;
  if ((nearness(letters) * z.bound()).bits() >= 0 ||
      (nearness(mirrored) * (one - z).bound()).bits() >= 0)
    return std::nullopt;
  const Balls inner = of_endings(letters, z, precision);
  const Balls outer = of_endings(mirrored, one - z, precision);
  Ball sum = Ball::integer(0, precision);
  for (std::size_t j = 0; j <= letters.size(); ++j) {
    const Ball term = outer[j] * inner[letters.size() - j];
    sum = j % 2 == 0 ? sum + term : sum - term;
  }
  return tidied(sum);
}

}  // namespace pisigma
