// MathJSON as the Compute Engine writes it, in its canonical, pretty and raw forms.

#include <fmt/format.h>

#include "io/notation/names.hpp"
#include "io/read/analysis.hpp"
#include "io/read/binders.hpp"
#include "io/read/conventions.hpp"
#include "io/read/grammar.hpp"
#include "io/read/read.hpp"
#include "io/read/scanner.hpp"
#include "reduce/expression/expression.hpp"
#include "ringcore/budget.hpp"

namespace pisigma::io {
namespace {

/// A tree has no lines, so its syntax errors show the part instead.
[[noreturn]] void malformed(const Json& part, std::string_view why) {
  const std::string text = dump(part);
  fail(ErrorCode::syntax, fmt::format("{}: {}", why, Source(text).excerpt(0, text.size())));
}

/// The array or string inside {"fn": ...} or {"sym": ...}.
const Json& unwrapped(const Json& node) {
  if (node["fn"].is(Json::Kind::array)) return node["fn"];
  return node["sym"].is(Json::Kind::string) ? node["sym"] : node;
}

/// Empty unless the node is an application.
std::string head_of(const Json& wrapped) {
  const Json& node = unwrapped(wrapped);
  if (!node.is(Json::Kind::array) || node.items().empty()) return {};
  return unwrapped(node.items()[0]).text();
}

class Reader {
 public:
  explicit Reader(const Context& context) : names_(context) {}

  Expr read(const Json& tree, const Context& context, Source& source) {
    names_.indices.insert({"j", "k", "l", "m", "n"});
    names_.symbols_are_indices = true;
    Expr e = names_.settle(expression(tree, 1), source);
    for (const auto& name : letters_of_constants_) {
      if (name == context.var || !depends_on(e, name)) continue;
      fail(ErrorCode::syntax,
           fmt::format(R"("{0}" has two readings: {1} in MathJSON, or a parameter; write "{0}_" )"
                       "for the parameter",
                       name, name == "i" ? "ImaginaryUnit" : "ExponentialE"));
    }
    return names_.is_analysis ? in_standard_form(e) : e;
  }

 private:
  Expr expression(const Json& wrapped, long depth) {
    check_nesting(depth);
    const Json& node = unwrapped(wrapped);
    if (node.is(Json::Kind::number)) return numeral(node);
    if (node.has("num")) return numeral(node["num"]);
    if (node.is(Json::Kind::string)) return atom(node);
    const std::string head = head_of(node);
    if (head.empty()) malformed(node, "this is not a MathJSON expression");
    if (head == "Sum" || head == "Product") return binder(node, depth);
    if (head == "At" || head == "Subscript") return entry(node, depth);
    if (head == "Error") malformed(node, "the tree holds an error of the program that wrote it");
    const auto of_analysis =
        names_.is_analysis ? function_spelt(head, Format::mathjson, Words::analysis) : std::nullopt;
    if (of_analysis == "limit") {
      Expr e = limit_of(node, depth);
      if (is_limit(e)) names_.real_indices.insert(bound_name(e));
      return e;
    }
    const auto function = function_spelt(head, Format::mathjson);
    if (!function && !of_analysis &&
        !among(head,
               "Add Subtract Multiply InvisibleOperator Negate Square Root Complex "
               "Delimiter Block Hold")) {
      refuse_function(head);
    }
    auto args = operands(node, depth);
    for (const auto& arg : args) {
      if (arg.kind() == Expr::Kind::relation) malformed(node, "a relation is used as a value");
    }
    if (head == "Log" && args.size() == 2) return apply_analysis("log", args);
    if (of_analysis) return apply_analysis(*of_analysis, args);
    if (head == "Power" && args.size() == 2) return power(node, args[0], args[1]);
    return function ? apply_function(*function, std::move(args)) : arithmetic(node, args);
  }

  std::vector<Expr> operands(const Json& node, long depth) {
    std::vector<Expr> args;
    for (std::size_t i = 1; i < node.items().size(); ++i) {
      const Json& item = node.items()[i];
      // The raw form may name the brackets of a Delimiter in a string.
      if (i == 2 && head_of(node) == "Delimiter" && item.text().starts_with("'(")) continue;
      args.push_back(expression(item, depth + 1));
    }
    return args;
  }

  /// ["Limit", ["Function", f, "n"], "PositiveInfinity"], or with the three side by side.
  Expr limit_of(const Json& node, long depth) {
    const auto& items = node.items();
    if (items.size() != 3 || head_of(items[1]) != "Function")
      return apply_analysis("limit", operands(node, depth));
    Args args = operands(unwrapped(items[1]), depth + 1);
    args.push_back(expression(items[2], depth + 1));
    return apply_analysis("limit", std::move(args));
  }

  [[nodiscard]] Expr infinite(const std::string& name) const {
    if (!names_.is_analysis) refuse_infinity(name);
    return infinity_spelt(name);
  }

  [[nodiscard]] Expr numeral(const Json& node) const {
    if (among(node.text(), "Infinity +Infinity -Infinity")) return infinite(node.text());
    const auto e = exact_decimal(node.text());
    if (!e) malformed(node, "this is not a number");
    return *e;
  }

