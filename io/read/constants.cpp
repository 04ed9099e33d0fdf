// Whether a name such as Pi or e is a constant depends on the whole text: it may be an index, or
// the last of the parameters a, b, c, d, e. So a constant is read as a symbol, and replaced last.

#include "io/notation/constants.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/limits.hpp"
#include "io/read/meaning.hpp"
#include "reduce/functions/function.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

constexpr std::string_view apart = "constant_";

/// Powers of exp(1) become exponentials. A reciprocal is left as the division that was typed.
Expr with_exponentials(const Expr& e) {
  Expr own = map_args(e, with_exponentials);
  const auto power = as_power(own);
  return power && power->base == fn::exp({1}) && power->exponent != -1 ? fn::exp({power->exponent})
                                                                       : own;
}

/// As in exp(i*x) and exp(i*pi/3), unless i counts something.
bool is_imaginary_i(const Expr& e) {
  const auto counts = [](const Expr& part) {
    const auto range = as_range(part);
    return range ? depends_on(range->length(), "i") : is_entry(part) && depends_on(part, "i");
  };
  const auto turns = [](const Expr& part) {
    return is_call(part, fn::exp) && depends_on(part, "i") &&
           (part.node().free.size() > 1 ||
            any_node(part, [](const Expr& inner) { return is_call(inner, fn::pi); }));
  };
  return depends_on(e, "i") && any_node(e, turns) && !any_node(e, counts);
}

/// As the e of e^x.
bool is_only_base(const ConstantLetter& letter, const Tokens& tokens) {
  const auto is_elsewhere = [&](const Token& token, const Token& next) {
    return token.is_word(letter.name) && !next.is("^");
  };
  return letter.as_text == "exp(1)" &&
         std::ranges::adjacent_find(tokens, is_elsewhere) == tokens.end();
}

bool has_neighbour(const ConstantLetter& letter, const Tokens& tokens) {
  return std::ranges::any_of(tokens, [&](const Token& token) {
    return token.is_name() && among(token.text, letter.neighbours);
  });
}

/// Whether the text has exp or e^, so that it would not write E for the same number.
bool has_exponential(const Tokens& tokens) {
  const auto begins = [](const Token& token, const Token& next) {
    return (token.is_word("exp") && next.is("(")) || (token.is_word("e %e") && next.is("^"));
  };
  return std::ranges::adjacent_find(tokens, begins) != tokens.end();
}

/// As the gamma of gamma^t and of (gamma*lambda)^t in a sum over t.
bool is_raised_to_index(const Expr& e, const std::string& name, std::set<std::string> indices) {
  visit(e, [&](const Expr& part) {
    if (is_binder(part)) indices.insert(bound_name(part));
  });
  return any_node(e, [&](const Expr& part) {
    const auto power = as_power(part);
    return power && std::ranges::count(factors_of(power->base), symbol(name)) > 0 &&
           std::ranges::any_of(indices, [&](const std::string& index) {
             return depends_on(power->exponent, index);
           });
  });
}

std::string read_as_parameter(const ConstantLetter& letter, bool is_latex) {
  return fmt::format("{} was read as a parameter; for {} write {}", letter.name, letter.title,
                     is_latex ? letter.as_latex : letter.as_text);
}

std::string read_as_constant(const ConstantLetter& letter, bool is_latex) {
  return fmt::format("{} was read as {}; for a parameter {}", letter.name, letter.title,
                     is_latex ? fmt::format(R"(write \mathit{{{}}})", letter.name)
                              : "rename it, or state an assumption about it");
}

}  // namespace

Names::Names(const Context& context)
    : given(context.given),
      is_analysis(context.is_analysis),
      indices{context.var},
      sequences(context.sequences) {
  given.insert(context.var);
}

void Names::guess_constants(const Tokens& tokens, const Context& context, Format notation) {
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(tokens, [&](const Token& token) { return token.is_word(name); });
  };
  const bool is_latex = notation == Format::latex;
  guesses_i = true;
  for (const std::string name : {"Pi", "EulerGamma", "Euler", "Catalan"}) {
    if (has(name) && !(is_latex && is_greek(name))) constants.emplace(name, name);
  }
  for (const auto& letter : constant_letters()) {
    const std::string name(letter.name);
    // Only a parameter needs an assumption.
    const bool is_assumed = context.purpose == Purpose::facts ||
                            std::ranges::any_of(context.facts, [&](const Expr& fact) {
                              return depends_on(fact, name);
                            });
    if (!has(name) || is_transcendental(name, notation) || is_assumed) continue;
    // A program has names of its own for all but Euler's number.
    const bool is_usual = is_latex || notation == Format::oeis || letter.as_text == "exp(1)";
    const bool is_base = is_only_base(letter, tokens);
    const bool is_other_e = name == "E" && (is_latex || has_exponential(tokens));
    if (is_usual && !is_other_e && (is_base || !has_neighbour(letter, tokens))) {
      constants.emplace(name, name);
      if (is_base && is_latex && name == "e") continue;
      if (is_latex && name == "gamma") guesses_gamma = true;
      doubts[name] = read_as_constant(letter, is_latex);
    } else if (is_usual || name == "gamma") {
      doubts[name] = read_as_parameter(letter, is_latex);
    }
  }
}

Expr Names::constant_apart(const std::string& name) {
  const std::string own = std::string(apart) + name;
  literal.insert(own);
  constants.emplace(own, name);
  return symbol(own);
}

Expr Names::settle_constants(const Expr& e, Source& source) const {
  const bool keeps_gamma =
      guesses_gamma && !given.contains("gamma") && is_raised_to_index(e, "gamma", indices);
  if (keeps_gamma && depends_on(e, "gamma")) {
    const auto letters = constant_letters();
    source.warn(
        read_as_parameter(*std::ranges::find(letters, "gamma", &ConstantLetter::name), true));
  }
  const auto is_open = [&](const std::string& name) {
    return depends_on(e, name) && !given.contains(name) && !(keeps_gamma && name == "gamma");
  };
  std::map<std::string, Expr> values;
  for (const auto& [name, typed] : constants) {
    if (!is_analysis && depends_on(e, name))
      fail(ErrorCode::unsupported, typed + " has no place in a finite sum");
    if (is_open(name))
      values.emplace(name, constant_spelt(name.substr(name.starts_with(apart) ? apart.size() : 0)));
  }
  for (const auto& [name, warning] : doubts) {
    if (is_open(name)) source.warn(warning);
  }
  Expr own = values.empty() ? e : with_exponentials(substitute(e, values));
  if (guesses_i && is_open("i") && !literal.contains("i") && is_imaginary_i(own)) {
    source.warn("i was read as the imaginary unit");
    own = substitute(own, "i", symbol("I"));
  }
  std::set<std::string> known = given;
  known.insert(literal.begin(), literal.end());
  check_ends(own, known, source);
  if (!real_indices.empty()) check_real_limits(own, real_indices, source);
  return own;
}

}  // namespace pisigma::io
