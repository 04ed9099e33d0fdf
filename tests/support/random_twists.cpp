// The parts of RandomSums that make each Twist, and the assumptions.

#include <map>

#include "tests/support/measures.hpp"
#include "tests/support/random_sums.hpp"

namespace pisigma::testing {

Twins RandomSums::twins() {
  if (twist_ == Twist::fractions) return any_of(fraction_twins());
  if (twist_ == Twist::roots) return any_of(root_twins());
  if (twist_ == Twist::related) return any_of(one_in(4) ? root_twins() : gamma_twins());
  const std::string plain = choose({"2", "-3", "@/5", "x"});
  return {plain, plain};
}

std::string RandomSums::constant(char letter) {
  if (letter == 'F') return choose({"20", "33", "64", "65", "65", "70", "100"});
  if (letter == 'Q') return last_fraction_;
  if (letter == 'P') {
    return last_fraction_ = choose({"m/2", "m/2", "a/2", "a/3", "1/a", "a/b", "(a+1)/2", "2*a/3",
                                    "-a/2", "2*a", "(a+b)/2", "1/(a+1)", "a*b", "m/3"});
  }
  if (letter == 'R') {
    return choose({"(-1)^m", "(-1)^m", "I^m", "sqrt(2)^m", "root_of_unity(3)^m", "2^(m/2)",
                   "2^(1/13)", "2^(1/3)", "sqrt(@+1)", "sqrt(-@)", "-1", "I", "root_of_unity(@+2)",
                   "root_of_unity(2*@+6)", "(1+sqrt(5))/2"});
  }
  const auto [left, right] = twins();
  if (letter == 'C') return one_in(2) ? left : right;
  return "(" + left + (letter == 'Z' ? ")-(" : ")/(") + right + ")";
}

std::string RandomSums::twisted(const std::string& index) {
  if (twist_ == Twist::fractions && one_in(2)) {
    // Their closed forms have poles or jumps where the fraction is an integer.
    return choose(
        {"binomial(K+P,Q)", "binomial(K+P,Q+#)", "binomial(P,K+m)", "binomial(K+P,m)",
         "binomial(K+a,P)", "binomial(K+m,P)", "binomial(P,K+#)", "binomial(P-K,K)",
         "1/binomial(K+P,K)", "1/binomial(K+P,Q)", "pochhammer(P,K+m)", "1/pochhammer(P,K+m)",
         "pochhammer(K+P,m)", "pochhammer(K,P)", "pochhammer(K+a,P)", "factorial(K)/gamma(K+P)",
         "factorial(K+P)/factorial(K)", "pochhammer(P,K)/pochhammer(Q+@,K)"},
        index);
  }
  if (twist_ == Twist::fractions) {
    return choose({"binomial(P,K)",
                   "(-1)^K*binomial(P,K)",
                   "binomial(K+P,K)",
                   "1/binomial(P,K)",
                   "binomial(K+P,@)",
                   "binomial(K,P)",
                   "pochhammer(P,K)",
                   "1/pochhammer(P,K)",
                   "pochhammer(P,K)/factorial(K)",
                   "pochhammer(P,K)/pochhammer(P,K)",
                   "gamma(K+P)",
                   "1/gamma(K+P)",
                   "1/(K+P)",
                   "1/((K+P)*(K+P+@))",
                   "1/(a*K+@)",
                   "1/(2*K+m)",
                   "1/((a*K+b)*(a*K+a+b))",
                   "P^K",
                   "P^K",
                   "(1-P)^K"},
                  index);
  }
  if (twist_ == Twist::roots) {
    return choose(
        {"R^K", "R^K", "R^K", "(2*R)^K", "(R^K+R^K)", "(x*R)^K", "(K+R)", "(1+R)", "1/(K+R+2)",
         "pochhammer(R,K)", "(-1)^(K+m)", "(-1)^(K*m)", "I^(K+m)", "U^K", "(Z+K)", "1/(K+Z+@)"},
        index);
  }
  if (twist_ == Twist::far) {
    return choose(
        {"harmonic(K+F)", "harmonic(K+65)", "harmonic(K+F,2)", "(harmonic(K+F)-harmonic(K))",
         "1/(K+F)", "(1/(K+F)-1/(K+@))", "1/(K*(K+F))", "(-1)^K/(K+F)", "1/(K+a+F)", "2^(K+F)",
         "(X[K+F]-X[K])", is_regular_ ? "1/(2*K-2*F+1)" : "1/(K-F)",
         is_regular_ ? "fibonacci(K+F)" : "harmonic(K-F)"},
        index);
  }
  return choose(
      {"C", "(K+C)", "C^K", "U^K", "U^K", "(-U)^K", "(Z+@)^K", "(Z+K)", "(Z*harmonic(K)+1)",
       "(Z/(K+@)+1)", "(U/(K+1)-1/(K+2))", "1/(K+Z+@)", "(1/(K+U)-1/(K+@))", "1/((K+@)*(K+Z+@))",
       "pochhammer(U,K)", is_regular_ ? "(2*U)^K" : "1/(K+Z-@)", is_regular_ ? "U" : "Z^K"},
      index);
}

std::string RandomSums::twisted_multiplicand() {
  if (twist_ == Twist::fractions) return choose({"P", "(K+P)", "(K+P)/(K+P)", "(a*K+b)"}, "k");
  if (twist_ == Twist::roots) return choose({"R", "R*R", "(K+R)", "U"}, "k");
  if (twist_ == Twist::far) return choose({"(K+F)", "(K+F)/K", "(K-F)"}, "k");
  return choose({"C", "U", "(K+Z+#)", "(K+U)/(K+1)"}, "k");
}

std::string RandomSums::twisted_definite() {
  if (twist_ == Twist::far) {
    return choose({"sum(binomial(n,k),k,0,n+F)", "sum(binomial(n,k)*k,k,-F,n)",
                   "sum(binomial(n+F,k),k,0,n+100)", "sum(1/(n+k+F),k,1,n)", "sum(1/(n-k+F),k,0,n)",
                   "sum((-1)^k*binomial(n,k)/(k+F),k,0,n)", "sum(x^(n-k)*k,k,F,n)",
                   "sum(harmonic(n-k+F),k,0,n)", "sum((-1)^k*binomial(n-F,k),k,0,n)"});
  }
  const std::string kernel = choose({"binomial(n,k)", "binomial(n,k)", "(-1)^k*binomial(n,k)",
                                     "(n-k)", "x^(n-k)", "1/(factorial(k)*factorial(n-k))"});
  const std::string weight =
      twist_ == Twist::fractions && one_in(3)
          ? choose({"binomial(P,k)*binomial(P,n-k)",
                    "pochhammer(P,k)*pochhammer(P,n-k)*binomial(n,k)", "binomial(P,n-k)*(-1)^k",
                    "binomial(n,k)*binomial(a,P-k)", "binomial(n,k)*binomial(P,r-k)",
                    "(-1)^k*binomial(n,k)*binomial(P-k,r)",
                    "(-1)^k*binomial(n,k)*pochhammer(P,k)/pochhammer(P,k)"})
          : kernel + "*" + twisted("k");
  return "sum(" + weight + ",k," + choose({"0,n", "0,n", "1,n"}) + ")";
}

std::vector<std::string> RandomSums::assumptions(const Expr& e, const std::string& var) {
  using Choices = std::vector<std::vector<std::string>>;
  // One choice for each name. Only b is tied to another parameter, and can follow any real a.
  static const std::map<std::string, Choices> by_name{
      {"m",
       {{"integer(m)", "m >= 0"},
        {"integer(m)", "m >= 0"},
        {"integer(m)", "m >= @"},
        {"integer(m)"},
        {"integer(m)", "m < 0"},
        {"m = 2"},
        {"m > 0"}}},
      {"r", {{"integer(r)", "r >= 0"}, {"integer(r)", "r >= 1", "r <= 4"}, {"r = @"}}},
      {"x", {{"x > 0"}, {"x != 1"}, {"x > 1"}, {"x < 0"}, {"x != 0", "x != 1"}, {"x = 1"}}},
      {"q", {{"0 < q", "q < 1"}, {"0 < q", "q < 1"}, {"q > 1"}, {"q != 1"}}},
      {"p", {{"0 < p", "p < 1"}, {"p > 1"}}},
      {"a", {{"a != 1"}, {"a > 0"}, {"a > 1"}, {"a != 0"}, {"a = 1/2"}, {"integer(a)", "a >= 1"}}},
      {"b", {{"b > 0"}, {"b > a"}, {"b != a"}, {"b = a + @"}}}};
  const auto names = unbound_names(e);
  std::vector<std::string> all;
  for (const auto& name : names) {
    if (!by_name.contains(name) || (!all.empty() && one_in(3))) continue;
    if (!var.empty() && (name == "m" || name == "r") && one_in(4)) {
      all.push_back(var + " >= " + name);
    } else if (name == "b" && !names.contains("a")) {
      all.emplace_back("b > 0");
    } else {
      for (const auto& pattern : any_of(by_name.at(name))) all.push_back(choose({pattern}));
    }
  }
  // The top of a qbinomial is an exponent, and so an integer.
  if (to_string(e).find("qbinomial") != std::string::npos) std::erase(all, "a = 1/2");
  return all;
}

}  // namespace pisigma::testing