  Expr atom(const Json& node) {
    const std::string& name = node.text();
    if (!name.empty() && !is_letter(name[0]) && name[0] != '_') return numeral(node);
    if (is_infinity(name) && name.ends_with("Infinity")) return infinite(name);
    if (name == "ImaginaryUnit") return symbol("I");
    if (name == "Half") return number("1/2");
    if (name == "GoldenRatio") return golden_ratio();
    if (among(name, "Nothing NaN Undefined True False")) malformed(node, "this is no value");
    if (names_.is_analysis && is_transcendental(name, Format::mathjson) &&
        !names_.given.contains(name))
      return names_.constant_apart(name);
    if (is_transcendental(name, Format::mathjson)) names_.constants.emplace(name, name);
    if (name == "i" || name == "e") letters_of_constants_.insert(name);
    return symbol(without_underscore(name, Format::mathjson));
  }

  static Expr power(const Json& node, const Expr& base, const Expr& exponent) {
    const bool is_order = base.kind() == Expr::Kind::symbol && base.name().starts_with("H_") &&
                          head_of(node.items()[2]) == "Delimiter" && is_number(exponent);
    if (is_order && is_letter(base.name()[2])) {
      return harmonic(symbol(base.name().substr(2)), exponent);
    }
    return pow(base, exponent);
  }

  static Expr arithmetic(const Json& node, std::vector<Expr>& args) {
    const std::string head = head_of(node);
    if (head == "Add") return add(args);
    if (head == "InvisibleOperator") check_juxtaposition(node);
    if (head == "Multiply" || head == "InvisibleOperator") return multiply(args);
    if (head == "Subtract" && args.size() > 1) {
      for (std::size_t i = 1; i < args.size(); ++i) args[i] = -args[i];
      return add(args);
    }
    if (args.size() == 1) {
      if (head == "Negate" || head == "Subtract") return -args[0];
      if (head == "Square") return pow(args[0], 2);
      if (among(head, "Delimiter Block Hold")) return args[0];
    } else if (args.size() == 2) {
      // The Compute Engine takes an odd root of a negative number to be real.
      const bool is_real = is_number(args[0]) && is_negative(args[0]) && is_integer(args[1]) &&
                           !is_integer(args[1] / 2);
      if (head == "Root") return is_real ? -pow(-args[0], 1 / args[1]) : pow(args[0], 1 / args[1]);
      if (head == "Complex") return args[0] + args[1] * symbol("I");
    }
    malformed(node, head + " has the wrong number of arguments");
  }

  /// The raw form leaves open whether Gamma(k) is a product.
  static void check_juxtaposition(const Json& node) {
    const auto& items = node.items();
    for (std::size_t i = 1; i + 1 < items.size(); ++i) {
      const bool is_word = items[i].is(Json::Kind::string) && items[i].text().size() > 1;
      if (is_word && head_of(items[i + 1]) == "Delimiter") {
        malformed(node, "this has two readings, a function or a product; use the canonical form");
      }
    }
  }

  Expr entry(const Json& node, long depth) {
    const auto& items = node.items();
    if (items.size() != 3) refuse_function(head_of(node), "a generic sequence has one index");
    const bool is_subscript = head_of(node) == "Subscript";
    const Expr index = expression(items[2], depth + 1);
    if (is_subscript && head_of(items[1]) == "Delimiter") {
      return pochhammer(expression(items[1], depth + 1), index);
    }
    const Json& name = unwrapped(items[1]);
    if (!name.is(Json::Kind::string)) malformed(node, "a generic sequence must be a name");
    if (is_subscript && name.text() == "H") return harmonic(index);
    return Sequence(without_underscore(name.text(), Format::mathjson))[index];
  }

  Expr binder(const Json& node, long depth) {
    const auto& items = node.items();
    if (items.size() < 3) malformed(node, "the limits are missing");
    const Json& body = unwrapped(items[1]);
    const bool is_literal = head_of(body) == "Function" && body.items().size() > 1;
    std::vector<Argument> arguments{
        {Argument::Shape::value, {expression(is_literal ? body.items()[1] : body, depth + 1)}}};
    for (std::size_t i = 2; i < items.size(); ++i) {
      if (!among(head_of(items[i]), "Limits Tuple Triple")) {
        malformed(items[i], R"(expected limits such as ["Limits", "k", 1, "n"])");
      }
      arguments.push_back({Argument::Shape::list, operands(unwrapped(items[i]), depth)});
      if (arguments.back().items.size() < 3) malformed(items[i], "a limit is missing");
    }
    // The first index is the outermost, unless its limits need a later one.
    const Expr& last = arguments.back().items[0];
    const auto& first = arguments[1].items;
    if (items.size() > 3 && depends_on(first[1] + first[2], last.name())) {
      for (std::size_t i = 1; i < arguments.size(); ++i)
        arguments[i].shape = Argument::Shape::tuple;
    }
    return apply_to_arguments(head_of(node) == "Sum" ? "sum" : "product", arguments);
  }

  Names names_;
  std::set<std::string> letters_of_constants_;
};

}  // namespace

Reading read_mathjson(const Json& tree, const Context& context) {
  Source nothing("");
  const Expr e = with_conventions(Reader(context).read(tree, context, nothing), Format::mathjson,
                                  context.facts, {}, nothing);
  return {.expr = e, .warnings = nothing.warnings()};
}

}  // namespace pisigma::io
