#include "ringcore/arithmetic/polynomial_access.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "ringcore/arithmetic/variables.hpp"

namespace pisigma {

const fmpz_mpoly_ctx_struct* sparse_context(std::size_t variables) {
  // Contexts own no memory, so the common ones can outlive every static polynomial.
  constexpr std::size_t common = 64;
  struct Table {
    Table() {
      for (std::size_t i = 0; i < common; ++i) {
        fmpz_mpoly_ctx_init(&contexts[i], static_cast<slong>(i + 1), ORD_LEX);
      }
    }
    std::array<fmpz_mpoly_ctx_struct, common> contexts{};
  };
  static const Table table;
  if (variables <= common) return &table.contexts[variables - 1];
  thread_local std::map<std::size_t, fmpz_mpoly_ctx_struct> large;
  const auto [place, is_new] = large.try_emplace(variables);
  if (is_new) fmpz_mpoly_ctx_init(&place->second, static_cast<slong>(variables), ORD_LEX);
  return &place->second;
}

Polynomial::Terms::Terms(std::vector<Variable> in) : variables(std::move(in)), dense{}, sparse{} {
  algebraic = std::ranges::any_of(variables, is_algebraic);
  if (is_dense()) {
    fmpz_poly_init(dense);
  } else {
    fmpz_mpoly_init(sparse, context());
  }
}

Polynomial::Terms::~Terms() {
  if (is_dense()) {
    fmpz_poly_clear(dense);
  } else {
    fmpz_mpoly_clear(sparse, context());
  }
}

Polynomial PolynomialAccess::from_integer(const fmpz* value) {
  Polynomial result;
  fmpz_set(&result.integer_, value);
  return result;
}

Polynomial PolynomialAccess::from_full_terms(std::shared_ptr<const Terms> terms) {
  Polynomial result;
  result.terms_ = std::move(terms);
  return result;
}

Polynomial PolynomialAccess::from_terms(std::shared_ptr<Terms> terms) {
  if (terms->is_dense()) {
    if (terms->dense->length > 1) return from_full_terms(std::move(terms));
    return terms->dense->length == 0 ? Polynomial() : from_integer(terms->dense->coeffs);
  }
  std::vector<slong> degrees(terms->variables.size());
  fmpz_mpoly_degrees_si(degrees.data(), terms->sparse, terms->context());
  if (std::ranges::all_of(degrees, [](slong d) { return d > 0; })) {
    return from_full_terms(std::move(terms));
  }
  std::vector<Variable> used;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    if (degrees[i] <= 0) continue;
    used.push_back(terms->variables[i]);
    places.push_back(i);
  }
  PolynomialBuilder builder(used);
  std::vector<ulong> kept(used.size());
  for_each_term(from_full_terms(std::move(terms)), [&](const fmpz* c, const ulong* exponents) {
    for (std::size_t i = 0; i < places.size(); ++i) kept[i] = exponents[places[i]];
    builder.push(c, kept.data());
  });
  return used.empty() ? builder.finish(true) : from_full_terms(builder.terms(true));
}

Polynomial PolynomialAccess::from_dense(Variable v, fmpz_poly_struct* dense) {
  auto terms = std::make_shared<Terms>(std::vector{v});
  fmpz_poly_swap(terms->dense, dense);
  return from_terms(std::move(terms));
}

std::shared_ptr<const Polynomial::Terms> PolynomialAccess::widened(
    const Polynomial& p, const std::vector<Variable>& to) {
  const auto& from = p.variables();
  if (from.size() == to.size()) return p.terms_;
  std::vector<std::size_t> places;
  for (std::size_t i = 0; places.size() < from.size(); ++i) {
    if (to[i] == from[places.size()]) places.push_back(i);
  }
  PolynomialBuilder builder(to);
  std::vector<ulong> wide(to.size());
  for_each_term(p, [&](const fmpz* c, const ulong* exponents) {
    for (std::size_t i = 0; i < places.size(); ++i) wide[places[i]] = exponents[i];
    builder.push(c, wide.data());
  });
  return builder.terms(true);
}

void PolynomialAccess::for_each_term(const Polynomial& p,
                                     const std::function<void(const fmpz*, const ulong*)>& f) {
  if (p.is_constant()) {
    const ulong none = 0;
    if (!p.is_zero()) f(&p.integer_, &none);
    return;
  }
  const Terms& terms = *p.terms_;
  if (terms.is_dense()) {
    for (auto i = static_cast<ulong>(terms.dense->length); i-- > 0;) {
      if (!fmpz_is_zero(terms.dense->coeffs + i)) f(terms.dense->coeffs + i, &i);
    }
    return;
  }
  const auto* context = terms.context();
  std::vector<ulong> exponents(terms.variables.size());
  for (slong i = 0; i < terms.sparse->length; ++i) {
    fmpz_mpoly_get_term_exp_ui(exponents.data(), terms.sparse, i, context);
    f(terms.sparse->coeffs + i, exponents.data());
  }
}

PolynomialBuilder::PolynomialBuilder(std::vector<Variable> variables) {
  if (!variables.empty()) terms_ = std::make_shared<Polynomial::Terms>(std::move(variables));
}

void PolynomialBuilder::push(const fmpz* coefficient, const ulong* exponents) {
  if (!terms_) {
    constant_ = PolynomialAccess::from_integer(coefficient);
  } else if (terms_->is_dense()) {
    fmpz_poly_set_coeff_fmpz(terms_->dense, static_cast<slong>(*exponents), coefficient);
  } else {
    fmpz_mpoly_push_term_fmpz_ui(terms_->sparse, coefficient, exponents, terms_->context());
  }
}

std::shared_ptr<Polynomial::Terms> PolynomialBuilder::terms(bool sorted) {
  if (!sorted && !terms_->is_dense()) fmpz_mpoly_sort_terms(terms_->sparse, terms_->context());
  return std::move(terms_);
}

Polynomial PolynomialBuilder::finish(bool sorted) {
  return terms_ ? PolynomialAccess::from_terms(terms(sorted)) : constant_;
}

std::vector<Variable> united(const std::vector<Variable>& a, const std::vector<Variable>& b) {
  std::vector<Variable> all;
  all.reserve(a.size() + b.size());
  std::ranges::set_union(a, b, std::back_inserter(all), ByRank{});
  return all;
}

}  // namespace pisigma
