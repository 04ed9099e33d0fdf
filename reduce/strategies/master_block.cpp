#include "reduce/strategies/master_block.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/strategies/recurrence_solver.hpp"

namespace pisigma {
namespace {

/// With h(n - 1) = a*h(n), the difference of M/h is -right/(a*h).
Known solve_first_order(RingInVar& in_var, const BlockRow& row, const BlockValues& values) {
  if (row.coefficients.empty()) return unknown();
  Ring& ring = in_var.ring();
  const Fraction& a = row.coefficients.at(0);
  const Element h = element(ring.products().with_quotient(a.inverse()));
  const Known inverse = in_var.inverse({h, ring.first_index(h)});
  Element y = in_var.workspace().convert.antidifference(
      ring.multiply(row.right.element, inverse.element * -a.inverse()), 0);
  const long from = std::max(
      {row.right.from - 1, in_var.past_roots(a.num()) - 1, inverse.from, ring.first_index(y), 0L});
  const auto first = is_reached(from) ? values(0, from) : std::nullopt;
  if (!first) return unknown();
  add_term(y, {}, *first / ring.value(h, from) - ring.value(y, from));
  return {ring.multiply(y, h), from};
}

/// Uncouples a block. The shifts of one unknown span a part of it, in which that is a cyclic
/// vector; its recurrence gives them all, and the next unknown starts from there.
class Uncoupling {
 public:
  Uncoupling(RingInVar& ring, const std::vector<BlockRow>& rows, const BlockValues& values)
      : ring_(ring), rows_(rows), values_(values) {}

  Known solve(int which) {
    if (!span_.express({{which, 1}})) {
      if (!solve_shifts_of(which)) return unknown();
    }
    Known result;
    const Vector combination = span_.express({{which, 1}}).value();
    for (const auto& [i, c] : combination) add(result, known_[static_cast<std::size_t>(i)], c);
    return result;
  }

 private:
  void add(Known& to, const Known& other, const Fraction& factor) {
    to.add(other, factor);
    to.from = std::max(to.from, ring_.past_roots(factor.den()));
  }

  bool solve_shifts_of(int which) {
    // With u for the unknown, u(n - j) = v*M(n) + rests[j].
    const int first = static_cast<int>(known_.size());
    Vector v{{which, 1}};
    std::vector<Known> rests(1);
    std::optional<Vector> dependence;
    while (!(dependence = span_.insert(v, first + static_cast<int>(rests.size()) - 1))) {
      Known rest = ring_.earlier(rests.back());
      Vector next;
      for (const auto& [i, c] : v) {
        const BlockRow& row = rows_[static_cast<std::size_t>(i)];
        const Fraction moved = ring_.ring().field().shift(c, -1);
        add_multiple(next, row.coefficients, moved);
        add(rest, row.right, moved);
      }
      rests.push_back(std::move(rest));
      v = std::move(next);
    }
    const std::size_t order = rests.size() - 1;
    Vector left{{static_cast<int>(order), 1}};
    Known right = rests.back();
    for (const auto& [i, c] : *dependence) {
      if (i >= first) left.emplace(i - first, -c);
      add(right, (i < first ? known_ : rests)[static_cast<std::size_t>(i < first ? i : i - first)],
          i < first ? c : -c);
    }
    Known u = right.exists() ? solve_scalar(which, left, right) : unknown();
    for (std::size_t j = 0; j < order && u.exists(); ++j) {
      known_.push_back(u);
      known_.back().add(rests[j], -1);
      u = ring_.earlier(u);
    }
    return u.exists();
  }

  /// The sum of left[j]*u(n - j) is `right`.
  Known solve_scalar(int which, const Vector& left, const Known& right) {
    Workspace& workspace = ring_.workspace();
    const int order = left.rbegin()->first;
    const Fraction scale = normalising_factor(left);
    Recurrence recurrence{Args(static_cast<std::size_t>(order) + 1, Expr(0)), {}};
    for (const auto& [j, c] : left) {
      recurrence.coefficients[static_cast<std::size_t>(order - j)] =
          write(workspace.constants(), ring_.ring().field().shift(c * scale, order));
    }
    // Shifting the text is cheaper than shifting the element.
    const Form side = write_and_confirm(workspace, {right.element * scale, {right.from}});
    recurrence.rhs = {substitute(side.expr, ring_.var(), symbol(ring_.var()) + order),
                      {std::max(side.domain.safe_from(), ring_.past_roots(scale.den())) - order}};
    bool has_values = true;
    const auto solutions = solve_recurrence(
        recurrence, ring_.var(), ring_.plan().inner(), [&](Evaluator& evaluate, long n) {
          const auto value = values_(which, n);
          has_values = has_values && value;
          return evaluate(write(workspace.constants(), value.value_or(0)));
        });
    if (!solutions.fitted || !has_values || !solutions.fitted->domain.bounds.empty())
      return unknown();
    Known u = ring_(solutions.fitted->expr);
    u.from = std::max(u.from, solutions.fitted->domain.safe_from());
    return u;
  }

  RingInVar& ring_;
  const std::vector<BlockRow>& rows_;
  const BlockValues& values_;
  Span span_;
  std::vector<Known> known_;  ///< The combinations of the unknowns that the span holds.
};

}  // namespace

std::optional<std::vector<Known>> solve_block(RingInVar& ring, const std::vector<BlockRow>& rows,
                                              const BlockValues& values) {
  Uncoupling uncoupling(ring, rows, values);
  std::vector<Known> solutions;
  for (int i = 0; i < std::ssize(rows); ++i) {
    solutions.push_back(rows.size() == 1 ? solve_first_order(ring, rows[0], values)
                                         : uncoupling.solve(i));
    if (!solutions.back().exists()) return std::nullopt;
  }
  return solutions;
}

}  // namespace pisigma
