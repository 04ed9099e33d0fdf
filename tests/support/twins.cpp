#include "tests/support/twins.hpp"

namespace pisigma::testing {

const std::vector<Twins>& fraction_twins() {
  static const std::vector<Twins> all{
      {"m/2", "(m+1)/2-1/2"},
      {"a/3", "a-2*a/3"},
      {"1/a", "(a+1)/a-1"},
      {"a/b", "(a+b)/b-1"},
      {"binomial(a/2,2)", "a*(a-2)/8"},
      {"pochhammer(1/a,2)", "(a+1)/a^2"},
  };
  return all;
}

const std::vector<Twins>& root_twins() {
  static const std::vector<Twins> all{
      {"sqrt(2)*sqrt(3)", "sqrt(6)"},
      {"sqrt(3+2*sqrt(2))", "1+sqrt(2)"},
      {"sqrt(-3)", "2*root_of_unity(3)+1"},
      {"root_of_unity(8)+1/root_of_unity(8)", "sqrt(2)"},
      {"root_of_unity(5)+root_of_unity(5)^4", "(sqrt(5)-1)/2"},
      {"root_of_unity(12)^3", "I"},
      {"4^(1/3)", "2/2^(1/3)"},
      {"2^(1/13)", "8^(1/13)/4^(1/13)"},
      {"((-1)^m)^2", "1"},
      {"(-1)^m", "1/(-1)^m"},
      {"(-1)^(m^2)", "(-1)^m"},
      {"I^(2*m)", "(-1)^m"},
      {"I^m*(-I)^m", "1"},
      {"root_of_unity(3)^(3*m)", "1"},
      {"root_of_unity(6)^m", "(-1)^m*root_of_unity(3)^(2*m)"},
      {"(sqrt(2)^m)^2", "2^m"},
      {"sqrt(2)^m", "2^(m/2)"},
      {"(1+I)^(2*m)", "2^m*I^m"},
      {"(1+sqrt(2))^m*(1-sqrt(2))^m", "(-1)^m"},
      {"6^m", "2^m*3^m"},
      {"fibonacci(m+1)*fibonacci(m-1)-fibonacci(m)^2", "(-1)^m"},
  };
  return all;
}

const std::vector<Twins>& gamma_twins() {
  static const std::vector<Twins> all{
      // Shift.
      {"gamma(7/3)", "4/9*gamma(1/3)"},
      {"gamma(a+1)", "a*gamma(a)"},
      {"gamma(a/2+1)", "a/2*gamma(a/2)"},
      {"gamma(1/a+1)", "gamma(1/a)/a"},
      {"polygamma(0,a+1)", "polygamma(0,a)+1/a"},
      // Reflection; gamma(1/2)^2 is π.
      {"gamma(1/3)*gamma(2/3)", "2*gamma(1/2)^2/sqrt(3)"},
      {"gamma(1/4)*gamma(3/4)", "sqrt(2)*gamma(1/2)^2"},
      {"gamma(1/6)*gamma(5/6)", "2*gamma(1/2)^2"},
      {"gamma(a)*gamma(1-a)", "-gamma(a+1)*gamma(-a)"},
      {"gamma(1/2+m)*gamma(1/2-m)", "(-1)^m*gamma(1/2)^2"},
      // Duplication. The powers of 4 cancel between a and -a, so a need not be an integer.
      {"gamma(1/6)*gamma(2/3)", "2^(2/3)*gamma(1/2)*gamma(1/3)"},
      {"gamma(2*m)", "4^m*gamma(m)*gamma(m+1/2)/(2*gamma(1/2))"},
      {"gamma(m/2)*gamma(m/2+1/2)", "2^(1-m)*gamma(1/2)*gamma(m)"},
      {"gamma(2*a)*gamma(-2*a)", "gamma(a)*gamma(a+1/2)*gamma(-a)*gamma(1/2-a)/(4*gamma(1/2)^2)"},
      // Triplication.
      {"gamma(1/9)*gamma(4/9)*gamma(7/9)", "2*gamma(1/2)^2*3^(1/6)*gamma(1/3)"},
      {"gamma(m)*gamma(m+1/3)*gamma(m+2/3)", "2*gamma(1/2)^2*sqrt(3)*gamma(3*m)/27^m"},
      // Polygamma at rational points.
      {"polygamma(1,1)", "gamma(1/2)^4/6"},
      {"polygamma(1,1/2)", "gamma(1/2)^4/2"},
      {"polygamma(3,1)", "gamma(1/2)^8/15"},
      {"polygamma(0,3/4)-polygamma(0,1/4)", "gamma(1/2)^2"},
      {"polygamma(1,1/3)+polygamma(1,2/3)", "4*gamma(1/2)^4/3"},
      {"polygamma(2,1/2)", "7*polygamma(2,1)"},
  };
  return all;
}

}  // namespace pisigma::testing
