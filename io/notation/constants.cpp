#include "io/notation/constants.hpp"

#include <algorithm>
#include <array>

#include "io/notation/names.hpp"

namespace pisigma::io {
namespace {

struct Constant {
  std::string_view name;
  std::array<std::string_view, 7> spellings;  ///< In the order of `Format`, from MathJSON on.
  std::string_view names;  ///< Under which a reader holds it until the whole text is read.
};

// clang-format off
constexpr auto constants = std::to_array<Constant>({
    {"pi", {"Pi", R"(\pi)", "Pi", "Pi", "%pi", "pi", "Pi"}, "pi Pi"},
    {"euler_gamma", {"EulerGamma", R"(\boldsymbol{\gamma})", "EulerGamma", "gamma", "%gamma",
                     "EulerGamma", "Euler"}, "EulerGamma Euler gamma"},
    {"catalan", {"CatalanConstant", R"(\mathbf{G})", "Catalan", "Catalan", "%catalan", "Catalan",
                 "Catalan"}, "Catalan CatalanConstant G catalan"},
    {"infinity", {"PositiveInfinity", R"(\infty)", "Infinity", "infinity", "inf", "oo", "oo"}, ""},
});
// clang-format on

constexpr auto letters_of_constants = std::to_array<ConstantLetter>({
    {"e", "c d f", "Euler's number", "exp(1)", R"(\mathrm{e})"},
    {"E", "C D F", "Euler's number", "exp(1)", R"(\mathrm{e})"},
    {"gamma", "alpha beta delta", "Euler's constant", "euler_gamma", R"(\boldsymbol{\gamma})"},
    {"G", "F", "Catalan's constant", "catalan", R"(\mathbf{G})"},
});

}  // namespace

std::string_view spelling_of_constant(std::string_view constant, Format notation) {
  return std::ranges::find(constants, constant, &Constant::name)
      ->spellings.at(static_cast<std::size_t>(notation) - 1);
}

Expr constant_spelt(std::string_view name) {
  for (const auto& constant : constants) {
    if (among(name, constant.names)) return call(constant.name, {});
  }
  return call("exp", {1});
}

std::span<const ConstantLetter> constant_letters() { return letters_of_constants; }

}  // namespace pisigma::io
