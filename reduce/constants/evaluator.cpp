#include "reduce/constants/evaluator.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"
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

/// What stands for the argument in the name of a whole family of values.
const Expr& any_argument() {
  static const Expr name = symbol("_");
  return name;
}

/// A long polynomial keeps its last value, since the coefficients of a recurrence are asked for at
/// one point by each of its solutions.
template <class Compute>
Fraction added(Evaluator& evaluate, const Expr& e, const Bindings& at, Compute compute) {
  constexpr std::size_t many_terms = 64;
  if (e.args().size() < many_terms || e.node().free.size() != 1) return compute();
  const auto x = at.find(e.node().free[0]);
  if (x == at.end() || !x->second.is_rational()) return compute();
  std::vector<Fraction>& last = evaluate.remembered(e);
  if (last.empty() && !is_rational_expression(e)) return compute();
  if (last.empty() || last[0] != x->second) last = {x->second, compute()};
  return last[1];
}

/// The value of the only name in e, if that is an integer of the size at which answers are checked.
std::optional<long> small_point(const Expr& e, const Bindings& at) {
  constexpr long largest = 32;
  const Expr::Node& node = e.node();
  if (node.free.size() != 1 || node.has_entry || node.has_binder) return std::nullopt;
  const auto found = at.find(node.free.front());
  const auto k = found == at.end() ? std::nullopt : found->second.to_long();
  return k && std::abs(*k) <= largest ? k : std::nullopt;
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

std::optional<Fraction> Evaluator::value_if_any(const Expr& e, const Bindings& at) {
  try {
    return try_value(e, at);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::limit && error.code() != ErrorCode::unsupported) throw;
    return std::nullopt;
  }
}

Numbers Evaluator::arguments(const Expr& e, const Bindings& at) {
  Numbers values;
  values.reserve(e.args().size());
  for (const auto& arg : e.args()) values.push_back((*this)(arg, at));
  return values;
}

std::size_t Evaluator::InstanceHash::operator()(const Instance& key) const {
  std::size_t hash = key.first.node().hash;
  for (const auto& x : key.second) hash = (hash * 1'000'003 + x.num().hash()) * 31 + x.den().hash();
  return hash;
}

const Fraction* Evaluator::known_sum(const Expr& e, const Bindings& at) const {
  const auto found = named_sums_.find(e);
  const auto point = found == named_sums_.end() ? std::nullopt : small_point(e, at);
  if (!point) return nullptr;
  for (const auto& [k, x] : found->second) {
    if (k == *point) return &x;
  }
  return nullptr;
}

/// A long answer has each of its harmonic sums in many terms.
Fraction Evaluator::named_sum(const Expr& e, const Bindings& at) {
  const Numbers args = arguments(e, at);
  Fraction x = function_of(e)->value(*this, args);
  const auto point = small_point(e, at);
  if (point && x.is_rational() && std::ranges::all_of(args, &Fraction::is_rational))
    named_sums_[e].emplace_back(*point, x);
  return x;
}

Fraction Evaluator::node_value(const Expr& e, const Bindings& at) {
  switch (e.kind()) {
    case Kind::number:
      return value(e);
    case Kind::symbol:
      if (const auto found = at.find(e.node().name); found != at.end()) return found->second;
      return e.node().name == "I" ? constants_.root_of_unity(4)
                                  : Fraction::of(constants_.parameter_variable(e));
    case Kind::add:
      return added(*this, e, at, [&] { return total(arguments(e, at)); });
    case Kind::multiply:
      return constants_.collapsed(product_of(arguments(e, at)));
    case Kind::power: {
      const auto [base, exponent] = *as_power(e);
      const Fraction times = (*this)(exponent, at);
      if (times.is_integer() && times.sign() < 0) return power(reciprocal(base, at), -times);
      return power((*this)(base, at), times);
    }
    case Kind::call:
      if (const Fraction* known = known_sum(e, at)) return *known;
      if (is_infinite(e)) return infinite(e, at);
      if (is_binder(e)) return is_range(e) ? fold(e, at) : rootsum(e, at);
      if (function_of(e)->summation != nullptr) return named_sum(e, at);
      return function_of(e)->value(*this, arguments(e, at));
    case Kind::entry: {
      const Fraction index = arguments(e, at).front();
      if (index.is_rational() && !index.is_integer()) {
        fail(ErrorCode::unsupported, "the index of " + quote(e) + " is not an integer");
      }
      if (auto given = entries ? entries(e.name(), index) : std::nullopt) return *given;
      return constants_.opaque({Sequence(e.name())[written(index)]});
    }
    default:
      fail(ErrorCode::request, "an expression is wanted, not the relation " + quote(e));
  }
}

