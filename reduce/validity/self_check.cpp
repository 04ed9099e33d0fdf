#include "reduce/validity/self_check.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "reduce/expression/quotient.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/validity/assumptions.hpp"
#include "reduce/validity/sample.hpp"

namespace pisigma {
namespace {

class Check {
 public:
  Check(const Claim& claim, long from) : claim_(claim), from_(from) {
    std::vector<Expr> parts;
    for (const auto& identity : claim.identities)
      parts.insert(parts.end(), {identity.input, identity.answer});
    for (const auto& constraint : claim.constraints) parts.push_back(constraint.difference);
    parts.insert(parts.end(), claim.assumptions.begin(), claim.assumptions.end());
    all_ = add(parts);
  }

  [[nodiscard]] const Expr& all() const { return all_; }

  /// The first place where the promise fails.
  std::optional<std::string> failure(const std::vector<Expr>& conditions, unsigned seed,
                                     const Bindings& small, long points) const {
    Sample sample(all_, claim_.var, seed, small);
    sample.constrain(claim_.constraints, from_);
    try {
      for (long k = from_; k < from_ + points; ++k) {
        if (!sample.meets(conditions, k)) continue;
        for (const auto& [input, answer] : claim_.identities) {
          const auto wanted = sample.try_value(input, k);
          const auto got = wanted ? sample.try_value(answer, k) : std::nullopt;
          if (!wanted || (got && !is_provably_nonzero(*got - *wanted))) continue;
          if (!got && !sample.can_obey(claim_.constraints, from_, k)) continue;
          // Divisors in a range of symbolic length are only sampled, so some may have been missed.
          if (!got && std::ranges::any_of(claim_.assumptions, [&](const Expr& form) {
                return form.node().free.size() > 1;
              }))
            throw NoPromise(claim_);
          std::string place = claim_.var + " = " + std::to_string(k);
          for (const auto& [name, x] : small) place += ", " + name + " = " + digits(x);
          return quote(answer) + (got ? " differs from the input at " : " is undefined at ") +
                 place;
        }
      }
    } catch (const NoPromise&) {
      throw;
    } catch (const Error& error) {
      // Some values, such as 5^(10^9), are too large to compare.
      if (error.code() != ErrorCode::limit && error.code() != ErrorCode::unsupported) throw;
    }
    return std::nullopt;
  }

  /// The same with small integers for the names, where formulas tend to break.
  std::optional<std::string> failure_on_grid(const std::vector<Expr>& conditions,
                                             const std::vector<std::string>& names, long low,
                                             long size, unsigned most_draws) const {
    const double cells = std::pow(static_cast<double>(size), static_cast<double>(names.size()));
    std::mt19937 random(1);
    for (unsigned draw = 0; !names.empty() && draw < std::min<double>(cells, most_draws); ++draw) {
      auto digits_left = static_cast<long>(cells <= most_draws ? draw : random());
      Bindings small;
      for (const auto& name : names) {
        small[name] = low + digits_left % size;
        digits_left = digits_left < size && cells > most_draws ? static_cast<long>(random())
                                                               : digits_left / size;
      }
      if (auto found = failure(conditions, draw, small, 3)) return found;
    }
    return std::nullopt;
  }

 private:
  const Claim& claim_;
  long from_;
  Expr all_;
};

/// Exchanges one value after another for a small one, while they still pass the test.
Bindings simplest(Bindings values, const std::function<bool(const Bindings&)>& passes) {
  for (auto& [name, x] : values) {
    const Fraction drawn = x;
    for (const Fraction& small : {Fraction(1), Fraction(2), Fraction(3), Fraction(0), Fraction(-1),
                                  Fraction(1, 2), drawn}) {
      if (drawn.is_integer() && !small.is_integer()) continue;
      x = small;
      if (x == drawn || passes(values)) break;
    }
  }
  return values;
}

}  // namespace

void self_check(const Claim& claim, const Validity& validity) {
  const Check check(claim, validity.valid_from);
  const bool is_large = check.all().node().leaves > 2000;
  Bindings whole;  // Fractions would cost a gcd for each term of a large answer.
  for (const auto& name : check.all().node().free) {
    if (is_large && name != claim.var) whole.emplace(name, 19 + 4 * std::ssize(whole));
  }
  auto found = check.failure(validity.conditions, 0, whole, is_large ? 3 : 5);
  if (!found && !is_large) {
    std::vector<std::string> names = check.all().node().free;
    std::erase(names, claim.var);
    found = check.failure_on_grid(validity.conditions, names, -1, 4, 4);
  }
  if (found) fail(ErrorCode::internal, "a self-check failed: " + *found);
}

std::optional<Counterexample> find_counterexample(const Identity& identity, const std::string& var,
                                                  long from, const std::vector<Expr>& conditions) {
  constexpr long longest_search = 64;
  const Expr all = identity.input + identity.answer + add(conditions);
  const auto differs = [&](Sample& sample, long k) {
    const auto difference = sample.try_value(identity.input - identity.answer, k);
    return difference && sample.meets(conditions, k) && is_provably_nonzero(*difference);
  };
  for (const unsigned seed : {0U, 1U, 3U}) {
    Sample sample(all, var, seed);
    // A polynomial may have many roots in a row, so the steps grow, where values are cheap.
    const bool is_dear = has_definite(all, var) || any_node(all, is_q_product);
    const long end = is_dear ? longest_search : 16 * longest_search;
    for (long k = from; k < from + end; k += 1 + (k - from) / longest_search * (k - from) / 2) {
      if (!differs(sample, k)) continue;
      return Counterexample{k, simplest(sample.parameters(), [&](const Bindings& chosen) {
                              Sample other(all, var, seed, chosen);
                              return differs(other, k);
                            })};
    }
    if (identity.input.node().free.size() + identity.answer.node().free.size() == 0) break;
  }
  return std::nullopt;
}

void require_defined(const Expr& e, const std::string& var, long from) {
  // A pole at a linear place in the range shows in every stretch as long as its slope, once var is
  // past the offsets in the denominators.
  constexpr long furthest = 60;
  long offset = 0;
  visit(e, [&](const Expr& part) {
    if (!is_reciprocal(part)) return;
    for (const auto& term : terms_of(part.args()[0])) {
      const auto size = is_number(term) ? value(term).to_long() : std::nullopt;
      if (size && std::abs(*size) <= furthest) offset = std::max(offset, std::abs(*size) - 5);
    }
  });
  from += offset;
  auto integers = integer_names(e);
  integers.merge(counting_names(e));
  const auto is_integer = [&](const std::string& name) {
    return name != var && integers.contains(name);
  };
  if (std::ranges::any_of(e.node().free, is_integer)) {
    Constants constants;
    Evaluator evaluate(constants);
    for (long k = from + 2; k < from + 5; ++k) evaluate(e, {{var, k}});
    return;
  }
  Sample sample(e, var, 0);
  for (long k = from + 6; k < from + 12; ++k) sample.value(e, k);
}

}  // namespace pisigma
