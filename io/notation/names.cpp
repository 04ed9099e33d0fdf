// The names of notations, constants and letters, and the names that each system keeps for itself.

#include "io/notation/names.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "reduce/functions/function.hpp"

namespace pisigma::io {
namespace {

constexpr auto greek = std::to_array<std::string_view>(
    {"alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
     "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
     "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"});

bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }

/// One letter, perhaps with digits or a subscript: no system has such a name but for a few.
bool is_letter_with_suffix(std::string_view name) {
  return name[0] != '_' &&
         (name.find_first_not_of("0123456789", 1) == std::string_view::npos || name[1] == '_');
}

/// The shape of nearly all the names that Mathematica and MathJSON define.
bool is_capitalised_word(std::string_view name) {
  return is_upper(name[0]) && !is_letter_with_suffix(name) && std::ranges::any_of(name, is_lower);
}

bool is_reserved_in_mathematica(std::string_view name) {
  return among(name, "C D E K N O GCD LCM URL") || name.starts_with('_') || name.ends_with('_') ||
         name.find("__") != std::string_view::npos || is_capitalised_word(name);
}

bool is_reserved_in_maple(std::string_view name) {
  return among(name,
               "D O Pi gamma Catalan Chi Ci Ei Li Si Digits Order FAIL NULL true false undefined "
               "and assuming break by catch description do done elif else end error export fi "
               "finally for from global if implies in intersect local minus module next not od "
               "option options or proc quit read return save stop subset then to try union until "
               "use uses while xor args nargs op nops int diff map seq set list type degree coeff "
               "order value time length limit series sign signum constants lhs rhs eval subs") ||
         function_spelt(name, Format::maple) || is_foreign_function(name);
}

bool is_reserved_in_maxima(std::string_view name) {
  return among(
             name,
             "and or not if then else elseif do for from step thru unless while next in inf minf "
             "und ind true false zeroa zerob psi li numer float domain simp values functions "
             "labels arrays rules props aliases context contexts features error debugmode "
             "algebraic ibase obase linel fpprec modulus radexpand simpsum prompt done all on "
             "off dot detout expon expop gcd grind help inchar inflag letrat liflag logabs logarc "
             "macros piece pois1 poisz ratfac ratmx rot setval sparse stderr stdin stdout tab "
             "timer trace ttyoff") ||
         function_spelt(name, Format::maxima);
}

/// SymPy exports about a thousand names, so this lists the safe ones.
bool is_reserved_in_sympy(std::string_view name) {
  if (is_letter_with_suffix(name)) return among(name, "C E E1 N O Q S");
  return !is_greek(name) || is_upper(name[0]) || among(name, "beta gamma zeta lambda pi");
}

/// PARI has more than a thousand functions, and none of them can be a variable.
bool is_reserved_in_pari(std::string_view name) {
  if (is_letter_with_suffix(name)) return name == "O";
  return !is_greek(name) || among(name, "gamma zeta eta theta sigma psi omega Pi");
}

}  // namespace

const std::vector<std::string_view>& format_names() {
  static const std::vector<std::string_view> names{"text",  "mathjson", "latex", "mathematica",
                                                   "maple", "maxima",   "sympy", "pari"};
  return names;
}

const std::vector<std::string_view>& syntax_names() {
  static const auto names = [] {
    auto all = format_names();
    all.emplace_back("oeis");
    return all;
  }();
  return names;
}

std::string_view title(Format notation) {
  constexpr auto titles =
      std::to_array<std::string_view>({"the text syntax", "MathJSON", "LaTeX", "Mathematica",
                                       "Maple", "Maxima", "SymPy", "PARI", "the OEIS"});
  return titles.at(static_cast<std::size_t>(notation));
}

bool has_analysis(const Expr& e) {
  return any_node(e, [](const Expr& part) {
    return field_of(part, &Function::vocabulary) == Vocabulary::analysis;
  });
}

bool is_infinity(std::string_view name) {
  return among(name,
               "infinity Infinity inf Inf minf oo zoo infty ComplexInfinity PositiveInfinity "
               "NegativeInfinity");
}

bool is_transcendental(std::string_view name, Format notation) {
  switch (notation) {
    case Format::mathjson:
      return among(name, "Pi ExponentialE EulerGamma CatalanConstant");
    case Format::mathematica:
      return among(name, "Pi E EulerGamma Catalan");
    case Format::maple:
      return among(name, "Pi gamma Catalan");
    case Format::sympy:
      return among(name, "pi E EulerGamma Catalan");
    case Format::pari:
      return among(name, "Pi Euler Catalan");
    case Format::oeis:
      return among(name, "Pi e");
    default:
      return false;
  }
}

bool is_reserved(std::string_view name, Format notation) {
  // Where an escape appends an underscore, D_ must give way as well as D.
  const auto stem = name.substr(0, name.find_last_not_of('_') + 1);
  switch (notation) {
    case Format::mathematica:
      return is_reserved_in_mathematica(name) || is_infinity(name);
    case Format::mathjson:
      return stem.empty() ||
             among(stem, "e i D N ND GCD LCM AGM DMS SVD PDF CDF limits distribution") ||
             (is_capitalised_word(stem) && (!is_greek(stem) || among(stem, "Pi Gamma")));
    case Format::maple:
      return stem.empty() || is_reserved_in_maple(stem) || is_infinity(stem);
    case Format::maxima:
      return stem.empty() || is_reserved_in_maxima(stem) || is_infinity(stem);
    case Format::sympy:
      return is_reserved_in_sympy(name);
    case Format::pari:
      return stem.empty() || is_reserved_in_pari(stem);
    default:
      return false;
  }
}

std::string with_underscore(const std::string& name, Format notation) {
  return is_reserved(name, notation) ? name + '_' : name;
}

std::string without_underscore(const std::string& name, Format notation) {
  const bool escaped = name.size() > 1 && name.ends_with('_') && is_reserved(name, notation);
  return escaped ? name.substr(0, name.size() - 1) : name;
}

bool is_greek(std::string_view name) {
  return (name != "omicron" && std::ranges::find(greek, name) != greek.end()) ||
         among(name,
               "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega varepsilon vartheta "
               "varrho varphi");
}

std::string greek_name(char32_t letter) {
  if (letter == U'µ') return "mu";
  if (letter == U'ℏ' || letter == U'ħ') return "hbar";
  if (letter == U'ϕ') return "phi";
  if (letter == U'ϵ') return "epsilon";
  const bool capital = letter >= U'Α' && letter <= U'Ω';
  if (!capital && (letter < U'α' || letter > U'ω')) return {};
  std::string name(greek.at(letter - (capital ? U'Α' : U'α')));
  if (capital) name[0] = static_cast<char>(name[0] - 'a' + 'A');
  return name;
}

bool among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (auto at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const auto end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

}  // namespace pisigma::io
