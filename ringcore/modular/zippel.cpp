// Zippel, "Probabilistic algorithms for sparse polynomials". The variables z1, z2, ... are brought
// in one at a time. The monomials that the solution has at one random value of the next variable
// are taken to be all, so each further value needs only as many points as a slot has monomials.
//
// A solution at a point is known only up to a factor. Those factors follow from the shortest slot,
// as in de Kleine, Monagan and Wittkopf, "Algorithms for the non-monic case of the sparse modular
// GCD algorithm".

#include "ringcore/modular/zippel.hpp"

#include <algorithm>
#include <map>

#include "ringcore/brevity.hpp"
#include "ringcore/budget.hpp"
#include "ringcore/modular/echelon.hpp"
#include "ringcore/modular/interpolation.hpp"

namespace pisigma {
namespace {

/// A slot at the points base^0, base^1, ... is a sum of geometric sequences.
struct GeometricSum {
  Residues ratios;       ///< The values of its monomials at the base.
  Residues annihilator;  ///< The polynomial with those roots.
  /// The coefficient of each sequence is the product of one of these with the first values.
  std::vector<Residues> weights;
};

class Images {
 public:
  Images(const PolynomialSystem& system, const Prime& prime, const Skeleton& skeleton)
      : system_(system), prime_(prime), lines_(prime, system.rank, skeleton.shape) {
    for (const auto& entry : system.entries) {
      Residues& own = coefficients_.emplace_back();
      for (const auto& term : entry) own.push_back(prime.of(term.coefficient));
    }
    powers_.resize(system.variables.size());
    for (std::size_t i = 1; i < powers_.size(); ++i) draw(i);
  }

  /// With all the z at their values.
  Residues on_line(Skeleton& skeleton) {
    const Residues y = at_powers(0, 1).front();
    skeleton.shape = lines_.shape();
    for (const Residue c : y) skeleton.slots.emplace_back(c == 0 ? 0 : 1);
    return without_zeros(y);
  }

  /// Frees the variable `next`, given the solution at its present value.
  Residues extend(Skeleton& skeleton, std::size_t next, Residues known) {
    prepare(skeleton, next - 1);
    std::vector<Residues> values{std::move(known)};
    Residues points{powers_[next][1]};
    Residues mixer(values[0].size());
    std::ranges::generate(mixer, [&] { return lines_.draw(); });
    std::optional<Residues> den;
    std::vector<Residues> basis;
    while (!den) {
      check_degree(static_cast<double>(points.size()) / 4);
      for (std::size_t more = points.size() / 8 + 1; more > 0; --more) {
        points.push_back(draw(next));
        values.push_back(sparse(next - 1));
      }
      basis = lagrange_basis(points, prime_);
      Residues mixed(points.size());
      for (std::size_t i = 0; i < points.size(); ++i)
        prime_.add_multiple(mixed, basis[i], prime_.dot(mixer, values[i]));
      den = denominator_modulo(mixed, with_roots(points, prime_), prime_);
    }
    for (std::size_t i = 0; i < points.size(); ++i)
      prime_.scale(basis[i], prime_.evaluate(*den, points[i]));
    Residues all;
    std::size_t place = 0;
    for (auto& slot : skeleton.slots) {
      for (Exponents monomial : std::exchange(slot, {})) {
        Residues p(points.size());
        for (std::size_t i = 0; i < p.size(); ++i)
          prime_.add_multiple(p, basis[i], values[i][place]);
        ++place;
        monomial.push_back(0);
        for (const Residue c : p) {
          if (c != 0) slot.push_back(monomial);
          ++monomial.back();
        }
        all.insert(all.end(), p.begin(), p.end());
      }
    }
    return without_zeros(all);
  }

  /// Draws the base for z1 to z<free>.
  void prepare(const Skeleton& skeleton, std::size_t free) {
    for (std::size_t i = 1; i <= free; ++i) draw(i);
    sums_.clear();
    for (const auto& slot : skeleton.slots) {
      check_terms(static_cast<double>(slot.size() * slot.size()) / 16);
      GeometricSum& sum = sums_.emplace_back();
      for (const auto& monomial : slot) {
        Residue& ratio = sum.ratios.emplace_back(1);
        for (std::size_t i = 0; i < free; ++i)
          ratio = prime_.multiply(ratio, prime_.power(powers_[i + 1][1], monomial[i]));
      }
      if (free == 0 || slot.empty()) continue;
      // The sequences start at base^1, since 1 is no random point.
      sum.annihilator = with_roots(sum.ratios, prime_);
      sum.weights = lagrange_basis(sum.ratios, prime_);
      Residues inverses = sum.ratios;
      prime_.invert(inverses);
      for (std::size_t i = 0; i < slot.size(); ++i) prime_.scale(sum.weights[i], inverses[i]);
    }
  }

