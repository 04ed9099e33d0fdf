// From a linear text to tokens that its grammar can take as they come.

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/linear.hpp"
#include "io/read/scanner.hpp"

namespace pisigma::io {
namespace {

using Kind = Token::Kind;

/// Maple's 'k^2' is a parenthesis. A quote that nothing closes is Maxima's mark of a noun.
void pair_quotes(Tokens& tokens) {
  std::vector<std::size_t> open;
  bool has_any = false;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (!tokens[i].is("'")) continue;
    if (i == 0 || !tokens[i - 1].ends_operand()) {
      open.push_back(i);
    } else if (!open.empty() && find_sign(tokens, open.back() + 1, i + 1, "' ) ] }") == i) {
      const bool needs_none =
          i == open.back() + 2 || find_sign(tokens, open.back() + 1, i, "= ,") < i;
      tokens[open.back()].text = "(";
      tokens[i].text = ")";
      if (needs_none) tokens[open.back()].kind = tokens[i].kind = Kind::end;
      open.pop_back();
      has_any = true;
    }
  }
  if (has_any) sweep(tokens);
}

/// Among conditions, Element[m | n, Integers] becomes m, n in Integers.
void open_memberships(Tokens& tokens, Purpose purpose) {
  bool is_condition = purpose == Purpose::facts;
  for (std::size_t i = 0; i + 1 < tokens.size(); i = past(tokens, i)) {
    is_condition = is_condition || tokens[i].is_any(separators);
    if (!is_condition || !tokens[i].is_word("Element") || !tokens[i + 1].is("[")) continue;
    const std::size_t close = past(tokens, i + 1) - 1;
    const std::size_t comma = find_sign(tokens, i + 2, close, ",");
    if (comma == close) continue;
    for (std::size_t j = i + 2; j < comma; ++j) {
      if (tokens[j].is("|")) tokens[j].text = ",";
      if (tokens[j].is_any("{ }")) tokens[j].kind = Kind::end;
    }
    tokens[comma].text = "in";
    tokens[i].kind = tokens[i + 1].kind = tokens[close].kind = Kind::end;
  }
  if (is_condition) sweep(tokens);
}

/// As the cn of T(n) = T(n-1) + cn does.
bool looks_like_product(const Token& name, const Token& next, const Census& census) {
  const auto counts = [&](char c) {
    return is_letter(c) && (census.counts({c}) || census.is_argument({c}));
  };
  return name.kind == Kind::name && name.text.size() == 2 && !next.is_any("( [ =") &&
         std::ranges::all_of(name.text, is_letter) && std::ranges::any_of(name.text, counts) &&
         !is_known_word(name.text) && !is_greek(name.text) && name.text[0] != name.text[1];
}

/// People write na(n) for n*a(n), kC(n,k) for k*C(n,k), and in the OEIS nk for n*k.
void split_names(Tokens& tokens, const Context& context, bool is_oeis, Source& source) {
  const Census census(tokens, context);
  const auto is_letter_alone = [&](char c) {
    return is_letter(c) && census.stands_alone(std::string(1, c));
  };
  Tokens split;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    const std::string& name = token.text;
    const bool may_split = token.kind == Kind::name && name.size() == 2 &&
                           is_letter_alone(name[0]) && !is_known_word(name) && !is_greek(name);
    const std::string last = may_split ? name.substr(1) : "";
    const bool is_applied =
        may_split && tokens[i + 1].is("(") &&
        (census.round().contains(last) || (last == "C" && holds_sign(tokens, i + 1, ",")));
    const bool is_product =
        may_split && is_oeis &&
        (is_letter_alone(name[1]) || (census.counts(name.substr(0, 1)) && !census.counts(name) &&
                                      (is_letter(name[1]) || tokens[i + 1].is("^")))) &&
        name[1] != '_' && !census.round().contains(name);
    if (!is_applied && !is_product) {
      if (looks_like_product(token, tokens[i + 1], census))
        source.warn(token.begin, token.end, "one name; for a product write a *");
      split.push_back(token);
      continue;
    }
    if (!is_applied) source.warn(token.begin, token.end, fmt::format("{}*{}", name[0], name[1]));
    split.push_back({Kind::name, token.spaced, name.substr(0, 1), token.begin, token.begin + 1});
    split.push_back(
        {is_digit(last[0]) ? Kind::number : Kind::name, false, last, token.begin + 1, token.end});
  }
  tokens = std::move(split);
  pair_brackets(tokens);
}

}  // namespace

Reading read_linear(Source& source, const Context& context) {
  Tokens tokens = linear_tokens(source, context.syntax, context.words());
  strip_equation_number(tokens, source);
  const Wrapping wrapping = unwrap(tokens, context.purpose, source);
  separate_conditions(tokens, context.purpose, source);
  const bool has_membership =
      std::ranges::any_of(tokens, [](const Token& token) { return token.text == "Element"; });
  if (has_membership) open_memberships(tokens, context.purpose);
  Dialect dialect = context.syntax ? Dialect{*context.syntax, true}
                                   : recognise(tokens, wrapping.mark, context.words());
  if (wrapping.is_labelled && dialect.notation == Format::text && !dialect.forced)
    dialect = {Format::oeis};
  pair_quotes(tokens);
  const auto is_pair = [](const Token& token) {
    return token.kind == Kind::name && token.text.size() == 2;
  };
  if (std::ranges::any_of(tokens, is_pair))
    split_names(tokens, context, dialect.notation == Format::oeis, source);
  return Linear(source, std::move(tokens), context, wrapping, dialect).statement();
}

}  // namespace pisigma::io
