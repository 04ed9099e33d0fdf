#include "ringcore/ring/ground_field.hpp"

#include <algorithm>

#include "ringcore/algebra/multiplicative.hpp"
#include "ringcore/algebra/sample_point.hpp"
#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {

GroundField::GroundField(Variables& variables, Factorizer& factorizer, std::vector<Fraction> bases,
                         EntryValue entry_value)
    : variables_(variables),
      factorizer_(factorizer),
      bases_(std::move(bases)),
      entry_value_(std::move(entry_value)),
      levels_{variables.create(Role::index)} {
  while (levels_.size() <= bases_.size()) levels_.push_back(variables.create(Role::power));
}

const Fraction& GroundField::base_of(Variable power) const {
  return bases_[static_cast<std::size_t>(std::ranges::find(levels_, power) - levels_.begin() - 1)];
}

std::optional<Fraction> GroundField::geometric(const Fraction& c) const {
  const auto exponents = logarithm(c, bases_, factorizer_);
  if (!exponents) return std::nullopt;
  std::vector<Fraction> powers;
  std::transform(levels_.begin() + 1, levels_.end(), std::back_inserter(powers), Fraction::of);
  return power_product(powers, *exponents);
}

int GroundField::add_sequence(int weight) {
  weights_.push_back(weight);
  return static_cast<int>(weights_.size()) - 1;
}

Variable GroundField::generic(Entry entry) {
  Variable& v = generics_[entry];
  if (v == nullptr) {
    v = variables_.create(Role::generic);
    entries_.emplace(v, entry);
  }
  return v;
}

int GroundField::weight(const Fraction& f) const {
  int most = 0;
  for (Variable v : f.variables()) {
    if (is_generic(v))
      most = std::max(most, weights_[static_cast<std::size_t>(entry_of(v).sequence)]);
  }
  return most;
}

Fraction GroundField::shift(const Fraction& f, long steps) {
  if (steps == 0 || !f.has(is_moving)) return f;
  const auto moved = [&](const Polynomial& p) {
    const Polynomial result = p.shifted(index(), steps);
    if (!has_variable(p, is_generic)) return result;
    return result.renamed([&](Variable v) {
      return is_generic(v) ? generic({entry_of(v).sequence, entry_of(v).offset + steps}) : v;
    });
  };
  Fraction result = Fraction::coprime(moved(f.num()), moved(f.den()));
  for (std::size_t i = 0; i < bases_.size(); ++i) {
    Variable x = levels_[i + 1];
    if (result.has(x)) result = substitute(result, x, pow(bases_[i], steps) * Fraction::of(x));
  }
  return result;
}

Fraction GroundField::at(const Fraction& f, long k) const {
  const auto on_polynomial = [&](Fraction p) {
    for (Variable v : p.variables()) {
      if (v == index()) {
        p = substitute(p, v, k);
      } else if (v->role == Role::power) {
        p = substitute(p, v, pow(base_of(v), k));
      } else if (is_generic(v)) {
        p = substitute(p, v, entry_value_(entry_of(v).sequence, k + entry_of(v).offset));
      }
    }
    return p;
  };
  Fraction den = on_polynomial(f.den());
  if (!den.is_zero() || !f.num().has_algebraic()) return on_polynomial(f.num()) / den;
  // A rationalised denominator may vanish only through the conjugate of a true factor.
  Fraction result = leading_coefficient(f, is_moving);
  for (const auto& [p, times] : factorizer_.factor(f, is_moving)) {
    result *= pow(on_polynomial(p), times);
  }
  return result;
}

std::vector<ExponentialTerm> GroundField::exponential_terms(const Fraction& p) const {
  std::vector<ExponentialTerm> terms;
  for (auto& [powers, c] : split(p, [](Variable v) { return v->role == Role::power; })) {
    Fraction base = 1;
    for (const auto& [x, exponent] : powers) base *= pow(base_of(x), exponent);
    terms.push_back({std::move(base), std::move(c)});
  }
  return terms;
}

std::vector<long> GroundField::roots_in_one_variable(const Fraction& p, Variable x) const {
  if (degree(p, x) != 1) return {};
  const Fraction root = -coefficients(p, x)[0];
  if (x == index()) return root.is_integer() ? std::vector{small_integer(root)} : IntVector();
  if (root.is_zero()) return {};
  return logarithm(root, {base_of(x)}, factorizer_).value_or(IntVector());
}

IntegerRoots GroundField::roots_of_irreducible(const Fraction& p) const {
  if (p.has(is_generic)) return {};
  std::vector<Variable> moving = p.variables();
  std::erase_if(moving, [](Variable v) { return !is_moving(v); });
  // Irreducibility proves nothing about opaque constants, which may be related.
  if (moving.size() > 1 || rests_on_opaque(p) ||
      (moving[0] != index() && rests_on_opaque(base_of(moving[0])))) {
    return exponential_roots(exponential_terms(p), index(), factorizer_);
  }
  return {roots_in_one_variable(p, moving[0])};
}

IntegerRoots GroundField::all_integer_roots(const Polynomial& p) const {
  IntegerRoots roots{{}, !p.is_zero()};
  if (!has_variable(p, is_moving)) return roots;
  // Short polynomials are factored anyway, and their factors are remembered.
  constexpr long high_degree = 64;
  if (p.variables().size() == 1 && p.degree(index()) >= high_degree) {
    if (auto found = small_integer_roots(p)) return {std::move(*found)};
  }
  for (const auto& [factor, times] : factorizer_.factor(p, is_moving)) {
    roots = united(std::move(roots), roots_of_irreducible(factor));
  }
  return roots;
}

std::vector<long> GroundField::integer_roots(const Polynomial& p) const {
  return all_integer_roots(p).found;
}

}  // namespace pisigma