/// A reciprocal that is 0 at the poles of a function is so also as one factor of a denominator.
Fraction Evaluator::reciprocal(const Expr& e, const Bindings& at) {
  if (const auto own = field_of(e, &Function::reciprocal_value))
    return own(*this, arguments(e, at));
  if (e.kind() == Kind::multiply) {
    std::vector<Fraction> factors;
    for (const auto& factor : e.args()) factors.push_back(reciprocal(factor, at));
    return product_of(std::move(factors));
  }
  if (const auto [base, exponent] = as_integer_power(e); value(exponent).num() > 1) {
    return power(reciprocal(base, at), value(exponent));
  }
  const Fraction x = (*this)(e, at);
  if (tests_divisors && may_vanish_unseen(x)) {
    const Verdict verdict = zero_test(constants_, x);
    if (verdict == Verdict::zero) throw DivisionByZero();
    if (verdict == Verdict::unknown && is_numeric(x))
      fail(ErrorCode::unsupported,
           "it cannot be decided whether the divisor " + quote(e) + " is 0");
  }
  return x.inverse();
}

Fraction Evaluator::infinite(const Expr& e, const Bindings& at) {
  if (!constants_.enclose_infinite) return (*this)(infinity());
  std::map<std::string, Expr> values;
  for (const auto& [name, x] : at) values.emplace(name, written(x));
  const Expr own = canonical(substitute(e, values), "");
  if (has_parameters(own)) return constants_.opaque({own});
  return constants_.opaque({own}, [own, enclose = constants_.enclose_infinite](long precision) {
    return enclose(own, precision);
  });
}

Fraction Evaluator::fold(const Expr& e, const Bindings& at) {
  const Range range = *as_range(e);
  const Fraction low = (*this)(range.low, at);
  const Fraction high = (*this)(range.high, at);
  for (const auto& limit : {low, high}) {
    if (limit.is_rational() && !limit.is_integer()) {
      fail(ErrorCode::unsupported, "a limit of " + quote(e) + " is not an integer");
    }
  }
  Bindings inner;
  std::vector<Fraction> key{low};
  for (const auto& name : range.term.node().free) {
    if (name == range.name()) continue;
    const auto found = at.find(name);
    if (found != at.end()) inner.insert(*found);
    key.push_back(found != at.end() ? found->second : constants_.parameter(name));
  }
  Accumulation f{{},
                 [&](const Fraction& x) {
                   inner[range.name()] = x;
                   return (*this)(range.term, inner);
                 },
                 range.is_product};
  const Expr shape = range.between(any_argument(), any_argument()).expr();
  if ((high - low).is_integer()) {
    // Partial sums are kept, or nested sums would cost a power of their length.
    const long count = (high - low).sign() < 0 ? 0 : small_integer(high - low) + 1;
    return extended(partial_[{shape, std::move(key)}], f, low, count);
  }
  std::map<std::string, Expr> known;
  for (const auto& [name, x] : inner) known.emplace(name, written(x));
  const Range closed = *as_range(rename_indices(substitute(shape, known), ""));
  f.at = [&](const Expr& x) { return closed.between(written(low), x).expr(); };
  return accumulated(f, low, high);
}

Fraction Evaluator::extended(Table& table, const Accumulation& f, const Fraction& low, long count) {
  table.try_emplace(0, f.multiplies ? 1 : 0);
  const auto [done, start] = *std::prev(table.upper_bound(count));
  if (done == count) return start;
  check_terms(static_cast<double>(count - done));
  std::vector<Fraction> terms{start};
  for (long i = done; i < count; ++i) {
    checkpoint();
    terms.push_back(f.step(low + i));
  }
  return table[count] = f.multiplies ? product_of(std::move(terms)) : total(std::move(terms));
}

