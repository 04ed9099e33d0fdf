// The functions of analysis in the linear notations.

#include "io/notation/names.hpp"
#include "io/read/linear.hpp"

namespace pisigma::io {

std::optional<Expr> Linear::analysis_call(const Token& name) {
  const auto function = function_spelt(name.text, Format::text, Words::analysis);
  if (!function || !take("(")) return std::nullopt;
  const Args args = items(")");
  if (function == "limit" && args.size() == 3 && args.back() != infinity())
    refuse_function(name.text, "only a limit at infinity can be taken");
  return typed(name.begin, [&] { return call(*function, args); });
}

}  // namespace pisigma::io
