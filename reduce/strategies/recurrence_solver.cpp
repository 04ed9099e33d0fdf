#include "reduce/strategies/recurrence_solver.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/to_ring/decision.hpp"
#include "ringcore/algebra/multiplicative.hpp"
#include "telescoping/higher_order/dalembert.hpp"

namespace pisigma {
namespace {

/// Extends the field by a root of p if there is a way to write one: quadratic, binomial or
/// cyclotomic.
void adjoin_root(Constants& constants, const Coefficients& p, Variable x) {
  const long d = std::ssize(p) - 1;
  if (d == 2) {
    constants.nth_root(p[1] * p[1] - 4 * p[0], 2);
    return;
  }
  constexpr long largest_degree = 8;
  if (d > largest_degree || !std::ranges::all_of(p, &Fraction::is_rational)) return;
  for (long order = d + 1; order <= 4 * d; ++order) {
    const Fraction power = remainder(Polynomial::power_of(x, order), from_coefficients(p, x), x);
    if (power.is_one()) {
      constants.root_of_unity(order);
      return;
    }
  }
  if (std::all_of(p.begin() + 1, p.end() - 1, std::mem_fn(&Fraction::is_zero)))
    constants.nth_root(-p[0], d);
}

class RecurrenceSolver {
 public:
  RecurrenceSolver(Workspace& workspace, const Recurrence& recurrence, const Plan& plan)
      : workspace_(workspace),
        ring_(workspace.ring()),
        plan_(plan),
        domain_(recurrence.rhs.domain) {
    // The right side of a definite sum's recurrence is no guide to how the user writes.
    Converted right = plan.is_users_text ? workspace.convert(recurrence.rhs.expr)
                                         : workspace.convert.quietly(recurrence.rhs.expr);
    std::vector<Fraction> coefficients;
    for (const auto& c : recurrence.coefficients) {
      const Converted converted = workspace.convert.quietly(c);
      const auto ground =
          workspace.convert.to_ground({without_hidden_zeros(workspace.convert, converted.element)});
      names_.merge(names_in(c));
      if (!ground) refuse(c, "the coefficients of a recurrence must be rational functions");
      if (ground->has(is_generic) && !workspace.convert.settings().reduction.free_field)
        throw LargerField{{}, true};
      coefficients.push_back(*ground);
      right.domain &= converted.domain;
    }
    from_ = std::max({domain_.safe_from(), right.domain.safe_from(), 0L});
    op_ = Operator(std::move(coefficients));
    if (op_.is_zero()) fail(ErrorCode::request, "the unknown sequence cancels from the equation");
    // Opaque constants are generic here as everywhere, and the conditions look after them.
    const IntegerRoots singular = ring_.field().all_integer_roots(op_.leading().num());
    if (!singular.is_complete && !op_.leading().has(is_opaque))
      refuse(recurrence.coefficients.back(), "its integer roots are not known");
    for (const long root : singular.found) from_ = std::max(from_, root + 1);
    domain_.hold_at_every_step(workspace.convert.settings().var, from_);
    // Without its first terms the recurrence is one of lower order, a few steps later.
    const long skipped = op_.valuation();
    op_ = op_.shifted(ring_.field(), -skipped);
    right_ = ring_.shift(without_hidden_zeros(workspace.convert, right.element), -skipped);
    from_ = std::max(from_ + skipped, ring_.first_index(right_));
  }

