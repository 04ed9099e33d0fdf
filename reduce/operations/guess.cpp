#include "telescoping/guessing/guess.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/operations/assumed.hpp"
#include "reduce/operations/input.hpp"

namespace pisigma {
namespace {

/// Factors of a higher degree are slow to find, and no easier to read.
constexpr long most_factored_degree = 40;
/// `solve` proves that its answer obeys the recurrence, which was checked on all values. So the
/// first values imply the rest, and comparing so many is only a self-check.
constexpr long most_compared = 100;

/// The given values, in one field of constants with the variable.
class GivenValues {
 public:
  GivenValues(const std::vector<Expr>& values, const std::vector<Expr>& symbolic,
              const GuessOptions& options, const std::string& var)
      : options_(options), var_(symbol(var)), constants_((add(symbolic) + var_).node().free) {
    const Assumed assumed(options.assume, symbolic, var);
    evaluate_.tests_divisors = true;
    for (const auto& x : values) {
      if (depends_on(x, var)) {
        fail(ErrorCode::request,
             fmt::format("a value must be free of {}, which {} is not", var, quote(x)));
      }
      values_.push_back(is_number(x) ? value(x) : evaluate_(assumed(prepare(x))));
    }
    name_ = fresh_name("S", names_in(add(symbolic) + var_));
  }

  GuessResult guess() {
    const GuessOutcome outcome =
        guess_recurrence(values_, options_.start, variable(), options_.max_order);
    GuessResult result;
    result.var = var_.name();
    if (!outcome.recurrence) {
      result.reason = why_none(outcome);
      return result;
    }
    const GuessedRecurrence& found = *outcome.recurrence;
    result.found = true;
    result.valid_from = std::max(found.from, 0L);
    result.spare = found.spare;
    for (const auto& c : found.coefficients) result.coefficients.push_back(written(c));
    result.rhs = written(found.rhs);
    if (options_.solve) add_solution(result, found);
    return result;
  }

 private:
  Variable variable() { return constants_.parameter_variable(var_); }
  [[nodiscard]] long last() const { return options_.start + std::ssize(values_) - 1; }
  [[nodiscard]] const Fraction& at(long index) const {
    return values_[static_cast<std::size_t>(index - options_.start)];
  }

  [[nodiscard]] std::string why_none(const GuessOutcome& outcome) const {
    const long count = std::ssize(values_);
    if (outcome.break_point) {
      return fmt::format(
          "a recurrence fits most of the values, but breaks near {} = {}: check the "
          "values there, or give only the later ones",
          var_.name(), *outcome.break_point);
    }
    // A product of rational factors, the simplest thing worth guessing, has three unknowns.
    if (count < outcome.least_spare + 4) {
      return fmt::format(
          "too few values: of the {} given, {} are kept to test a recurrence, and the others "
          "determine none; give {} or more",
          count, std::min(count, outcome.least_spare),
          std::max(2 * count, outcome.least_spare + 4));
    }
    if (outcome.is_exhaustive) {
      return fmt::format(
          "no recurrence fits the {} values with {} to spare: there is none with polynomial "
          "coefficients, or these are too few values for it",
          count, outcome.least_spare);
    }
    return fmt::format(
        "no recurrence up to order {} fits the {} values: there is none, or these are too few "
        "values for it; raise max_order to search further",
        outcome.every_order, count);
  }

  Expr written(const Polynomial& p) {
    if (p.degree(variable()) <= most_factored_degree) return write(constants_, p);
    std::vector<Expr> terms;
    for (const auto& c : p.coefficients(variable())) {
      const Expr factor = c.is_constant() ? number(c) : write(constants_, c);
      terms.push_back(c.is_zero() || terms.empty() ? factor : factor * pow(var_, terms.size()));
    }
    std::ranges::reverse(terms);
    return add(terms);
  }

