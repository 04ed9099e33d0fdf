#include "io/read/read.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/frame.hpp"
#include "reduce/expression/expression.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {
namespace io {
namespace {

Reading read_text(std::string_view text, const Context& context) {
  if (std::ssize(text) > limits().size) {
    fail(
        ErrorCode::limit,
        fmt::format("an expression is past the limit of {} bytes (limit \"size\")", limits().size));
  }
  if (text.starts_with("\uFEFF")) text.remove_prefix(3);
  const std::string_view formula = without_frame(text);
  const auto markup = recognise_markup(formula);
  if (context.syntax ? context.syntax == Format::mathjson : markup == Format::mathjson) {
    // Each level of the tree may be wrapped in an object, and the limits of a sum in an array.
    return read_mathjson(parse_json(text, 2 * limits().nesting + 2), context);
  }
  const bool may_be_printed =
      context.syntax == Format::sympy ||
      (context.syntax == Format::maxima && formula.find("/*") == std::string_view::npos);
  const bool is_latex = context.syntax == Format::latex ||
                        (markup == Format::latex && (!context.syntax || may_be_printed));
  const bool is_list = context.purpose == Purpose::recurrence || context.purpose == Purpose::facts;
  const std::string_view exact = is_list ? formula : without_digits(formula);
  Source source(text, exact);
  if (exact.size() < formula.size())
    source.warn("the digits after the last = were left out, and are not checked");
  return is_latex ? read_latex(source, context) : read_linear(source, context);
}

template <class Reader, class Input>
Reading with_fewest_words(Reader reader, const Input& input, const Context& context) {
  try {
    Reading reading = reader(input, context);
    if (context.is_analysis || !uses_analysis(reading)) return reading;
  } catch (const Error& error) {
    const bool is_unread =
        error.code() == ErrorCode::syntax || error.code() == ErrorCode::unsupported;
    if (context.is_analysis || !is_unread) throw;
  }
  Context wider = context;
  wider.is_analysis = true;
  return reader(input, wider);
}

}  // namespace

Reading read(std::string_view text, const Context& context) {
  return with_fewest_words(read_text, text, context);
}

Reading read_tree(const Json& tree, const Context& context) {
  return with_fewest_words(read_mathjson, tree, context);
}

bool uses_analysis(const Reading& reading) {
  return has_analysis(reading.expr) || std::ranges::any_of(reading.assume, has_analysis) ||
         std::ranges::any_of(reading.initial, has_analysis);
}

}  // namespace io

Reading read_formula(std::string_view text, const ReadOptions& options) {
  const Control control{.limits = options.limits};
  const Budget budget(control);
  return io::read(text, {.syntax = options.syntax, .purpose = options.purpose, .var = options.var});
}

Expr parse(std::string_view text, std::optional<Format> syntax, const Limits& limits) {
  const Reading reading = read_formula(text, {.syntax = syntax, .limits = limits});
  if (!reading.assume.empty()) {
    fail(ErrorCode::request, "the text has the condition " + quote(reading.assume.front()) +
                                 ", which only read_formula can return");
  }
  return reading.expr;
}

}  // namespace pisigma
