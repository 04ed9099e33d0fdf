// One prime finds the order and the degrees. Rational coefficients are then lifted from further
// primes, and others come from linear algebra over their field. An exact check on all values ends
// either way; if it fails, the first prime was unlucky, and the work starts again with the next.

#include "telescoping/guessing/guess.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ringcore/algebra/linear.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/modular/echelon.hpp"
#include "ringcore/modular/lifting.hpp"
#include "ringcore/modular/specialisation.hpp"
#include "ringcore/parallel.hpp"
#include "telescoping/guessing/exact_check.hpp"
#include "telescoping/guessing/search.hpp"

namespace pisigma {
namespace {

/// Beyond this, elimination over a field with parameters takes minutes.
constexpr std::size_t most_symbolic_unknowns = 200;

/// The coefficients of all polynomials of a recurrence, one after the other.
using Unknowns = std::vector<Polynomial>;
using ExactCheck = std::function<bool(const Unknowns&)>;

/// Small numbers agree by chance more often, so the spare values should hold 20 bits together.
long least_spare_for(const std::vector<Fraction>& values) {
  long bits = 1;
  for (const auto& x : values)
    bits = std::max(bits, x.is_rational() ? x.num().bits() + x.den().bits() - 1 : 20);
  return std::clamp((20 + bits - 1) / bits, 4L, 8L);
}

SearchBounds bounds_for(const std::vector<Fraction>& values, std::optional<long> max_order) {
  const long count = std::ssize(values);
  const long least_spare = least_spare_for(values);
  // A recurrence of order r has r unknowns at least, and r equations less than there are values.
  const long possible = (count - least_spare) / 2;
  if (max_order)
    return {least_spare, std::min(possible, *max_order), std::min(possible, 4 * *max_order + 4),
            count};
  // All orders up to r take (r*count)^2 steps. These bounds keep that to some seconds.
  const long used = std::min(count, 20'000L);
  const long affordable = std::min({48L, std::lround(1400 / std::sqrt(used)), 100'000 / used});
  return {least_spare, std::min(possible, affordable), possible, used};
}

std::optional<SampledSequence> sampled(const std::vector<Fraction>& values, long start,
                                       std::size_t prime_number) {
  SampledSequence sample{Prime::number(prime_number), start, {}};
  Specialisation specialise(sample.prime);
  try {
    for (const auto& x : values) sample.values.push_back(specialise(x));
  } catch (const DivisionByZero&) {
    return std::nullopt;
  }
  return sample;
}

Residues joined(const RecurrenceImage& image) {
  Residues all;
  for (const auto& p : image) all.insert(all.end(), p.begin(), p.end());
  return all;
}

/// Nothing if most of the other primes disagree with the first, or if they settle on a candidate
/// that fails. One failure proves nothing: a number near 2^62 looks small modulo each prime.
std::optional<Unknowns> lift_unknowns(const std::vector<Fraction>& values, long start,
                                      const Discovery& known, std::size_t first_prime,
                                      long least_spare, const ExactCheck& fits) {
  Lifting lifting;
  lifting.add(Prime::number(first_prime), joined(known.image));
  std::size_t disagreeing = 0;
  Unknowns failed;
  for (std::size_t next = first_prime + 1; disagreeing <= lifting.count();) {
    if (auto lifted = lifting.lifted()) {
      if (lifted->numerators == failed) break;
      if (fits(lifted->numerators)) return std::move(lifted->numerators);
      failed = std::move(lifted->numerators);
    }
    report_progress(fmt::format("lifting a recurrence of order {}, prime {}", order_of(known.image),
                                lifting.count() + 1));
    std::vector<std::optional<RecurrenceImage>> images(thread_count());
    parallel_for(images.size(), [&](std::size_t i) {
      if (const auto sample = sampled(values, start, next + i))
        images[i] = rediscover(*sample, known, least_spare);
    });
    for (const auto& image : images) {
      if (image) lifting.add(Prime::number(next), joined(*image));
      disagreeing += image ? 0 : 1;
      ++next;
    }
  }
  return std::nullopt;
}

/// Solves those of the earliest equations that are independent modulo the prime.
std::optional<Unknowns> solve_unknowns(const std::vector<Fraction>& values,
                                       const SampledSequence& sample, const Discovery& known) {
  const long order = order_of(known.image);
  std::vector<Vector> columns(joined(known.image).size());
  ModularSpan span(sample.prime);
  const auto is_determined = [&] { return span.pivots().size() + 1 == columns.size(); };
  for (long place = known.evidence.first; !is_determined(); ++place) {
    if (place == sample.equations(order) || columns.size() > most_symbolic_unknowns) {
      fail(ErrorCode::unsupported,
           fmt::format("the values seem to have a recurrence of order {} with {} coefficients, "
                       "which is too large unless they are rational numbers; put in numbers for "
                       "the parameters, or guess the factor of each constant by itself",
                       order, columns.size()));
    }
    const Residues window = sample.window(place, order, true);
    Residues image;
    std::vector<Fraction> row;
    for (std::size_t i = 0; i < window.size(); ++i) {
      const Fraction entry =
          i + 1 < window.size() ? values[static_cast<std::size_t>(place) + i] : 1;
      for (long power = 0; power < std::ssize(known.image[i]); ++power) {
        image.push_back(
            sample.prime.multiply(window[i], sample.prime.power(sample.index(place), power)));
        row.push_back(entry * pow(Fraction(sample.start + place), power));
      }
    }
    if (span.insert(std::move(image))) continue;
    for (std::size_t j = 0; j < row.size(); ++j)
      add_term(columns[j], static_cast<int>(place), row[j]);
  }
  report_progress("solving for the coefficients");
  auto solutions = relations(columns);
  if (solutions.size() != 1) return std::nullopt;
  const Fraction factor = normalising_factor(solutions[0]);
  Unknowns unknowns(columns.size());
  for (const auto& [j, x] : solutions[0])
    unknowns[static_cast<std::size_t>(j)] = (x * factor).num();
  return unknowns;
}

/// With a positive leading coefficient.
std::vector<Polynomial> polynomials_of(const Unknowns& unknowns, const RecurrenceImage& shape,
                                       Variable n) {
  const int sign = unknowns[unknowns.size() - shape.back().size() - 1].sign();
  std::vector<Polynomial> all;
  auto next = unknowns.begin();
  for (const auto& p : shape) {
    all.push_back(Polynomial::from_coefficients(n, {next, next + std::ssize(p)}) * sign);
    next += std::ssize(p);
  }
  return all;
}

std::vector<long> singular_indices(const SampledSequence& sample, const Discovery& known) {
  std::vector<long> all;
  for (long place = known.evidence.first; place < sample.equations(order_of(known.image));
       ++place) {
    if (sample.prime.evaluate(known.image.end()[-2], sample.index(place)) == 0)
      all.push_back(sample.start + place);
  }
  return all;
}

}  // namespace

GuessOutcome guess_recurrence(const std::vector<Fraction>& values, long start, Variable n,
                              std::optional<long> max_order) {
  const SearchBounds bounds = bounds_for(values, max_order);
  GuessOutcome outcome{{},
                       bounds.least_spare,
                       bounds.every_order,
                       bounds.every_order == (std::ssize(values) - bounds.least_spare) / 2};
  const Screen screen(values);
  const bool is_rational = std::ranges::all_of(values, &Fraction::is_rational);
  // With algebraic numbers of degree d, one prime in d or so has the roots.
  constexpr std::size_t most_first_primes = 10'000;
  for (std::size_t prime = 0; prime < most_first_primes; ++prime) {
    const auto sample = sampled(values, start, prime);
    if (!sample) continue;
    const auto known = search_recurrence(*sample, screen, bounds);
    if (!known || (max_order && order_of(known->image) > *max_order)) return outcome;
    if (!known->evidence.convinces()) {
      outcome.break_point = start + known->evidence.first - 1;
      return outcome;
    }
    const ExactCheck fits = [&](const Unknowns& candidate) {
      report_progress("checking the recurrence on all values");
      return fits_exactly(polynomials_of(candidate, known->image, n), n, values, start,
                          known->evidence.first);
    };
    const auto unknowns =
        is_rational ? lift_unknowns(values, start, *known, prime, bounds.least_spare, fits)
                    : solve_unknowns(values, *sample, *known);
    if (!unknowns || (!is_rational && !fits(*unknowns))) continue;
    auto polynomials = polynomials_of(*unknowns, known->image, n);
    const Polynomial rhs = -polynomials.back();
    polynomials.pop_back();
    outcome.recurrence = {std::move(polynomials), rhs, start + known->evidence.first,
                          known->evidence.spare, singular_indices(*sample, *known)};
    return outcome;
  }
  fail(ErrorCode::unsupported, "no prime was found that suits the constants in the values");
}

}  // namespace pisigma
