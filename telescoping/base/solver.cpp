#include "telescoping/base/solver.hpp"

#include "ringcore/arithmetic/univariate.hpp"

namespace pisigma {

std::vector<Solution> undetermined_coefficients(const std::vector<Fraction>& basis,
                                                const std::vector<Fraction>& images,
                                                const std::vector<Fraction>& right) {
  std::vector<Fraction> columns = images;
  columns.insert(columns.end(), right.begin(), right.end());
  const int unknowns = static_cast<int>(basis.size());
  std::vector<Solution> solutions;
  for (const auto& relation : relations(coordinates(columns, is_moving))) {
    Solution solution;
    std::vector<Fraction> terms;
    for (const auto& [column, c] : relation) {
      if (column < unknowns) {
        terms.push_back(-c * basis[static_cast<std::size_t>(column)]);
      } else {
        solution.c.emplace(column - unknowns, c);
      }
    }
    solution.g = total(std::move(terms));
    solutions.push_back(std::move(solution));
  }
  return solutions;
}

}  // namespace pisigma
