#include "reduce/strategies/linear_combination.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/strategies/driver.hpp"
#include "telescoping/higher_order/operator.hpp"

namespace pisigma {
namespace {

/// Splits factor*e into definite sums, each with its factor taken inside, and the rest.
bool split_linear(const Expr& e, const Expr& factor, const std::string& var,
                  std::vector<Expr>& sums, std::vector<Expr>& rest) {
  const auto& a = e.args();
  if (!has_definite(e, var)) {
    rest.push_back(factor * e);
    return true;
  }
  if (is_sum(e)) {
    const Range range = *as_range(e);
    const Expr index = depends_on(factor, range.name())
                           ? symbol(fresh_name("j", names_in(e * factor)))
                           : range.index;
    sums.push_back(sum(factor * range.at(index), index, range.low, range.high));
    return true;
  }
  if (e.kind() == Expr::Kind::add) {
    return std::ranges::all_of(
        a, [&](const Expr& term) { return split_linear(term, factor, var, sums, rest); });
  }
  std::vector<Expr> others = a;
  const auto definite =
      std::ranges::partition(others, [&](const Expr& part) { return !has_definite(part, var); });
  if (e.kind() != Expr::Kind::multiply || definite.size() != 1) return false;
  const Expr inner = others.back();
  others.back() = factor;
  return split_linear(inner, multiply(others), var, sums, rest);
}

RecurrenceSearch for_one_sum(const Expr& range, const std::string& var, const Plan& plan,
                             bool with_certificate) {
  require_defined(range, var);
  Form inside = close_inside(range, var, plan);
  if (!is_sum(inside.expr)) inside = {range};
  RecurrenceSearch search =
      creative_telescoping(*as_range(inside.expr), var, plan, with_certificate);
  if (search.recurrence) search.recurrence->rhs.domain &= inside.domain;
  return search;
}

/// A shift of the expression: a combination of the first shifts of each sum, plus a ring element.
class Shifts {
 public:
  Shifts(Workspace& workspace, const std::vector<Recurrence>& recurrences, const Expr& closed)
      : workspace_(workspace), rest_(workspace.convert(closed)) {
    for (const auto& recurrence : recurrences) {
      std::vector<Fraction> coefficients;
      for (const auto& c : recurrence.coefficients) {
        const auto ground = workspace.convert.to_ground(workspace.convert(c));
        if (!ground) refuse(c, "the coefficients of a recurrence must be rational functions");
        coefficients.push_back(*ground);
      }
      Part& part = parts_.emplace_back();
      part.op = Operator(std::move(coefficients));
      const Converted right = workspace.convert(recurrence.rhs.expr);
      rest_.domain &= right.domain;
      for (const long root : workspace.ring().field().integer_roots(part.op.leading().num()))
        rest_.domain.poles.insert(root);
      part.right = right.element;
      move_to(part, Operator({Fraction(1)}));
    }
  }

  void advance() {
    rest_.element = workspace_.ring().shift(rest_.element);
    for (auto& part : parts_) move_to(part, part.current.shifted(workspace_.ring().field()));
  }

  [[nodiscard]] Vector coordinates() const {
    Vector v;
    int place = 0;
    for (const auto& part : parts_) {
      for (int i = 0; i <= part.current.order(); ++i) add_term(v, place + i, part.current[i]);
      place += static_cast<int>(part.op.order());
    }
    return v;
  }
  [[nodiscard]] const Converted& rest() const { return rest_; }

 private:
  struct Part {
    Operator op;
    Element right;
    Operator current;  ///< The shift reached, modulo op.
  };

  void move_to(Part& part, const Operator& shift) {
    auto [times, remainder] = shift.modulo(part.op);
    part.current = std::move(remainder);
    add_multiple(rest_.element, part.right, times);
  }

  Workspace& workspace_;
  Converted rest_;
  std::vector<Part> parts_;
};

Recurrence common_multiple(Workspace& workspace, const std::vector<Recurrence>& recurrences,
                           const Expr& closed) {
  Shifts shifts(workspace, recurrences, closed);
  Span span;
  std::vector<Element> rests;
  for (int order = 0;; ++order, shifts.advance()) {
    rests.push_back(shifts.rest().element);
    const auto dependence = span.insert(shifts.coordinates(), order);
    if (!dependence) continue;
    Vector relation{{order, 1}};
    add_multiple(relation, *dependence, -1);
    const Fraction scale = normalising_factor(relation);
    Recurrence result{std::vector<Expr>(rests.size()), {}};
    Converted right{{}, {shifts.rest().domain.safe_from()}};
    for (const auto& [i, c] : relation) {
      result.coefficients[static_cast<std::size_t>(i)] = write(workspace.constants(), c * scale);
      add_multiple(right.element, rests[static_cast<std::size_t>(i)], c * scale);
    }
    choose_sums(workspace, right.element, {});
    result.rhs = write_and_confirm(workspace, right);
    for (const auto& own : recurrences) result.rhs.domain &= own.rhs.domain;
    return result;
  }
}

}  // namespace

RecurrenceSearch recurrence_for(const Expr& e, const std::string& var, const Plan& plan,
                                bool with_certificate) {
  if (is_sum(e)) return for_one_sum(e, var, plan, with_certificate);
  std::vector<Expr> sums;
  std::vector<Expr> rest;
  if (!split_linear(e, 1, var, sums, rest)) {
    return {{}, ErrorCode::unsupported, "it is not linear in its definite sums"};
  }
  if (sums.size() == 1 && rest.empty()) return for_one_sum(sums[0], var, plan, with_certificate);
  std::vector<Recurrence> recurrences;
  for (const auto& range : sums) {
    RecurrenceSearch search = for_one_sum(range, var, plan, false);
    if (!search.recurrence) return search;
    recurrences.push_back(std::move(*search.recurrence));
  }
  return {in_ring({e}, {var, Adjoining::depth_optimal}, [&](Workspace& workspace) {
    return common_multiple(workspace, recurrences, add(rest));
  })};
}

}  // namespace pisigma