  /// The coefficients of the skeleton in z1 to z<free>, with the other z at their values.
  Residues sparse(std::size_t free) {
    Residues all;
    if (free == 0) {
      const Residues y = at_powers(0, 1).front();
      for (std::size_t i = 0; i < y.size(); ++i) {
        if (!sums_[i].ratios.empty()) all.push_back(y[i]);
      }
      return all;
    }
    std::multimap<std::size_t, std::size_t> by_length;
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      if (!sums_[i].ratios.empty()) by_length.emplace(sums_[i].ratios.size(), i);
    }
    const auto lines = at_powers(free, by_length.begin()->first + by_length.rbegin()->first - 1);
    const Residues factors = scales(lines, by_length);
    Residues values(lines.size());
    for (std::size_t i = 0; i < sums_.size(); ++i) {
      for (std::size_t t = 0; t < lines.size(); ++t)
        values[t] = prime_.multiply(lines[t][i], factors[t]);
      for (const auto& weights : sums_[i].weights) all.push_back(prime_.dot(weights, values));
    }
    prime_.scale(all, prime_.inverse(all.back()));
    return all;
  }

 private:
  Residue draw(std::size_t variable) {
    const Residue x = lines_.draw();
    Residues& powers = powers_[variable] = {1};
    while (std::ssize(powers) <= system_.degrees[variable])
      powers.push_back(prime_.multiply(powers.back(), x));
    return x;
  }

  [[nodiscard]] Residues without_zeros(Residues all) const {
    std::erase(all, 0);
    prime_.scale(all, prime_.inverse(all.back()));
    return all;
  }

  /// The solutions in x, with z1 to z<free> at the powers 1 to `count` of their values.
  std::vector<Residues> at_powers(std::size_t free, std::size_t count) {
    const auto times_values = [&](Residue c, const Exponents& e, std::size_t from, std::size_t to) {
      for (std::size_t i = from; i < to; ++i) {
        if (e[i] != 0) c = prime_.multiply(c, powers_[i][static_cast<std::size_t>(e[i])]);
      }
      return c;
    };
    std::vector<std::vector<Residues>> matrices(count, std::vector<Residues>(coefficients_.size()));
    for (std::size_t i = 0; i < coefficients_.size(); ++i) {
      checkpoint();
      const auto& terms = system_.entries[i];
      // Terms that differ only in the fixed variables become one.
      Residues values;
      Residues ratios;
      std::vector<std::size_t> degrees;
      for (std::size_t j = 0; j < terms.size(); ++j) {
        const Exponents& e = terms[j].exponents;
        if (j == 0 || !std::ranges::equal(std::span(e).first(free + 1),
                                          std::span(terms[j - 1].exponents).first(free + 1))) {
          values.push_back(0);
          ratios.push_back(times_values(1, e, 1, free + 1));
          degrees.push_back(static_cast<std::size_t>(e[0]));
        }
        values.back() =
            prime_.add(values.back(), times_values(coefficients_[i][j], e, free + 1, e.size()));
      }
      const Prime prime = prime_;
      for (std::size_t t = 0; t < count && !terms.empty(); ++t) {
        Residues& p = matrices[t][i] = Residues(degrees.back() + 1);
        for (std::size_t j = 0; j < values.size(); ++j) {
          values[j] = prime.multiply(values[j], ratios[j]);
          p[degrees[j]] = prime.add(p[degrees[j]], values[j]);
        }
      }
    }
    std::vector<Residues> lines;
    for (auto& matrix : matrices) lines.push_back(lines_.solve(std::move(matrix)));
    return lines;
  }

