// Building and comparing expressions.

#include <algorithm>
#include <array>
#include <cctype>

#include "reduce/expression/views.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace {

using Kind = Expr::Kind;
using Node = Expr::Node;

Node number_node(const Fraction& rational) {
  Node node;
  node.value = rational;
  node.hash = rational.num().hash() * 31 + rational.den().hash();
  node.leaves = rational.is_integer() ? 1 : 2;
  return node;
}

std::vector<std::string> free_names(const Expr::Node& node) {
  if (node.kind == Kind::symbol) {
    return node.name == "I" ? std::vector<std::string>() : std::vector{node.name};
  }

  std::vector<std::string> all;
  for (std::size_t i = 0; i < node.args.size(); ++i) {
    const bool in_scope = is_in_scope(node.binder, i);
    for (const auto& name : node.args[i].node().free) {
      // A long sum has the same few names in each term.
      const bool is_known = all.size() <= 8 && std::ranges::find(all, name) != all.end();
      if (!is_known && (!in_scope || name != node.args[bound_place].node().name))
        all.push_back(name);
    }
  }
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Expr make(Kind kind, std::string name, std::vector<Expr> args, Binder binder = Binder::none,
          const Function* function = nullptr) {
  auto node = std::make_shared<Expr::Node>();
  node->kind = kind;
  node->binder = binder;
  node->function = function;
  node->name = std::move(name);
  node->args = std::move(args);
  node->free = free_names(*node);
  node->hash = std::hash<std::string>()(node->name) + static_cast<std::size_t>(kind);
  node->leaves = node->args.empty() ? 1 : 0;
  node->has_binder = binder != Binder::none;
  node->has_entry = kind == Kind::entry;
  node->has_reciprocal =
      kind == Kind::power && is_number(node->args.back()) && value(node->args.back()).sign() < 0;
  for (const auto& arg : node->args) {
    node->has_binder |= arg.node().has_binder;
    node->has_entry |= arg.node().has_entry;
    node->has_reciprocal |= arg.node().has_reciprocal;
    node->hash = (node->hash ^ (node->hash >> 29U)) * 0x9e3779b97f4a7c15U + arg.node().hash;
    node->height = std::max(node->height, arg.node().height + 1);
    node->leaves += arg.node().leaves;
  }
  if (node->height > limits().nesting) {
    fail(ErrorCode::limit, "the nesting of an expression is past the limit of " +
                               std::to_string(limits().nesting) + " (limit \"nesting\")");
  }
  check_terms(static_cast<double>(node->leaves) / 16);
  return Expr(std::move(node));
}

/// The operands that are no numbers, with those of nested operations of the same kind.
std::vector<Expr> flatten(Kind kind, const std::vector<Expr>& operands,
                          std::vector<Fraction>& numbers) {
  std::vector<Expr> rest;
  rest.reserve(operands.size());
  // The node that is made of them will read their names.
  for (const auto& operand : operands) __builtin_prefetch(operand.node().free.data());
  const auto take = [&](const Expr& e) {
    if (is_number(e)) {
      numbers.push_back(value(e));
    } else {
      rest.push_back(e);
    }
  };
  for (const auto& operand : operands) {
    if (operand.kind() == kind) {
      std::ranges::for_each(operand.args(), take);
    } else {
      take(operand);
    }
  }
  return rest;
}

void check_name(std::string_view name) {
  const auto is_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  if (name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ||
      !std::ranges::all_of(name, is_word)) {
    fail(ErrorCode::syntax, "\"" + std::string(name) + "\" is not a name");
  }
}

}  // namespace

Expr::Expr() : Expr(number(Fraction())) {}
Expr Expr::from_digits(const std::string& digits) { return number(std::string_view(digits)); }
Kind Expr::kind() const { return node_->kind; }
std::string Expr::name() const { return is_number(*this) ? digits(node_->value) : node_->name; }
const std::vector<Expr>& Expr::args() const { return node_->args; }

bool operator==(const Expr& a, const Expr& b) {
  return a.node_->hash == b.node_->hash && (a <=> b) == 0;
}

std::strong_ordering operator<=>(const Expr& a, const Expr& b) {
  if (a.node_ == b.node_) return std::strong_ordering::equal;
  if (a.node_->kind != b.node_->kind) return a.node_->kind <=> b.node_->kind;
  if (is_number(a)) return value(a) <=> value(b);
  if (const int order = a.node_->name.compare(b.node_->name); order != 0) return order <=> 0;
  return std::lexicographical_compare_three_way(a.node_->args.begin(), a.node_->args.end(),
                                                b.node_->args.begin(), b.node_->args.end());
}

Expr number(const Fraction& rational) {
  // Indices, exponents and most coefficients share these nodes. They are never destroyed, as a
  // static expression may outlive them, so nothing counts their references.
  constexpr long largest = 32;
  static const auto* const small = [] {
    auto* all = new std::array<Node, 2 * largest + 1>();
    for (long i = -largest; i <= largest; ++i)
      all->at(static_cast<std::size_t>(i + largest)) = number_node(i);
    return all;
  }();
  const auto x = rational.to_long();
  if (!x || std::abs(*x) > largest) return Expr(std::make_shared<Node>(number_node(rational)));
  return Expr({std::shared_ptr<const Node>(), &(*small)[static_cast<std::size_t>(*x + largest)]});
}