  RecurrenceSolutions solve(const InitialValues& values) {
    const auto antidifference = [&](const Element& f) {
      return workspace_.convert.antidifference(f, 0);
    };
    WordSolutions searched;
    if (is_worth_a_search()) {
      NestedSums sums(ring_, workspace_.reduction().base(), antidifference);
      searched = search_words(sums, op_, right_);
      if (plan_.style.basis == Basis::automatic && plan_.style.prefer_written) offer_words(sums);
    }
    if (values && searched.particular && std::ssize(searched.homogeneous) < op_.order()) {
      // The solutions that are missing do not matter if these fit.
      const DAlembertSolutions some{searched.homogeneous, searched.particular, {}, true, {}};
      start_where_defined(some);
      if (const auto y = fit(some, values)) return {{}, {}, written(*y), {}, {}};
    }
    DAlembertSolutions found = dalembert_solutions(ring_, op_, right_, antidifference, searched);
    Constants& constants = workspace_.constants();
    const std::size_t known = constants.variables().algebraics().size();
    for (const auto& p : found.unsplit) {
      // Whether a root of a parameter is a power of the bases cannot be decided.
      if (!ring_.field().bases().empty() && !std::ranges::all_of(p, is_numeric)) continue;
      impose_relations_in(constants, p);
      adjoin_root(constants, p, ring_.field().index());
      if (constants.variables().algebraics().size() != known) throw LargerField{};
    }
    if (found.unsolved.order() > 0) take_roots_of_bases();
    const bool is_golden = speak_of_fibonacci();
    RecurrenceSolutions result;
    result.gap = gap(found);
    result.shortfall = shortfall(found, result.gap);
    start_where_defined(found);
    if (values) {
      if (const auto y = found.particular ? fit(found, values) : std::nullopt)
        result.fitted = written(*y);
      if (!result.fitted && result.gap.empty()) {
        if (const auto obstacle =
                obstacle_to_verdict(workspace_.convert, {.independent = columns_}))
          result.gap = "whether a solution fits " + *obstacle;
      }
      return result;
    }
    untangle(found);
    if (is_golden && result.shortfall.empty()) {
      // The solutions with rational initial values need no sqrt(5).
      const DAlembertSolutions all{found.homogeneous, Element(), {}, true, {}};
      for (long i = 0; i < std::ssize(all.homogeneous); ++i) {
        const auto unit =
            fit(all, [&](Evaluator& /*evaluate*/, long n) { return n == from_ + i ? 1 : 0; });
        found.homogeneous[static_cast<std::size_t>(i)] = unit.value();
      }
    }
    for (const auto& y : found.homogeneous) result.homogeneous.push_back(written(y));
    if (found.particular) result.particular = written(*found.particular);
    return result;
  }

 private:
  /// Splitting off factors is as fast up to about so many terms in all coefficients.
  bool is_worth_a_search() {
    long size = 0;
    for (const auto& c : op_.coefficients()) size += c.num().length();
    constexpr long least = 60;
    return op_.order() > 1 && size >= least && can_search_words(ring_.field(), op_) &&
           !workspace_.convert.settings().reduction.free_field;
  }

  /// The solutions are linear in these sums, so they may read better than those of the tower.
  void offer_words(const NestedSums& sums) {
    const Expr& var = workspace_.convert.var();
    for (const auto& word : sums.words()) {
      if (word.size() < 2) continue;
      Expr nested = 1;
      long start = 0;
      for (auto a = word.rbegin(); a != word.rend(); ++a) {
        const Element letter = element(sums.letter(*a));
        start = std::max({start - 1, ring_.first_index(letter), 0L});
        nested = sum(workspace_.write(letter, start) * nested, var, start, var);
      }
      workspace_.convert(rename_indices(nested, var.name()));
    }
  }

  void start_where_defined(const DAlembertSolutions& found) {
    for (const auto& y : found.homogeneous) from_ = std::max(from_, ring_.first_index(y));
    if (found.particular) from_ = std::max(from_, ring_.first_index(*found.particular));
  }

  /// A recurrence in q^(2*n) may have solutions in q^n.
  void take_roots_of_bases() {
    for (const auto& base : ring_.field().bases()) {
      for (const long n : {2, 3, 5}) {
        if (const auto root = exact_root(base, n)) throw LargerField{{*root}};
      }
    }
  }

  /// Where the golden ratio came out of the recurrence, the answer uses the Fibonacci numbers.
  bool speak_of_fibonacci() {
    const auto is_root_of_five = [&](Variable v) {
      return workspace_.constants().meaning(v).definition == fn::sqrt({5});
    };
    const auto is_rational = [](const Fraction& c) { return !c.num().has_algebraic(); };
    if (std::ranges::none_of(workspace_.constants().variables().algebraics(), is_root_of_five) ||
        !std::ranges::all_of(op_.coefficients(), is_rational))
      return false;
    workspace_.convert.quietly(fn::fibonacci({workspace_.convert.var()}));
    return true;
  }

