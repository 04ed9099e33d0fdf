#include "ringcore/arithmetic/modular_series.hpp"

#include <algorithm>
#include <bit>

namespace pisigma {
namespace {

constexpr ulong longest_transform = ulong{1} << 32U;
/// Below this length the quadratic methods are the faster.
constexpr std::size_t short_series = 96;

/// Montgomery's a*b/2^64, below twice the prime. That needs a*b below 2^64 times the prime.
struct Montgomery {
  ulong prime;
  ulong inverse;

  ulong operator()(ulong a, ulong b) const {
    const __uint128_t full = static_cast<__uint128_t>(a) * b;
    const ulong multiple = static_cast<ulong>(full) * inverse;
    return static_cast<ulong>(full >> 64U) + prime -
           static_cast<ulong>(static_cast<__uint128_t>(multiple) * prime >> 64U);
  }
};

ulong below(ulong x, ulong bound) { return std::min(x, x - bound); }

}  // namespace

ulong ModularSeries::prime(std::size_t i) {
  thread_local std::vector<ulong> known;
  while (known.size() <= i) {
    ulong candidate = known.empty() ? (ulong{1} << prime_bits) + 1 : known.back();
    do {
      candidate += longest_transform;
    } while (n_is_prime(candidate) == 0);
    known.push_back(candidate);
  }
  return known[i];
}

ModularSeries::ModularSeries(ulong prime) : word_((0 - prime) % prime) {
  nmod_init(&mod_, prime);
  for (int bits = 1; bits < 64; bits *= 2) word_inverse_ *= 2 - prime * word_inverse_;
}

void ModularSeries::extend_roots(std::size_t size) {
  if (roots_.empty()) roots_ = inverse_roots_ = {word_};
  const Montgomery times{mod_.n, word_inverse_};
  for (std::size_t known = roots_.size(); 2 * known < size; known *= 2) {
    ulong no_square = 3;
    while (n_jacobi_unsigned(no_square, mod_.n) != -1) ++no_square;
    const ulong root = nmod_pow_ui(no_square, (mod_.n - 1) / (4 * known), mod_);
    const ulong step = nmod_mul(root, word_, mod_);
    const ulong back = nmod_mul(nmod_pow_ui(root, 4 * known - 1, mod_), word_, mod_);
    for (std::size_t i = 0; i < known; ++i) {
      roots_.push_back(below(times(roots_[i], step), mod_.n));
      inverse_roots_.push_back(below(times(inverse_roots_[i], back), mod_.n));
    }
  }
}

Series ModularSeries::transformed(const Series& a, std::size_t length, std::size_t size) {
  extend_roots(size);
  const Montgomery times{mod_.n, word_inverse_};
  const ulong twice = 2 * mod_.n;
  Series values(size);
  // On the zeros above a short polynomial the first steps would only make copies of it.
  const std::size_t used = std::bit_ceil(length);
  for (auto copy = values.begin(); copy != values.end(); copy += static_cast<long>(used))
    std::copy_n(a.begin(), length, copy);
  for (std::size_t half = used / 2; half > 0; half /= 2) {
    for (std::size_t block = 0, start = 0; start < size; ++block, start += 2 * half) {
      const ulong root = roots_[block];
      for (std::size_t j = start; j < start + half; ++j) {
        const ulong x = below(values[j], twice);
        const ulong y = times(values[j + half], root);
        values[j] = x + y;
        values[j + half] = x + twice - y;
      }
    }
  }
  return values;
}

Series ModularSeries::cyclic_product(Series a, const Series& b) const {
  const Montgomery times{mod_.n, word_inverse_};
  for (std::size_t i = 0; i < a.size(); ++i)
    a[i] = times(below(a[i], 2 * times.prime), below(b[i], 2 * times.prime));
  return transformed_back(std::move(a), nmod_mul(word_, word_, mod_));
}

Series ModularSeries::transformed_back(Series a, ulong factor) const {
  const Montgomery times{mod_.n, word_inverse_};
  const ulong twice = 2 * mod_.n;
  const std::size_t size = a.size();
  for (std::size_t half = 1; half < size; half *= 2) {
    for (std::size_t block = 0, start = 0; start < size; ++block, start += 2 * half) {
      const ulong root = inverse_roots_[block];
      for (std::size_t j = start; j < start + half; ++j) {
        const ulong x = a[j];
        const ulong y = a[j + half];
        a[j] = below(x + y, twice);
        a[j + half] = times(x + twice - y, root);
      }
    }
  }
  const ulong scale = nmod_mul(factor, mod_.n - (mod_.n - 1) / size, mod_);
  for (ulong& x : a) x = below(times(x, scale), times.prime);
  return a;
}

Series ModularSeries::values(const Series& a, std::size_t order) {
  Series folded(std::min(a.size(), order));
  for (std::size_t i = 0; i < a.size(); ++i)
    folded[i & (order - 1)] = nmod_add(folded[i & (order - 1)], a[i], mod_);
  Series all = transformed(folded, folded.size(), order);
  const ulong prime = mod_.n;
  for (ulong& x : all) x = below(below(x, 2 * prime), prime);
  return all;
}

Series ModularSeries::coefficients(Series values) const {
  return transformed_back(std::move(values), word_);
}

Series ModularSeries::product(const Series& a, const Series& b) {
  const slong length = std::ssize(a);
  Series result(a.size());
  if (a.size() < short_series) {
    _nmod_poly_mullow(result.data(), a.data(), length, b.data(), length, length, mod_);
    return result;
  }
  const std::size_t size = std::bit_ceil(2 * a.size() - 1);
  result = cyclic_product(transformed(a, a.size(), size), transformed(b, b.size(), size));
  result.resize(a.size());
  return result;
}

/// Newton's iteration. What wraps around lands on the terms that are known already.
Series ModularSeries::inverse(const Series& b, std::size_t length) {
  if (length < short_series) {
    Series result(length);
    const slong count = std::ssize(result);
    _nmod_poly_inv_series(result.data(), b.data(), count, count, mod_);
    return result;
  }
  Series result = inverse(b, (length + 1) / 2);
  const std::size_t size = std::bit_ceil(length);
  const Series values = transformed(result, result.size(), size);
  Series error = cyclic_product(transformed(b, length, size), values);
  std::fill_n(error.begin(), result.size(), 0);
  error = cyclic_product(transformed(error, length, size), values);
  while (result.size() < length) result.push_back(nmod_neg(error[result.size()], mod_));
  return result;
}

Series ModularSeries::quotient(const Series& a, const Series& b) {
  return product(a, inverse(b, b.size()));
}

}  // namespace pisigma
