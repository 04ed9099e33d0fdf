#include "ringcore/algebra/sample_point.hpp"

#include <algorithm>

namespace pisigma {
namespace {

bool is_or_has_opaque(Variable v) {
  const auto below = [v](Variable w) { return w != v && is_or_has_opaque(w); };
  return is_opaque(v) || std::ranges::any_of(v->relation.variables(), below);
}

}  // namespace

bool rests_on_opaque(const Fraction& x) { return x.has(is_or_has_opaque); }

Ball SamplePoint::operator()(const Fraction& x) {
  const auto value_of = [this](Variable v) {
    const auto found = values_.find(v);
    return found != values_.end() ? found->second : values_.emplace(v, choose(v)).first->second;
  };
  return Ball::of(x, precision_, value_of).value();
}

Ball SamplePoint::choose(Variable v) {
  if (v->approximate) return v->approximate(precision_);
  if (!is_algebraic(v)) {
    // Any numbers are sound. These are unlikely to satisfy a relation that someone wrote.
    return pow(integer(v->rank + 2), 3) + integer(10'007) / integer(4'099 + v->rank);
  }
  // Every root of the relation is as sound as the principal one.
  const auto relation = v->relation.coefficients(v);
  if (!std::all_of(relation.begin() + 1, relation.end() - 1, std::mem_fn(&Polynomial::is_zero))) {
    return integer(1) / integer(0);
  }
  return pow((*this)(-relation.front()) / (*this)(relation.back()),
             integer(1) / integer(std::ssize(relation) - 1));
}

}  // namespace pisigma
