#pragma once

#include <random>
#include <string>

#include "pisigma/pisigma.hpp"

namespace pisigma::testing {

/// The answer with its conditions, as "1/(1 - x) if abs(x) < 1"; or the code of the error.
inline std::string answer(const std::string& text, const ReduceOptions& options = {}) {
  try {
    const ReduceResult found = reduce(parse(text), options);
    std::string all = to_string(found.result);
    for (const auto& condition : found.conditions)
      all += (&condition == found.conditions.data() ? " if " : ", ") + to_string(condition);
    return found.valid_from == 0 ? all : all + " from " + std::to_string(found.valid_from);
  } catch (const Error& error) {
    return std::string(to_string(error.code()));
  }
}

inline std::string series(const std::string& term, int low = 1) {
  return "sum(" + term + ", k, " + std::to_string(low) + ", infinity)";
}

inline std::string digits_of(const Expr& e, int count) {
  return evaluate(e, {.digits = count}).decimal;
}

inline const char* one_of(std::mt19937& random, std::initializer_list<const char*> all) {
  return all.begin()[random() % all.size()];
}

}  // namespace pisigma::testing