  std::string gap(const DAlembertSolutions& found) {
    if (found.unsolved.order() == 0) return "";
    if (!found.was_searched) return "the equation mixes the index, its powers or generic sequences";
    Evidence evidence{.generic = op_.coefficients()};
    if (!found.particular)
      std::ranges::copy(right_ | std::views::values, std::back_inserter(evidence.generic));
    if (const auto obstacle = obstacle_to_verdict(workspace_.convert, evidence))
      return "whether it has a solution " + *obstacle;
    long step = 0;
    for (long i = 1; i <= found.unsolved.order(); ++i)
      step = found.unsolved[i].is_zero() ? step : std::gcd(step, i);
    if (step > 1)
      return "each residue class modulo " + std::to_string(step) +
             " would have to be solved for separately";
    if (found.unsplit.empty()) return "";
    const Fraction z = workspace_.constants().parameter(fresh_name("z", names_));
    return "the roots of " +
           quote(write(workspace_.constants(),
                       from_coefficients(found.unsplit[0], z.variables()[0]))) +
           " could give solutions, but are outside the fields that are searched";
  }

  [[nodiscard]] std::string shortfall(const DAlembertSolutions& found,
                                      const std::string& gap) const {
    if (found.unsolved.order() == 0) return "";
    return "found " + std::to_string(found.homogeneous.size()) + " of the " +
           std::to_string(op_.order()) + " independent solutions of the homogeneous equation" +
           (found.particular ? "" : ", and no particular solution") + "; the factor of order " +
           std::to_string(found.unsolved.order()) + " that is left " +
           (gap.empty() ? "has no hypergeometric solution over the field of its coefficients, so "
                          "there is no other "
                          "solution in nested sums and products over that field"
                        : "was not searched in full, as " + gap);
  }

  std::optional<Element> fit(const DAlembertSolutions& found, const InitialValues& values) {
    auto& columns = columns_ = std::vector<Vector>(found.homogeneous.size() + 1);
    for (int i = 0; i < op_.order(); ++i) {
      for (std::size_t j = 0; j < found.homogeneous.size(); ++j) {
        add_term(columns[j], i, ring_.value(found.homogeneous[j], from_ + i));
      }
      add_term(columns.back(), i,
               values(workspace_.convert.evaluator(), from_ + i) -
                   ring_.value(*found.particular, from_ + i));
    }
    for (auto& relation : relations(columns)) {
      if (relation.erase(static_cast<int>(found.homogeneous.size())) == 0) continue;
      Element y = *found.particular;
      for (const auto& [j, c] : relation)
        add_multiple(y, found.homogeneous[static_cast<std::size_t>(j)], -c);
      return y;
    }
    return std::nullopt;
  }

  /// Reduction of order leaves multiples of the first solutions in the later ones.
  void untangle(DAlembertSolutions& found) {
    for (auto y = found.homogeneous.begin(); y != found.homogeneous.end(); ++y) {
      const auto [monomial, c] = *y->rbegin();
      *y = *y *
           leading_coefficient(c / workspace_.products.unit(monomial.product), is_moving).inverse();
      const auto clear = [&, &lead = monomial](Element& other) {
        if (!other.contains(lead)) return;
        const Fraction ratio = other.at(lead) / y->at(lead);
        if (!ratio.has(is_moving)) add_multiple(other, *y, -ratio);
      };
      std::for_each(y + 1, found.homogeneous.end(), clear);
      if (found.particular) clear(*found.particular);
    }
  }

  Form written(Element y) {
    y = without_hidden_zeros(workspace_.convert, std::move(y));
    choose_sums(workspace_, y, plan_.style);
    Form result = write_and_confirm(workspace_, {y, {from_}});
    result.domain &= domain_;
    return result;
  }

  Workspace& workspace_;
  Ring& ring_;
  const Plan& plan_;
  Domain domain_;
  std::set<std::string> names_;
  Operator op_;
  Element right_;
  std::vector<Vector> columns_;  ///< The values of the solutions, and then those to be fitted.
  long from_ = 0;
};

}  // namespace

RecurrenceSolutions solve_recurrence(const Recurrence& recurrence, const std::string& var,
                                     const Plan& plan, const InitialValues& values) {
  report_progress("solving a recurrence");
  std::vector<Expr> inputs = recurrence.coefficients;
  inputs.push_back(recurrence.rhs.expr);
  RingSettings settings{var, plan.adjoining};
  settings.counting = plan.counting;
  settings.integers = plan.integers;
  settings.ties = plan.ties;
  settings.names_harmonic_numbers = plan.style.basis == Basis::automatic;
  return in_ring(inputs, settings, [&](Workspace& workspace) {
    return RecurrenceSolver(workspace, recurrence, plan).solve(InitialValues(values));
  });
}

}  // namespace pisigma