  /// The factor for each line. The coefficients of the shortest slot give them all, and every other
  /// slot, being a sum of known sequences, gives linear equations for those.
  Residues scales(const std::vector<Residues>& lines,
                  const std::multimap<std::size_t, std::size_t>& by_length) {
    const auto [unknowns, shortest] = *by_length.begin();
    Residues inverses;
    for (const auto& line : lines) inverses.push_back(line[shortest]);
    prime_.invert(inverses);
    std::vector<Residues> sequences;
    for (const Residue ratio : sums_[shortest].ratios) {
      Residue power = 1;
      for (Residue& x : sequences.emplace_back(inverses))
        x = prime_.multiply(x, power = prime_.multiply(power, ratio));
    }
    std::vector<Residues> columns(unknowns);
    std::vector<Residues> found{{1}};
    for (auto slot = std::next(by_length.begin()); unknowns > 1; ++slot) {
      if (slot == by_length.end()) throw DivisionByZero();
      for (std::size_t start = 0; start + 1 < unknowns; ++start) {
        Residues weights = sums_[slot->second].annihilator;
        for (std::size_t t = 0; t < weights.size(); ++t)
          weights[t] = prime_.multiply(weights[t], lines[start + t][slot->second]);
        for (std::size_t i = 0; i < unknowns; ++i)
          columns[i].push_back(prime_.dot(weights, std::span(sequences[i]).subspan(start)));
      }
      found = relations(columns, prime_);
      if (found.empty()) throw DivisionByZero();
      if (found.size() == 1) break;
    }
    Residues factors(lines.size());
    for (std::size_t i = 0; i < found[0].size(); ++i)
      prime_.add_multiple(factors, sequences[i], found[0][i]);
    return factors;
  }

  const PolynomialSystem& system_;
  Prime prime_;
  LineSolver lines_;
  std::vector<Residues> coefficients_;  ///< Of the terms of each entry.
  std::vector<Residues> powers_;        ///< Of the present value of each z.
  std::vector<GeometricSum> sums_;      ///< One for each slot.
};

}  // namespace

PolynomialSystem::PolynomialSystem(const std::vector<Polynomial>& given, std::size_t equations)
    : rank(equations) {
  std::map<Variable, long, ByRank> highest;
  for (const auto& p : given) {
    for (Variable v : p.variables()) highest[v] = std::max(highest[v], p.degree(v));
  }
  for (const auto& [v, degree] : highest) variables.push_back(v);
  std::ranges::stable_sort(variables, std::greater<>(), [&](Variable v) { return highest[v]; });
  for (Variable v : variables) degrees.push_back(highest[v]);
  // Numbers are polynomials of degree 0.
  if (variables.empty()) variables.push_back(nullptr);
  for (const auto& p : given) {
    auto& terms = entries.emplace_back();
    for (auto& [powers, c] : p.split(any_variable)) {
      Exponents exponents(variables.size());
      for (const auto& [v, e] : powers)
        *(exponents.begin() + (std::ranges::find(variables, v) - variables.begin())) = e;
      terms.push_back({std::move(exponents), std::move(c)});
    }
    std::ranges::sort(terms, {}, &Term::exponents);
  }
}

std::vector<Polynomial> Skeleton::solution(const PolynomialSystem& system,
                                           const std::vector<Polynomial>& all) const {
  std::vector<Polynomial> y;
  auto slot = slots.begin();
  auto c = all.begin();
  for (const std::size_t length : shape.lengths) {
    std::vector<std::pair<Powers, Polynomial>> terms;
    for (std::size_t degree = 0; degree < length; ++degree) {
      for (const auto& monomial : *slot++) {
        Powers powers;
        if (degree != 0) powers.emplace_back(system.variables[0], degree);
        for (std::size_t i = 0; i < monomial.size(); ++i)
          powers.emplace_back(system.variables[i + 1], monomial[i]);
        terms.emplace_back(std::move(powers), *c++);
      }
    }
    y.push_back(Polynomial::from_terms(terms));
  }
  return y;
}

Residues first_image(const PolynomialSystem& system, const Prime& prime, Skeleton& skeleton) {
  skeleton = {};
  Images images(system, prime, skeleton);
  Residues all = images.on_line(skeleton);
  for (std::size_t next = 1; next < system.variables.size(); ++next) {
    all = images.extend(skeleton, next, std::move(all));
    expect_terms(std::ssize(all));
  }
  return all;
}

Residues later_image(const PolynomialSystem& system, const Prime& prime, const Skeleton& skeleton) {
  Images images(system, prime, skeleton);
  images.prepare(skeleton, system.variables.size() - 1);
  return images.sparse(system.variables.size() - 1);
}

}  // namespace pisigma
