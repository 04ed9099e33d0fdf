// Writes out the functions that a system lacks, and keeps empty ranges empty. Maple and SymPy
// follow Karr: for them a sum from 5 to 2 is minus the sum from 3 to 4, where ours is 0.

#include <map>

#include "io/notation/names.hpp"
#include "io/write/write.hpp"
#include "reduce/functions/function.hpp"

namespace pisigma::io {
namespace {

using Kind = Expr::Kind;

/// The least value of each index in scope, where one is known. Other names count as at least 0.
using Bounds = std::map<std::string, std::optional<Fraction>>;

std::optional<Fraction> least(const Expr& e, const Bounds& bounds) {
  if (is_number(e)) return value(e);
  if (e.kind() == Kind::symbol) {
    const auto found = bounds.find(e.name());
    return found == bounds.end() ? Fraction(0) : found->second;
  }
  if (e.kind() != Kind::add && e.kind() != Kind::multiply) return std::nullopt;
  Fraction result = e.kind() == Kind::add ? 0 : 1;
  for (const auto& arg : e.args()) {
    const auto part = least(arg, bounds);
    if (!part || (e.kind() == Kind::multiply && part->sign() < 0)) return std::nullopt;
    result = e.kind() == Kind::add ? result + *part : result * *part;
  }
  return result;
}

bool is_never_negative(const Expr& e, const Bounds& bounds) {
  const auto bound = least(e, bounds);
  return bound && bound->sign() >= 0;
}

bool is_negative_integer(const Expr& e) {
  return is_number(e) && value(e).is_integer() && value(e).sign() < 0;
}

class Adapter {
 public:
  Adapter(const Expr& e, Format system) : system_(system), taken_(names_in(e)) {}

  Expr adapt(const Expr& e, const Bounds& bounds) {
    if (is_range(e)) return ranged(e, bounds);
    if (system_ == Format::sympy && is_call(e, fn::binomial) && is_negative_integer(e.args()[0])) {
      // SymPy makes binomial(-3, k) infinite unless it knows that k is an integer.
      const Expr k = adapt(e.args()[1], bounds);
      return pow(-1, k) * binomial(k - e.args()[0] - 1, k);
    }
    if (e.kind() == Kind::call && spelling_of(e.name(), system_).empty()) {
      const auto outer = taken_;
      const auto written = written_out(e, bounds);
      auto result = written ? std::optional(adapt(*written, bounds)) : std::nullopt;
      taken_ = outer;
      if (result) return *result;
    }
    return map_args(e, [&](const Expr& arg) { return adapt(arg, bounds); });
  }

 private:
  Expr ranged(const Expr& e, const Bounds& bounds) {
    const auto& args = e.args();
    Bounds inner = bounds;
    inner[args[1].name()] = least(args[2], bounds);
    const bool follows_karr = system_ == Format::maple || system_ == Format::sympy;
    const bool needs_clamp = follows_karr && !is_never_negative(args[3] - args[2] + 1, bounds);
    const Expr hi = needs_clamp ? Sequence(std::string(clamp))[args[3]] : args[3];
    return with_args(e, {adapt(args[0], inner), args[1], args[2], hi});
  }

  Expr new_index() {
    const std::string name = fresh_name("j", taken_);
    taken_.insert(name);
    return symbol(name);
  }

  /// The product of f from 1 to n, continued to negative n.
  static Expr continued_product(const Expr& f, const Expr& j, const Expr& n, const Bounds& bounds) {
    const Expr upwards = product(f, j, 1, n);
    if (is_never_negative(n, bounds)) return upwards;
    const Expr inverse = multiply([&] {
      auto factors = factors_of(f);
      for (auto& factor : factors) {
        const bool is_inverse = factor.kind() == Kind::power && factor.args()[1] == -1;
        factor = is_inverse ? factor.args()[0] : pow(factor, -1);
      }
      return factors;
    }());
    return upwards * product(inverse, j, n + 1, 0);
  }

  std::optional<Expr> written_out(const Expr& e, const Bounds& bounds) {
    const Function* record = function_of(e);
    if (record == nullptr || (record == &fn::harmonic_sum && system_ == Format::mathematica))
      return std::nullopt;
    if (record->definition != nullptr) return record->definition(e.args());
    if (record->summation != nullptr) return record->summation(e.args(), new_index()).expr();
    const auto factors = record->quotient != nullptr
                             ? record->quotient(e.args(), new_index()).factors
                             : std::nullopt;
    if (!factors) return std::nullopt;
    return continued_product(factors->term, factors->index, factors->high, bounds);
  }

  Format system_;
  std::set<std::string> taken_;
};

}  // namespace

Expr adapt(const Expr& e, Format system) { return Adapter(e, system).adapt(e, {}); }

}  // namespace pisigma::io
