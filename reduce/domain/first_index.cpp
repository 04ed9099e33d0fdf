#include "reduce/domain/first_index.hpp"

#include <algorithm>

#include "reduce/constants/zero_test.hpp"

namespace pisigma {

long first_valid_index(const std::vector<Identity>& identities, const std::string& var, long from,
                       long floor, Evaluator& evaluate) {
  const auto holds_at = [&](long k) {
    return std::ranges::all_of(identities, [&](const Identity& identity) {
      const auto wanted = evaluate.try_value(identity.input, {{var, k}});
      const auto got = wanted ? evaluate.try_value(identity.answer, {{var, k}}) : std::nullopt;
      return !wanted || (got && vanishes(evaluate.constants(),
                                         evaluate.constants().modulo_torsion(*got - *wanted)));
    });
  };
  constexpr long longest_walk = 2000;  // Each step costs an evaluation, and gains one index.
  from = std::max(from, floor);
  try {
    const long end = std::max(floor, from - longest_walk);
    // Values that rest on a symbolic range being long enough prove nothing.
    while (from > end && holds_at(from - 1) && evaluate.assumptions().empty()) --from;
  } catch (const Error& error) {
    if (error.code() != ErrorCode::limit && error.code() != ErrorCode::unsupported) throw;
  }
  return from;
}

long first_valid_index(const Identity& identity, const std::string& var, long from, long floor) {
  Constants constants;
  Evaluator evaluate(constants);
  return first_valid_index({identity}, var, from, floor, evaluate);
}

}  // namespace pisigma
