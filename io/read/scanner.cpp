#include "io/read/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/notation/names.hpp"

namespace pisigma::io {
namespace {

using Kind = Token::Kind;

/// What is typed, and the sign that it stands for. Longer ones come first.
constexpr auto signs = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"**", "^"},  {"==", "="},   {"!=", "!="},  {"<>", "!="}, {">=", ">="}, {"<=", "<="},
     {"!!", "!!"}, {"...", ".."}, {"..", ".."},  {":=", ":="}, {"::", "in"}, {"/;", ";"},
     {"//", "//"}, {"->", "->"},  {"&&", "and"}, {"∈", "in"},  {"√", "√"},   {"⋯", ".."},
     {"〖", "("},  {"〗", ")"},   {"−", "-"},    {"–", "-"},   {"‐", "-"},   {"·", "*"},
     {"⋅", "*"},   {"∙", "*"},    {"×", "*"},    {"∗", "*"},   {"÷", "/"},   {"∕", "/"},
     {"⁄", "/"},   {"≠", "!="},   {"≥", ">="},   {"≤", "<="},  {"’", "'"},   {"…", ".."},
     {"→", "->"}});

bool is_space(char32_t c) {
  constexpr std::u32string_view spaces = U" \t\n\r\f\v\u00A0\u202F\u2060\u2062\u3000\uFEFF▒";
  return spaces.find(c) != std::u32string_view::npos || (c >= 0x2000 && c <= 0x200D);
}

constexpr std::string_view script_characters = "0123456789+-=aijkmnprst";
constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼ᵃⁱʲᵏᵐⁿᵖʳˢᵗ";
constexpr std::u32string_view lowered = U"₀₁₂₃₄₅₆₇₈₉₊₋₌ₐᵢⱼₖₘₙₚᵣₛₜ";

/// The ASCII form of the characters of `alphabet` that begin at `place`, which moves past them.
std::string script_at(std::string_view text, std::size_t& place, std::u32string_view alphabet) {
  std::string script;
  for (std::size_t next = place; next < text.size(); place = next) {
    const auto at = alphabet.find(next_character(text, next));
    if (at == std::u32string_view::npos) break;
    script += script_characters[at];
  }
  return script;
}

}  // namespace

Tokens Scanner::scan() {
  while (place_ < text_.size()) {
    begin_ = place_;
    if (!scan_own()) scan_common();
  }
  begin_ = place_ = tokens_.empty() ? 0 : tokens_.back().end;
  emit(Kind::end, "");
  pair_brackets(tokens_);
  return std::move(tokens_);
}

void Scanner::scan_common() {
  if (at_decimal()) return emit(Kind::number, take_decimal());
  for (const auto& [typed, sign] : signs) {
    if (peek() == typed[0] && take(typed)) return emit(Kind::sign, std::string(sign));
  }
  const char32_t c = next_character(text_, place_);
  if (is_space(c)) {
    spaced_ = true;
  } else if (c > ' ' && c < 0x7F) {
    emit(Kind::sign, std::string(1, static_cast<char>(c)));
  } else if (c == U'∞') {
    emit(Kind::name, "infinity");
  } else if (raised.find(c) != std::u32string_view::npos) {
    place_ = begin_;
    emit_superscript(script_at(text_, place_, raised));
  } else if (lowered.find(c) != std::u32string_view::npos) {
    place_ = begin_;
    const std::string script = script_at(text_, place_, lowered);
    if (spaced_ || tokens_.empty()) error("a subscript must follow its name directly");
    emit_subscript(script);
  } else if (auto name = greek_name(c); !name.empty()) {
    name += take_while(is_digit);
    if (peek() == '_' && is_digit(peek(1)) && take("_")) name += '_' + take_while(is_digit);
    emit(Kind::name, name);
  } else if (c == 0xFFFD) {
    error("the text is not valid UTF-8 here");
  } else {
    error(fmt::format("the character U+{:04X} has no meaning in an expression",
                      static_cast<std::uint32_t>(c)));
  }
}

void Scanner::emit_superscript(std::string_view script) {
  const bool is_number =
      is_digit(script.back()) && std::ranges::all_of(script.substr(script[0] == '-'), is_digit);
  // The n of ⁿCₖ belongs to what follows it.
  if (spaced_ && !is_number) error("an exponent must follow its base directly");
  emit(Kind::sign, "^");
  if (is_number) return emit(Kind::number, std::string(script));
  emit_script(script);
}

void Scanner::emit_script(std::string_view script) {
  const std::string_view brackets = script_brackets();
  emit(Kind::sign, {brackets[0]});
  for (std::size_t i = 0; i < script.size(); ++i) {
    const char c = script[i];
    if (i > 0 && is_digit(c) && is_digit(script[i - 1])) {
      tokens_.back().text += c;
    } else {
      emit(is_digit(c) ? Kind::number : is_letter(c) ? Kind::name : Kind::sign, {c});
    }
  }
  emit(Kind::sign, {brackets[1]});
}

bool Scanner::at_subscript() const {
  std::size_t place = place_;
  return !script_at(text_, place, lowered).empty();
}

bool Scanner::take(std::string_view wanted) {
  if (!text_.substr(place_).starts_with(wanted)) return false;
  place_ += wanted.size();
  return true;
}

std::string Scanner::take_while(bool (*belongs)(char)) {
  const auto from = place_;
  while (belongs(peek())) ++place_;
  return std::string(text_.substr(from, place_ - from));
}

std::string Scanner::take_until(std::string_view close) {
  const auto from = place_;
  const auto to = text_.find(close, from);
  if (to == std::string_view::npos) error(fmt::format("the closing {} is missing", close));
  place_ = to + close.size();
  return std::string(text_.substr(from, to - from));
}

bool Scanner::at_decimal() const {
  return is_digit(peek()) || (peek() == '.' && is_digit(peek(1)));
}

std::string Scanner::take_decimal() {
  std::string digits = take_while(is_digit);
  if (peek() == '.' && peek(1) != '.' && take(".")) digits += '.' + take_while(is_digit);
  if (peek() == '.' && is_digit(peek(1))) error("a number has two decimal points");
  return digits;
}

void Scanner::emit(Kind kind, std::string text) {
  tokens_.push_back({kind, spaced_, std::move(text), std::exchange(joined_, {}).value_or(begin_),
                     place_, width_ >= 4});
  spaced_ = false;
  width_ = 0;
}

void Scanner::error(const std::string& message) const { source_.syntax_error(begin_, message); }

}  // namespace pisigma::io
