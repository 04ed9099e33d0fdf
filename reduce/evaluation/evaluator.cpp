#include "reduce/evaluation/evaluator.hpp"

#include <algorithm>

#include "reduce/evaluation/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {
namespace {

using Kind = Expr::Kind;

[[noreturn]] void fail_at_pole(Constants& constants, const Expr& e, const Bindings& at) {
  std::string place;
  for (const auto& [name, x] : at) {
    if (!depends_on(e, name)) continue;
    place += (place.empty() ? " at " : ", ") + name + " = " + quote(write(constants, x));
  }
  fail(ErrorCode::pole,
       quote(e) + (e.kind() == Kind::call ? " has a pole" : " divides by zero") + place);
}

}  // namespace

Expr Evaluator::written(const Fraction& x) { return write_expanded(constants_, x); }

Fraction Evaluator::operator()(const Expr& e, const Bindings& at) {
  try {
    return node_value(e, at);
  } catch (const DivisionByZero&) {
    fail_at_pole(constants_, e, at);
  }
}

std::optional<Fraction> Evaluator::try_value(const Expr& e, const Bindings& at) {
  try {
    return (*this)(e, at);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pole) throw;
    return std::nullopt;
  }
}

Fraction Evaluator::node_value(const Expr& e, const Bindings& at) {
  const auto& args = e.args();
  if (is_number(e)) return value(e);
  if (e.kind() == Kind::symbol) {
    if (const auto found = at.find(e.node().name); found != at.end()) return found->second;
    return e.node().name == "I" ? constants_.root_of_unity(4) : constants_.parameter(e.node().name);
  }
  if (is_binder(e)) return is_call(e, "rootsum") ? rootsum(e, at) : fold(e, at);
  if (e.kind() == Kind::power) {
    const Fraction exponent = (*this)(args[1], at);
    if (exponent.is_integer() && exponent.sign() < 0) {
      return constants_.power(reciprocal(args[0], at), -exponent);
    }
    return constants_.power((*this)(args[0], at), exponent);
  }
  std::vector<Fraction> values;
  values.reserve(args.size());
  for (const auto& arg : args) values.push_back((*this)(arg, at));
  switch (e.kind()) {
    case Kind::add:
      return total(std::move(values));
    case Kind::multiply:
      return product_of(std::move(values));
    case Kind::call:
      return function(e, values);
    case Kind::entry:
      if (values[0].is_rational() && !values[0].is_integer()) {
        fail(ErrorCode::unsupported, "the index of " + quote(e) + " is not an integer");
      }
      if (auto given = entries ? entries(e.name(), values[0]) : std::nullopt) return *given;
      return constants_.opaque({Sequence(e.name())[written(values[0])]});
    default:
      fail(ErrorCode::request, "an expression is wanted, not the relation " + quote(e));
  }
}

/// The reciprocal of gamma or pochhammer is 0 at its poles, also as one factor of a denominator.
Fraction Evaluator::reciprocal(const Expr& e, const Bindings& at) {
  if (is_call(e, "gamma")) return reciprocal_gamma((*this)(e.args()[0], at));
  if (is_call(e, "factorial")) return reciprocal_gamma((*this)(e.args()[0], at) + 1);
  if (is_call(e, "pochhammer")) return node_value(inverse_pochhammer(e), at);
  if (e.kind() == Kind::multiply) {
    std::vector<Fraction> factors;
    for (const auto& factor : e.args()) factors.push_back(reciprocal(factor, at));
    return product_of(std::move(factors));
  }
  if (e.kind() == Kind::power && is_number(e.args()[1])) {
    const Fraction& exponent = value(e.args()[1]);
    if (exponent.is_integer() && exponent.sign() > 0) {
      return constants_.power(reciprocal(e.args()[0], at), exponent);
    }
  }
  return (*this)(e, at).inverse();
}

Fraction Evaluator::fold(const Expr& e, const Bindings& at) {
  const Expr& body = e.args()[0];
  const std::string index = e.args()[1].name();
  const Fraction low = (*this)(e.args()[2], at);
  const Fraction high = (*this)(e.args()[3], at);
  for (const auto& limit : {low, high}) {
    if (limit.is_rational() && !limit.is_integer()) {
      fail(ErrorCode::unsupported, "a limit of " + quote(e) + " is not an integer");
    }
  }
  Bindings inner;
  for (const auto& name : body.node().free) {
    if (const auto found = at.find(name); found != at.end() && name != index) inner.insert(*found);
  }
  const Bindings outer = inner;
  const Step step = [&](const Fraction& x) {
    inner[index] = x;
    return (*this)(body, inner);
  };
  const bool multiplies = is_call(e, "product");
  if (!(high - low).is_integer()) {
    std::map<std::string, Expr> known;
    for (const auto& [name, x] : outer) known.emplace(name, written(x));
    const Expr closed =
        rename_indices(substitute(call(e.name(), {body, e.args()[1], 0, 0}), known), "");
    const auto up_to = [&](const Expr& x) {
      return call(e.name(), {closed.args()[0], closed.args()[1], written(low), x});
    };
    return accumulated({up_to, step, multiplies}, low, high);
  }
  // Partial sums are kept, or nested sums would cost a power of their length.
  std::vector<Fraction> key{low, multiplies ? 1 : 0};
  for (const auto& name : body.node().free) {
    key.push_back(outer.contains(name) || name == index ? inner[name] : constants_.parameter(name));
  }
  auto& known = partial_[{call("sum", {body, e.args()[1], 0, 0}), std::move(key)}];
  known.try_emplace(0, multiplies ? 1 : 0);
  if ((high - low).sign() < 0) return known.at(0);
  const long count = small_integer(high - low) + 1;
  const auto [done, start] = *std::prev(known.upper_bound(count));
  check_terms(static_cast<double>(count - done));
  std::vector<Fraction> terms{start};
  for (long i = done; i < count; ++i) {
    checkpoint();
    terms.push_back(step(low + i));
  }
  return known[count] = multiplies ? product_of(std::move(terms)) : total(std::move(terms));
}