Expr number(std::string_view digits) {
  const auto slash = digits.find('/');
  const auto num = Polynomial::from_digits(std::string(digits.substr(0, slash)));
  if (num && slash == std::string_view::npos) return number(Fraction(*num));
  const auto den = Polynomial::from_digits(std::string(digits.substr(slash + 1)));
  if (!num || !den) fail(ErrorCode::syntax, "\"" + std::string(digits) + "\" is not a number");
  return number(Fraction(*num, *den));
}

Expr symbol(std::string_view name) {
  check_name(name);
  return make(Kind::symbol, std::string(name), {});
}

Expr Sequence::operator[](const Expr& index) const {
  check_name(name_);
  return make(Kind::entry, name_, {index});
}

bool is_negative(const Expr& term) {
  const Expr& first = term.kind() == Kind::multiply ? term.args().front() : term;
  return is_number(first) && value(first).sign() < 0;
}

Expr add(const std::vector<Expr>& terms) {
  std::vector<Fraction> numbers;
  auto rest = flatten(Kind::add, terms, numbers);
  const Fraction constant = total(std::move(numbers));
  if (constant.sign() > 0 && rest.size() == 1 && is_negative(rest[0])) {
    rest.insert(rest.begin(), number(constant));
  } else if (!constant.is_zero() || rest.empty()) {
    rest.push_back(number(constant));
  }
  return rest.size() == 1 ? rest[0] : make(Kind::add, "", std::move(rest));
}

Expr add_in_order(std::vector<Expr> terms) {
  return terms.size() < 2 || std::ranges::count_if(terms, is_number) > 1
             ? add(terms)
             : make(Kind::add, "", std::move(terms));
}

Expr multiply(const std::vector<Expr>& factors) {
  std::vector<Fraction> numbers;
  auto rest = flatten(Kind::multiply, factors, numbers);
  const Fraction constant = product_of(std::move(numbers));
  // Zero times a symbol is zero, but zero times anything else may hide a pole.
  const auto is_symbol = [](const Expr& e) { return e.kind() == Kind::symbol; };
  if (constant.is_zero() && std::ranges::all_of(rest, is_symbol)) return {};
  if (!constant.is_one() || rest.empty()) rest.insert(rest.begin(), number(constant));
  return rest.size() == 1 ? rest[0] : make(Kind::multiply, "", std::move(rest));
}

Expr pow(const Expr& base, const Expr& exponent) {
  const auto times = is_number(exponent) ? value(exponent).to_long() : std::nullopt;
  if (times == 1) return base;
  if (times && is_number(base) && (*times >= 0 || !value(base).is_zero())) {
    // A large power is left as it is written; whoever evaluates it meets the limit.
    constexpr double most_bits = 4096;
    const auto bits = static_cast<double>(value(base).num().bits() + value(base).den().bits() - 2);
    if (*times == -1 || bits * std::abs(static_cast<double>(*times)) <= most_bits) {
      return number(pow(value(base), *times));
    }
  }
  return make(Kind::power, "", {base, exponent});
}

Expr operator+(const Expr& a, const Expr& b) { return add({a, b}); }
Expr operator-(const Expr& a, const Expr& b) { return add({a, -b}); }
Expr operator*(const Expr& a, const Expr& b) { return multiply({a, b}); }
Expr operator/(const Expr& a, const Expr& b) { return multiply({a, pow(b, -1)}); }
Expr operator-(const Expr& a) { return multiply({-1, a}); }

Expr make_call(std::string_view name, const Function& function, std::vector<Expr> args) {
  return make(Kind::call, std::string(name), std::move(args), Binder::none, &function);
}

Expr make_binder(Binder binder, std::vector<Expr> args) {
  constexpr std::array names{"", "sum", "product", "rootsum", "limit"};
  const std::string name = names.at(static_cast<std::size_t>(binder));
  const Expr& index = args[bound_place];
  if (index.kind() != Kind::symbol || index.name() == "I") {
    fail(ErrorCode::syntax,
         "the index of " + name + " must be a name other than I, not " + quote(index));
  }
  return make(Kind::call, name, std::move(args), binder);
}

Expr relation(const Expr& left, std::string_view sign, const Expr& right) {
  constexpr std::array<std::string_view, 6> signs{"=", "!=", ">=", "<=", ">", "<"};
  if (std::ranges::find(signs, sign) == signs.end()) {
    fail(ErrorCode::syntax, "\"" + std::string(sign) + "\" is not a relation");
  }
  return make(Kind::relation, std::string(sign), {left, right});
}

Expr equation(const Expr& left, const Expr& right) { return relation(left, "=", right); }

Expr sum(const Expr& f, const Expr& index, const Expr& lo, const Expr& hi) {
  return make_binder(Binder::sum, {f, index, lo, hi});
}

Expr product(const Expr& f, const Expr& index, const Expr& lo, const Expr& hi) {
  return make_binder(Binder::product, {f, index, lo, hi});
}

Expr with_args(const Expr& e, std::vector<Expr> args) {
  switch (e.kind()) {
    case Kind::add:
      return add(args);
    case Kind::multiply:
      return multiply(args);
    case Kind::power:
      return pow(args.front(), args.back());
    default:
      return args.empty() ? e
                          : make(e.kind(), e.node().name, std::move(args), e.node().binder,
                                 e.node().function);
  }
}

Expr with_source(const Expr& e, std::shared_ptr<const std::string> source, std::size_t begin,
                 std::size_t end) {
  auto node = std::make_shared<Expr::Node>(e.node());
  node->source = std::move(source);
  node->source_begin = begin;
  node->source_end = end;
  return Expr(std::move(node));
}

}  // namespace pisigma