Fraction Evaluator::partial_sum(const Accumulation& f, long n, bool may_stay) {
  const Expr name = f.at(any_argument());
  Table& table = partial_[{name, {}}];
  const long last = table.empty() ? 0 : table.rbegin()->first;
  if (may_stay && n > last) {
    // Once a value is opaque it must stay so, and its neighbours too; likewise if it is exact.
    Accumulation large = f;
    large.nearby = std::min(f.nearby, largest_harmonic);
    const auto is_near = [&](const Fraction& anchor) {
      return anchor.is_integer() && std::abs(small_integer(anchor) - n) <= large.nearby;
    };
    const bool is_far = n > largest_harmonic && n > last + large.nearby;
    if (is_far || std::ranges::any_of(remembered(name), is_near)) return anchored(large, n, {});
  }
  return extended(table, f, 1, n);
}

Fraction Evaluator::accumulated(const Accumulation& f, const Fraction& low, const Fraction& x) {
  Fraction result = anchored(f, x, {});
  for (const auto& anchor : remembered(f.at(any_argument()))) {
    const Fraction distance = x - anchor;
    if (!distance.is_integer() || distance.is_zero() || (x - low).is_rational()) continue;
    assume_natural((distance.sign() < 0 ? x : anchor) - low + 1);
  }
  return result;
}

Fraction Evaluator::opaque_value(const Expr& definition, bool is_product) {
  Constants::Meaning meaning{.definition = definition, .is_product = is_product};
  if (constants_.has_opaque(definition)) return constants_.opaque(meaning);
  const auto ball = field_of(definition, &Function::ball);
  if (ball == nullptr) return constants_.opaque(meaning);
  meaning.arguments = arguments(definition, {});
  // A polynomial asks for the same ball many times.
  const auto known = std::make_shared<std::map<long, std::optional<Ball>>>();
  const auto at = [ball, args = meaning.arguments, known](long precision) {
    const auto [place, is_new] = known->try_emplace(precision);
    if (!is_new && place->second) return place->second;
    Balls balls;
    for (const auto& x : args) balls.push_back(Ball::of(x, precision).value());
    return place->second = ball(balls, precision);
  };
  constexpr long rough = 64;
  if (!std::ranges::all_of(meaning.arguments, is_numeric) || !at(rough))
    return constants_.opaque(meaning);
  return constants_.opaque(meaning, [at](long precision) { return at(precision).value(); });
}

Fraction Evaluator::anchored(const Accumulation& f, const Fraction& x,
                             std::optional<Fraction> anchor) {
  auto& anchors = remembered(f.at(any_argument()));
  const auto is_near = [&](const Fraction& known) {
    const auto distance = (x - known).to_long();
    return distance && std::abs(*distance) <= f.nearby;
  };
  if (const auto found = std::ranges::find_if(anchors, is_near); found != anchors.end()) {
    anchor = *found;
  } else {
    if (!anchor || !is_near(*anchor)) anchor = x;
    anchors.push_back(*anchor);
  }
  const Expr definition = f.at(written(*anchor));
  auto& base = remembered(definition);
  if (base.empty()) base.push_back(opaque_value(definition, f.multiplies));
  const long distance = small_integer(x - *anchor);
  std::vector<Fraction> steps;
  for (long i = std::min(distance, 0L) + 1; i <= std::max(distance, 0L); ++i) {
    steps.push_back(f.step(*anchor + i));
  }
  const long sign = distance < 0 ? -1 : 1;
  return f.multiplies ? base.front() * pow(product_of(std::move(steps)), sign)
                      : base.front() + total(std::move(steps)) * sign;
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
  const RootSum roots = *as_rootsum(e);
  const Expr& root = roots.root;
  Bindings inner = at;
  inner.erase(root.name());
  Variable r = constants_.parameter_variable(symbol(root.name()));
  const Fraction p = (*this)(roots.polynomial, inner);
  const Fraction body = (*this)(roots.body, inner);
  const auto is_of_root = [&](Variable v) {
    return v != r && depends_on(constants_.meaning(v).definition, root.name());
  };
  if (p.den().has(r) || degree(p, r) < 1 || p.has(is_of_root) ||
      has_variable(body.den(), is_of_root)) {
    fail(ErrorCode::unsupported,
         quote(e) + " needs a polynomial, and functions of its roots in numerators only");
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
      result += part * constants_.opaque({RootSum{minimal, root, written(monomial)}.expr()});
      monomial *= Fraction::of(r);
    }
  }
  return result;
}

}  // namespace pisigma
