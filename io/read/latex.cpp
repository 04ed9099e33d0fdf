#include "io/read/latex.hpp"

#include <algorithm>

#include "io/notation/names.hpp"
#include "reduce/functions/function.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

/// X_k is a symbol until the names are settled.
bool is_subscripted(const Expr& e) {
  return e.kind() == Expr::Kind::symbol && e.name().find('_') != std::string::npos;
}

}  // namespace

Latex::Latex(Source& source, Tokens tokens, const Context& context, const Wrapping& wrapping)
    : Grammar(source, std::move(tokens), context, wrapping) {
  names_.indices.insert({"i", "j", "k", "l", "m", "n"});
  names_.symbols_are_indices = true;
  if (context.is_analysis) names_.guess_constants(tokens_, context_, Format::latex);
}

Expr Latex::settled(const Expr& e) {
  Expr own = names_.settle(e, source_);
  const bool has_harmonic = depends_on(own, "gamma") && any_node(own, [](const Expr& part) {
                              return is_call(part, fn::harmonic) || is_call(part, fn::polygamma);
                            });
  if (has_harmonic && !context_.is_analysis)
    source_.warn("gamma was read as a parameter, not as Euler's constant");
  if (!depends_on(own, "i") || context_.var == "i" || names_.literal.contains("i")) return own;
  const bool counts = any_node(own, [](const Expr& part) {
    const auto range = as_range(part);
    return range ? depends_on(range->length(), "i") : is_entry(part) && depends_on(part, "i");
  });
  if (counts) return own;
  if (names_.has_imaginary_i || is_printed_by(Format::sympy) || is_printed_by(Format::maxima))
    return substitute(own, "i", symbol("I"));
  source_.warn("i was read as a parameter; for the imaginary unit write \\mathrm{i}");
  return own;
}

/// Whether it is `var`, an index or a limit.
bool Latex::is_counting(const Expr& e) const {
  return e.kind() == Expr::Kind::symbol &&
         (census_.counts(e.name()) || std::ranges::any_of(enclosing_, [&](const Range& range) {
            return range.index == e || depends_on(range.high, e.name());
          }));
}

bool Latex::at_factor() const {
  const Token& token = peek();
  if (token.kind != Token::Kind::sign) return token.kind != Token::Kind::end;
  if (token.text[0] != '\\') {
    // After a forced space, a script belongs to the C of a binomial {}^nC_k.
    const auto is_forced = [&] {
      return source_.text().substr(here(), token.begin - here()).find_first_of("\\~") !=
             std::string_view::npos;
    };
    return among(token.text, "( [ { √") ||
           (token.spaced && token.is_any("^ _") && peek(after(1)).is_word("C") && is_forced());
  }
  return !among(token.text, R"(\} \atop \over \choose \brack \mapsto)");
}

Expr Latex::factor() {
  const auto begin = peek().begin;
  if (peek().is("\\sum") || peek().is("\\prod")) return big_operator();
  const bool is_letter = peek().is_name() && peek(1).is("^");
  Expr e = factorials(atom(), begin);
  if (!peek().is("^") || at_factor()) return e;
  advance();
  if (auto power = barred_power(e, begin)) return *power;
  if (is_call(e, fn::harmonic) && at_order(0)) {
    source_.ambiguous(begin, peek(after(0) - 1).end, "a power", "a harmonic number of that order",
                      "write H_k^r or H_k^{(r)}");
  }
  if (is_letter && at_order(0) && at_lone(1)) {
    if (peek(2).is_name()) {
      source_.ambiguous(begin, peek(after(0) - 1).end, "a power", "a rising factorial",
                        "leave out the parentheses, or write x^{\\overline{k}}");
    }
    source_.warn(begin, peek(after(0) - 1).end, "a power, not a rising factorial");
  }
  return factorials(raised(e, script(), begin), begin);
}

