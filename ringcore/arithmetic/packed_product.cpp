// Kronecker's substitution turns the long polynomial into one integer, with a field of whole words
// for each coefficient. A term of a short factor then costs one pass of GMP's addmul_1 over it.
// That beats a fast product, which would pad the short factor to the size of the long one.

#include "ringcore/arithmetic/packed_product.hpp"

#include <algorithm>
#include <map>

#include "ringcore/arithmetic/polynomial_access.hpp"
#include "ringcore/arithmetic/variables.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/parallel.hpp"

namespace pisigma {
namespace {

/// The passes that a factor takes.
long passes(const Polynomial& p) { return p.length() * ((p.bits() + FLINT_BITS - 1) / FLINT_BITS); }

/// A fast product of long integers costs about as much as so many passes.
constexpr long most_passes = 160;

/// The shortest two are multiplied first, so that a long factor is touched as seldom as can be.
Polynomial product_by_length(const PolynomialFactors& powers) {
  std::multimap<long, Polynomial> open{{0, 1}};
  for (const auto& [base, exponent] : powers) {
    const Polynomial p = pow(base, exponent);
    open.emplace(p.length(), p);
  }
  while (open.size() > 1) {
    const Polynomial first = open.extract(open.begin()).mapped();
    const Polynomial both = first * open.extract(open.begin()).mapped();
    open.emplace(both.length(), both);
  }
  return open.begin()->second;
}

/// All polynomials have positive leading coefficients, so the integer stays positive.
class Packed {
 public:
  /// With room for the product of p and the factors.
  Packed(const Polynomial& p, const std::vector<Polynomial>& factors) : variables_(p.variables()) {
    Polynomial growth = 1;
    for (const auto& f : factors) {
      variables_ = united(variables_, f.variables());
      Polynomial norm;
      PolynomialAccess::for_each_term(f, [&](const fmpz* c, const ulong* /*exponents*/) {
        norm = norm + PolynomialAccess::from_integer(c) * fmpz_sgn(c);
      });
      growth = growth * norm;
    }
    width_ = static_cast<std::size_t>((p.bits() + growth.bits() + 1) / FLINT_BITS + 1);
    strides_.resize(variables_.size());
    for (std::size_t i = variables_.size(); i-- > 0;) {
      strides_[i] = static_cast<std::size_t>(fields_);
      long degree = p.degree(variables_[i]);
      for (const auto& f : factors) degree += f.degree(variables_[i]);
      check_degree(static_cast<double>(degree));
      fields_ *= static_cast<double>(degree + 1);
    }
  }

  [[nodiscard]] double fields() const { return fields_; }

  void load(const Polynomial& p) {
    for_each_field(p, [&](const fmpz* c, std::size_t start) {
      if (words_.empty()) words_.resize(start + width_);
      fmpz_get_signed_ui_array(&words_[start], static_cast<slong>(width_), c);
    });
    // A negative field borrows from the next.
    for (std::size_t start = width_; start < words_.size(); start += width_) {
      if (is_negative(words_[start - 1])) mpn_sub_1(&words_[start], &words_[start], width(), 1);
    }
  }

  /// The integer is cut into stretches, which are multiplied on their own and then added.
  void multiply(const std::vector<Polynomial>& factors) {
    constexpr std::size_t long_stretch = 50'000;  // Words; shorter ones are not worth a thread.
    const std::size_t count =
        std::clamp<std::size_t>(words_.size() / long_stretch, 1, thread_count());
    const std::size_t length = (words_.size() + count - 1) / count;
    const auto most = static_cast<std::size_t>(fields_ + 2) * width_;
    std::vector<Words> stretches(count);
    parallel_for(count, [&](std::size_t i) {
      Words& own = stretches[i];
      Words spare;
      own.reserve(most);
      spare.reserve(most);
      own.assign(&words_[i * length], words_.data() + std::min(words_.size(), (i + 1) * length));
      own.resize(own.size() + width_);
      for (const auto& factor : factors) {
        times(own, factor, spare);
        own.swap(spare);
      }
    });
    const std::size_t size = (count - 1) * length + stretches.back().size();
    words_ = std::move(stretches.front());
    words_.resize(size);
    for (std::size_t i = 1; i < count; ++i) {
      ulong* to = &words_[i * length];
      mpn_add(to, to, static_cast<mp_size_t>(size - i * length), stretches[i].data(),
              std::ssize(stretches[i]));
    }
    words_.resize(size - width_);
  }

  Polynomial unload() {
    PolynomialBuilder builder(variables_);
    std::vector<ulong> exponents(variables_.size());
    flint::Integer c;
    for (std::size_t field = words_.size() / width_; field-- > 0;) {
      ulong* own = &words_[field * width_];
      if (field > 0 && is_negative(own[-1])) mpn_add_1(own, own, width(), 1);
      if (mpn_zero_p(own, width()) != 0) continue;
      fmpz_set_signed_ui_array(c, own, width());
      for (std::size_t i = 0, rest = field; i < strides_.size(); rest %= strides_[i++])
        exponents[i] = rest / strides_[i];
      builder.push(c, exponents.data());
    }
    return PolynomialAccess::from_full_terms(builder.terms(true));
  }

