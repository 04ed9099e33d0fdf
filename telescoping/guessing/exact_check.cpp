// Adding fractions would take a long gcd for each term. But the denominators of neighbouring values
// nearly agree, so a run of them has a common one that is cheap to find and hardly longer.

#include "telescoping/guessing/exact_check.hpp"

#include <algorithm>
#include <atomic>
#include <span>

#include "ringcore/budget.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {

bool fits_exactly(const std::vector<Polynomial>& polynomials, Variable n,
                  const std::vector<Fraction>& values, long start, long first) {
  const std::size_t order = polynomials.size() - 2;
  const std::size_t run = 2 * order + 16;
  const auto lowest = static_cast<std::size_t>(first);
  const std::size_t end = values.size() - order;
  std::atomic<bool> fits = true;
  parallel_for((end - lowest + run - 1) / run, [&](std::size_t part) {
    const std::size_t from = lowest + part * run;
    const std::size_t count = std::min(run, end - from);
    const auto own = std::span(values).subspan(from, count + order);
    Polynomial common = 1;
    for (const auto& x : own) common = common * (x.den() / gcd(common, x.den()));
    std::vector<Polynomial> scaled;
    for (const auto& x : own) scaled.push_back(x.num() * (common / x.den()));
    for (std::size_t t = 0; t < count && fits; ++t) {
      checkpoint();
      const Polynomial index = start + static_cast<long>(from + t);
      Polynomial total = polynomials.back().substituted(n, index, 1) * common;
      for (std::size_t i = 0; i <= order; ++i)
        total = total + polynomials[i].substituted(n, index, 1) * scaled[t + i];
      if (!Fraction(total).is_zero()) fits = false;  // A fraction knows the algebraic relations.
    }
  });
  return fits;
}

}  // namespace pisigma
