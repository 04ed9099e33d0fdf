// A sum is not zero where one part outweighs the rest: where twice its modulus exceeds the sum of
// all moduli. In 2^k - k^2 that holds for the first term at k = 8, and k^2/2^k only falls from
// there on, so 8 bounds the roots.

#include "ringcore/algebra/exponential_sum.hpp"

#include <algorithm>

#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Ball horner(const std::vector<Ball>& p, const Ball& x) {
  Ball value = p.back();
  for (std::size_t i = p.size() - 1; i-- > 0;) value = value * x + p[i];
  return value;
}

std::vector<Ball> moduli(std::vector<Ball> p) {
  for (auto& c : p) c = abs(c);
  return p;
}

/// Liouville's inequality: if r is a root of an integer polynomial of degree d and Mahler measure
/// M, then |r|^2 - 1 is zero or has a modulus of at least 2^(-d^2)*M^(-2*d).
bool is_on_unit_circle(const Fraction& r, Variable x) {
  if (r.has([](Variable v) { return !v->approximate; }) || rests_on_opaque(r)) return false;
  const Polynomial p = (Fraction::of(x) - r).inverse().den();
  const long d = p.degree(x);
  const long gap_bits = d * d + 2 * d * (p.bits() + d);
  SamplePoint point(2 * (gap_bits + r.num().bits()) + 64);
  const Ball excess = pow(abs(point(r)), 2) + point.integer(-1);
  return abs(excess).is_below(pow(point.integer(2), -gap_bits));
}

}  // namespace

ExponentialSum::ExponentialSum(const std::vector<ExponentialTerm>& terms, Variable k,
                               SamplePoint& point)
    : k_(k), point_(point) {
  for (const auto& term : terms) {
    const Ball base = point(term.base);
    const Balls coefficient = in_balls(term.coefficient);
    terms_.push_back({term, base, abs(base), coefficient, moduli(coefficient)});
  }
}

Balls ExponentialSum::in_balls(const Fraction& p) const {
  Balls result;
  for (const auto& c : coefficients(p, k_)) result.push_back(point_(c));
  return result;
}

bool ExponentialSum::have_equal_moduli(const Term& a, const Term& b) const {
  return !a.modulus.is_below(b.modulus) && !b.modulus.is_below(a.modulus) &&
         is_on_unit_circle(a.exact.base / b.exact.base, k_);
}

/// By modulus, then degree, then leading coefficient. Null if the moduli cannot be compared.
const ExponentialSum::Term* ExponentialSum::dominant_term() const {
  const Term* top = &terms_.front();
  for (const Term& term : terms_) {
    if (top->modulus.is_below(term.modulus)) top = &term;
  }
  for (const Term& term : terms_) {
    if (&term == top || term.modulus.is_below(top->modulus)) continue;
    if (!have_equal_moduli(term, *top)) return nullptr;
    const long excess = std::ssize(term.majorant) - std::ssize(top->majorant);
    if (excess > 0 || (excess == 0 && top->majorant.back().is_below(term.majorant.back()))) {
      top = &term;
    }
  }
  return top;
}

bool ExponentialSum::dominates_from(const Term& top, long k) const {
  const Ball x = point_.integer(k);
  Ball all = point_.integer(0);
  for (const Term& term : terms_) {
    // Divided by the leading monomial of the top term, no other monomial may rise after k.
    const long excess = std::ssize(term.majorant) - std::ssize(top.majorant);
    if (excess > 0 &&
        !(term.modulus * pow(point_.integer(k + 1) / x, excess)).is_below(top.modulus)) {
      return false;
    }
    all = all + horner(term.majorant, x) * pow(term.modulus, k);
  }
  const Ball own = top.majorant.back() * pow(x, std::ssize(top.majorant) - 1) * pow(top.modulus, k);
  return all.is_below(own + own);
}

std::optional<long> ExponentialSum::root_bound(long most) const {
  const Term* top = dominant_term();
  for (long k = 1; top != nullptr && k <= most; k *= 2) {
    checkpoint();
    if (dominates_from(*top, k)) return k;
  }
  return std::nullopt;
}

bool ExponentialSum::may_vanish_between(long first, long last) const {
  const long middle = first + (last - first) / 2;
  const Ball radius = point_.integer(last - middle);
  std::vector<std::pair<Ball, Ball>> at_ends;
  Ball all_at_first = point_.integer(0);
  Ball all_at_last = all_at_first;
  for (const Term& term : terms_) {
    // The exact expansion at the middle stays sharp near a multiple root.
    const Fraction& p = term.exact.coefficient;
    const Balls taylor = moduli(in_balls(Fraction::coprime(p.num().shifted(k_, middle), p.den())));
    const Ball most = horner(taylor, radius);
    const Ball at_first = pow(term.modulus, first);
    const Ball at_last = pow(term.modulus, last);
    all_at_first = all_at_first + most * at_first;
    all_at_last = all_at_last + most * at_last;
    at_ends.emplace_back(taylor[0] * at_first, taylor[0] * at_last);
  }
  // Divided by one power, the sum of all is convex in k. So it is largest at an end.
  return std::ranges::none_of(at_ends, [&](const auto& own) {
    return all_at_first.is_below(own.first + own.first) &&
           all_at_last.is_below(own.second + own.second);
  });
}

bool ExponentialSum::may_vanish_at(long k) const {
  const Ball x = point_.integer(k);
  Ball value = point_.integer(0);
  for (const Term& term : terms_) value = value + horner(term.coefficient, x) * pow(term.base, k);
  return value.may_be_zero();
}

}  // namespace pisigma
