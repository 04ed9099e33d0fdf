// Derives identity (28) of Paule and Schneider, with its constraint (29).

#include <iostream>
#include <pisigma/pisigma.hpp>

int main() {
  using namespace pisigma;
  const Expr a = symbol("a");
  const Expr j = symbol("j");
  const Expr k = symbol("k");
  const Sequence X("X");

  const Expr double_sum = sum(k * X[k] * sum(X[j], j, 0, k), k, 0, a);
  const ReduceResult identity = reduce(double_sum, {.constraints = {"Y"}});

  std::cout << double_sum << "\n  = " << identity.result << "\n";
  for (const auto& [name, difference] : identity.constraints) {
    std::cout << "if " << name << "[a + 1] - " << name << "[a] = " << difference << "\n";
  }
  return identity.constraints.size() == 1 ? 0 : 1;
}
