// Builds a ring step by step, with the R-, Π- and Σ-checks.

#include <iostream>
#include <pisigma/pisigma.hpp>

int main() {
  using namespace pisigma;
  Tower ring("n");
  for (const char* candidate :
       {"(-1)^n", "2^n", "(-8)^n", "harmonic(n)", "sum(harmonic(k), k, 1, n)"}) {
    const ExtensionResult check = ring.adjoin(parse(candidate));
    if (check.is_new) {
      std::cout << candidate << " is a new generator\n";
    } else {
      std::cout << candidate << " is in the ring already, as " << *check.equals << "\n";
    }
  }
  std::cout << "harmonic(n + 1) = " << ring.shift(parse("harmonic(n)")) << "\n";
  std::cout << "harmonic(4) = " << ring.evaluate(parse("harmonic(n)"), 4) << "\n";

  const TelescopeResult found =
      ring.telescope({parse("harmonic(n)/(n + 1)"), parse("1/(n + 1)^2")});
  for (const auto& [c, certificate] : found.solutions) {
    std::cout << "with coefficients " << c[0] << " and " << c[1] << " the antidifference is "
              << certificate << "\n";
  }
  return ring.generators().size() == 3 && found.solutions.size() == 1 ? 0 : 1;
}
