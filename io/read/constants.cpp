// Whether a name such as Pi or e is a constant depends on the whole text: it may be an index, or
// the last of the parameters a, b, c, d, e. So a constant is read as a symbol, and replaced last.

#include "io/notation/constants.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/names.hpp"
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
    if (is_usual && (is_base || !has_neighbour(letter, tokens))) {
      constants.emplace(name, name);
      if (is_base && is_latex && name == "e") continue;
      doubts[name] = fmt::format("{} was read as {}, not as a parameter", name, letter.title);
    } else if (is_usual || name == "gamma") {
      doubts[name] = fmt::format("{} was read as a parameter; for {} write {}", name, letter.title,
                                 is_latex ? letter.as_latex : letter.as_text);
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
  const auto is_open = [&](const std::string& name) {
    return depends_on(e, name) && !given.contains(name);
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
  if (!guesses_i || !is_open("i") || literal.contains("i") || !is_imaginary_i(own)) return own;
  source.warn("i was read as the imaginary unit");
  return substitute(own, "i", symbol("I"));
}

}  // namespace pisigma::io
