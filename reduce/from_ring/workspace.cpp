#include "reduce/from_ring/workspace.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/from_ring/word_reader.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/to_ring/decision.hpp"
#include "ringcore/algebra/multiplicative.hpp"

namespace pisigma {
namespace {

RingSettings with_units(RingSettings settings, ProductBasis* products) {
  settings.reduction.unit = [products](ProductId m) { return products->unit(m); };
  return settings;
}

/// Of q and 1/q, the one that people would write.
Fraction upright(const Fraction& base) {
  const auto size = [](const Polynomial& p) {
    return std::pair(p.total_degree(), gcd(p.content(), 0));
  };
  return size(base.num()) < size(base.den()) ? base.inverse() : base;
}

/// The same group from plainer generators, such as p and q for p^4*q^7 and p*q^2.
void shorten(Numbers& bases) {
  const auto size = [](const Fraction& x) {
    return std::pair(x.num().total_degree() + x.den().total_degree(),
                     x.num().bits() + x.den().bits());
  };
  for (bool is_shorter = true; std::exchange(is_shorter, false);) {
    for (auto& base : bases) {
      for (const auto& other : bases) {
        if (&other == &base) continue;
        for (const Fraction& next : {base * other, base / other}) {
          if (size(next) >= size(base)) continue;
          base = upright(next);
          is_shorter = true;
          break;
        }
      }
    }
  }
}

}  // namespace

Workspace::Workspace(Constants& constants, RingSettings settings)
    : convert(constants, with_units(std::move(settings), &products)) {}

Converted Workspace::read(const Expr& e) {
  WordBasis* words = sums.words();
  if (words == nullptr) return convert_exactly(convert, e);
  Converted result = read_with_words(convert, *words, e, false);
  result.domain.start_at(words->first_index(result.element));
  result.element = words->normal_form(result.element);
  return with_exact_constants(convert, std::move(result));
}

Expr Workspace::write(const Element& f, std::optional<long> from) {
  sums.name_harmonic_numbers(f, from);
  return writer_.write(f, from);
}

Expr Workspace::write(const Element& f) {
  return rename_indices(write(f, std::nullopt), convert.settings().var);
}

Expr Workspace::written(SumId t) {
  if (sums.shown(t) == nullptr)
    sums.name_harmonic_numbers(ring().sum(t).summand, ring().sum(t).start);
  return writer_.written(t);
}

std::vector<std::string> parameters_of(const std::vector<Expr>& exprs, const std::string& var) {
  std::set<std::string> names;
  for (const auto& e : exprs) names.insert(e.node().free.begin(), e.node().free.end());
  names.erase(var);
  return {names.begin(), names.end()};
}

std::set<std::string> integer_parameters(const std::vector<Expr>& exprs,
                                         const RingSettings& settings) {
  std::set<std::string> names = settings.integers;
  for (const auto& e : exprs) {
    if (std::ssize(e.node().free) > (depends_on(e, settings.var) ? 1 : 0))
      names.merge(integer_names(e));
  }
  return names;
}

void enlarge(RingSettings& settings, const LargerField& needs, Constants& constants) {
  settings.reduction.free_field = settings.reduction.free_field || needs.free_field;
  Numbers wanted = needs.bases;
  if (needs.has_new_relation) {
    settings.bases.clear();
    for (const auto& base : settings.chosen_bases) wanted.push_back(Evaluator(constants)(base));
  }
  Numbers all = settings.bases;
  for (const auto& c : wanted) {
    if (c.is_zero()) fail(ErrorCode::request, "a base must not be 0");
    if (!logarithm(c, settings.bases, constants.factorizer())) all.push_back(c);
  }
  if (all.size() == settings.bases.size()) return;
  settings.bases.clear();
  const Lattice relations = multiplicative_relations(all, constants.factorizer());
  for (const auto& [exponents, order] : cyclic_factors(relations, all.size())) {
    const Fraction base = power_product(all, exponents);
    if (order != 0) {
      fail(ErrorCode::unsupported,
           "powers of the root of unity " + quote(write(constants, base)) +
               " are not supported in a multiplicand, nor beside other powers in a denominator");
    }
    settings.bases.push_back(upright(base));
  }
  shorten(settings.bases);
}

}  // namespace pisigma
