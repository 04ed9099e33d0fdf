#include "io/notation/constants.hpp"
#include "io/notation/names.hpp"
#include "io/write/write.hpp"
#include "reduce/expression/quotient.hpp"
#include "reduce/expression/views.hpp"

namespace pisigma::io {
namespace {

using Kind = Expr::Kind;

/// Most readers of JSON turn a number into a double, which holds 15 digits.
Json integer(const Polynomial& n) {
  constexpr std::size_t safe_digits = 15;
  std::string digits = n.digits();
  if (digits.size() - (n.sign() < 0 ? 1 : 0) <= safe_digits) return Json::number(std::move(digits));
  return Json::object({{"num", digits}});
}

Json applied(std::string_view head, const std::vector<Expr>& args) {
  Json node = Json::array({head});
  for (const auto& arg : args) node.push(to_mathjson(arg));
  return node;
}

Json wrapped(std::string_view head, Json operand) {
  Json node = Json::array({head});
  node.push(std::move(operand));
  return node;
}

Json product_of(const std::vector<Expr>& factors) {
  if (factors.empty()) return 1;
  return factors.size() == 1 ? to_mathjson(factors[0]) : applied("Multiply", factors);
}

Json term(const Expr& e) {
  const Quotient q = as_quotient(e);
  Json node = product_of(q.numerator);
  if (!q.denominator.empty()) {
    node = wrapped("Divide", std::move(node));
    node.push(product_of(q.denominator));
  }
  if (q.negative) return wrapped("Negate", std::move(node));
  return node;
}

}  // namespace

Json to_mathjson(const Expr& e) {
  const auto& args = e.args();
  const std::string& name = e.node().name;
  if (e.kind() == Kind::multiply && args.size() == 2 && args[0] == -1 && is_infinity(args[1]))
    return "NegativeInfinity";
  switch (e.kind()) {
    case Kind::number:
      if (value(e).is_integer()) return integer(value(e).num());
      return Json::array({"Rational", integer(value(e).num()), integer(value(e).den())});
    case Kind::symbol:
      return name == "I" ? "ImaginaryUnit" : with_underscore(name, Format::mathjson);
    case Kind::add:
      return applied("Add", args);
    case Kind::multiply:
      return term(e);
    case Kind::power:
      return is_reciprocal(e) ? term(e) : applied("Power", args);
    case Kind::entry:
      return Json::array({"At", with_underscore(name, Format::mathjson), to_mathjson(args[0])});
    default:
      break;
  }
  if (args.empty()) return spelling_of_constant(name, Format::mathjson);
  const auto head = spelling_of(name, Format::mathjson);
  if (is_limit(e)) {
    Json node = wrapped(head, applied("Function", {args[0], args[1]}));
    node.push(to_mathjson(args[2]));
    return node;
  }
  if (name != "sum" && name != "product") return applied(head, args);
  Json node = applied(head, {args[0]});
  node.push(applied("Limits", {args[1], args[2], args[3]}));
  return node;
}

}  // namespace pisigma::io
