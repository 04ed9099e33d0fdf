#include "io/read/linear.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/conventions.hpp"
#include "io/read/limits.hpp"
#include "io/read/scanner.hpp"

namespace pisigma::io {
namespace {

using Kind = Token::Kind;

}  // namespace

Linear::Linear(Source& source, Tokens tokens, const Context& context, const Wrapping& wrapping,
               Dialect dialect)
    : Grammar(source, std::move(tokens), context, wrapping), dialect_(dialect) {
  for (auto& token : tokens_) {
    if (token.is("#") && is(Format::maxima)) token.text = "!=";
    if (context.is_analysis && token.is_name() &&
        (token.kind == Kind::literal || unescaped(token) != token.text))
      escaped_.insert(unescaped(token));
  }
  if (context.is_analysis && (!dialect.forced || is(Format::oeis)))
    names_.guess_constants(tokens_, context_, dialect.notation);
}

Expr Linear::settled(const Expr& e) {
  const Expr own =
      is(Format::text) && !has_guard_
          ? e
          : with_conventions(e, dialect_.notation, facts_known(), reversible_, source_);
  return dialect_.forced && is(Format::text) ? names_.settle_constants(own, source_)
                                             : names_.settle(own, source_);
}

bool Linear::at_factor() const {
  // A new line outside all brackets is more likely another expression than another factor.
  const auto gap = source_.text().substr(here(), peek().spaced ? peek().begin - here() : 0);
  if (!peek().enclosed && gap.find('\n') != std::string_view::npos) return false;
  return peek().is_operand() || peek().is("(") || peek().is("√") ||
         (peek().is("[") && is_product_bracket_);
}

bool Linear::divides_left_to_right() const { return is(Format::mathematica) || peek().spaced; }

Expr Linear::factor() {
  const Token& first = peek();
  if (first.kind == Kind::name && peek(1).span > 0) {
    if (const auto function = subscripted_operator(tokens_, next_); !function.empty())
      return subscripted_range(function);
  }
  Expr base = atom();
  while (peek().is("!!") && (is(Format::maple) || is(Format::pari))) {
    if (!dialect_.forced) {
      source_.ambiguous(first.begin, peek().end,
                        fmt::format("a factorial of a factorial in {}", title(dialect_.notation)),
                        "the double factorial elsewhere", "write doublefactorial(...)");
    }
    advance();
    base = factorial(factorial(base));
  }
  base = factorials(base, first.begin);
  if (!take("^")) return base;
  if (!dialect_.forced) check_superscript(first);
  const bool runs_on =
      is_number(base) && peek().kind == Kind::number && peek(1).is_name() && !peek(1).spaced;
  if (runs_on) source_.warn(first.begin, peek(1).end, "a power times " + peek(1).text);
  return raised(base, signed_factor(), first.begin);
}

/// After the ^ of H_k^(2) or C_n^k, which need not be powers.
void Linear::check_superscript(const Token& first) {
  const bool is_base = &first == &tokens_[next_ - 2];
  const std::size_t end = peek(after(peek().is("-") ? 1 : 0) - 1).end;
  if (first.text.starts_with("H_") && peek().is("(") && (is_base || first.text == "H_") &&
      (at_lone() || !holds(0, "* /"))) {
    // A negative exponent needs its parentheses, and H_0 is a parameter.
    if (at_lone() || (!peek(1).is("-") && !is_digit(first.text.back()))) {
      source_.ambiguous(first.begin, end, "a power of a harmonic number",
                        "a harmonic number of that order", "write harmonic(k)^r or harmonic(k, r)");
    }
    source_.warn(first.begin, end, "a power, not a harmonic number of that order");
  }
  if (is_base && first.text.size() == 3 && first.text.starts_with("C_") &&
      census_.counts(first.text.substr(2))) {
    const Token& lower = peek(at_lone() ? 1 : 0);
    const bool is_power = lower.kind == Kind::number || lower.text == first.text.substr(2) ||
                          peek(peek().is("(") ? 1 : 0).is("-");
    if (!is_power)
      source_.ambiguous(first.begin, end, "a power", "a binomial",
                        "write binomial(n, k) or C[n]^k");
    if (peek().kind != Kind::number) source_.warn(first.begin, end, "a power, not a binomial");
  }
}

Expr Linear::atom() {
  if (take("'") && !peek().is_name()) unexpected("a name");
  if (peek().kind == Kind::number) return number();
  if (peek().is_name()) return named();
  if (take("√")) {
    const Level level(*this);
    return call("sqrt", {peek().is_name() ? parameter(advance()) : atom()});
  }
  if (std::exchange(is_product_bracket_, false) && take("[")) return parenthesised("]");
  if (is(Format::oeis) && take("{")) return parenthesised("}");
  if (!take("(")) unexpected("a number, a name or \"(\"");
  return parenthesised(")");
}

Expr Linear::parenthesised(std::string_view close) {
  Expr inner = expression();
  if (take("choose")) inner = binomial(inner, expression());
  expect(close);
  return inner;
}

Expr Linear::number() {
  const Token& token = peek();
  const auto e = token.text.find('e');
  if (e != std::string::npos) {
    const bool may_be_sum = token.text.find_first_of("+-") != std::string::npos &&
                            token.text.find('.') == std::string::npos &&
                            (is(Format::text) || is(Format::oeis));
    if (is(Format::mathematica) || (may_be_sum && !dialect_.forced)) {
      source_.ambiguous(token.begin, token.end, "a number with a power of ten",
                        token.text.substr(0, e) + " times a name",
                        "write the * or the power of ten out");
    }
  }
  return number_token();
}

/// Sum_{k=0..n} f, the older Sum_{k=0..n, f}, and sum_(k=0)^n f.
Expr Linear::subscripted_range(std::string_view function) {
  const auto begin = advance().begin;
  const std::size_t close = next_ + after(0) - 1;
  const std::string bracket = advance().is("{") ? "}" : ")";
  // The INF of k=1..INF, unless the text has it elsewhere too.
  if (Token& last = tokens_[close - 1]; last.kind == Kind::name && looks_like_infinity(last.text) &&
                                        tokens_[close - 2].is("..") &&
                                        !names_.given.contains(last.text) &&
                                        std::ranges::count(tokens_, last.text, &Token::text) == 1)
    last.text = "infinity";
  auto limits = chains(true);
  std::optional<Expr> body;
  if (limits.size() > 1 && limits.back().signs.empty() && limits.back().members[0].size() == 1 &&
      next_ == close && !peek(1).is_operand() && !peek(1).is("(")) {
    body = limits.back().members[0][0];
    limits.pop_back();
  }
  expect(bracket);
  std::optional<Expr> upper;
  if (!body && take("^")) {
    check_upper_limit(limits, false);
    upper = peek().is_name() ? parameter(advance()) : atom();
  }
  return under_operator(function, begin, limits, upper, body);
}

Expr Linear::named() {
  const Token& name = advance();
  const bool is_special = name.kind == Kind::name && name.text.size() > 1;
  if (is_special && !dialect_.mixed) {
    if (auto e = guarded_binomial(name)) return *e;
  }
  if (is_special && context_.is_analysis) {
    if (auto e = analysis_call(name)) return *e;
  }
  if (peek().is("[")) return bracketed(name);
  if (auto e = before_parenthesis(name)) return *e;
  const bool is_constant = context_.is_analysis && is_transcendental(name.text, dialect_.notation);
  if (is_special && !is_constant) check_word(name);
  return parameter(name);
}

/// Whether the word that was just read is likelier a parameter than a function or prose.
bool Linear::is_likely_parameter(const Token& name) const {
  if (is(Format::oeis)) return false;
  if (census_.is_value(name.text)) return true;
  if (is_prose(name.text)) {
    // An operator such as div has an operand on each side.
    const bool is_between = next_ > 1 && tokens_[next_ - 2].ends_operand() && at_factor();
    return name.enclosed &&
           (name.text == "offset" ||
            (!is_between && among(name.text, "XOR AND OR xor div DIV MOD times be by")));
  }
  // A command would stand first.
  if (is_quantity(name.text)) return next_ > 1 || !is_command(name.text);
  // Mathematica's own names have capitals.
  return is(Format::mathematica) && name.text[0] >= 'a' && !is_foreign_function(name.text) &&
         !function_spelt(name.text);
}

/// A word without an operator beside it, as in sin x or n mod 2, or in a remark.
void Linear::check_word(const Token& name) {
  const auto before = [&](std::size_t steps) {
    return next_ > steps ? tokens_[next_ - 1 - steps] : Token();
  };
  if (looks_like_choice(name.text))
    source_.warn(name.begin, name.end, "a parameter; for a binomial write binomial(n, k)");
  const bool leads = peek().is_operand() && at_factor();
  const bool is_loose =
      leads || (name.spaced && before(1).ends_operand()) ||
      (before(1).is("(") && before(1).spaced && before(2).ends_operand() && peek().is(")"));
  if (!is_loose || is_greek(name.text) || !std::ranges::all_of(name.text, is_letter) ||
      (dialect_.forced && !is(Format::oeis) &&
       (census_.counts(name.text) || !is_known_word(name.text))))
    return;
  if (leads && name.text == "ln")
    source_.warn(name.begin, name.end, "a factor; for the logarithm write ln(...)");
  const bool is_function = leads && is_known_word(name.text) && name.text.size() > 2;
  if ((is_function || is_prose(name.text)) && is_likely_parameter(name))
    return source_.warn(name.begin, name.end, "a factor, not a function or a word");
  if (is_function) refuse_function(name.text, "a function needs brackets around its arguments");
  const bool is_long =
      name.text.size() > 3 && !is(Format::mathematica) && !census_.counts(name.text) &&
      !is_transcendental(name.text, dialect_.notation) && name.text != "GoldenRatio";
  if (is_prose(name.text) || (is_long && (is(Format::oeis) || !census_.round().empty())))
    source_.syntax_error(name.begin,
                         "the word " + name.text + " cannot be read; give the formula alone");
  if (is_long) source_.warn(name.begin, name.end, "a factor, not a word");
}

Expr Linear::parameter(const Token& name) {
  if (name.kind == Kind::name && is_transcendental(name.text, dialect_.notation)) {
    // Maple's gamma may stand beside the parameter gamma_.
    if (escaped_.contains(name.text)) return names_.constant_apart(name.text);
    names_.constants.emplace(name.text, name.text);
  }
  const std::string plain = unescaped(name);
  if (plain == name.text) return symbol_token(name);
  return symbol_token({Kind::literal, name.spaced, plain, name.begin, name.end});
}

std::string Linear::unescaped(const Token& name) const {
  const bool uses_underscore = is(Format::maple) || is(Format::maxima) || is(Format::pari);
  return uses_underscore ? without_underscore(name.text, dialect_.notation) : name.text;
}

/// Whether the name of a function or command multiplies the parenthesis after it, as in
/// Sum[num (k+1), {k, n}] and sum(factor (k+1), k, 1, n).
bool Linear::is_spaced_factor(const Token& name) const {
  if (!peek().spaced || !is_known_word(name.text) || holds(0, ",")) return false;
  if (is_greek(name.text)) return dialect_.mixed && name.is_word("psi Psi") && !at_lone();
  if (is(Format::mathematica)) return is_likely_parameter(name);
  // As a command it would do nothing to a plain sum of terms.
  return name.enclosed && !is(Format::oeis) && is_quantity(name.text) && is_command(name.text) &&
         !holds(0, "( [ ^ /");
}

/// At the ^ of x^abs(n), where the parenthesis belongs to the exponent, unlike in f^k(n).
bool Linear::at_call_as_exponent() const {
  const Token& exponent = peek(1);
  if (!peek().is("^") || exponent.kind != Kind::name || !peek(2).is("(") ||
      census_.stands_alone(exponent.text))
    return false;
  if (exponent.text.size() == 1) return is(Format::oeis) && exponent.is_word("C F L H");
  return is_known_word(exponent.text) || function_spelt(exponent.text, Words::analysis);
}

/// A call or an entry; nothing for a parameter, which a parenthesis may follow as a factor.
std::optional<Expr> Linear::before_parenthesis(const Token& name) {
  if (at_call_as_exponent()) return std::nullopt;
  const bool has_power =
      peek().is("^") && peek(1).is_operand() && peek(2).is("(") && !peek(2).spaced;
  const std::size_t open = has_power ? 2 : 0;
  if (!peek(open).is("(")) return std::nullopt;
  const bool is_special = name.kind == Kind::name;
  if (is_special && open == 0 && is_spaced_factor(name)) {
    source_.warn(name.begin, peek(after(0) - 1).end,
                 "a product with the parameter " + name.text + ", not a function");
    return std::nullopt;
  }
  if (is(Format::mathematica)) {
    if (is_special && name.text.size() > 2 && is_known_word(name.text) && !is_greek(name.text) &&
        !census_.is_bare(name.text))
      source_.syntax_error(name.begin,
                           "Mathematica applies " + name.text + " with square brackets");
    if (is_special && is_known_word(name.text)) expect_product(name, open, true);
    return std::nullopt;
  }
  if (has_power) {
    // As in gamma^2(k). But a function is rarely raised to the index, as in gamma^k(k+1).
    const bool is_geometric =
        is_greek(name.text) && name.text != "Gamma" && census_.counts(peek(1).text);
    const auto function = census_.is_bare(name.text) || is_geometric
                              ? std::nullopt
                              : function_before_parenthesis(name);
    if (!function && (at_lone(open) || is_known_word(name.text))) expect_product(name, open, false);
    if (!function) return std::nullopt;
    advance();
    const Expr exponent = peek().is_name() ? parameter(advance()) : number();
    advance();
    return pow(applied(*function, name, ")"), exponent);
  }
  if (census_.round().contains(name.text) && take("(")) return entry(name.text, name.begin, ")");
  if (const auto function = function_before_parenthesis(name)) {
    advance();
    return applied(*function, name, ")");
  }
  if (is_special && is_command(name.text) && !census_.stands_alone(name.text) && take("("))
    return command(name, ")");
  if (auto e = letter_function(name)) return e;
  if (name.is_word("max Max") && take("(")) return larger_of(items(")"), name);
  if (is_special && name.text.size() == 2 && name.text[1] == '_' && !peek().spaced &&
      !census_.stands_alone(name.text) && take("(")) {
    const Expr e = entry(*names_.sequences.insert(name.text.substr(0, 1)).first, name.begin, ")");
    return name.text == "H_" ? harmonic(e.args().front()) : e;
  }
  expect_product(name, 0, peek().spaced);
  return std::nullopt;
}

/// What follows `name[`: a function of Mathematica, a harmonic sum, an entry, or a factor.
Expr Linear::bracketed(const Token& name) {
  const bool has_list = holds(0, ",");
  const bool is_strict = dialect_.forced && is(Format::text);
  if (!is_strict && !has_list && census_.is_index_or_limit(name.text) &&
      !census_.is_indexed(name.text) && !context_.sequences.contains(name.text)) {
    if (at_lone())
      source_.ambiguous(name.begin, peek(2).end, "an entry of a sequence", "a product",
                        "rename the sequence, or write a *");
    source_.warn(name.begin, peek(after(0) - 1).end,
                 "a product, since " + name.text + " is a number elsewhere");
    is_product_bracket_ = true;
    return parameter(name);
  }
  advance();
  if (name.kind == Kind::name && (!dialect_.forced || is(Format::mathematica))) {
    const bool is_capital = name.text[0] >= 'A' && name.text[0] <= 'Z';
    if (const auto function = function_spelt(name.text, Format::mathematica)) {
      if (dialect_.mixed && !has_list) {
        source_.ambiguous(name.begin, name.end, "a function in Mathematica",
                          "a generic sequence in the text syntax",
                          "choose a notation with \"syntax\"");
      }
      return applied(*function, name, "]");
    }
    // The S[1, 2, {x, y}, n] of the HarmonicSums package.
    if (name.text == "S" && context_.is_analysis && holds_sign(tokens_, next_ - 1, "{"))
      return analysis_applied("s_sum", name, "]", 1);
    if (name.text == "S" && has_list) return applied("harmonic_sum", name, "]");
    if (name.text == "Subscript" && peek().is_name() && peek(1).is(",")) {
      const Token& base = advance();
      advance();
      return entry(unescaped(base), name.begin, "]");
    }
    if (is_capital && is_command(name.text)) return command(name, "]");
    const bool is_word = name.text.size() > 2 && !is_greek(name.text);
    if ((is_foreign_function(name.text) && (is_capital || !dialect_.forced)) ||
        (is_word && is_capital && is(Format::mathematica) && is_known_word(name.text)))
      refuse_function(name.text);
    if ((is_word && (is_known_word(name.text) || (is_capital && name.text[1] >= 'a'))) ||
        (name.text == "N" && is(Format::mathematica)))
      source_.warn(name.begin, name.end, "a generic sequence, not a function");
  }
  if (has_list) refuse_function(name.text, "a generic sequence has one index");
  const bool is_part = take("[");
  Expr e = entry(unescaped(name), name.begin, "]");
  if (is_part) expect("]");
  if (!peek().is("(") || peek().spaced) return e;
  if (name.text != "psi") {
    // As in Maxima's li[2](x).
    if (at_lone() || is_number(e.args().front()))
      source_.warn(name.begin, peek(after(0) - 1).end, "a product, not a function");
    return e;
  }
  const Expr x = atom();  // Maxima's psi[m](x).
  return typed(name.begin, [&] { return call("polygamma", {e.args()[0], x}); });
}

Expr Linear::entry(const std::string& sequence, std::size_t begin, std::string_view close) {
  const Expr index = expression();
  expect(close);
  return typed(begin, [&] { return Sequence(sequence)[index]; });
}

}  // namespace pisigma::io