 private:
  using Words = std::vector<ulong>;

  /// The product must fit into the words of a, and those by which the factor moves them.
  void times(const Words& a, const Polynomial& factor, Words& product) const {
    checkpoint();
    const auto length = std::ssize(a);
    product.clear();
    flint::Integer size;
    Words digits;
    for_each_field(factor, [&](const fmpz* c, std::size_t start) {
      if (product.empty()) product.resize(start + a.size() + width_);
      fmpz_abs(size, c);
      digits.resize(static_cast<std::size_t>(fmpz_size(size)));
      fmpz_get_ui_array(digits.data(), std::ssize(digits), size);
      for (const ulong digit : digits) {
        ulong* to = &product[start++];
        ulong* end = to + length;
        const auto above = product.data() + product.size() - end;
        if (fmpz_sgn(c) > 0) {
          mpn_add_1(end, end, above,
                    digit == 1 ? mpn_add_n(to, to, a.data(), length)
                               : mpn_addmul_1(to, a.data(), length, digit));
        } else {
          mpn_sub_1(end, end, above,
                    digit == 1 ? mpn_sub_n(to, to, a.data(), length)
                               : mpn_submul_1(to, a.data(), length, digit));
        }
      }
    });
    product.resize(product.size() - width_);
  }

  [[nodiscard]] mp_size_t width() const { return static_cast<mp_size_t>(width_); }
  static bool is_negative(ulong top) { return top >> (FLINT_BITS - 1U) != 0; }

  /// With the first word of each term's field, from the highest down.
  void for_each_field(const Polynomial& p,
                      const std::function<void(const fmpz*, std::size_t)>& f) const {
    std::vector<std::size_t> steps;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      if (p.has(variables_[i])) steps.push_back(strides_[i] * width_);
    }
    PolynomialAccess::for_each_term(p, [&](const fmpz* c, const ulong* exponents) {
      std::size_t start = 0;
      for (std::size_t i = 0; i < steps.size(); ++i) start += steps[i] * exponents[i];
      f(c, start);
    });
  }

  std::vector<Variable> variables_;
  std::vector<std::size_t> strides_;
  double fields_ = 1;
  std::size_t width_;
  Words words_;
};

}  // namespace

Polynomial product_of_powers(PolynomialFactors powers) {
  const auto longest = std::ranges::max_element(
      powers, {}, [](const auto& power) { return power.second == 1 ? passes(power.first) : 0; });
  if (longest == powers.end() || longest->second != 1 || passes(longest->first) < most_passes ||
      longest->first.is_constant() || longest->first.variables().size() > 3)
    return product_by_length(powers);
  Polynomial p = longest->first;
  powers.erase(longest);
  // Factors in the same variables are joined while that saves passes.
  std::ranges::sort(powers);
  std::vector<Polynomial> factors;
  PolynomialFactors others;
  long sign = p.sign();
  double terms = static_cast<double>(p.length());
  for (const auto& [base, exponent] : powers) {
    if (base.is_zero()) return 0;
    if (passes(base) > most_passes) others.emplace_back(base, exponent);
    for (long i = 0; i < exponent && passes(base) <= most_passes; ++i) {
      sign *= base.sign();
      const Polynomial f = base * base.sign();
      const Polynomial both = factors.empty() ? 0 : factors.back() * f;
      if (!factors.empty() && passes(both) < passes(factors.back()) + passes(f)) {
        factors.back() = both;
      } else {
        factors.push_back(f);
      }
    }
  }
  if (factors.empty() || (factors.size() == 1 && factors[0].is_constant())) {
    powers.emplace_back(p, 1);
    return product_by_length(powers);
  }
  // A dense product grows by these degrees, and a sparse one would leave most fields empty.
  std::map<Variable, std::pair<long, long>, ByRank> degrees;
  for (const auto& f : factors) {
    for (Variable v : f.variables())
      degrees[v] = {p.degree(v) + 1, degrees[v].second + f.degree(v)};
  }
  for (const auto& [v, own] : degrees)
    terms *= 1 + static_cast<double>(own.second) / static_cast<double>(own.first);
  Packed packed(p, factors);
  constexpr double sparsest = 5;
  if (packed.fields() > sparsest * terms || degrees.size() > 2 ||
      packed.fields() > static_cast<double>(limits().terms)) {
    powers.emplace_back(p, 1);
    return product_by_length(powers);
  }
  packed.load(p * p.sign());
  packed.multiply(factors);
  others.emplace_back(packed.unload() * sign, 1);
  return product_by_length(others);
}

}  // namespace pisigma
