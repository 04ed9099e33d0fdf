#include "io/write/write.hpp"

#include <limits>
#include <ostream>

#include "reduce/expression/expression.hpp"
#include "ringcore/budget.hpp"

namespace pisigma {

std::string to_string(const Expr& expr, Format format) {
  // Printing builds expressions too, and whatever exists must print.
  constexpr long none = std::numeric_limits<long>::max();
  const Control control{.limits = {.nesting = none, .terms = none}};
  const Budget budget(control);
  switch (format) {
    case Format::text:
      return to_text(expr);
    case Format::mathjson:
      return io::dump(io::to_mathjson(expr));
    case Format::latex:
      return io::to_latex(expr);
    default:
      return io::to_linear(expr, format);
  }
}

std::ostream& operator<<(std::ostream& out, const Expr& expr) { return out << to_string(expr); }

}  // namespace pisigma
