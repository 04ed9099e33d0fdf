#pragma once

// The one place that names FLINT's headers, for versions 2.9 and 3.x. Private to ringcore.

// clang-format off
#include <gmp.h>
#include <flint/flint.h>
// clang-format on
#include <flint/arith.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>
#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/nmod.h>
#else
#include <acb.h>
#include <acb_poly.h>
#endif

namespace pisigma::flint {

/// Owns one FLINT object, and converts to the pointer that FLINT's functions take.
template <class T, void (*Init)(T*), void (*Clear)(T*)>
class Owned {
 public:
  Owned() { Init(&value_); }
  ~Owned() { Clear(&value_); }
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  operator T*() { return &value_; }
  operator const T*() const { return &value_; }
  T* operator->() { return &value_; }
  const T* operator->() const { return &value_; }
  /// For FLINT's macros, which do not convert.
  T* get() { return &value_; }

 private:
  T value_;
};

inline void init(fmpz* x) { fmpz_init(x); }
inline void clear(fmpz* x) { fmpz_clear(x); }
inline void init(fmpz_poly_struct* x) { fmpz_poly_init(x); }
inline void clear(fmpz_poly_struct* x) { fmpz_poly_clear(x); }
inline void init(fmpq_poly_struct* x) { fmpq_poly_init(x); }
inline void clear(fmpq_poly_struct* x) { fmpq_poly_clear(x); }
inline void init(fmpz_poly_factor_struct* x) { fmpz_poly_factor_init(x); }
inline void clear(fmpz_poly_factor_struct* x) { fmpz_poly_factor_clear(x); }
inline void init(fmpz_factor_struct* x) { fmpz_factor_init(x); }
inline void clear(fmpz_factor_struct* x) { fmpz_factor_clear(x); }
inline void init(fmpq* x) { fmpq_init(x); }
inline void clear(fmpq* x) { fmpq_clear(x); }
inline void init(acb_poly_struct* x) { acb_poly_init(x); }
inline void clear(acb_poly_struct* x) { acb_poly_clear(x); }
inline void init(acb_struct* x) { acb_init(x); }
inline void clear(acb_struct* x) { acb_clear(x); }
inline void init(arb_struct* x) { arb_init(x); }
inline void clear(arb_struct* x) { arb_clear(x); }

template <class T>
using Value = Owned<T, init, clear>;
using Integer = Value<fmpz>;
using Dense = Value<fmpz_poly_struct>;
using RationalDense = Value<fmpq_poly_struct>;

class Matrix {
 public:
  Matrix(long rows, long columns) { fmpz_mat_init(value_, rows, columns); }
  ~Matrix() { fmpz_mat_clear(value_); }
  Matrix(const Matrix&) = delete;
  Matrix& operator=(const Matrix&) = delete;
  operator fmpz_mat_struct*() { return value_; }
  fmpz* operator()(long row, long column) { return fmpz_mat_entry(value_, row, column); }

 private:
  fmpz_mat_t value_;
};

}  // namespace pisigma::flint
