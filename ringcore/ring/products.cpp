#include "ringcore/ring/products.hpp"

#include "ringcore/budget.hpp"

namespace pisigma {

Products::Products(GroundField& field, Orbits& orbits) : field_(field), orbits_(orbits) {
  with_form({1, {}});
}

const std::pair<Fraction, Fraction>& Products::modulo_bases(const Fraction& c) {
  if (const auto found = reduced_constants_.find(c); found != reduced_constants_.end()) {
    return found->second;
  }
  for (const auto& known : constants_) {
    if (auto power = field_.geometric(c / known)) return reduced_constants_[c] = {known, *power};
  }
  if (!field_.bases().empty()) constants_.push_back(c);
  return reduced_constants_[c] = {c, 1};
}

Products::Term Products::with_form(Form form) {
  const auto& [constant, power] = modulo_bases(form.constant);
  form.constant = constant;
  std::erase_if(form.exponents, [](const auto& entry) { return entry.second == 0; });
  if (const auto found = ids_.find(form); found != ids_.end()) return {power, found->second};
  Fraction quotient = form.constant;
  for (const auto& [orbit, exponent] : form.exponents) {
    quotient *= pow(orbits_.representative(orbit), exponent);
  }
  const auto id = static_cast<ProductId>(all_.size());
  all_.push_back({form, std::move(quotient)});
  ids_.emplace(std::move(form), id);
  return {power, id};
}

Products::Term Products::with_quotient(const Fraction& quotient) {
  auto [constant, exponents, shell] = orbits_.normal_form(quotient);
  Term term = with_form({std::move(constant), std::move(exponents)});
  term.coefficient *= shell;
  return term;
}

Products::Term Products::multiply(ProductId a, ProductId b) {
  if (a == 0 || b == 0) return {1, a + b};
  if (const auto found = table_.find({a, b}); found != table_.end()) return found->second;
  Form both = form(a);
  both.constant *= form(b).constant;
  for (const auto& [orbit, exponent] : form(b).exponents) both.exponents[orbit] += exponent;
  return table_[{a, b}] = with_form(std::move(both));
}

Products::Term Products::power(ProductId m, long exponent) {
  Form raised = form(m);
  raised.constant = pow(raised.constant, exponent);
  for (auto& [orbit, times] : raised.exponents) {
    check_degree(std::abs(static_cast<double>(times) * static_cast<double>(exponent)));
    times *= exponent;
  }
  return with_form(std::move(raised));
}

long Products::first_index(ProductId m) const { return form(m).exponents.empty() ? always : 0; }

Fraction Products::value(ProductId m, long k) const {
  Fraction result = pow(form(m).constant, k);
  for (const auto& [orbit, exponent] : form(m).exponents) {
    check_terms(static_cast<double>(k));
    std::vector<Fraction> factors;
    ensure(k >= 0, "a product is evaluated inside its range");
    for (long j = 1; j <= k; ++j) {
      factors.push_back(field_.at(orbits_.representative(orbit), j));
    }
    result *= pow(product_of(std::move(factors)), exponent);
  }
  return result;
}

}  // namespace pisigma
