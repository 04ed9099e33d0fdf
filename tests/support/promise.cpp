#include "tests/support/promise.hpp"

#include "reduce/expression/shape.hpp"
#include "reduce/validity/sample.hpp"

namespace pisigma::testing {

std::string broken_promise(const Expr& input, const Expr& answer, const Validity& validity,
                           const std::vector<Constraint>& constraints) {
  std::vector<Expr> parts{input, answer};
  for (const auto& constraint : constraints) parts.push_back(constraint.difference);
  for (const auto& condition : validity.conditions)
    parts.push_back(condition.args()[0] - condition.args()[1]);
  const Expr all = add(parts);
  const bool has_parameters = std::ssize(all.node().free) > (depends_on(all, validity.var) ? 1 : 0);
  std::mt19937 random(7);
  for (unsigned seed = 10; seed < (has_parameters ? 22U : 11U); ++seed) {
    Bindings small;
    std::string place;
    for (const auto& name : all.node().free) {
      if (seed < 12 || name == validity.var || (seed % 4 == 0 && random() % 2 == 0)) continue;
      small[name] = static_cast<long>(random() % 12) - 5;
      place += ", " + name + " = " + digits(small[name]);
    }
    Sample sample(all, validity.var, seed, small);
    sample.constrain(constraints, validity.valid_from);
    for (long k = validity.valid_from; k < validity.valid_from + 7; ++k) {
      if (!sample.meets(validity.conditions, k)) continue;
      const auto wanted = sample.try_value(input, k);
      const auto got = wanted ? sample.try_value(answer, k) : std::nullopt;
      if (!wanted || (got && !is_provably_nonzero(*got - *wanted))) continue;
      if (!got && !sample.can_obey(constraints, validity.valid_from, k)) continue;
      return to_text(answer) + (got ? " is wrong at " : " is undefined at ") + validity.var +
             " = " + std::to_string(k) + place;
    }
  }
  return "";
}

long count_sums(const Expr& e, const std::string& var) {
  std::set<Expr> found;
  const std::function<void(const Expr&)> collect = [&](const Expr& part) {
    const bool is_sum =
        part.kind() == Expr::Kind::call &&
        nesting_depth(with_args(part, std::vector<Expr>(part.args().size(), symbol("k")))) > 0;
    if (is_sum && depends_on(part, var)) found.insert(rename_indices(part, var));
    for (const auto& arg : is_sum ? std::vector<Expr>() : part.args()) collect(arg);
  };
  collect(e);
  return std::ssize(found);
}

}  // namespace pisigma::testing
