// The table of functions. Every spelling in a cell is read, and the first one is written.

#include <array>
#include <map>

#include "io/notation/names.hpp"

namespace pisigma::io {
namespace {

constexpr std::array columns{Format::text,  Format::mathjson, Format::mathematica,
                             Format::maple, Format::maxima,   Format::sympy};

struct Row {
  std::string_view function;
  std::array<std::string_view, columns.size()> spellings;
};

// clang-format off
constexpr auto table = std::to_array<Row>({
    // function, {text, MathJSON, Mathematica, Maple, Maxima, SymPy}
    {"sum", {"sum", "Sum", "Sum SigmaSum", "Sum sum add", "sum", "Sum summation"}},
    {"product", {"product", "Product", "Product SigmaProduct", "Product product mul",
                 "product", "Product product"}},
    {"rootsum", {"rootsum", "RootSum", "RootSum", "", "lsum", "RootSum"}},
    {"binomial", {"binomial", "Binomial Choose", "Binomial SigmaBinomial", "binomial",
                  "binomial", "binomial"}},
    {"factorial", {"factorial", "Factorial", "Factorial SigmaFactorial", "factorial",
                   "factorial", "factorial"}},
    {"double_factorial", {"double_factorial", "Factorial2", "Factorial2", "doublefactorial",
                          "double_factorial", "factorial2"}},
    {"gamma", {"gamma", "Gamma", "Gamma", "GAMMA", "gamma", "gamma"}},
    {"pochhammer", {"pochhammer", "Pochhammer", "Pochhammer SigmaPochhammer", "pochhammer",
                    "pochhammer", "RisingFactorial rf"}},
    {"harmonic", {"harmonic", "HarmonicNumber", "HarmonicNumber", "harmonic", "", "harmonic"}},
    {"harmonic_sum", {"harmonic_sum", "HarmonicSum", "", "", "", ""}},
    {"qpochhammer", {"qpochhammer", "QPochhammer", "QPochhammer",
                     "QDifferenceEquations:-QPochhammer QPochhammer", "", ""}},
    {"qbinomial", {"qbinomial", "QBinomial", "QBinomial",
                   "QDifferenceEquations:-QBinomial QBinomial", "", ""}},
    {"sqrt", {"sqrt", "Sqrt", "Sqrt", "sqrt", "sqrt", "sqrt"}},
    {"root_of_unity", {"root_of_unity", "RootOfUnity", "", "", "", ""}},
    {"fibonacci", {"fibonacci", "Fibonacci", "Fibonacci", "combinat:-fibonacci fibonacci", "fib",
                   "fibonacci"}},
    {"lucas", {"lucas", "LucasL Lucas", "LucasL", "", "lucas", "lucas"}},
    {"polygamma", {"polygamma", "PolyGamma", "PolyGamma", "Psi", "psi", "polygamma"}},
    {"integer", {"integer", "IntegerQ", "IntegerQ", "integer", "integerp", "integer"}},
    // The text syntax lacks the rest.
    {"element", {"", "Element", "Element", "", "", "Contains"}},
    {"digamma", {"", "Digamma", "", "", "", "digamma"}},
    {"trigamma", {"", "Trigamma", "", "", "", "trigamma"}},
    {"harmonic_order_first", {"", "", "SigmaHNumber", "", "harmonic_number gen_harmonic_number",
                              ""}},
    {"falling_factorial", {"", "", "FactorialPower", "", "", "FallingFactorial ff"}},
    {"exp", {"", "Exp", "Exp", "exp", "exp", "exp"}},
    {"power", {"", "Power", "Power SigmaPower", "", "", "Pow"}},
    {"divide", {"", "Divide Rational", "Divide Rational", "", "", "Rational"}},
    {"identity", {"", "", "", "", "", "Integer S"}},
    {"=", {"", "Equal", "Equal", "", "equal", "Eq"}},
    {"!=", {"", "NotEqual", "Unequal", "", "notequal", "Ne"}},
    {">=", {"", "GreaterEqual", "", "", "", ""}},
    {"<=", {"", "LessEqual", "", "", "", ""}},
    {">", {"", "Greater", "", "", "", ""}},
    {"<", {"", "Less", "", "", "", ""}},
});
// clang-format on

using Index = std::map<std::pair<std::string_view, Format>, std::string_view>;

Index build_index() {
  Index index;
  for (const auto& row : table) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (auto rest = row.spellings.at(i); !rest.empty();) {
        const auto word = rest.substr(0, rest.find(' '));
        index.emplace(std::pair(word, columns.at(i)), row.function);
        rest.remove_prefix(std::min(rest.size(), word.size() + 1));
      }
    }
  }
  return index;
}

}  // namespace

std::optional<std::string_view> function_spelt(std::string_view spelling, Format notation) {
  static const Index index = build_index();
  const auto found = index.find({spelling, notation});
  return found == index.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string_view> function_spelt(std::string_view spelling) {
  for (const Format notation : columns) {
    if (notation == Format::mathjson) continue;
    if (const auto function = function_spelt(spelling, notation)) return function;
  }
  return std::nullopt;
}

std::string_view spelling_of(std::string_view function, Format notation) {
  for (const auto& row : table) {
    if (row.function != function) continue;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const auto cell = row.spellings.at(i);
      if (columns.at(i) == notation) return cell.substr(0, cell.find(' '));
    }
  }
  return {};
}

bool is_foreign_function(std::string_view spelling) {
  return among(spelling,
               "log ln sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan asin acos atan "
               "abs floor ceil ceiling max min mod gcd lcm erf polylog bernoulli integrate "
               "Log Ln Sin Cos Tan Cot Sec Csc Sinh Cosh Tanh ArcSin ArcCos ArcTan Abs Floor "
               "Ceiling Round Max Min Mod GCD LCM Erf Zeta Beta PolyLog BernoulliB EulerE Prime "
               "Sign Boole UnitStep KroneckerDelta CatalanNumber Subfactorial Integrate If Re Im");
}

}  // namespace pisigma::io
