#include "ringcore/algebra/lattice.hpp"

#include "ringcore/arithmetic/fraction.hpp"
#include "ringcore/arithmetic/polynomial_access.hpp"

namespace pisigma {
namespace {

using flint::Matrix;

template <class Rows>
long width(const Rows& rows) {
  return rows.empty() ? 0 : std::ssize(rows[0]);
}

template <class Rows>
void load(Matrix& to, const Rows& rows) {
  long i = 0;
  for (const auto& row : rows) {
    long j = 0;
    for (const auto& entry : row)
      fmpz_set(to(i, j++), PolynomialAccess::integer(Polynomial(entry)));
    ++i;
  }
}

IntVector row_of(Matrix& matrix, long row, long columns) {
  IntVector result;
  for (long j = 0; j < columns; ++j) {
    result.push_back(small_integer(PolynomialAccess::from_integer(matrix(row, j))));
  }
  return result;
}

void reduce_basis(Matrix& basis) {
  fmpz_lll_t parameters;
  fmpz_lll_context_init_default(parameters);
  fmpz_lll(basis, nullptr, parameters);
}

Polynomial gram_determinant(Matrix& basis, long rows, long columns) {
  if (rows == 0) return 1;
  Matrix gram(rows, rows);
  for (long i = 0; i < rows; ++i) {
    for (long j = 0; j < rows; ++j) {
      for (long l = 0; l < columns; ++l) fmpz_addmul(gram(i, j), basis(i, l), basis(j, l));
    }
  }
  Polynomial result;
  fmpz_mat_det(PolynomialAccess::integer(result), gram);
  return result;
}

}  // namespace

Lattice integer_kernel(const Lattice& rows) {
  // The Hermite form of [rows | identity] ends with the kernel. One zero column is added, so that
  // the left block is never empty.
  const long count = std::ssize(rows);
  const long left = width(rows) + 1;
  if (count == 0) return {};
  Matrix both(count, left + count);
  load(both, rows);
  for (long i = 0; i < count; ++i) fmpz_one(both(i, left + i));
  Matrix form(count, left + count);
  fmpz_mat_hnf(form, both);
  long rank = 0;
  while (rank < count && _fmpz_vec_is_zero(form(rank, 0), left) == 0) ++rank;
  if (rank == count) return {};
  Matrix kernel(count - rank, count);
  for (long i = rank; i < count; ++i) _fmpz_vec_set(kernel(i - rank, 0), form(i, left), count);
  reduce_basis(kernel);
  Lattice result;
  for (long i = 0; i < count - rank; ++i) result.push_back(row_of(kernel, i, count));
  return result;
}

Lattice hermite_form(const Lattice& rows) {
  if (width(rows) == 0) return {};
  Matrix matrix(std::ssize(rows), width(rows));
  Matrix form(std::ssize(rows), width(rows));
  load(matrix, rows);
  fmpz_mat_hnf(form, matrix);
  Lattice result;
  for (long i = 0; i < std::ssize(rows) && fmpz_mat_is_zero_row(form, i) == 0; ++i) {
    result.push_back(row_of(form, i, width(rows)));
  }
  return result;
}

Lattice combinations(const Lattice& coefficients, const Lattice& rows) {
  Lattice result;
  for (const auto& c : coefficients) {
    IntVector& combination = result.emplace_back();
    for (std::size_t j = 0; j < static_cast<std::size_t>(width(rows)); ++j) {
      Polynomial entry;
      for (std::size_t i = 0; i < rows.size(); ++i) entry = entry + Polynomial(c[i]) * rows[i][j];
      combination.push_back(small_integer(entry));
    }
  }
  return result;
}

std::vector<Polynomial> shortest_vector(const std::vector<std::vector<Polynomial>>& basis) {
  Matrix matrix(std::ssize(basis), width(basis));
  load(matrix, basis);
  reduce_basis(matrix);
  std::vector<Polynomial> first;
  for (long j = 0; j < width(basis); ++j)
    first.push_back(PolynomialAccess::from_integer(matrix(0, j)));
  return first;
}

std::optional<Lattice> short_vectors(const std::vector<std::vector<Polynomial>>& basis, long bits) {
  const long columns = width(basis);
  long count = std::ssize(basis);
  Matrix matrix(count, columns);
  load(matrix, basis);
  reduce_basis(matrix);
  // A vector that needs the last basis vector is no shorter than that one's Gram-Schmidt part.
  const Polynomial bound = pow(Polynomial(4), bits);
  while (count > 0 && gram_determinant(matrix, count, columns) >
                          bound * gram_determinant(matrix, count - 1, columns)) {
    --count;
  }
  Lattice result;
  constexpr long most_bits = 40;
  for (long i = 0; i < count; ++i) {
    if (std::abs(_fmpz_vec_max_bits(matrix(i, 0), columns)) > most_bits) return std::nullopt;
    result.push_back(row_of(matrix, i, columns));
  }
  return result;
}

}  // namespace pisigma