Fraction Evaluator::accumulated(const Family& family, const Fraction& low, const Fraction& x) {
  Fraction result = anchored(family, x);
  for (const auto& anchor : anchors_[family.at(symbol("_"))]) {
    const Fraction distance = x - anchor;
    if (!distance.is_integer() || distance.is_zero() || (x - low).is_rational()) continue;
    assumptions_.push_back((distance.sign() < 0 ? x : anchor) - low + 1);
  }
  return result;
}

Fraction Evaluator::anchored(const Family& family, const Fraction& x,
                             std::optional<Fraction> anchor) {
  const long nearby = family.nearby;
  auto& anchors = anchors_[family.at(symbol("_"))];
  const auto found = std::ranges::find_if(anchors, [&](const Fraction& known) {
    const auto distance = (x - known).to_long();
    return distance && std::abs(*distance) <= nearby;
  });
  if (found != anchors.end()) {
    anchor = *found;
  } else {
    const auto distance = anchor ? (x - *anchor).to_long() : std::nullopt;
    if (!distance || std::abs(*distance) > nearby) anchor = x;
    anchors.push_back(*anchor);
  }
  std::function<Ball(long)> approximate;
  if (family.approximate && Ball::of(*anchor, 64)) {
    approximate = [f = family.approximate, at = *anchor](long precision) {
      return f(Ball::of(at, precision).value(), precision);
    };
  }
  const Fraction base =
      constants_.opaque({family.at(written(*anchor)), {}, family.multiplies}, approximate);
  const long distance = small_integer(x - *anchor);
  std::vector<Fraction> steps;
  for (long i = std::min(distance, 0L) + 1; i <= std::max(distance, 0L); ++i) {
    steps.push_back(family.step(*anchor + i));
  }
  const long sign = distance < 0 ? -1 : 1;
  return family.multiplies ? base * pow(product_of(std::move(steps)), sign)
                           : base + total(std::move(steps)) * sign;
}

Fraction trace(const Fraction& f, const Fraction& p, Variable r) {
  // The residues of f*p'/p add up to a leading coefficient.
  Coefficients derivative = coefficients(p, r);
  for (std::size_t i = 0; i < derivative.size(); ++i) derivative[i] *= static_cast<long>(i);
  derivative.erase(derivative.begin());
  const Fraction reduced = remainder(
      from_coefficients(derivative, r) * f.num() * inverse_mod(remainder(f.den(), p, r), p, r), p,
      r);
  if (degree(reduced, r) != degree(p, r) - 1) return 0;
  return leading_coefficient(reduced, r) / leading_coefficient(p, r);
}

Fraction Evaluator::rootsum(const Expr& e, const Bindings& at) {
  const Expr& root = e.args()[1];
  Bindings inner = at;
  inner.erase(root.name());
  Variable r = constants_.parameter_variable(symbol(root.name()));
  const Fraction p = (*this)(e.args()[0], inner);
  const Fraction body = (*this)(e.args()[2], inner);
  const auto is_of_root = [&](Variable v) {
    return v != r && depends_on(constants_.meaning(v).definition, root.name());
  };
  if (p.den().has(r) || degree(p, r) < 1 || p.has(is_of_root) ||
      has_variable(body.den(), is_of_root)) {
    fail(ErrorCode::unsupported,
         quote(e) + " needs a polynomial, and functions of its roots in " + "numerators only");
  }
  Fraction result;
  for (const auto& [powers, c] : split(body, is_of_root)) {
    if (powers.empty()) {
      result += trace(c, p, r);
      continue;
    }
    const Fraction reduced = remainder(c.num() * inverse_mod(remainder(c.den(), p, r), p, r), p, r);
    Fraction monomial = Polynomial::monomial(powers);
    for (const auto& part : coefficients(reduced, r)) {
      const Expr minimal = written(p / leading_coefficient(p, r));
      result += part * constants_.opaque({call("rootsum", {minimal, root, written(monomial)})});
      monomial *= Fraction::of(r);
    }
  }
  return result;
}

}  // namespace pisigma
