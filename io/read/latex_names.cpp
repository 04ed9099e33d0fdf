// What a name means in LaTeX, with its scripts and with the bracket after it.

#include <algorithm>

#include "io/notation/names.hpp"
#include "io/read/latex.hpp"
#include "reduce/functions/function.hpp"

namespace pisigma::io {

/// {X}_k is X_k, and {H_k}^{(2)} is H_k^{(2)}.
bool Latex::drop_braces_of_name() {
  if (!peek().is("{") || !peek(1).is_name() || peek().span == 0) return false;
  const std::size_t close = after(0) - 1;
  const bool has_subscript = peek(2).is("_") && after(3) == close && peek(1).text != "C";
  const Token& next = peek(close + 1);
  const bool is_applied =
      next.is("(") && (has_subscript ? peek(1).is_word("S psi") : is_known_word(peek(1).text));
  const bool goes_on = next.is("^") || (next.is("_") && !has_subscript) || is_applied;
  if ((close != 2 && !has_subscript) || !goes_on) return false;
  const auto first = tokens_.begin() + static_cast<long>(next_);
  if (close == 2 && next.is("_") && is_printed_by(Format::sympy))
    first[1].kind = Token::Kind::literal;
  std::rotate(first + 1, first + static_cast<long>(close), first + static_cast<long>(close) + 1);
  next_ += 2;
  return true;
}

bool Latex::at_order(std::size_t ahead) const {
  return peek(ahead).is("{") && peek(ahead + 1).is("(") && after(ahead + 1) + 1 == after(ahead);
}

bool Latex::at_arguments(std::size_t ahead) const { return peek(ahead).is("(") || at_order(ahead); }

std::vector<Expr> Latex::arguments() {
  const bool braced = take("{");
  const bool is_square = take("[");
  if (!is_square) expect("(");
  auto items = list();
  expect(is_square ? "]" : ")");
  if (braced) expect("}");
  return items;
}

Latex::Scripts Latex::scripts() {
  Scripts found;
  for (;;) {
    if (take("'")) {
      ++found.primes;
    } else if (peek().is("_") && found.below.empty() && !at_factor()) {
      advance();
      const bool is_pair = peek().span == 3 && peek(1).is_operand() && peek(2).is_operand() &&
                           (peek(1).text == "1" || peek(2).kind == Token::Kind::number);
      if (is_pair)
        refuse_function(source_.excerpt(tokens_[next_ - 2].begin, peek(3).end),
                        "a generic sequence has one index");
      if (tokens_[next_ - 2].is_word("H F") && peek().kind == Token::Kind::number &&
          !among(peek().text, "0 1") && peek(1).is_name() && !peek(1).spaced &&
          (!peek(2).is_any("_ ^") || at_order(3)))
        source_.ambiguous(peek().begin, peek(1).end, "a subscript of its digit, as LaTeX sets it",
                          "all of it as the subscript", "add braces");
      if (at_order(0) && at_lone(1))
        source_.warn(tokens_[next_ - 2].begin, peek(after(0) - 1).end,
                     "a subscript, not a falling factorial");
      const bool is_list = holds(0, ",") && take("{");
      found.below = is_list ? list() : std::vector{script()};
      if (is_list) expect("}");
    } else if (found.exponent || !peek().is("^") || at_factor() ||
               peek(1).is_any(R"(\overline \underline)") ||
               peek(2).is_any(R"(\overline \underline)")) {
      return found;
    } else {
      const bool is_order = !found.order && at_order(1) && !holds(2, R"(\atop)");
      advance();
      (is_order ? found.order : found.exponent) = script();
    }
  }
}

Expr Latex::plain_symbol(const Token& name) {
  if (name.is_word("pi")) names_.constants.emplace("pi", "\\pi");
  if (name.is_word("phi") && is_printed_by(Format::sympy)) return golden_ratio();
  if (name.kind == Token::Kind::literal) names_.literal.insert(name.text);
  return symbol_token(name);
}

Expr Latex::named() {
  const Token& name = advance();
  if (name.kind == Token::Kind::name) {
    if (auto e = context_.is_analysis ? analysis_call(name) : std::nullopt) return *e;
    if (auto e = function(name)) return *e;
  }
  if (census_.round().contains(name.text) && at_arguments()) {
    const Args index = arguments();
    if (index.size() > 1) refuse_function(name.text, "a generic sequence has one index");
    return typed(name.begin, [&] { return Sequence(name.text)[index[0]]; });
  }
  // The factor 2k would need no brackets.
  const bool has_multiple = peek().is("[") && peek().span == 3 &&
                            peek(1).kind == Token::Kind::number && peek(2).is_name() &&
                            !peek(4).is("^") && !is_counting(symbol(name.text));
  const bool is_number_elsewhere =
      census_.stands_alone(name.text) && !census_.is_indexed(name.text) && !has_multiple;
  if (peek().is("[") && !peek().spaced && !is_number_elsewhere && !at_stack(0)) {
    const bool has_terms = holds(0, "+ -") && source_.text().substr(name.end).starts_with("\\left");
    advance();
    Expr e = typed(name.begin, [&] { return Sequence(name.text)[closed_by("]")]; });
    if ((has_terms || census_.stands_alone(name.text)) && !census_.is_indexed(name.text))
      source_.warn(name.begin, here(), "an entry of a sequence, not a product");
    return e;
  }
  if (peek().is("[") && !peek().spaced && !at_stack(0) && !is_counting(symbol(name.text)))
    source_.warn(name.begin, peek(after(0) - 1).end,
                 "a product, since " + name.text + " is a number elsewhere");
  std::size_t ahead = 0;
  while (peek(ahead).is_any("^ '")) ahead = peek(ahead).is("'") ? ahead + 1 : after(ahead + 1);
  if (peek(ahead).is("_") && !at_factor()) {
    const Scripts found = scripts();
    if (found.primes > 0) refuse_function(source_.excerpt(name.begin, here()));
    if (auto e = continental_binomial(name, found)) return *e;
    const Expr e = typed(name.begin, [&] { return subscripted(name, found); });
    return found.exponent ? raised(e, *found.exponent, name.begin) : e;
  }
  if (name.is_word("Delta") && peek(ahead).is_name() &&
      (peek(ahead + 1).is("_") || is_counting(symbol(peek(ahead).text))))
    source_.warn(name.begin, name.end, "a parameter, not a difference");
  const std::size_t open = ahead + (at_order(ahead) ? 1 : 0);
  if (peek(open).is("(") && !at_stack(open) && !peek(after(open)).is("_") &&
      (ahead == 0 || at_lone(open) || is_known_word(name.text))) {
    // A space after a control word only ends that word.
    const bool is_spaced = peek(ahead).spaced && !(at_lone(open) && is_greek(name.text));
    expect_product(name, open, is_spaced);
  }
  return plain_symbol(name);
}

std::optional<Expr> Latex::function(const Token& name) {
  if (name.text == "max" && at_arguments()) return larger_of(arguments(), name);
  if (is_foreign_function(name.text)) refuse_function(name.text);
  if (name.text == "RootSum" && at_order(0)) {  // As SymPy prints it.
    next_ += 2;
    const Expr p = closed_by(",");
    expect("(");
    const Expr root = closed_by("\\mapsto");
    const Expr body = closed_by(")");
    for (const auto* sign : {")", "}"}) expect(sign);
    return typed(name.begin, [&] { return call("rootsum", {p, root, body}); });
  }
  const std::size_t open = past_scripts(tokens_, next_) - next_;
  const bool is_psi = among(name.text, "psi Psi");
  const bool is_word = name.text.size() > 2 && !is_greek(name.text);
  const bool is_applied = at_arguments(open) || (peek(open).is("[") && name.text == "Gamma" &&
                                                 !census_.is_bare(name.text));
  if (is_word && !is_applied && is_known_word(name.text) && peek(open).is_operand()) {
    if (!is_quantity(name.text) && !census_.is_value(name.text))
      refuse_function(name.text, "a function needs its backslash and brackets");
    source_.warn(name.begin, name.end, "a parameter, not a function");
  }
  // A function is rarely raised to the index, as \zeta is in \zeta^k (k+1).
  const bool is_geometric = name.is_word("zeta psi Psi") && peek().is("^") && after(1) == open &&
                            census_.counts(peek(peek(1).is("{") ? 2 : 1).text);
  if (!is_applied || is_geometric) return std::nullopt;
  const bool is_choice = name.text == "C" && open == 0 && holds(at_order(0) ? 1 : 0, ",");
  const auto known = is_choice                         ? std::optional<std::string_view>("binomial")
                     : is_psi                          ? "polygamma"
                     : is_word || name.text == "Gamma" ? function_spelt(name.text)
                                                       : std::nullopt;
  if (name.text == "zeta" && !census_.is_bare(name.text)) refuse_function("\\zeta");
  if (!known) return std::nullopt;
  // Only psi takes a subscript, and only a number: \psi_q and \Gamma_q are other functions.
  const std::size_t lower = find_sign(tokens_, next_, next_ + open, "_") - next_;
  if (lower < open &&
      (!is_psi || peek(lower + (peek(lower + 1).is("{") ? 2 : 1)).kind != Token::Kind::number))
    return std::nullopt;
  if (is_psi && open == 0 && peek().spaced) {
    if (census_.is_bare(name.text)) return std::nullopt;
    source_.warn(name.begin, peek(after(0) - 1).end, "the digamma function");
  }
  const Scripts found = scripts();
  Args args = arguments();
  Args orders = found.below;
  if (found.order) orders.push_back(*found.order);
  if (found.primes > 0) orders.emplace_back(found.primes);
  if (!is_psi && !orders.empty()) refuse_function(source_.excerpt(name.begin, here()));
  args.insert(args.begin(), orders.begin(), orders.end());
  const Expr e = typed(name.begin, [&] {
    return *known == "exp" && args.size() == 1 ? names_.exponential(args[0])
                                               : apply_function(*known, args);
  });
  return pow(e, found.exponent.value_or(1));
}

Expr Latex::subscripted(const Token& name, const Scripts& found) {
  const bool is_special = name.kind == Token::Kind::name;
  auto below = found.below;
  if (name.is_word("S") && at_arguments() && !found.order &&
      std::ranges::all_of(below, is_number)) {
    for (const auto& item : arguments()) below.push_back(item);
    return call("harmonic_sum", below);
  }
  const bool is_harmonic = name.is_word("H");
  if (is_harmonic && below.size() == 2 && !found.order) return harmonic(below[0], below[1]);
  if (below.size() > 1) refuse_function(name.text, "a generic sequence has one index");
  const Expr& index = below[0];
  const std::size_t open = at_order(0) ? 1 : 0;
  if (at_arguments() && !at_stack(open) && !peek(after(open)).is("_")) {
    const bool is_tight = !peek().spaced && !found.exponent;
    const bool is_argument = at_lone(open) || holds(open, ",");
    if ((is_tight && (is_argument || !is_harmonic)) || (is_argument && !peek().spaced)) {
      source_.ambiguous(name.begin, peek().end, "a function of what follows", "a product with it",
                        "write \\cdot for a product");
    }
    if (is_tight || is_argument)
      source_.warn(name.begin, peek(after(0) - 1).end, "a product, not a function");
  }
  if (is_harmonic) return harmonic(index, found.order.value_or(1));
  if (found.order && is_number(index) && !found.exponent && !found.order->args().empty()) {
    source_.warn(name.begin, here(), "a power, not another sequence");
    return raised(subscripted(name, {below, {}, {}}), *found.order, name.begin);
  }
  if (found.order) {
    source_.ambiguous(name.begin, here(), "a power", "another sequence",
                      "leave out the parentheses, or use another letter");
  }
  if (is_printed_by(Format::sympy) && name.is_word("F L C"))
    return apply_function(name.text == "F"   ? "fibonacci"
                          : name.text == "L" ? "lucas"
                                             : "catalan_number",
                          {index});
  const bool may_be_parameter =
      index.kind() == Expr::Kind::symbol || (is_integer(index) && !is_negative(index));
  if (is_special && may_be_parameter) return symbol(name.text + '_' + index.name());
  if (is_special) names_.subscripted.insert(name.text);
  return Sequence(name.text)[index];
}

}  // namespace pisigma::io
