// After van Hoeij, "Finite singularities and hypergeometric solutions of linear recurrence
// equations". A solution has one exponent for each orbit, within the multiplicities in the first
// and last coefficient, and one behaviour at infinity (for q, also at 0). Where the two agree, the
// solution is that product times a rational function.

#include "telescoping/higher_order/van_hoeij.hpp"

#include <algorithm>

#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/budget.hpp"
#include "telescoping/higher_order/rational_solutions.hpp"

namespace pisigma {
namespace {

class Search {
 public:
  Search(Ring& ring, const Operator& op, Variable x)
      : ring_(ring),
        field_(ring.field()),
        op_(without_denominators(op.coefficients())),
        x_(x),
        is_basic_(x != field_.index()) {
    std::map<int, std::pair<long, long>> ranges;
    for (const bool is_first : {true, false}) {
      for (const auto& [orbit, places] : ring.orbits().factor(is_first ? op_[0] : op_.leading())) {
        if (is_basic_ && ring.orbits().representative(orbit) == Fraction::of(x)) continue;
        for (const auto& [position, times] : places) {
          (is_first ? ranges[orbit].second : ranges[orbit].first) += is_first ? times : -times;
        }
      }
    }
    double combinations = 1;
    for (const auto& [orbit, range] : ranges) {
      choices_.push_back(
          {coefficients(ring.orbits().representative(orbit), x), range.first, range.second});
      combinations *= static_cast<double>(range.second - range.first + 1);
    }
    check_terms(combinations);
    for (const auto& c : op_.coefficients()) reach_ = std::max(reach_, degree(c, x));
    exponents_.resize(choices_.size());
  }

  HypergeometricSearch run() && {
    choose(0, 0);
    return std::move(result_);
  }

 private:
  struct Choice {
    Coefficients p;
    long least;
    long most;
  };

  bool choose(std::size_t i, long slope) {
    if (i == choices_.size()) return is_basic_ ? try_basic(slope) : try_ordinary(slope);
    for (exponents_[i] = choices_[i].least; exponents_[i] <= choices_[i].most; ++exponents_[i]) {
      if (choose(i + 1, slope + exponents_[i] * (std::ssize(choices_[i].p) - 1))) return true;
    }
    return false;
  }

  const std::vector<Fraction>& edge_roots(long slope, bool top) {
    const auto [place, is_new] = edges_.try_emplace({slope, top});
    if (is_new) {
      auto [found, irreducible] =
          roots(field_, newton_edge(field_, op_, x_, slope, top).polynomial);
      std::erase(found, Fraction());
      place->second = std::move(found);
      std::ranges::move(irreducible, std::back_inserter(result_.unsplit));
    }
    return place->second;
  }

  bool try_ordinary(long slope) {
    for (const auto& z : edge_roots(slope, true)) {
      const auto [place, is_new] = growth_.try_emplace({slope, z});
      if (is_new) {
        const Operator twisted = op_.twisted(field_, z * pow(Fraction::of(x_), slope));
        const Operator model(without_denominators(twisted.coefficients()));
        place->second = roots(field_, indicial_at_infinity(model, x_).polynomial).found;
      }
      // Fuchs's relation: the exponent of k in the growth must be right up to an integer.
      Fraction growth;
      for (std::size_t i = 0; i < choices_.size(); ++i)
        growth += *(choices_[i].p.end() - 2) * exponents_[i];
      const auto fits = [&](const Fraction& s) { return (s - growth).is_integer(); };
      if (std::ranges::any_of(place->second, fits) && try_quotient(z)) return true;
    }
    return false;
  }

  bool try_basic(long slope) {
    for (long order = -reach_; order <= reach_; ++order) {
      for (const auto& at_zero : edge_roots(order, false)) {
        for (const auto& z : edge_roots(order + slope, true)) {
          Fraction mismatch = z / at_zero;
          for (std::size_t i = 0; i < choices_.size(); ++i)
            mismatch *= pow(choices_[i].p[0], exponents_[i]);
          if (logarithm(mismatch, {field_.base_of(x_)}, field_.factorizer()) &&
              try_quotient(z * pow(Fraction::of(x_), order))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  bool try_quotient(Fraction quotient) {
    for (std::size_t i = 0; i < choices_.size(); ++i) {
      quotient *= pow(from_coefficients(choices_[i].p, x_), exponents_[i]);
    }
    const auto solutions = rational_solutions(ring_, op_.twisted(field_, quotient), {}, x_);
    if (solutions.empty()) return false;
    result_.quotient = quotient * field_.shift(solutions[0].g) / solutions[0].g;
    return true;
  }

  Ring& ring_;
  GroundField& field_;
  Operator op_;
  Variable x_;
  bool is_basic_;
  long reach_ = 0;
  std::vector<Choice> choices_;
  std::vector<long> exponents_;
  std::map<std::pair<long, bool>, std::vector<Fraction>> edges_;
  std::map<std::pair<long, Fraction>, std::vector<Fraction>> growth_;
  HypergeometricSearch result_;
};

}  // namespace

HypergeometricSearch hypergeometric_solution(Ring& ring, const Operator& op, Variable x) {
  return Search(ring, op, x).run();
}

}  // namespace pisigma
