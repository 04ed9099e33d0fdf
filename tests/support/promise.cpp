#include "tests/support/promise.hpp"

#include <algorithm>
#include <array>

#include "tests/support/points.hpp"

namespace pisigma::testing {
namespace {

using Style = RandomPoints::Style;
using Term = Oracle::Term;

constexpr long window = 7;
/// How far var is followed to meet a bound such as n >= m + 100.
constexpr long search_length = 250;

constexpr std::array styles{
    Style::positive,    Style::generic,   Style::integers,    Style::integers,
    Style::one_special, Style::fractions, Style::one_special, Style::roots,
    Style::integers,    Style::fractions, Style::one_special, Style::integers,
    Style::one_special, Style::fractions, Style::integers,    Style::roots};

/// The same input always meets the same points, and different inputs meet different ones.
unsigned seed_of(const Expr& e) {
  unsigned seed = 0;
  for (const char c : e.name()) seed = seed * 31 + static_cast<unsigned char>(c);
  for (const auto& arg : e.args()) seed = seed * 1'000'003 + seed_of(arg);
  return seed;
}

class Comparer {
 public:
  Comparer(const Expr& input, const Expr& answer, const Validity& validity,
           const std::vector<Constraint>& constraints, std::vector<Expr> relations)
      : oracle_(validity.var),
        validity_(validity),
        relations_(std::move(relations)),
        input_(oracle_.read(input)),
        integers_(oracle_.integers()),
        answer_(oracle_.read(answer)) {
    for (const auto& constraint : constraints) {
      oracle_.constrain(constraint, validity.valid_from);
      differences_.push_back(oracle_.read(constraint.difference));
    }
    relations_.insert(relations_.end(), validity.conditions.begin(), validity.conditions.end());
    for (const auto& relation : relations_) {
      const bool is_bound = relation.name().starts_with('>') || relation.name().starts_with('<');
      (is_bound ? bounds_ : others_).push_back(oracle_.read(relation));
    }
  }

  Comparison run(unsigned seed, long offset) {
    RandomPoints points(oracle_, validity_.var, integers_, relations_, seed);
    std::set<decltype(Point::parameters)> tried;
    for (const Style style : styles) {
      const auto point = points.next(style);
      if (!point || !tried.insert(point->parameters).second) continue;
      compare_from(*point, validity_.valid_from, window);
      // Values beyond a far offset are dear, so one point goes there.
      if (tried.size() == 1 && offset >= validity_.valid_from + window && offset <= search_length)
        compare_from(*point, offset, 3);
      if (!found_.fault.empty()) break;
    }
    return found_;
  }

 private:
  enum class Outcome { not_promised, right, unclear, wrong, undefined };

  bool all_hold(const std::vector<Term*>& relations, long n) {
    return std::ranges::all_of(relations, [&](Term* r) { return oracle_.holds(r, n); });
  }

  /// Nothing is promised where a constraint has a pole. An answer also has entries such as Y[3], a
  /// few steps outside the range.
  bool can_obey_constraints(long n) {
    constexpr long margin = 4;
    for (long k = std::max(validity_.valid_from - margin, 0L); k <= n + margin; ++k) {
      for (Term* difference : differences_) {
        if (!oracle_.value(difference, k).has_value()) return false;
      }
    }
    return true;
  }

  Outcome look_at(long n) {
    if (!all_hold(bounds_, n) || !all_hold(others_, n)) return Outcome::not_promised;
    const Number wanted = oracle_.value(input_, n);
    if (wanted.is_undefined()) return Outcome::not_promised;
    if (wanted.is_unknown()) return Outcome::unclear;
    const Number got = oracle_.value(answer_, n);
    if (!got.has_value() && !can_obey_constraints(n)) return Outcome::not_promised;
    if (!got.has_value()) return got.is_unknown() ? Outcome::unclear : Outcome::undefined;
    const Match matched = match(wanted, got);
    if (matched == Match::unclear) return Outcome::unclear;
    return matched == Match::same ? Outcome::right : Outcome::wrong;
  }

