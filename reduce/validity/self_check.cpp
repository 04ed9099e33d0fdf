#include "reduce/validity/self_check.hpp"

#include <algorithm>
#include <cmath>
#include <random>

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
          std::string place = claim_.var + " = " + std::to_string(k);
          for (const auto& [name, x] : small) place += ", " + name + " = " + digits(x);
          return quote(answer) + (got ? " differs from the input at " : " is undefined at ") +
                 place;
        }
      }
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

/// Keeps of the candidates those without which the grid shows a jump.
void avoid_jumps(const Check& check, const std::string& var, std::vector<Expr>& conditions) {
  std::vector<Expr> forms;
  for (const auto& name : check.all().node().free) {
    if (name != var) std::ranges::copy(continuity_in(check.all(), name), std::back_inserter(forms));
  }
  if (forms.empty()) return;
  std::vector<std::string> names = check.all().node().free;
  std::erase(names, var);
  const auto fails = [&](const std::vector<Expr>& with) {
    return check.failure_on_grid(with, names, -4, 9, 81).has_value();
  };
  if (!fails(conditions)) return;
  for (const auto& name : names) forms.push_back(symbol(name));
  const std::size_t given = conditions.size();
  for (const auto& form : resolve_assumptions(forms, var).open) {
    if (!form.node().free.empty() && form.node().free != std::vector{var}) {
      conditions.push_back(compare_with_zero(form, ">=", var));
    }
  }
  if (const auto found = check.failure_on_grid(conditions, names, -4, 9, 81)) {
    fail(ErrorCode::internal, "a self-check failed: " + *found);
  }
  for (std::size_t i = conditions.size(); i-- > given;) {
    std::vector<Expr> fewer = conditions;
    fewer.erase(fewer.begin() + static_cast<long>(i));
    if (!fails(fewer)) conditions = std::move(fewer);
  }
}

}  // namespace

void self_check(const Claim& claim, Validity& validity) {
  const Check check(claim, validity.valid_from);
  const bool is_large = check.all().node().leaves > 2000;
  Bindings whole;  // Fractions would cost a gcd for each term of a large answer.
  for (const auto& name : check.all().node().free) {
    if (is_large && name != claim.var) whole.emplace(name, 19 + 4 * std::ssize(whole));
  }
  auto found = check.failure(validity.conditions, 0, whole, is_large ? 3 : 5);
  if (!found && !is_large) {
    avoid_jumps(check, claim.var, validity.conditions);
    std::vector<std::string> names = check.all().node().free;
    std::erase(names, claim.var);
    found = check.failure_on_grid(validity.conditions, names, 0, 3, 4);
  }
  if (found) fail(ErrorCode::internal, "a self-check failed: " + *found);
}

std::optional<long> find_counterexample(const Identity& identity, const std::string& var, long from,
                                        const std::vector<Expr>& conditions) {
  constexpr long longest_search = 64;
  for (const unsigned seed : {0U, 1U, 3U}) {
    Sample sample(identity.input + identity.answer + add(conditions), var, seed);
    for (long k = from; k < from + longest_search; ++k) {
      const auto difference = sample.try_value(identity.input - identity.answer, k);
      if (difference && sample.meets(conditions, k) && is_provably_nonzero(*difference)) return k;
    }
    if (identity.input.node().free.size() + identity.answer.node().free.size() == 0) break;
  }
  return std::nullopt;
}

void require_defined(const Expr& e, const std::string& var, long from) {
  // A pole at a linear place in the range shows in every stretch as long as its slope.
  const auto integers = integer_names(e);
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