  /// From the first values, and those that the recurrence leaves open.
  SolveResult solution(const GuessResult& result, const GuessedRecurrence& found) {
    const Sequence unknown(name_);
    const long order = std::ssize(found.coefficients) - 1;
    if (order == 0) {
      // With the given values all before a pole, the promise cannot reach beyond it.
      std::vector<Expr> conditions;
      for (const auto& [p, times] : constants_.factorizer().over_integers(found.coefficients[0])) {
        const auto c = p.coefficients(variable());
        if (c.size() == 2 && c[1].is_one() && c[0].is_constant() && -c[0] >= result.valid_from)
          conditions.push_back(relation(var_, "!=", number(Fraction(-c[0]))));
      }
      return {{result.var, result.valid_from, conditions},
              true,
              write(constants_, Fraction(found.rhs, found.coefficients[0])),
              {},
              {},
              {}};
    }
    SolveOptions options{.var = result.var,
                         .control = options_.control,
                         .assume = options_.assume,
                         .unknown = name_,
                         .basis = options_.basis};
    const long first = std::min(result.valid_from, last() - order + 1);
    const auto give = [&](long i) {
      options.initial.push_back(equation(unknown[i], write(constants_, at(i))));
    };
    for (long i = 0; i < order; ++i) give(first + i);
    for (const long n : found.singular) {
      if (n >= first) give(n + order);
    }
    std::vector<Expr> terms;
    for (const auto& c : result.coefficients) terms.push_back(c * unknown[var_ + terms.size()]);
    return solve(equation(add(terms), result.rhs), options);
  }

  void add_solution(GuessResult& result, const GuessedRecurrence& found) {
    SolveResult solved;
    try {
      solved = solution(result, found);
    } catch (const Error& error) {
      // The recurrence is worth having without its solution.
      if (error.code() == ErrorCode::timeout || error.code() == ErrorCode::internal) throw;
      solved.reason = error.what();
    }
    if (!solved.result) {
      result.reason = solved.reason;
      return;
    }
    const long from = std::max(result.valid_from, solved.valid_from);
    if (names_in(*solved.result).contains(name_)) {
      result.reason = "the values end before a singular point, and so do not settle the solution";
      return;
    }
    // A sequence that ends in zeros is more than those.
    if (from - result.valid_from > std::max(last() - from, 0L) ||
        (*solved.result == 0 && from > result.valid_from)) {
      result.reason =
          fmt::format("the solution that was found holds only from {} = {} on", result.var, from);
      return;
    }
    report_progress("self-check");
    for (long n = from; n <= std::min(last(), from + most_compared); ++n) {
      const auto x = evaluate_.try_value(*solved.result, {{result.var, n}});
      ensure(x && zero_test(constants_, *x - at(n)) != Verdict::nonzero,
             "a guessed closed form has the given values");
    }
    result.result = solved.result;
    result.valid_from = from;
    result.conditions = solved.conditions;
  }

  const GuessOptions& options_;
  Expr var_;
  Constants constants_;
  Evaluator evaluate_{constants_};
  std::vector<Fraction> values_;
  std::string name_;  ///< Of the sequence, while it is solved for.
};

}  // namespace

GuessResult guess(const std::vector<Expr>& values, const GuessOptions& options) {
  const Budget budget(options.control);
  if (values.empty()) fail(ErrorCode::request, "too few values: none is given");
  if (options.max_order.value_or(0) < 0) fail(ErrorCode::request, "max_order must not be negative");
  constexpr long farthest_start = 1'000'000'000;
  if (options.start < -farthest_start || options.start > farthest_start)
    fail(ErrorCode::request, fmt::format("start must be within {} of 0", farthest_start));
  std::vector<Expr> symbolic;
  std::ranges::remove_copy_if(values, std::back_inserter(symbolic), is_number);
  const std::string var =
      options.var.empty() ? fresh_name("n", names_in(add(symbolic))) : choose_var({}, options.var);
  return GivenValues(values, symbolic, options, var).guess();
}

}  // namespace pisigma