  void compare_from(const Point& point, long first, long count) {
    bool is_careful = false;
    for (long n = first; count > 0 && n < first + search_length && found_.fault.empty(); ++n) {
      if (!all_hold(bounds_, n)) continue;
      --count;
      Outcome outcome = look_at(n);
      if (outcome > Outcome::right && !is_careful) {
        is_careful = true;
        oracle_.move_to(point, Oracle::careful);
        outcome = look_at(n);
      }
      if (outcome != Outcome::not_promised && outcome != Outcome::unclear) ++found_.points;
      if (outcome < Outcome::wrong) continue;
      found_.fault = (outcome == Outcome::wrong ? "is wrong at " : "is undefined at ") +
                     validity_.var + " = " + std::to_string(n) + describe(point);
    }
  }

  Oracle oracle_;
  const Validity& validity_;
  std::vector<Expr> relations_;
  Term* input_;
  std::set<std::string> integers_;  ///< Taken before the answer is read.
  Term* answer_;
  std::vector<Term*> differences_;
  std::vector<Term*> bounds_;
  std::vector<Term*> others_;
  Comparison found_;
};

}  // namespace

Comparison compare_by_oracle(const Expr& input, const Expr& answer, const Validity& validity,
                             const std::vector<Constraint>& constraints,
                             const std::vector<Expr>& assumptions) {
  Comparison found = Comparer(input, answer, validity, constraints, assumptions)
                         .run(seed_of(input), largest_offset(input));
  if (!found.fault.empty()) found.fault = to_string(answer) + " " + found.fault;
  return found;
}

std::string broken_promise(const Expr& input, const Expr& answer, const Validity& validity,
                           const std::vector<Constraint>& constraints,
                           const std::vector<Expr>& assumptions) {
  return compare_by_oracle(input, answer, validity, constraints, assumptions).fault;
}

bool has_lasting_pole(const Expr& input, const std::string& var,
                      const std::vector<Expr>& assumptions) {
  Oracle oracle(var);
  Term* term = oracle.read(input);
  RandomPoints points(oracle, var, oracle.integers(), assumptions, seed_of(input));
  // Past every offset and every integer that is drawn, for a whole period of a sign or a root.
  const long large = largest_offset(input) + 16;
  constexpr int tries = 6;
  for (int i = 0; i < tries; ++i) {
    if (!points.next(Style::positive)) continue;
    for (long n = large; n < large + window; ++n) {
      if (oracle.value(term, n).is_undefined()) return true;
    }
  }
  return false;
}

Comparison check_counterexample(const Expr& equation, const VerifyResult& verdict,
                                const std::vector<Expr>& assumptions) {
  if (!verdict.counterexample) return {"there is no counterexample"};
  const long n = *verdict.counterexample;
  const Point point{{verdict.parameters.begin(), verdict.parameters.end()}};
  const auto fault = [&](const std::string& what) {
    return Comparison{what + " at " + verdict.var + " = " + std::to_string(n) + describe(point), 1};
  };
  Oracle oracle(verdict.var);
  Term* left = oracle.read(equation.args()[0]);
  Term* right = oracle.read(equation.args()[1]);
  for (const auto& name : oracle.parameters()) {
    if (!verdict.parameters.contains(name)) return fault(name + " has no value");
  }
  oracle.move_to(point, Oracle::careful);
  for (const auto& name : oracle.integers()) {
    if (!oracle.value(oracle.read(symbol(name)), n).is_integer())
      return fault(name + " is no integer");
  }
  for (const auto& assumption : assumptions) {
    if (!oracle.holds(oracle.read(assumption), n)) return fault(to_string(assumption) + " fails");
  }
  const Number a = oracle.value(left, n);
  const Number b = oracle.value(right, n);
  if (a.is_undefined() || b.is_undefined()) return fault("a side is undefined");
  const Match matched = match(a, b);
  if (matched == Match::same) return fault("the sides are equal");
  return {"", matched == Match::different ? 1 : 0};
}

}  // namespace pisigma::testing
