#pragma once

#include <string>
#include <vector>

namespace pisigma::testing {

/// Two spellings of one constant other than 0. They are equal wherever both are defined, with m an
/// integer if it stands in an exponent of either.
struct Twins {
  std::string left;
  std::string right;
};

/// Of rational functions of parameters, of roots, and of values of gamma and polygamma.
[[nodiscard]] const std::vector<Twins>& fraction_twins();
[[nodiscard]] const std::vector<Twins>& root_twins();
[[nodiscard]] const std::vector<Twins>& gamma_twins();

}  // namespace pisigma::testing