Expr Latex::atom() {
  if (peek().kind == Token::Kind::number) {
    const bool is_mixed = peek(1).is("\\frac") && at_lone(2) && at_lone(5) &&
                          peek(3).kind == Token::Kind::number &&
                          peek(6).kind == Token::Kind::number;
    if (is_mixed) source_.warn(peek().begin, peek(7).end, "a product, not a mixed number");
    return number_token();
  }
  if (peek().is_name()) return named();
  if (auto e = prescripted_binomial()) return *e;
  if (auto e = braced_factorial_power()) return *e;
  if (drop_braces_of_name()) return named();
  const auto begin = peek().begin;
  if (at_stack(0) && !peek().is("{")) return typed(begin, [&] { return stack(); });
  if (auto e = multiset(begin)) return *e;
  if (take("(")) return parenthesised(begin);
  if (take("[")) return square_bracketed(begin);
  if (take("\\{")) return unless_needless(closed_by("\\}"), begin);
  if (take("{")) return take("}") ? 1 : group(begin, "}");
  if (take("√")) {
    const Level level(*this);
    return call("sqrt", {peek().is_name() ? plain_symbol(advance()) : atom()});
  }
  if (!at_factor() || peek().is_any("^ _")) unexpected("a number, a name or \"(\"");
  return typed(begin, [&] { return command(advance()); });
}

Expr Latex::closed_by(std::string_view close) {
  Expr e = expression();
  expect(close);
  return e;
}

/// Also (a)_k, (a; q)_k and (a, b; q)_k.
Expr Latex::parenthesised(std::size_t begin) {
  if (holds_sign(tokens_, next_ - 1, R"(\over \choose)")) return group(begin, ")");
  const auto items = list();
  const auto q = take(";") ? std::optional(expression()) : std::nullopt;
  expect(")");
  if ((!peek().is("_") || at_factor()) && items.size() == 1 && !q) return items[0];
  expect("_");
  const Expr length = script();
  std::vector<Expr> factors;
  for (const auto& a : items) {
    if (!q && depends_on(a, "q"))
      source_.warn(begin, here(), "a rising factorial; for the q-analogue write (a; q)_k");
    // A count is as likely to fall as to rise.
    if (!q && is_counting(a))
      source_.warn(begin, here(),
                   "a rising factorial; for the falling one write n^{\\underline{k}}");
    factors.push_back(
        typed(begin, [&] { return q ? qpochhammer(a, *q, length) : pochhammer(a, length); }));
  }
  return multiply(factors);
}

/// Also [n]_q and [n]_q!.
Expr Latex::square_bracketed(std::size_t begin) {
  Expr e = closed_by("]");
  if (take("_")) {
    const Expr q = script();
    return typed(begin, [&] {
      return apply_function(take("!") ? "qfactorial" : "qnumber", {e, q});
    });
  }
  return unless_needless(e, begin);
}

/// Whether a quotient may well stand for its integer part, as in [n/2], [n/k] and [n/p^k]. Nobody
/// rounds k/(k+1), H_k/2, or an index divided by its upper limit.
bool Latex::may_be_rounded(const Expr& top, const Expr& bottom) const {
  const auto has_no_whole_values = [](const Expr& part) {
    return is_entry(part) || is_subscripted(part) || is_call(part, fn::harmonic);
  };
  const auto is_shared = [&](const Expr& part) {
    return part.kind() == Expr::Kind::symbol && depends_on(bottom, part.name());
  };
  const auto is_proper = [&](const Range& range) {
    return range.index == top && range.high == bottom;
  };
  const bool is_base = peek().is("^") && !enclosing_.empty() &&
                       !any_node(top, [&](const Expr& part) { return is_counting(part); });
  return !is_base && !any_node(top, has_no_whole_values) && !any_node(top, is_shared) &&
         std::ranges::none_of(enclosing_, is_proper);
}

