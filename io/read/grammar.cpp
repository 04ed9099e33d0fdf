#include "io/read/grammar.hpp"

#include <fmt/format.h>

#include "io/notation/names.hpp"
#include "io/read/analysis.hpp"
#include "reduce/expression/expression.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {

namespace {

using Kind = Token::Kind;

Context with_names(Context context, const Wrapping& wrapping) {
  if (context.var.empty()) context.var = wrapping.var;
  if (!wrapping.unknown.empty()) context.sequences.insert(wrapping.unknown);
  return context;
}

}  // namespace

void check_nesting(long depth) {
  if (depth <= limits().nesting) return;
  fail(ErrorCode::limit,
       fmt::format("the nesting of an expression is past the limit of {} (limit \"nesting\")",
                   limits().nesting));
}

Grammar::Level::Level(Grammar& grammar) : depth_(grammar.depth_) {
  check_nesting(depth_ + 1);
  ++depth_;
}

Grammar::Grammar(Source& source, Tokens tokens, const Context& context, const Wrapping& wrapping)
    : source_(source),
      tokens_(std::move(tokens)),
      context_(with_names(context, wrapping)),
      census_(tokens_, context_),
      names_(context_),
      wrapping_(wrapping) {
  // The unknown of a recurrence is whatever that makes it.
  names_.warns_of_letters =
      context.purpose != Purpose::recurrence && context.purpose != Purpose::facts;
}

Expr Grammar::relation() {
  Expr left = expression();
  if (peek().kind != Kind::sign || !among(peek().text, "= != >= <= > <")) return left;
  const std::string sign = advance().text;
  return pisigma::relation(left, sign, expression());
}

Expr Grammar::expression() {
  std::vector<Expr> terms{term()};
  while (peek().is("+") || peek().is("-")) {
    const bool negative = advance().is("-");
    terms.push_back(negative ? -term() : term());
  }
  return terms.size() == 1 ? terms[0] : add(terms);
}

Expr Grammar::term() {
  const auto begin = peek().begin;
  std::vector<Expr> factors{signed_factor()};
  while (true) {
    if (take("/")) {
      const auto from = peek().begin;
      const Expr divisor = signed_factor();
      const auto to = here();
      if (at_factor() && !divides_left_to_right()) {
        signed_factor();
        source_.ambiguous(begin, here(), "division by " + source_.excerpt(from, to) + " alone",
                          "by " + source_.excerpt(from, here()), "add parentheses or a *");
      }
      // As in n!/k! (n-k)!.
      if (at_factor() && tokens_[next_ - 1].is("!") && peek(after(0)).is("!"))
        source_.warn(begin, peek(after(0)).end,
                     "a division by " + source_.excerpt(from, to) + " alone");
      factors.push_back(typed(begin, [&] { return pow(divisor, -1); }));
    } else if (take("*") || take_full_stop() || at_factor()) {
      factors.push_back(signed_factor());
    } else {
      break;
    }
  }
  last_factor_ = factors.size() == 1 ? std::nullopt : std::optional(factors.back());
  return factors.size() == 1 ? factors[0] : typed(begin, [&] { return multiply(factors); });
}

/// As in k.2^k, which is common in some countries.
bool Grammar::take_full_stop() {
  Token& token = tokens_[next_];
  const bool is_in_number = token.kind == Kind::number && token.text[0] == '.' && !token.spaced;
  if (!is_in_number && !token.is(".")) return false;
  // Before a word it would end a sentence, or call a method.
  const Token& next = peek(1);
  if (!is_in_number && (next.kind == Kind::end || next.spaced != token.spaced ||
                        (next.is_name() && next.text.size() > 1 && !is_greek(next.text))))
    return false;
  source_.warn(tokens_[next_ - 1].begin, is_in_number ? token.end : next.end, "a product");
  if (is_in_number) {
    token.text.erase(0, 1);
  } else {
    ++next_;
  }
  return true;
}

Expr Grammar::signed_factor() {
  const Level level(*this);
  checkpoint();
  bool negative = false;
  while (peek().is("+") || peek().is("-")) negative = advance().is("-") != negative;
  return negative ? -factor() : factor();
}

Expr Grammar::factorials(Expr operand, std::size_t begin) {
  while (peek().is("!") || peek().is("!!")) {
    const bool twice = advance().is("!!");
    if (twice && peek().is("!")) unexpected("parentheses in a run of three !");
    operand =
        typed(begin, [&] { return call(twice ? "double_factorial" : "factorial", {operand}); });
  }
  return operand;
}

Expr Grammar::raised(const Expr& base, const Expr& exponent, std::size_t begin) {
  const auto has_constant = [&](const char* name) {
    return names_.constants.contains(name) && depends_on(exponent, name);
  };
  const bool is_exponential = !context_.is_analysis && base.kind() == Expr::Kind::symbol &&
                              among(base.node().name, "e E constant_e") &&
                              (has_constant("pi") || has_constant("Pi"));
  return typed(begin,
               [&] { return is_exponential ? names_.exponential(exponent) : pow(base, exponent); });
}

