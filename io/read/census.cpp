#include "io/read/census.hpp"

#include <algorithm>
#include <map>

#include "io/notation/names.hpp"

namespace pisigma::io {

bool is_quantity(std::string_view word) {
  return among(word, "num numer denom value factor coeff len range");
}

Census::Census(const Tokens& tokens, const Context& context)
    : alone_{context.var, "I"}, bare_{context.var}, counting_{context.var}, ranging_{context.var} {
  std::vector<std::size_t> open;
  const auto is_in_function = [&] {
    if (open.empty() || open.back() == 0 || tokens[open.back()].is("{")) return false;
    const auto function = function_spelt(tokens[open.back() - 1].text);
    return function && !among(*function, "sum product rootsum");
  };
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    if (!open.empty() && past(tokens, open.back()) == i + 1) open.pop_back();
    if (tokens[i].span > 0) open.push_back(i);
    if (!tokens[i].is_name()) continue;
    const std::string& name = tokens[i].text;
    const Token& next = tokens[i + 1];
    if (next.is("[") && !next.spaced && is_lone(tokens, i + 1) && tokens[i + 2].text != name)
      indexed_.insert(name);
    if (next.is_any("( [") && is_lone(tokens, i + 1)) arguments_.insert(tokens[i + 2].text);
    if (next.is("(") || next.is("[") || next.is("_")) continue;
    const std::size_t after = past_scripts(tokens, i + 1);
    const bool may_be_applied = token_at(tokens, after).is("(");
    if (!may_be_applied) bare_.insert(name);
    if (!may_be_applied || !is_lone(tokens, after)) alone_.insert(name);
    if (next.is("=") ||
        (i > 0 && (tokens[i - 1].is(",") || tokens[i - 1].is("..") || next.is(",")))) {
      counting_.insert(name);
      if (!ranging_.contains(name) && !is_in_function()) ranging_.insert(name);
    }
    const Token& beyond = token_at(tokens, after);
    const bool is_aside = i > 0 && is_lone(tokens, i - 1) && tokens[i - 1].is("(");
    if (name.size() > 1 && !is_aside && (i == 0 || !tokens[i - 1].ends_operand()) &&
        (beyond.kind == Token::Kind::end || beyond.is_any("+ * / , = ) ] }")))
      values_.insert(name);
  }
  if (context.purpose == Purpose::recurrence || context.purpose == Purpose::facts)
    find_round(tokens, context);
}

void Census::find_round(const Tokens& tokens, const Context& context) {
  std::map<std::string, int> uses;
  std::set<std::string> evident;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const std::string& name = tokens[i].text;
    const Token& next = tokens[i + 1];
    if (!tokens[i].is_name() || (is_known_word(name) && !context.sequences.contains(name)))
      continue;
    // Then the recurrence has other brackets, and x (n + 1) is a product as always.
    if (context.purpose == Purpose::recurrence && (next.is("[") || (next.is("_") && name != "H")))
      return;
    if (!next.is("(") || stands_alone(name) || holds_sign(tokens, i + 1, ",") ||
        name.ends_with('_') || among(name, "O Theta Omega"))
      continue;
    // Twice x (n + 1) is no evidence, since that is how a product is written.
    const bool is_new = context.purpose == Purpose::recurrence &&
                        ((++uses[name] > 1 && !next.spaced) || is_lone(tokens, i + 1));
    if (is_new || context.sequences.contains(name)) evident.insert(name);
  }
  const auto most =
      std::ranges::max_element(uses, {}, [](const auto& entry) { return entry.second; });
  for (const auto& name : evident) {
    // Beside another sequence these letters are the usual functions.
    if (!among(name, "F L H C") || context.sequences.contains(name) ||
        uses.at(name) == most->second)
      round_.insert(name);
  }
}

}  // namespace pisigma::io