/// Brackets that group nothing may mean something else: a part of a number, a coefficient, a
/// q-number.
Expr Latex::unless_needless(const Expr& e, std::size_t begin) {
  const auto doubt = [&](bool is_plausible) {
    if (is_plausible)
      source_.ambiguous(begin, here(), "plain brackets",
                        "a part of a number, a coefficient or a q-number", "use round brackets");
    source_.warn(begin, here(), "plain brackets, not a part of a number or a coefficient");
  };
  const auto factors = factors_of(e);
  if (e.kind() == Expr::Kind::symbol) {
    doubt(!is_subscripted(e));
  } else if (const auto power = as_power(e)) {
    if (at_factor() && power->base.kind() == Expr::Kind::symbol && !is_negative(power->exponent))
      doubt(!is_subscripted(power->base) && !is_counting(power->base));
  } else if (factors.size() == 2 && is_number(factors[0]) && !is_integer(factors[0])) {
    doubt(may_be_rounded(factors[1], 1 / factors[0]));
  } else if (factors.size() == 2 && !peek().is("^")) {
    for (const auto& [top, other] : {std::pair(factors[0], factors[1]), {factors[1], factors[0]}}) {
      const auto divisor = as_power(other);
      if (divisor && is_negative(divisor->exponent) && is_counting(top))
        doubt(may_be_rounded(top, divisor->base));
    }
  }
  return e;
}

Expr Latex::group(std::size_t begin, std::string_view close) {
  Expr top = expression();
  if (take(close)) return top;
  if (!peek().is_any(R"(\over \choose \brack)")) expect(close);
  const Token& middle = advance();
  const Expr bottom = closed_by(close);
  return typed(begin, [&] {
    if (middle.is("\\over")) return top / bottom;
    return middle.is("\\choose") ? chosen(top, bottom) : gaussian(top, bottom);
  });
}

Expr Latex::command(const Token& token) {
  if (token.is("\\frac")) {
    const std::size_t first = peek().is("{") ? 1 : 0;
    const bool is_derivative = peek(first).is_word("d") && peek(after(0)).is("{") &&
                               peek(after(0) + 1).is_word("d") && peek(after(0) + 2).is_name() &&
                               !holds(0, "+ -") && !holds(after(0), "+ -");
    if (is_derivative && !census_.counts("d"))
      source_.ambiguous(token.begin, peek(after(after(0)) - 1).end,
                        "a derivative, which is not supported", "a fraction",
                        "write \\cdot after the d below");
    const Expr top = argument();
    const Expr bottom = argument();
    return top * typed(token.begin, [&] { return pow(bottom, -1); });
  }
  if (token.is("\\binom") || token.is("\\qbinom")) {
    const Expr top = argument();
    if (token.is("\\binom") && holds(0, ",") && take("{")) {
      const auto parts = list();
      expect("}");
      Expr e = factorial(top);
      for (const auto& part : parts) e = e / factorial(part);
      return e;
    }
    const Expr bottom = argument();
    return token.is("\\binom") ? chosen(top, bottom) : gaussian(top, bottom);
  }
  if (token.is("\\sqrt")) {
    if (!take("[")) return call("sqrt", {argument()});
    const Expr degree = closed_by("]");
    const Expr radicand = argument();
    if (is_number(radicand) && is_negative(radicand) && !is_printed_by(Format::sympy))
      source_.warn(token.begin, here(), "the principal root, which is not real");
    return pow(radicand, 1 / degree);
  }
  if (token.is("\\mathrm{F}") || token.is("\\mathrm{L}")) {
    const Scripts found = scripts();
    if (found.below.size() != 1 || found.order || found.primes > 0) unexpected("one subscript");
    return pow(call(token.is("\\mathrm{F}") ? "fibonacci" : "lucas", found.below),
               found.exponent.value_or(1));
  }
  fail(ErrorCode::unsupported, "the command " + token.text + " is not supported");
}