Expr Grammar::number_token() {
  const Token& token = advance();
  // Digit groups, as in 1 000 000, must not pass for a product.
  if (peek().kind == Kind::number && peek().text.size() == 3 && !peek(1).is("^")) {
    unexpected("an operator between two numbers");
  }
  const auto e = exact_decimal(token.text);
  if (!e) source_.syntax_error(token.begin, token.text + " is not a number");
  const bool may_be_product = token.text.size() == 3 && token.text[1] == '.' &&
                              token.text[0] > '1' && token.text[2] > '1' && peek().is("^") &&
                              peek(1).kind != Kind::number;
  if (may_be_product) source_.warn(token.begin, token.end, "a decimal number, not a product");
  return *e;
}

Expr Grammar::symbol_token(const Token& token) {
  const auto spelling = [&] { return source_.excerpt(token.begin, token.end); };
  std::string name = token.text;
  if (token.kind == Kind::literal) {
    if (name == "I") source_.syntax_error(token.begin, "a parameter cannot be named I");
    names_.literal.insert(name);
  } else if (name.size() > 3 && among(name, "GoldenRatio golden_ratio %phi")) {
    return golden_ratio();
  } else if (is_infinity(name)) {
    if (!context_.is_analysis) refuse_infinity(spelling());
    return infinity_spelt(name);
  } else if (name == "%i") {
    name = "I";
  } else if (context_.is_analysis && among(name, "%pi %e %gamma %catalan")) {
    return names_.constant_apart(name.substr(1));
  } else if (among(name, "%pi %e %gamma")) {
    name = name == "%pi" ? "Pi" : "constant_" + name.substr(1);
    names_.literal.insert(name);
    names_.constants.emplace(name, spelling());
  } else if (name[0] == '%' && name.size() > 1 && !among(name.substr(0, 2), "%i %o %t")) {
    name[0] = '_';  // An index that Maxima made up; those others are its earlier lines.
    names_.literal.insert(name);
  }
  return typed(token.begin, [&] { return symbol(name); });
}

void Grammar::expect_product(const Token& name, std::size_t ahead, bool is_spaced) {
  if (name.is_word("hbar")) return;  // Nobody names a function so.
  // Unlike in pi(n), which counts primes.
  if (context_.is_analysis && name.is_word("pi Pi %pi %e %gamma %catalan") && !at_lone(ahead))
    return;
  const bool is_special = name.kind == Kind::name;
  const bool is_alone = census_.stands_alone(name.text);
  const bool is_known = is_special && is_known_word(name.text);
  const bool is_letter = name.text.size() <= 2 || is_greek(name.text) || name.text[1] == '_';
  if ((is_special && is_foreign_function(name.text)) ||
      (!is_alone && (!is_spaced || (is_known && (!is_letter || at_lone(ahead))))))
    refuse_call(name);
  const bool may_be_function = at_lone(ahead) || !is_letter || is_function_letter(name.text);
  if (is_known || (is_special && ahead == 0 && !is_spaced && at_lone(ahead)) ||
      (is_special && !census_.is_bare(name.text) && may_be_function)) {
    source_.warn(name.begin, peek(after(ahead) - 1).end,
                 "a product with the parameter " + name.text + ", not a function");
  }
}

void Grammar::refuse_call(const Token& name) const {
  if (is_foreign_function(name.text) || name.text.size() > 2) refuse_function(name.text);
  refuse_function(name.text, fmt::format("write {0}[...] for a generic sequence, or {0}*(...) for "
                                         "a product",
                                         name.text));
}

const Token& Grammar::advance() {
  const Token& token = peek();
  if (token.kind == Kind::end) unexpected("more");
  ++next_;
  return token;
}

bool Grammar::take(std::string_view sign) {
  if (!peek().is(sign)) return false;
  ++next_;
  return true;
}

void Grammar::expect(std::string_view sign) {
  if (!take(sign)) unexpected(fmt::format("\"{}\"", sign));
}

void Grammar::unexpected(std::string_view wanted) const {
  const Token& token = peek();
  if (token.is("..") && source_.excerpt(token.begin, token.end) != "..")
    source_.syntax_error(token.begin,
                         "dots cannot be read; write a sum or product with its limits");
  const std::string found = token.kind == Kind::end
                                ? "the expression ends"
                                : "found \"" + source_.excerpt(token.begin, token.end) + '"';
  source_.syntax_error(token.begin, fmt::format("expected {}, but {}", wanted, found));
}

Expr Grammar::typed(std::size_t begin, const std::function<Expr()>& build) const {
  try {
    const Expr e = build();
    return e.args().empty() ? e : source_.mark(e, begin, here());
  } catch (const Error& error) {
    if (error.code() != ErrorCode::syntax || error.line() != 0) throw;
    source_.syntax_error(begin, error.what());
  }
}

}  // namespace pisigma::io
