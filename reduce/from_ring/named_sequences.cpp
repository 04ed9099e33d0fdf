#include "reduce/from_ring/named_sequences.hpp"

#include "reduce/constants/fraction_writer.hpp"

namespace pisigma {
namespace {

/// c times the product m with its constant divided by `part`.
Element without(Converter& convert, const Fraction& c, ProductId m, const Fraction& part) {
  Products::Form form = convert.ring().products().form(m);
  form.constant /= part;
  return element(convert.ring().products().with_form(std::move(form))) * c;
}

Element with_signs(Converter& convert, const Element& f) {
  Constants& constants = convert.constants();
  const Fraction i = constants.root_of_unity(4);
  const auto sign = [&](long offset) {
    const Fraction k = convert.index();
    return constants.placeholder({pow(Expr(-1), write(constants, k * (k + offset) / 2))});
  };
  Element result;
  for (const auto& [monomial, c] : f) {
    const Fraction& base = convert.ring().products().form(monomial.product).constant;
    if (!base.num().has_algebraic() || (base / i).num().has_algebraic()) {
      add_term(result, monomial, c);
      continue;
    }
    const Fraction unit = i * (base / i).sign();
    const Fraction power = ((1 - unit) * sign(1) + (1 + unit) * sign(-1)) / 2;
    result = std::move(result) + without(convert, c * power, monomial.product, unit);
  }
  return result;
}

class Golden {
 public:
  explicit Golden(Converter& convert)
      : convert_(convert),
        root_(convert.constants().nth_root(5, 2)),
        phi_((1 + root_) / 2),
        psi_(1 - phi_) {}

  /// With fibonacci(j*k + i) and lucas(j*k + i), each to the first power.
  Element linear(const Element& f) {
    Constants& constants = convert_.constants();
    // phi^m and psi^m, for a parameter m, belong to the exponent too.
    const auto is_golden = [&](Variable v) {
      const auto& power = constants.meaning(v).power;
      return is_opaque(v) && power && (power->base == phi_ || power->base == psi_);
    };
    std::map<std::pair<Monomial, Fraction>, std::pair<Fraction, Fraction>> pairs;
    for (const auto& [monomial, c] : f) {
      const long j = exponent(monomial.product);
      const auto below = c.den().split(is_golden);
      if (below.size() != 1) return f;
      for (auto [powers, part] : split(c * Polynomial::monomial(below[0].first), is_golden)) {
        for (const auto& [v, times] : below[0].first) powers.emplace_back(v, -times);
        Fraction total = convert_.index() * j;  // As a power of phi; psi is -1/phi.
        Fraction signs;
        for (const auto& [v, times] : powers) {
          const Constants::Power power = *constants.meaning(v).power;
          total += power.exponent * (power.base == phi_ ? times : -times);
          signs += power.base == phi_ ? 0 : power.exponent * times;
        }
        const bool is_conjugate = j != 0 ? j < 0 : total.sign() < 0;
        if (is_conjugate) signs += total - convert_.index() * j;
        const Element rest = without(convert_, part * constants.power(-1, signs), monomial.product,
                                     pow(j > 0 ? phi_ : psi_, std::abs(j)));
        auto& both = pairs[{rest.begin()->first, is_conjugate ? -total : total}];
        (is_conjugate ? both.second : both.first) += rest.begin()->second;
      }
    }
    Element result;
    for (const auto& [key, both] : pairs) {
      add_term(result, key.first,
               key.second.is_zero() ? both.first : pair(both.first, both.second, key.second));
    }
    return result;
  }

