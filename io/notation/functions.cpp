// The table of functions. Every spelling in a cell is read, and the first one is written.

#include <algorithm>
#include <array>
#include <map>
#include <span>

#include "io/notation/names.hpp"

namespace pisigma::io {
namespace {

constexpr std::array columns{Format::text,   Format::mathjson, Format::mathematica, Format::maple,
                             Format::maxima, Format::sympy,    Format::pari};

struct Row {
  std::string_view function;
  std::array<std::string_view, columns.size()> spellings;
  /// Of Sage, the OEIS and people. They are read in every notation, and prove none.
  std::string_view others{};
};

// clang-format off
constexpr auto table = std::to_array<Row>({
    // function, {text, MathJSON, Mathematica, Maple, Maxima, SymPy, PARI}, others
    {"sum", {"sum", "Sum", "Sum SigmaSum", "Sum sum add", "sum", "Sum summation", "sum"},
     "nusum GosperSum gosper_sum symbolic_sum"},
    {"product", {"product", "Product", "Product SigmaProduct", "Product product mul",
                 "product", "Product product", "prod"}, "Prod symbolic_product"},
    {"rootsum", {"rootsum", "RootSum", "RootSum", "", "lsum", "RootSum", ""}},
    {"binomial", {"binomial", "Binomial Choose", "Binomial SigmaBinomial", "binomial",
                  "binomial", "binomial", "binomial"}, "binom choose comb nCr numbcomb"},
    {"factorial", {"factorial", "Factorial", "Factorial SigmaFactorial", "factorial",
                   "factorial", "factorial", "factorial"}},
    {"double_factorial", {"double_factorial", "Factorial2", "Factorial2", "doublefactorial",
                          "double_factorial", "factorial2", ""}},
    {"gamma", {"gamma", "Gamma", "Gamma", "GAMMA", "gamma", "gamma", "gamma"}},
    {"pochhammer", {"pochhammer", "Pochhammer", "Pochhammer SigmaPochhammer", "pochhammer",
                    "pochhammer", "RisingFactorial rf", ""}, "rising_factorial"},
    {"harmonic", {"harmonic", "HarmonicNumber", "HarmonicNumber", "harmonic", "", "harmonic",
                  "harmonic"}, "harmonic_number Harmonic"},
    {"harmonic_sum", {"harmonic_sum", "HarmonicSum", "", "", "", "", ""}},
    {"qpochhammer", {"qpochhammer", "QPochhammer", "QPochhammer",
                     "QDifferenceEquations:-QPochhammer QPochhammer", "", "", ""}},
    {"qbinomial", {"qbinomial", "QBinomial", "QBinomial",
                   "QDifferenceEquations:-QBinomial QBinomial", "", "", ""},
     "q_binomial gaussian_binomial"},
    {"sqrt", {"sqrt", "Sqrt", "Sqrt", "sqrt", "sqrt", "sqrt", "sqrt"}},
    {"root_of_unity", {"root_of_unity", "RootOfUnity", "", "", "", "", ""}},
    {"fibonacci", {"fibonacci", "Fibonacci", "Fibonacci", "combinat:-fibonacci fibonacci", "fib",
                   "fibonacci", "fibonacci"}, "Fib"},
    {"lucas", {"lucas", "LucasL Lucas", "LucasL", "", "lucas", "lucas", ""}, "Lucas"},
    {"polygamma", {"polygamma", "PolyGamma", "PolyGamma", "Psi", "psi", "polygamma", "psi"}},
    {"integer", {"integer", "IntegerQ", "IntegerQ", "integer", "integerp", "integer", ""}},
    // The text syntax lacks the rest.
    {"element", {"", "Element", "Element", "", "", "Contains", ""}},
    {"digamma", {"", "Digamma", "", "", "", "digamma", ""}},
    {"trigamma", {"", "Trigamma", "", "", "", "trigamma", ""}},
    {"harmonic_order_first", {"", "", "SigmaHNumber", "", "harmonic_number gen_harmonic_number",
                              "", ""}},
    {"falling_factorial", {"", "", "FactorialPower", "", "", "FallingFactorial ff", ""},
     "falling_factorial"},
    {"genfact", {}, "genfact"},
    {"catalan_number", {"", "", "CatalanNumber", "", "", "", ""}, "catalan catalan_number Catalan"},
    {"multinomial", {"", "", "Multinomial", "", "", "", ""}},
    {"qpochhammer_length_first", {}, "q_pochhammer"},
    {"qfactorial", {"", "", "QFactorial", "", "", "", ""}, "q_factorial"},
    {"qnumber", {}, "q_int"},
    {"exp", {"", "Exp", "Exp", "exp", "exp", "exp", "exp"}},
    {"add", {"", "", "Plus", "", "", "Add", ""}},
    {"multiply", {"", "", "Times", "", "", "Mul", ""}},
    {"power", {"", "Power", "Power SigmaPower", "", "", "Pow", ""}, "pow"},
    {"divide", {"", "Divide Rational", "Divide Rational", "", "", "Rational", ""}, "Fraction"},
    {"identity", {"", "", "", "", "", "Integer S", ""}},
    {"=", {"", "Equal", "Equal", "", "equal", "Eq", ""}},
    {"!=", {"", "NotEqual", "Unequal", "", "notequal", "Ne", ""}},
    {">=", {"", "GreaterEqual", "", "", "", "", ""}},
    {"<=", {"", "LessEqual", "", "", "", "", ""}},
    {">", {"", "Greater", "", "", "", "", ""}},
    {"<", {"", "Less", "", "", "", "", ""}},
});

/// Only a text of analysis is read with these, since other texts may have them as parameters.
constexpr auto analysis_table = std::to_array<Row>({
    {"limit", {"limit", "Limit", "DiscreteLimit Limit", "limit Limit", "limit", "Limit limit",
               "limitnum"}, "lim limit_seq"},
    {"exp", {"exp", "Exp", "Exp", "exp", "exp", "exp", "exp"}},
    {"log", {"log", "Ln", "Log", "ln log", "log", "log ln", "log"}},
    {"sin", {"sin", "Sin", "Sin", "sin", "sin", "sin", "sin"}},
    {"cos", {"cos", "Cos", "Cos", "cos", "cos", "cos", "cos"}},
    {"tan", {"tan", "Tan", "Tan", "tan", "tan", "tan", "tan"}},
    {"cot", {"cot", "Cot", "Cot", "cot", "cot", "cot", "cotan"}},
    {"sinh", {"sinh", "Sinh", "Sinh", "sinh", "sinh", "sinh", "sinh"}},
    {"cosh", {"cosh", "Cosh", "Cosh", "cosh", "cosh", "cosh", "cosh"}},
    {"tanh", {"tanh", "Tanh", "Tanh", "tanh", "tanh", "tanh", "tanh"}},
    {"coth", {"coth", "Coth", "Coth", "coth", "coth", "coth", "cotanh"}},
    {"asin", {"asin", "Arcsin", "ArcSin", "arcsin", "asin", "asin", "asin"}},
    {"acos", {"acos", "Arccos", "ArcCos", "arccos", "acos", "acos", "acos"}},
    {"atan", {"atan", "Arctan", "ArcTan", "arctan", "atan", "atan", "atan"}},
    {"asinh", {"asinh", "Arsinh Arcsinh", "ArcSinh", "arcsinh", "asinh", "asinh", "asinh"},
     "arsinh"},
    {"acosh", {"acosh", "Arcosh Arccosh", "ArcCosh", "arccosh", "acosh", "acosh", "acosh"},
     "arcosh"},
    {"atanh", {"atanh", "Artanh Arctanh", "ArcTanh", "arctanh", "atanh", "atanh", "atanh"},
     "artanh"},
    {"abs", {"abs", "Abs", "Abs", "abs", "abs cabs", "Abs abs", "abs"}},
    {"re", {"re", "Real Re", "Re", "Re", "realpart", "re", "real"}, "real_part"},
    {"zeta", {"zeta", "Zeta HurwitzZeta", "Zeta HurwitzZeta", "Zeta", "zeta", "zeta",
              "zeta zetahurwitz"}, "hurwitz_zeta"},
    {"polylog", {"polylog", "PolyLog", "PolyLog", "polylog", "", "polylog", "polylog"}},
    {"multiple_zeta", {"multiple_zeta", "MultipleZeta", "", "MultiZeta", "", "", "zetamult"}},
    {"harmonic_polylog", {"harmonic_polylog", "HarmonicPolyLog", "HPL", "", "", "", ""}},
    {"s_sum", {"s_sum", "SSum", "", "", "", "", ""}},
    // The text syntax lacks the rest.
    {"sec", {"", "Sec", "Sec", "sec", "sec", "sec", ""}},
    {"csc", {"", "Csc", "Csc", "csc", "csc", "csc", ""}, "cosec"},
    {"sech", {"", "Sech", "Sech", "sech", "sech", "sech", ""}},
    {"csch", {"", "Csch", "Csch", "csch", "csch", "csch", ""}},
    {"acoth", {"", "Arcoth", "ArcCoth", "arccoth", "acoth", "acoth", ""}, "arcoth"},
    {"log2", {"", "Lb Log2", "Log2", "log2", "", "", ""}, "log_2"},
    {"log10", {"", "Log Lg Log10", "Log10", "log10", "", "", ""}, "log_10"},
    {"dilog", {"", "", "", "dilog", "", "", "dilog"}},
    {"multiple_polylog", {"", "", "", "", "", "", "polylogmult"}},
    {"infinite_sum", {"", "", "", "", "", "", "suminf sumpos sumalt sumnum sumnumrat"}},
    {"infinite_product", {"", "", "", "", "", "", "prodinf prodnumrat"}},
    {"sum", {"", "", "NSum", "", "", "", ""}},
    {"product", {"", "", "NProduct", "", "", "", ""}},
});
// clang-format on

using Index = std::map<std::pair<std::string_view, Format>, std::string_view>;

/// The other spellings stand under the OEIS.
Index build_index(std::span<const Row> rows) {
  Index index;
  for (const auto& row : rows) {
    const auto enter = [&](std::string_view rest, Format notation) {
      while (!rest.empty()) {
        const auto word = rest.substr(0, rest.find(' '));
        index.emplace(std::pair(word, notation), row.function);
        rest.remove_prefix(std::min(rest.size(), word.size() + 1));
      }
    };
    for (std::size_t i = 0; i < columns.size(); ++i) enter(row.spellings.at(i), columns.at(i));
    enter(row.others, Format::oeis);
  }
  return index;
}

const Index& index_of(Words words) {
  if (words == Words::analysis) {
    static const Index index = build_index(analysis_table);
    return index;
  }
  static const Index index = build_index(table);
  return index;
}

}  // namespace

std::optional<std::string_view> function_spelt(std::string_view spelling, Format notation,
                                               Words words) {
  const Index& index = index_of(words);
  const auto found = index.find({spelling, notation});
  return found == index.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string_view> function_spelt(std::string_view spelling, Words words) {
  if (const auto other = function_spelt(spelling, Format::oeis, words)) return other;
  for (const Format notation : columns) {
    if (notation == Format::mathjson) continue;
    if (const auto function = function_spelt(spelling, notation, words)) return function;
  }
  return std::nullopt;
}

std::string_view spelling_of(std::string_view function, Format notation) {
  for (const auto rows : {std::span<const Row>(table), std::span<const Row>(analysis_table)}) {
    const auto row = std::ranges::find(rows, function, &Row::function);
    if (row == rows.end()) continue;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const auto cell = row->spellings.at(i);
      if (columns.at(i) == notation) return cell.substr(0, cell.find(' '));
    }
  }
  return {};
}

}  // namespace pisigma::io
