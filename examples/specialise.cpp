// Specialises identity (28) to binomial coefficients and to harmonic numbers.

#include <iostream>
#include <pisigma/pisigma.hpp>

int main() {
  using namespace pisigma;
  const Expr k = symbol("k");
  const Sequence X("X");
  const Expr double_sum = parse("sum(k*X[k]*sum(X[j], j, 0, k), k, 0, a)");

  for (const Expr& sequence : {binomial(symbol("n"), k), harmonic(k)}) {
    const DiscoverResult found = discover(double_sum, {{X[k], sequence}});
    if (!found.found) return 1;
    for (const auto& [unknown, value] : found.solution)
      std::cout << unknown << " = " << value << "\n";
    std::cout << to_string(equation(found.specialised, found.result), Format::latex) << "\n\n";
  }
}
