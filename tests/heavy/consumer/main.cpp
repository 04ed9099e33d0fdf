// Derives identity (28) of Paule and Schneider with its constraint (29).

#include <iostream>
#include <pisigma/pisigma.hpp>

int main() {
  const auto input = pisigma::parse("sum(k*X[k]*sum(X[j], j, 0, k), k, 0, a)");
  const auto answer = pisigma::reduce(input, {.constraints = {"Y"}});
  std::cout << answer.result << '\n' << answer.constraints.at(0).difference << '\n';
}
