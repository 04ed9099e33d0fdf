#include "reduce/domain/hazards.hpp"

#include <algorithm>
#include <unordered_set>

#include "reduce/domain/polynomial_zeros.hpp"
#include "reduce/expression/shape.hpp"

namespace pisigma {
namespace {

class Walk {
 public:
  Walk(Space& space, Side side) : space_(space), side_(side) {}

  std::vector<Hazard> found;

  void poles(const Expr& e, const Hazard& at) {
    if (e.args().empty() || is_limit(e)) return;
    if (const auto power = as_power(e)) return poles_of_power(e, *power, at);
    if (e.kind() == Expr::Kind::call && !is_new(e, at)) return;
    if (const auto range = as_range(e)) {
      const Hazard inside = within(*range, at);
      return poles(range->at(inside.ranges.back().index), inside);
    }
    if (const auto roots = as_rootsum(e)) return poles_of_rootsum(*roots, at);
    for (const auto& arg : e.args()) poles(arg, at);
    if (const auto loci = field_of(e, &Function::poles)) follow(loci(e.args()), at);
  }

  void zeros(const Expr& e, Hazard at) {
    if (is_number(e) && e != 0) return;
    if (e.kind() == Expr::Kind::multiply) {
      for (const auto& factor : e.args()) zeros(factor, at);
      return;
    }
    if (const auto power = as_power(e)) return zeros_of_power(*power, at);
    suggest({is_nonzero(e)}, at);
    if (const auto loci = field_of(e, &Function::zeros)) return follow(loci(e.args()), at);
    if (is_product(e)) {
      const Range range = *as_range(e);
      const Hazard inside = within(range, at);
      return zeros(range.at(inside.ranges.back().index), inside);
    }
    const auto x = space_.algebraic(e);
    if (!x) return;
    for (auto& own : zeros_of_fraction(space_, *x, side_)) {
      Hazard& hazard = found.emplace_back(at);
      hazard.cell = at.cell & own.cell;
      hazard.factor = std::move(own.factor);
      hazard.binomial = std::move(own.binomial);
    }
  }

 private:
  /// A long answer has the same few divisors in all its terms.
  bool is_new(const Expr& e, const Hazard& at) {
    return !at.ranges.empty() || seen_.insert(e).second;
  }

  static void suggest(const Args& remedies, Hazard& at) {
    if (!at.remedies.empty()) return;
    at.remedies = remedies;
    at.outer = at.ranges.size();
  }

  Hazard within(const Range& range, Hazard at) {
    // The two sides are compared in one space, so their indices must differ.
    const std::string name =
        (side_ == Side::certain ? "_certain" : "_possible") + std::to_string(at.ranges.size());
    const Linear index{{space_.integer_atom(name), 1}};
    if (!has_infinity(range.low))
      at.cell.naturals.push_back(plus(index, space_.linear(range.low), -1));
    if (!has_infinity(range.high))
      at.cell.naturals.push_back(plus(space_.linear(range.high), index, -1));
    at.ranges.push_back({0, symbol(name), range.low, range.high, true});
    return at;
  }

  /// Irrational roots make no pole with integers. Where a root meets other parameters, the place
  /// of the pole is not worked out, and it may be anywhere.
  void poles_of_rootsum(const RootSum& roots, const Hazard& at) {
    const std::string& root = roots.root.name();
    Walk body(space_, side_);
    body.poles(roots.body, at);
    for (auto& hazard : body.found) {
      bool has_root = false;
      bool has_parameter = has_parameters(roots.polynomial, root);
      hazard.locus(space_).for_each([&](Linear& form) {
        const Expr written = space_.written(form);
        if (!depends_on(written, root)) return;
        has_root = true;
        for (const auto& name : written.node().free)
          has_parameter = has_parameter || (name != root && !Space::is_integer(space_.atom(name)));
      });
      if (!has_root) found.push_back(std::move(hazard));
      if (has_root && has_parameter && side_ == Side::possible) found.push_back(at);
    }
  }

  void follow(const Loci& loci, const Hazard& at) {
    for (const auto& locus : loci) {
      Hazard own = at;
      suggest(locus.remedies, own);
      for (const auto& x : locus.integers) own.cell.integers.push_back(space_.linear(x));
      for (const auto& x : locus.non_integers) own.cell.non_integers.push_back(space_.linear(x));
      for (const auto& x : locus.at_least_zero) own.cell.naturals.push_back(space_.linear(x));
      if (locus.zero) {
        zeros(*locus.zero, own);
      } else {
        found.push_back(std::move(own));
      }
    }
  }

  void zeros_where_positive(const Expr& base, const Expr& exponent, const Hazard& at) {
    if (is_number(base) && base != 0) return;
    for (const auto& cell : where_positive(space_, exponent)) {
      Hazard own = at;
      own.cell = at.cell & cell;
      zeros(base, own);
    }
  }

  void poles_of_power(const Expr& e, const Power& power, const Hazard& at) {
    const auto& [base, exponent] = power;
    if (is_number(exponent) && value(exponent).sign() >= 0) return poles(base, at);
    if (!is_new(e, at)) return;
    if (is_integer(exponent)) return poles_of_reciprocal(base, at);
    poles(exponent, at);
    // Under a negative exponent a pole of gamma is none.
    const bool is_unsure = side_ == Side::certain && any_node(base, has_entire_reciprocal);
    for (const auto& cell : is_unsure ? where_positive(space_, exponent) : std::vector<Cell>(1)) {
      Hazard own = at;
      own.cell = at.cell & cell;
      poles(base, own);
    }
    zeros_where_positive(base, -exponent, at);
  }

  void poles_of_reciprocal(const Expr& e, const Hazard& at) {
    if (e.kind() == Expr::Kind::multiply) {
      for (const auto& factor : e.args()) poles_of_reciprocal(factor, at);
      return;
    }
    if (const auto [base, exponent] = as_integer_power(e); value(exponent).num() > 1)
      return poles_of_reciprocal(base, at);
    if (has_entire_reciprocal(e)) {
      for (const auto& arg : e.args()) poles(arg, at);
    } else {
      poles(e, at);
    }
    zeros(e, at);
  }

  void zeros_of_power(const Power& power, const Hazard& at) {
    const auto& [base, exponent] = power;
    if (!is_number(exponent)) return zeros_where_positive(base, exponent, at);
    if (value(exponent).sign() > 0) return zeros(base, at);
    for (const auto& factor : is_integer(exponent) && exponent != 0 ? factors_of(base) : Args()) {
      const auto [inner, times] = as_integer_power(factor);
      if (!has_entire_reciprocal(inner) || value(times).sign() <= 0) continue;
      follow(function_of(inner)->poles(inner.args()), at);
    }
  }

  static bool has_entire_reciprocal(const Expr& e) {
    return field_of(e, &Function::reciprocal_value) != nullptr;
  }

  Space& space_;
  Side side_;
  std::unordered_set<Expr, ExprHash> seen_;
};

}  // namespace

Cell Hazard::locus(Space& space) const {
  return factor ? cell & Cell{.zeros = {space.linear(*factor)}} : cell;
}

std::vector<Hazard> poles_of(Space& space, const Expr& e, Side side) {
  Walk walk(space, side);
  walk.poles(e, {});
  return std::move(walk.found);
}

std::vector<Hazard> zeros_of(Space& space, const Expr& e, Side side) {
  Walk walk(space, side);
  walk.zeros(e, {});
  return std::move(walk.found);
}

}  // namespace pisigma
