#include "reduce/workspace.hpp"

#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"
#include "ringcore/algebra/multiplicative.hpp"

namespace pisigma {
namespace {

RingSettings printing_with(RingSettings settings, ProductWriter* products) {
  settings.reduction.printed_form = [products](ProductId m) { return products->printed_form(m); };
  return settings;
}

/// Of q and 1/q, the one that people would write.
Fraction upright(const Fraction& base) {
  const auto size = [](const Polynomial& p) {
    return std::pair(p.total_degree(), gcd(p.content(), 0));
  };
  return size(base.num()) < size(base.den()) ? base.inverse() : base;
}

}  // namespace

Workspace::Workspace(Constants& constants, RingSettings settings)
    : convert(constants, printing_with(std::move(settings), &products)) {}

std::vector<std::string> parameters_of(const std::vector<Expr>& exprs, const std::string& var) {
  std::set<std::string> names;
  for (const auto& e : exprs) names.insert(e.node().free.begin(), e.node().free.end());
  names.erase(var);
  return {names.begin(), names.end()};
}

void enlarge(RingSettings& settings, const LargerField& needs, Constants& constants) {
  settings.reduction.free_field = settings.reduction.free_field || needs.free_field;
  std::vector<Fraction> all = settings.bases;
  for (const auto& c : needs.bases) {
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
}

}  // namespace pisigma
