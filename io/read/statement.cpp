#include "io/read/statement.hpp"

#include <algorithm>

#include "io/notation/names.hpp"

namespace pisigma::io {
namespace {

/// 3, 2.1, 3a, A.4 or a star.
bool is_equation_number(const Tokens& tokens, std::size_t open) {
  const auto first = tokens.begin() + static_cast<long>(open) + 1;
  const auto last = first + tokens[open].span - 1;
  if (!tokens[open].is("(") || first >= last || last - first > 3) return false;
  if (std::all_of(first, last, [](const Token& t) { return t.is_any(R"(* \star \dagger)"); }))
    return true;
  // The n of (2n) occurs elsewhere too, and no list of equations gets as far as (2x).
  const auto is_part = [&](const Token& t) {
    return t.kind == Token::Kind::number || t.is_any(". '") ||
           (t.is_name() && t.text.size() == 1 && !t.spaced && (t.text[0] <= 'i' || t.text == "v") &&
            std::ranges::count(tokens, t.text, &Token::text) == 1);
  };
  return std::all_of(first, last, is_part) &&
         (first->kind == Token::Kind::number || (last - first == 1 && tokens[open].apart) ||
          (last - first == 2 && first[1].text[0] == '.'));
}

/// The place of the = or := after a label, or 0.
std::size_t end_of_label(const Tokens& tokens) {
  const Token& name = tokens[0];
  if (name.kind != Token::Kind::name || is_known_word(name.text) || name.text == "I") return 0;
  std::size_t place = token_at(tokens, 1).is("_") ? past(tokens, 2) : 1;
  if (token_at(tokens, place).is_any("( [")) place = past(tokens, place);
  return token_at(tokens, place).is_any("= :=") ? place : 0;
}

bool begins_line(const Tokens& tokens, std::size_t place, const Source& source) {
  const auto from = tokens[place - 1].end;
  return tokens[place].spaced && from < tokens[place].begin &&
         source.text().substr(from, tokens[place].begin - from).find('\n') !=
             std::string_view::npos;
}

/// Where an equation is wanted, n!=... is one.
void split_factorial_from_equals(Tokens& tokens, Purpose purpose) {
  const std::size_t first = find_sign(tokens, 0, tokens.size() - 1, relation_signs);
  const bool needs_equation = purpose == Purpose::equation || purpose == Purpose::recurrence;
  if (!needs_equation || !tokens[first].is("!=") || tokens[first].spaced ||
      tokens[first].end != tokens[first].begin + 2)
    return;
  tokens[first].text = "=";
  tokens.insert(tokens.begin() + static_cast<long>(first), tokens[first].as_sign("!"));
}

}  // namespace

void strip_ends(Tokens& tokens, std::string_view terminators) {
  for (;;) {
    while (tokens.size() > 1 && tokens.end()[-2].is_any(terminators))
      tokens.erase(tokens.end() - 2);
    std::size_t depth = 0;
    while (tokens[depth].is("{") && tokens[depth + tokens[depth].span].is("}") &&
           past(tokens, depth) == tokens.size() - 1 - depth &&
           !holds_sign(tokens, depth, R"(\over \choose \brack \atop)"))
      ++depth;
    constexpr std::size_t most = 8;  // Deeper ones are left to the limit on nesting.
    if (depth == 0 || depth > most) break;
    erase_tokens(tokens, tokens.size() - 1 - depth, tokens.size() - 1);
    erase_tokens(tokens, 0, depth);
  }
  pair_brackets(tokens);
}

void strip_equation_number(Tokens& tokens, const Source& source) {
  if (is_equation_number(tokens, 0) && token_at(tokens, past(tokens, 0)).apart &&
      !tokens[past(tokens, 0)].is_any("+ - * / ^ = !"))
    erase_tokens(tokens, 0, past(tokens, 0));
  const std::size_t end = tokens.size() - 1;
  std::size_t open = 0;
  while (past(tokens, open) < end) open = past(tokens, open);
  const bool is_braced = tokens[open].is("{") && past(tokens, open + 1) == end - 1;
  if (open == 0 || !is_equation_number(tokens, is_braced ? open + 1 : open)) return;
  std::size_t from = open;
  while (from > 0 && tokens[from - 1].is_any(".. . , ;")) --from;
  // Wikipedia and Maple put a space between a function and its argument.
  if (from == 0 || !tokens[from - 1].ends_operand() ||
      (tokens[open - 1].is_name() && is_known_word(tokens[open - 1].text)))
    return;
  const std::string_view gap =
      source.text().substr(tokens[open - 1].end, tokens[open].begin - tokens[open - 1].end);
  const bool is_far =
      tokens[open].apart || (gap.find_first_not_of(" \t") == std::string_view::npos &&
                             (gap.size() > 2 || gap.find('\t') != std::string_view::npos));
  const bool follows_stop = from < open || tokens[open - 1].text.ends_with('.');
  if (is_far || (follows_stop && tokens[open].spaced)) return erase_tokens(tokens, from, end);
  if (tokens[open].spaced && tokens[open].span == 2 && find_sign(tokens, 0, end, "=") < end) {
    source.ambiguous(tokens[open].begin, tokens[end - 1].end, "the number of the equation",
                     "a factor", "leave it out, or put it first");
  }
}

bool strip_label(Tokens& tokens, Purpose purpose, Source& source, Wrapping& wrapping) {
  const std::size_t sign = end_of_label(tokens);
  if (sign == 0) return false;
  const std::size_t end = tokens.size() - 1;
  const bool defines = tokens[sign].is(":=");
  const bool asks_solver = token_at(tokens, sign + 1).is_word(solvers);
  if ((purpose == Purpose::recurrence && !asks_solver) || purpose == Purpose::facts) return false;
  const Token name = tokens[0];
  const std::size_t close = find_sign(tokens, sign, end, "; : $ , and");
  const bool recurs =
      std::any_of(tokens.begin() + 1, tokens.begin() + static_cast<long>(close),
                  [&](const Token& token) { return token.is_name() && token.text == name.text; });
  const bool is_chain = find_sign(tokens, sign + 1, close, "=") < close;
  const bool is_function = tokens[1].is("(") && tokens[2].is_name();
  // H_n and C(n, k) have values of their own.
  const bool has_value = name.text[0] == 'H' || (name.text == "C" && holds_sign(tokens, 1, ","));
  if (recurs && !asks_solver) return false;
  if (!defines && purpose == Purpose::equation && (!is_chain || has_value)) return false;
  if (!defines && purpose == Purpose::any && !is_function) return false;
  if (!defines && purpose == Purpose::equation)
    source.warn(name.begin, tokens[sign - 1].end, "a name for the rest of the equation");
  if (!defines && purpose != Purpose::equation && tokens[1].is("(") && !is_lone(tokens, 1) &&
      !holds_sign(tokens, 1, ","))
    source.warn(name.begin, tokens[sign - 1].end,
                "a label, so the answer is not " + name.text + "(n)");
  if (is_lone(tokens, 1) && tokens[2].is_name()) {
    wrapping.var = without_pattern(tokens[2].text);
    if (tokens[1].is("[") && tokens[2].text.ends_with('_')) wrapping.mark = Format::mathematica;
  }
  wrapping.is_labelled = is_function && !defines;
  erase_tokens(tokens, 0, sign + 1);
  return true;
}

void separate_conditions(Tokens& tokens, Purpose purpose, const Source& source) {
  split_factorial_from_equals(tokens, purpose);
  bool is_complete = purpose == Purpose::value;
  std::size_t gap = 0;  // The last wide space in a complete relation.
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i + 1 < tokens.size(); i = past(tokens, i)) {
    Token& token = tokens[i];
    const bool may_follow =
        i > 0 && (tokens[i - 1].ends_operand() || tokens[i - 1].is_any(separators));
    const bool is_aside =
        token.is("(") && token.spaced && may_follow && !is_known_word(tokens[i - 1].text) &&
        // Not the OEIS's (n==0), which is 0 or 1.
        holds_sign(tokens, i,
                   purpose == Purpose::recurrence || holds_sign(tokens, i, "..")
                       ? relation_signs
                       : "!= >= <= > < in") &&
        (past(tokens, i) + 1 == tokens.size() || tokens[past(tokens, i)].is_any(separators));
    if (is_aside) {
      tokens[i + token.span].kind = Token::Kind::end;
      token = token.as_sign(",");
    }
    if (token.is_any(separators)) {
      is_complete = false;
      gap = 0;
    } else if (token.is_relation()) {
      if (gap != 0) places.push_back(gap);
      is_complete = true;
      gap = 0;
    } else if (is_complete && may_follow && (token.apart || begins_line(tokens, i, source)) &&
               !token.is_any("+ - * /")) {
      gap = i;
    }
  }
  for (auto place = places.rbegin(); place != places.rend(); ++place)
    tokens.insert(tokens.begin() + static_cast<long>(*place), tokens[*place].as_sign(","));
  sweep(tokens);
}

}  // namespace pisigma::io
