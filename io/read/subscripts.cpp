// Whether a name such as X_k is a parameter or an entry of a sequence depends on the whole
// expression: X_0 is an entry if X_k is one, and x_1 on its own is a parameter.

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/meaning.hpp"
#include "io/read/scanner.hpp"
#include "reduce/expression/expression.hpp"

namespace pisigma::io {
namespace {

struct Usage {
  std::set<std::string> symbols;
  std::set<std::string> bound;
  std::set<std::string> sequences;
};

Usage usage_in(const Expr& e) {
  Usage usage;
  visit(e, [&](const Expr& part) {
    if (part.kind() == Expr::Kind::symbol) usage.symbols.insert(part.node().name);
    if (part.kind() == Expr::Kind::entry) usage.sequences.insert(part.node().name);
    if (is_binder(part)) usage.bound.insert(part.args()[1].node().name);
  });
  return usage;
}

struct Subscripted {
  std::string name;
  std::string base;
  std::string digits;  ///< X_2k is how MathJSON writes X[2*k].
  std::string index;
};

/// Refuses X_jk and X_j_k under a sum over k, which are neither constants nor entries.
void refuse_two_indices(const Subscripted& symbol, const Usage& usage) {
  std::string parts = symbol.index;
  if (parts.size() == 2 && is_letter(parts[1])) parts = {parts[0], '_', parts[1]};
  if (parts.find('_') == std::string::npos) return;
  std::ranges::replace(parts, '_', ' ');
  for (const auto& index : usage.bound) {
    if (among(index, parts)) refuse_function(symbol.name, "a generic sequence has one index");
  }
}

std::vector<Subscripted> candidates(const Usage& usage, const Names& names) {
  std::vector<Subscripted> found;
  for (const auto& name : usage.symbols) {
    const auto bar = name.find('_');
    if (bar == std::string::npos || bar == 0 || bar + 1 == name.size()) continue;
    if (usage.bound.contains(name) || names.literal.contains(name)) continue;
    const auto letters = std::min(name.size(), name.find_first_not_of("0123456789", bar + 1));
    found.push_back(
        {name, name.substr(0, bar), name.substr(bar + 1, letters - bar - 1), name.substr(letters)});
    if (!usage.bound.contains(found.back().index)) refuse_two_indices(found.back(), usage);
  }
  return found;
}

/// Unlike `substitute`, this lets a sum capture the index.
Expr replace(const Expr& e, const std::map<std::string, Expr>& entries) {
  if (e.kind() != Expr::Kind::symbol) {
    return map_args(e, [&](const Expr& arg) { return replace(arg, entries); });
  }
  const auto found = entries.find(e.node().name);
  return found == entries.end() ? e : found->second;
}

void warn_if_famous(const std::string& letter, Source& source) {
  for (const auto& [own, people, spelling] : {std::tuple("F", "Fibonacci", "fibonacci(n)"),
                                              {"L", "Lucas", "lucas(n)"},
                                              {"C", "Catalan", "catalan(n)"}}) {
    if (letter != own) continue;
    source.warn(fmt::format("{}_n was read as a generic sequence; for the {} numbers write {}",
                            letter, people, spelling));
  }
}

}  // namespace

Expr Names::settle(const Expr& e, Source& source) const {
  for (const auto& letter : subscripted) {
    if (warns_of_letters) warn_if_famous(letter, source);
  }
  const auto has_bar = [](const std::string& name) { return name.find('_') != std::string::npos; };
  if (std::ranges::none_of(e.node().free, has_bar)) return settle_constants(e, source);
  const Usage usage = usage_in(e);
  const auto symbols = candidates(usage, *this);
  std::set<std::string> known = sequences;
  if (symbols_are_indices) known.insert(usage.sequences.begin(), usage.sequences.end());
  for (const auto& [name, base, digits, index] : symbols) {
    if (index.empty()) continue;
    const bool is_symbol = usage.symbols.contains(index) || indices.contains(index);
    if (usage.bound.contains(index) || (is_symbol && (symbols_are_indices || base == "H"))) {
      known.insert(base);
    }
  }
  std::map<std::string, Expr> entries;
  for (const auto& [name, base, digits, index] : symbols) {
    if (!known.contains(base)) continue;
    const Expr at = (digits.empty() ? 1 : number(digits)) * (index.empty() ? 1 : symbol(index));
    const bool is_generic = base != "H";
    if (is_generic && warns_of_letters) warn_if_famous(base, source);
    entries.emplace(name, is_generic ? Sequence(base)[at] : harmonic(at));
  }
  return settle_constants(replace(e, entries), source);
}

}  // namespace pisigma::io
