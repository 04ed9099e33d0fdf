// The text syntax, written. It lives here and not in io because messages quote expressions.

#include <array>
#include <charconv>

#include "reduce/expression/quotient.hpp"
#include "reduce/expression/views.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Kind = Expr::Kind;

void write(std::string& out, const Expr& e);

void write_in_parentheses(std::string& out, const Expr& e, bool needed) {
  if (needed) out += '(';
  write(out, e);
  if (needed) out += ')';
}

void write_factors(std::string& out, const std::vector<Expr>& factors) {
  if (factors.empty()) out += '1';
  for (const auto& factor : factors) {
    if (&factor != factors.data()) out += '*';
    const bool is_power = factor.kind() == Kind::power && !is_reciprocal(factor);
    write_in_parentheses(out, factor, !is_atom(factor) && !is_power);
  }
}

void write_magnitude(std::string& out, const Quotient& q) {
  write_factors(out, q.numerator);
  if (q.denominator.empty()) return;
  out += q.denominator.size() > 1 ? "/(" : "/";
  write_factors(out, q.denominator);
  if (q.denominator.size() > 1) out += ')';
}

void write_terms(std::string& out, const std::vector<Expr>& terms) {
  // Shared terms lie all over the heap. Asked for at once, they arrive at once.
  for (const auto& term : terms) __builtin_prefetch(term.node().args.data());
  for (const auto& term : terms) {
    const Quotient q = as_quotient(term);
    if (&term != terms.data()) {
      out += q.negative ? " - " : " + ";
    } else if (q.negative) {
      out += '-';
    }
    write_magnitude(out, q);
  }
}

void write(std::string& out, const Expr& e) {
  const auto& args = e.args();
  if (const auto x = is_number(e) ? value(e).to_long() : std::nullopt) {
    std::array<char, 24> text{};
    out.append(text.data(), std::to_chars(text.data(), text.data() + text.size(), *x).ptr);
  } else if (args.empty()) {
    out += e.name();
  } else if (e.kind() == Kind::add || e.kind() == Kind::multiply || is_reciprocal(e)) {
    write_terms(out, terms_of(e));
  } else if (const auto power = as_power(e)) {
    write_in_parentheses(out, power->base, !is_atom(power->base));
    out += '^';
    write_in_parentheses(out, power->exponent, !is_atom(power->exponent));
  } else if (const auto sides = as_relation(e)) {
    write(out, sides->left);
    out += " " + sides->sign + " ";
    write(out, sides->right);
  } else {
    out += e.node().name;
    out += e.kind() == Kind::call ? '(' : '[';
    for (const auto& arg : args) {
      if (&arg != args.data()) out += ", ";
      write(out, arg);
    }
    out += e.kind() == Kind::call ? ')' : ']';
  }
}

Expr as_typed(const Expr& e) {
  const Expr own = map_args(e, as_typed);
  return own.node().name == "principal_power" && own.kind() == Kind::call
             ? pow(own.args().front(), own.args().back())
             : own;
}

std::size_t rough_length(const Expr& e) {
  std::size_t length = e.name().size() + 3;
  for (const auto& arg : e.args()) length += rough_length(arg);
  return length;
}

}  // namespace

std::string to_text(const Expr& e) {
  std::string out;
  constexpr int many_leaves = 10'000;
  if (e.node().leaves > many_leaves) out.reserve(rough_length(e));  // Doubling would hold it twice.
  write(out, e);
  return out;
}

std::string quote(const Expr& e) {
  constexpr std::size_t longest = 200;
  const auto& node = e.node();
  std::string text =
      node.source ? node.source->substr(node.source_begin, node.source_end - node.source_begin)
                  : to_text(as_typed(e));
  if (text.size() <= longest) return text;
  std::size_t cut = longest;
  while ((static_cast<unsigned char>(text[cut]) & 0xC0U) == 0x80U) --cut;  // Inside a character.
  return text.substr(0, cut) + "...";
}

void refuse(const Expr& e, const std::string& why) {
  fail(ErrorCode::unsupported, quote(e) + " is not supported: " + why);
}

}  // namespace pisigma
