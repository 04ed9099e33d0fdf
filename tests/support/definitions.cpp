#include "tests/support/definitions.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <stdexcept>

namespace pisigma::testing {
namespace {

using State = Number::State;
using Arguments = const std::vector<Number>&;

bool is_gamma_pole(const Number& x) { return x.is_integer() && x.sign() <= 0; }

Number gamma_at(const Number& x) {
  if (is_gamma_pole(x)) return State::pole;
  if (const auto n = x.count())
    return Number::exactly([&](fmpq* y) { fmpz_fac_ui(&y->num, static_cast<ulong>(*n - 1)); });
  if (!x.has_value()) return x;
  return Number::enclosed([&](acb_ptr z) { acb_gamma(z, x.ball()->z, ball_precision); });
}

/// first*(first + step)*..., with `length` factors.
Number progression(const Number& first, long step, long length) {
  Number all = 1;
  for (long j = 0; j < length; ++j) all = all * (first + j * step).settled();
  return all;
}

/// The same for a negative length too, where the factors before the first divide.
Number signed_progression(const Number& first, long step, long length) {
  if (length >= 0) return progression(first, step, length);
  const Number below = progression(first - step, -step, -length);
  return below.is_zero() ? Number(State::pole) : below.inverse();
}

Number pochhammer_at(const Number& a, const Number& k) {
  if (const auto length = k.count()) return signed_progression(a, 1, *length);
  if (k.is_integer()) return State::unknown;
  return gamma_at((a + k).settled()) / gamma_at(a);
}

Number binomial_at(const Number& n, const Number& k) {
  if (k.is_integer() && k.sign() < 0) return 0;
  if (const auto length = k.count()) {
    const auto top = n.count();
    if (!top || *top < 0) return progression(n, -1, *length) / gamma_at(k + 1);
    return Number::exactly([&](fmpq* y) {
      fmpz_bin_uiui(&y->num, static_cast<ulong>(*top), static_cast<ulong>(*length));
    });
  }
  if (k.is_integer()) return State::unknown;
  const Number rest = (n - k).settled();
  if (rest.is_integer()) return binomial_at(n, rest);
  if (is_gamma_pole(n + 1)) return State::undefined;
  return gamma_at(n + 1) / gamma_at(k + 1) / gamma_at(rest + 1);
}

Number double_factorial_at(const Number& x) {
  const auto n = x.count();
  if (!n) return x.without_count();
  return *n % 2 == 0 ? signed_progression(2, 2, *n / 2) : signed_progression(1, 2, (*n + 1) / 2);
}

Number qpochhammer_at(const Number& a, const Number& q, const Number& k) {
  const auto length = k.count();
  if (!length) return k.without_count();
  Number all = 1;
  Number moving = a * q.to_the(std::min(*length, 0L));
  for (long j = std::abs(*length); j > 0; --j) {
    all = all * (1 - moving).settled();
    moving = moving * q;
  }
  return *length < 0 ? all.inverse() : all;
}

Number qbinomial_at(const Number& n, const Number& k, const Number& q) {
  if (k.is_integer() && k.sign() < 0) return 0;
  return qpochhammer_at(q.to_the(n - k + 1), q, k) / qpochhammer_at(q, q, k);
}

/// The partial sums have no parameters, so one table serves all evaluations.
Number nested_sum(const std::vector<long>& indices, long n) {
  if (indices.empty()) return 1;
  thread_local std::map<std::pair<long, std::vector<long>>, std::vector<Number>> tables;
  auto& table = tables.try_emplace({ball_precision, indices}, 1).first->second;
  for (long k = std::ssize(table); k <= n; ++k) {
    const Number inner = nested_sum({indices.begin() + 1, indices.end()}, k);
    const long sign = indices[0] < 0 && k % 2 != 0 ? -1 : 1;
    table.push_back(table.back() + sign * inner / Number(k).to_the(std::abs(indices[0])));
  }
  return table[static_cast<std::size_t>(std::max(n, 0L))];
}

Number harmonic_sum_at(Arguments args) {
  std::vector<long> counts;
  for (const auto& x : args) {
    if (!x.count()) return x.without_count();
    counts.push_back(*x.count());
  }
  return nested_sum({counts.begin(), counts.end() - 1}, counts.back());
}

Number polygamma_at(const Number& order, const Number& x) {
  const auto m = order.count();
  if (!m) return order.without_count();
  if (*m < 0 || is_gamma_pole(x)) return State::undefined;
  return Number::enclosed(
      [&](acb_ptr z) { acb_polygamma(z, order.ball()->z, x.ball()->z, ball_precision); });
}

Number harmonic_at(const Number& x, const Number& order) {
  const auto n = x.count();
  const bool is_positive_order = order.count() > 0;
  if (n && is_positive_order) return nested_sum({*order.count()}, *n);
  if (n) {
    Number total;
    for (long k = 1; k <= *n; ++k) total = total + Number(k).to_the(0 - order);
    return total;
  }
  if (!is_positive_order || x.is_integer()) return x.without_count();
  // A name stands for an integer here, but harmonic(m/2) still needs the usual continuation.
  const Number m = order - 1;
  return (polygamma_at(m, x + 1) - polygamma_at(m, 1)) * Number(-1).to_the(m) / gamma_at(order);
}

Number fibonacci_at(const Number& x) {
  const auto n = x.count();
  if (!n) return x.without_count();
  const Number size =
      Number::exactly([&](fmpq* y) { fmpz_fib_ui(&y->num, static_cast<ulong>(std::abs(*n))); });
  return *n < 0 && *n % 2 == 0 ? 0 - size : size;
}

Number root_of_unity_at(const Number& order) {
  if (!order.count()) return order.without_count();
  if (order.sign() <= 0) return State::undefined;
  return Number::enclosed(
             [&](acb_ptr z) { acb_exp_pi_i(z, (2 / order).ball()->z, ball_precision); })
      .settled();
}

Number truth(bool is_true) { return is_true ? 1 : 0; }

Number is_equal(Arguments sides) {
  const Number gap = (sides[0] - sides[1]).settled();
  return gap.may_be_zero() && !gap.is_zero() ? Number(State::unknown) : truth(gap.is_zero());
}

/// Only real numbers are in order.
Number is_above(const Number& high, const Number& low, bool or_equal) {
  if (!high.may_be_real() || !low.may_be_real()) return 0;
  const auto sign = (high - low).settled().sign();
  return sign ? truth(*sign > 0 || (or_equal && *sign == 0)) : Number(State::unknown);
}

Number is_whole(const Number& x) {
  if (x.is_integer()) return 1;
  return x.without_count() == State::unknown ? Number(State::unknown) : Number(0);
}

}  // namespace

const Definition& definition_of(const std::string& name) {
  static const std::map<std::string, Definition> table{
      {"binomial", {[](Arguments a) { return binomial_at(a[0], a[1]); }}},
      {"factorial", {[](Arguments a) { return gamma_at(a[0] + 1); }}},
      {"gamma", {[](Arguments a) { return gamma_at(a[0]); }}},
      {"pochhammer", {[](Arguments a) { return pochhammer_at(a[0], a[1]); }}},
      {"double_factorial", {[](Arguments a) { return double_factorial_at(a[0]); }, {0}}},
      {"harmonic", {[](Arguments a) { return harmonic_at(a[0], a.size() > 1 ? a[1] : 1); }, {0}}},
      {"harmonic_sum", {harmonic_sum_at, {-1}}},
      {"qpochhammer", {[](Arguments a) { return qpochhammer_at(a[0], a[1], a[2]); }, {2}}},
      {"qbinomial", {[](Arguments a) { return qbinomial_at(a[0], a[1], a[2]); }, {0, 1}}},
      {"sqrt", {[](Arguments a) { return a[0].to_the(Number(1) / 2); }}},
      {"root_of_unity", {[](Arguments a) { return root_of_unity_at(a[0]); }, {0}}},
      {"fibonacci", {[](Arguments a) { return fibonacci_at(a[0]); }, {0}}},
      {"lucas", {[](Arguments a) { return fibonacci_at(a[0] + 1) + fibonacci_at(a[0] - 1); }, {0}}},
      {"polygamma", {[](Arguments a) { return polygamma_at(a[0], a[1]); }}},
      {"integer", {[](Arguments a) { return is_whole(a[0]); }}},
      {"=", {is_equal}},
      {"!=", {[](Arguments a) { return 1 - is_equal(a); }}},
      {">=", {[](Arguments a) { return is_above(a[0], a[1], true); }}},
      {">", {[](Arguments a) { return is_above(a[0], a[1], false); }}},
      {"<=", {[](Arguments a) { return is_above(a[1], a[0], true); }}},
      {"<", {[](Arguments a) { return is_above(a[1], a[0], false); }}},
  };
  const auto found = table.find(name);
  if (found == table.end()) throw std::logic_error("the oracle does not know " + name);
  return found->second;
}

}  // namespace pisigma::testing