Expr Latex::argument() {
  const Level level(*this);
  if (peek().is_name()) return plain_symbol(advance());
  // What follows this group is not its own, as the _q of \binom{n}{k}_q.
  if (peek().is("{") && !holds(0, R"(\brack)")) {
    const auto begin = advance().begin;
    if (!holds_sign(tokens_, next_ - 1, R"(\choose)")) return group(begin, "}");
    const Expr top = closed_by("\\choose");
    return binomial(top, closed_by("}"));
  }
  Token& token = tokens_[next_];
  if (token.kind != Token::Kind::number || token.text[0] == '.') return atom();
  if (token.text.size() == 1) return number(advance().text);
  const std::string digit = token.text.substr(0, 1);
  token.text.erase(0, 1);
  token.spaced = false;
  ++token.begin;
  return number(digit);
}

Expr Latex::script() {
  const Token& token = peek();
  if (token.kind == Token::Kind::number && token.text.ends_with('.'))
    tokens_[next_].text.pop_back();
  if (token.kind != Token::Kind::number || token.text.size() == 1) return argument();
  // Unicode's raised digits.
  if (static_cast<unsigned char>(source_.text()[token.begin]) > 0x7F) return number_token();
  source_.ambiguous(token.begin, token.end, "a script of its first digit, as LaTeX sets it",
                    "a script of all its digits", "add braces");
}

std::vector<Expr> Latex::list() {
  std::vector<Expr> items{expression()};
  while (take(",")) items.push_back(expression());
  return items;
}

Expr Latex::big_operator() {
  const auto begin = peek().begin;
  const std::string function = advance().is("\\sum") ? "sum" : "product";
  std::optional<Expr> upper;
  if (take("^")) upper = script();
  if (!take("_") || !peek().is("{")) unexpected("limits, as in _{k=0}^{n}");
  if (auto e = function == "sum" ? root_sum(begin) : std::nullopt) return *e;
  advance();
  auto limits = chains(true);
  expect("}");
  const bool needs_upper = limits.size() == 1 && limits[0].signs == std::vector<std::string>{"="} &&
                           limits[0].members[0][0].kind() == Expr::Kind::symbol;
  if (!upper && (needs_upper || (peek().is("^") && !at_factor()))) {
    expect("^");
    check_upper_limit(limits, true);
    upper = script();
  }
  // The term may have dollar signs of its own.
  if (peek().is(";") && source_.text()[peek().begin] != ';') advance();
  return under_operator(function, begin, limits, upper);
}

/// \sum_{r : p = 0} f, and Maxima's \sum_{r \in {rootsof(p, z)}} f.
std::optional<Expr> Latex::root_sum(std::size_t begin) {
  std::size_t name = 3;
  while (peek(name).is("{")) ++name;
  const bool is_listed = peek(2).is("in") && peek(name).is_word("rootsof");
  if (!is_listed && !holds(0, ":")) return std::nullopt;
  const std::size_t end = next_ + after(0);
  Args parts;
  advance();
  const Expr root = closed_by(is_listed ? "in" : ":");
  if (is_listed) {
    while (!peek().is("(")) advance();
    parts = arguments();
    while (next_ < end) expect("}");
    if (parts.size() != 2 || parts[1] != root) refuse_function("rootsof");
  } else {
    const Expr left = closed_by("=");
    parts = {left - closed_by("}")};
  }
  const Expr body = term();
  return typed(begin, [&] { return call("rootsum", {parts[0], root, body}); });
}

Reading read_latex(Source& source, const Context& context) {
  Tokens tokens = latex_tokens(source, context.syntax == Format::sympy,
                               context.purpose == Purpose::recurrence, context.words());
  flatten_layout(tokens);
  if (context.is_analysis) pair_bars(tokens, source);
  strip_ends(tokens, ". , ; ?");
  strip_equation_number(tokens, source);
  strip_ends(tokens, ". , ; ?");
  if (context.purpose == Purpose::value) strip_ends(tokens, "=");  // As in a question.
  Wrapping wrapping;
  separate_conditions(tokens, context.purpose == Purpose::value ? Purpose::any : context.purpose,
                      source);
  strip_label(tokens, context.purpose, source, wrapping);
  separate_conditions(tokens, context.purpose, source);
  return Latex(source, std::move(tokens), context, wrapping).statement();
}

}  // namespace pisigma::io
