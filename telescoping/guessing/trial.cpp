// The equations are imposed from the last to the first, so first values that do not fit cost no
// degree. A solution counts only for the equations that it then passes unchanged: it predicted
// those. Counting unknowns against equations would not do. In 2, 0, 3, 0, 5, 0, 7, ... every second
// equation of p(n)*a(n) + q(n)*a(n + 2) = 0 holds by itself, and so seems to be spare.
//
// Such idle equations show as streaks that end in a failure. The longest of these raises the
// number of spare equations that is wanted.

#include "telescoping/guessing/trial.hpp"

#include <algorithm>

#include "telescoping/guessing/interpolation_basis.hpp"

namespace pisigma {
namespace {

/// Exceptions at the powers of 2 double each streak. This factor is beyond that.
constexpr long streak_factor = 3;

class Trial {
 public:
  Trial(const SampledSequence& sample, const Ansatz& ansatz)
      : sample_(sample),
        ansatz_(ansatz),
        basis_(sample.prime, shifts(ansatz)),
        place_(sample.equations(ansatz.order)) {}

  std::optional<Annihilators> run(long least_spare) {
    const long end = std::max(0L, place_ - ansatz_.most_equations);
    long wanted = least_spare;
    for (long streak = 0; place_ > end;) {
      if (is_empty_equation(place_ - 1)) {
        --place_;
      } else if (impose_next()) {
        wanted = std::max(wanted, least_spare + streak_factor * std::exchange(streak, 0));
      } else if (++streak == wanted) {
        const long first = first_fit_of_lowest();
        const Evidence evidence{first, streak + place_ - first, wanted};
        if (evidence.convinces()) return annihilators(evidence);
      }
    }
    return std::nullopt;
  }

 private:
  static std::vector<std::size_t> shifts(const Ansatz& ansatz) {
    std::vector<std::size_t> all(static_cast<std::size_t>(ansatz.order + 1),
                                 static_cast<std::size_t>(ansatz.excess.value_or(0)));
    if (ansatz.excess) all.push_back(0);
    return all;
  }

  [[nodiscard]] Residues window(long place) const {
    return sample_.window(place, ansatz_.order, ansatz_.excess.has_value());
  }

  /// Every recurrence passes it, so it speaks neither for one nor against.
  [[nodiscard]] bool is_empty_equation(long place) const {
    return std::ranges::all_of(window(place), [](Residue x) { return x == 0; });
  }

  bool impose_next() {
    --place_;
    return basis_.impose(sample_.index(place_), window(place_));
  }

  [[nodiscard]] long first_fit_of_lowest() const {
    const auto row = random_combination(basis_.rows(basis_.lowest_level()), 0, sample_.prime);
    long first = place_;
    while (first > 0 && basis_.satisfies(row, sample_.index(first - 1), window(first - 1))) --first;
    return first;
  }

  [[nodiscard]] std::vector<RecurrenceImage> mixed(const std::vector<Residues>& rows) const {
    std::vector<RecurrenceImage> images;
    for (unsigned seed = 0; seed < 2 && seed < rows.size(); ++seed) {
      images.push_back(basis_.polynomials(random_combination(rows, seed, sample_.prime)));
      if (!ansatz_.excess) images.back().emplace_back();
    }
    return images;
  }

  Annihilators annihilators(const Evidence& evidence) {
    const std::size_t level = basis_.lowest_level();
    auto least = mixed(basis_.rows(level));
    // Each row of the next level that is no solution goes up with one equation.
    const long end = std::max(evidence.first, place_ - ansatz_.order - 2 - evidence.wanted);
    while (place_ > end) impose_next();
    return {std::move(least), mixed(basis_.rows(level + 1, evidence.wanted)), evidence};
  }

  const SampledSequence& sample_;
  Ansatz ansatz_;
  InterpolationBasis basis_;
  long place_;  ///< Of the latest equation that was imposed.
};

}  // namespace

std::optional<Annihilators> try_ansatz(const SampledSequence& sample, const Ansatz& ansatz,
                                       long least_spare) {
  return Trial(sample, ansatz).run(least_spare);
}

}  // namespace pisigma
