// Over a number field this follows Trager, "Algebraic factoring and rational function
// integration". Norms come for free: the denominator of 1/p is the lcm of the conjugates of p.

#include "ringcore/algebra/factorizer.hpp"

#include <algorithm>

#include "ringcore/arithmetic/univariate.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

Variable main_variable(const Fraction& p, const VariableFilter& in) {
  const auto& variables = p.num().variables();
  return *std::find_if(variables.rbegin(), variables.rend(), in);
}

long multiplicity(Fraction f, const Fraction& p, Variable x) {
  for (long times = 0;; ++times) {
    auto [quotient, rest] = divide(f, p, x);
    if (!rest.is_zero()) return times;
    f = std::move(quotient);
  }
}

}  // namespace

const PolynomialFactors& Factorizer::over_integers(const Polynomial& p) {
  Polynomial rest = p.is_zero() ? p : p / p.content();
  if (const auto found = factored_.find(rest); found != factored_.end()) return found->second;
  const Polynomial key = rest;
  // The same few factors come back in many products, and dividing is far cheaper than factoring.
  PolynomialFactors factors =
      rest.total_degree() > 2 ? remove_factors(rest, irreducibles_) : PolynomialFactors();
  for (auto& found : pisigma::factor(rest)) {
    if (factored_.try_emplace(found.first, PolynomialFactors{{found.first, 1}}).second)
      irreducibles_.emplace_back(found.first, limits().degree);
    factors.push_back(std::move(found));
  }
  std::ranges::sort(factors);
  return factored_.emplace(key, std::move(factors)).first->second;
}

long Factorizer::field_degree() const {
  long degree = 1;
  for (Variable v : variables_.algebraics()) degree *= v->relation.degree(v);
  return degree;
}

const std::vector<Fraction>& Factorizer::trager(const Polynomial& p, Variable x) {
  auto& factors = split_[{variables_.algebraics().size(), x->rank, p}];
  for (long attempt = 1; factors.empty(); ++attempt) {
    Fraction offset;
    for (Variable v : variables_.algebraics()) offset = (offset + Fraction::of(v)) * attempt;
    const Fraction moved = substitute(p, x, Fraction::of(x) + offset);
    const Polynomial norm = moved.inverse().den();
    if (norm.degree(x) != p.degree(x) * field_degree()) continue;  // The norm is not squarefree.
    std::vector<Fraction> found;
    for (const auto& [part, times] : over_integers(norm)) {
      if (part.has(x))
        found.push_back(substitute(gcd(moved, part, x), x, Fraction::of(x) - offset));
    }
    factors = std::move(found);
  }
  return factors;
}

std::vector<Fraction> Factorizer::split_irreducible(const Polynomial& p, const VariableFilter& in) {
  const auto is_linear = [&](Variable v) { return in(v) && p.degree(v) == 1; };
  std::vector<Fraction> factors{p};
  if (!variables_.algebraics().empty() && std::ranges::none_of(p.variables(), is_linear)) {
    Variable x = main_variable(p, in);
    factors = trager(p, x);
    // Monic in x, they have denominators in the other variables. Those divide the leading term.
    const Fraction leading = leading_coefficient(p, x);
    for (auto& f : factors) {
      f *= leading;
      for (const auto& [part, times] : factor(leading, in)) {
        while (!has_variable((f / part).den(), in)) f /= part;
      }
    }
  }
  for (auto& f : factors) f /= leading_coefficient(f, in);
  return factors;
}

Factors Factorizer::factor(const Fraction& f, const VariableFilter& in) {
  Factors factors;
  const auto collect = [&](const Polynomial& p, long sign) {
    if (!has_variable(p, in)) return;
    const bool is_plain = !p.has_algebraic();
    for (const auto& [part, times] : over_integers(is_plain ? p : Fraction(p).inverse().den())) {
      if (!has_variable(part, in)) continue;
      for (const auto& q : split_irreducible(part, in)) {
        factors[q] += sign * (is_plain ? times : multiplicity(p, q, main_variable(q, in)));
      }
    }
  };
  collect(f.num(), 1);
  collect(f.den(), -1);
  std::erase_if(factors, [](const auto& entry) { return entry.second == 0; });
  return factors;
}

}  // namespace pisigma