  /// As a polynomial in fibonacci(k) and fibonacci(k + 1). By Cassini's identity (-1)^k is one too,
  /// and so is its reciprocal; `cassini` is the power of it that replaces the sign. Its square
  /// cancels.
  Element polynomial(const Element& f, long cassini) {
    const Fraction p = named(fn::fibonacci, convert_.index(), 1) -
                       psi_ * named(fn::fibonacci, convert_.index(), 0);
    const Fraction q = named(fn::fibonacci, convert_.index(), 1) -
                       phi_ * named(fn::fibonacci, convert_.index(), 0);
    GroundField& field = convert_.ring().field();
    Element result;
    for (auto [monomial, c] : f) {
      for (Variable x : c.variables()) {
        if (x->role != Role::power) continue;
        const long j = exponent_of(field.base_of(x));
        if (j % 2 == 0 && field.base_of(x) == pow(phi_ / psi_, j / 2))
          c = substitute(c, x, pow(p / q, j / 2));
      }
      const long j = exponent(monomial.product);
      Fraction part = pow(j > 0 ? phi_ : psi_, std::abs(j));
      c *= pow(j > 0 ? p : q, std::abs(j));
      if (cassini != 0 &&
          (convert_.ring().products().form(monomial.product).constant / part).sign() < 0) {
        c *= pow(p * q, cassini);
        part = -part;
      }
      for (const long times : {2, -2}) {
        const auto size = [](const Fraction& x) {
          return x.num().total_degree() + x.den().total_degree();
        };
        while (size(c * pow(p * q, times)) + 4 == size(c)) c *= pow(p * q, times);
      }
      result = std::move(result) + without(convert_, with_later_terms(c), monomial.product, part);
    }
    return result;
  }

 private:
  long exponent(ProductId m) { return exponent_of(convert_.ring().products().form(m).constant); }

  [[nodiscard]] long exponent_of(const Fraction& c) const {
    constexpr long largest = 32;
    const auto has_root = [&](const Fraction& x) {
      return x.has([&](Variable v) { return root_.has(v); });
    };
    for (long j = 1; j <= largest && has_root(c); ++j) {
      if (!has_root(c / pow(phi_, j))) return j;
      if (!has_root(c * pow(phi_, j))) return -j;
    }
    return 0;
  }

  Fraction named(const Function& function, const Fraction& index, long offset) {
    Constants& constants = convert_.constants();
    return constants.placeholder({function({write_expanded(constants, index + offset)})});
  }

  /// A factor such as fibonacci(k) + fibonacci(k + 1) is fibonacci(k + 2).
  Fraction with_later_terms(Fraction c) {
    const Fraction k = convert_.index();
    Variable first = named(fn::fibonacci, k, 0).variables()[0];
    Variable second = named(fn::fibonacci, k, 1).variables()[0];
    for (const auto& [p, times] : convert_.constants().factorizer().over_integers(c.den())) {
      if (p.length() != 2 || !p.has(first) || !p.has(second)) continue;
      const Fraction a = leading_coefficient(p, first);
      const Fraction b = leading_coefficient(p, second);
      if (!a.is_rational() || !b.is_rational() || p.total_degree() != 1) continue;
      c *= pow(Fraction(p) / pair((a + b * phi_) / root_, -(a + b * psi_) / root_, k), times);
    }
    return c;
  }

  /// a*phi^j + b*psi^j.
  Fraction pair(const Fraction& a, const Fraction& b, const Fraction& j) {
    constexpr long furthest = 12;
    for (long i = -furthest; i <= furthest && !a.is_zero(); ++i) {
      const Fraction scale = a / pow(phi_, i);
      if (b == scale * pow(psi_, i)) return scale * named(fn::lucas, j, i);
      if (b == -scale * pow(psi_, i)) return scale * root_ * named(fn::fibonacci, j, i);
    }
    return (a + b) * named(fn::fibonacci, j, 1) -
           (a * psi_ + b * phi_) * named(fn::fibonacci, j, 0);
  }

  Converter& convert_;
  Fraction root_;
  Fraction phi_;
  Fraction psi_;
};

}  // namespace

std::vector<Element> with_named_sequences(Converter& convert, const Element& f) {
  const Element signs = convert.features().periodic_sign ? with_signs(convert, f) : f;
  if (!convert.features().fibonacci) return {signs};
  Golden golden(convert);
  return {golden.linear(signs), golden.polynomial(signs, 0), golden.polynomial(signs, 1),
          golden.polynomial(signs, -1)};
}

}  // namespace pisigma
