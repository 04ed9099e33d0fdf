// `telescope` and `decompose`: both read their answer off the remainders of complete reduction.

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/from_ring/polygamma.hpp"
#include "reduce/operations/in_tower.hpp"
#include "reduce/present/sum_choice.hpp"
#include "reduce/to_ring/decision.hpp"
#include "ringcore/algebra/partial_fractions.hpp"

namespace pisigma {
namespace {

/// Brings the distant poles of rational remainders to one position for each orbit. What that adds
/// to the summable part is too long to expand, and is written with harmonic numbers or polygamma.
class DistantPoles {
 public:
  explicit DistantPoles(Workspace& workspace) : workspace_(workspace) {}

  /// Changes the remainder, and returns the summable difference.
  Fraction gather(Element& remainder) {
    Ring& ring = workspace_.ring();
    const auto rational = remainder.find({});
    if (workspace_.reduction().base().with_distant_stations() != std::vector<Fraction>{1} ||
        rational == remainder.end() || !is_rational_function({*rational})) {
      return 0;
    }
    if (!has_polygamma_form(workspace_.convert, {*rational})) {
      fail(ErrorCode::limit, "poles with parameters are too far apart to be moved together");
    }
    Fraction moved;
    for (const auto& pole :
         partial_fractions(rational->second, ring.field().index(), ring.field().factorizer())
             .poles) {
      const Place place = ring.orbits().locate(pole.p);
      const long target = targets_.try_emplace(place.orbit, place.position).first->second;
      moved += pole.value() - ring.field().shift(pole.value(), target - place.position);
    }
    add_term(remainder, {}, -moved);
    return moved;
  }

 private:
  Workspace& workspace_;
  std::map<int, long> targets_;
};

/// g with g(k+1) - g(k) = ∇(backward) + rational.
Expr forward_antidifference(Workspace& workspace, const Element& backward, const Fraction& rational,
                            bool polygamma) {
  const Element forward = workspace.sums.in_basis(workspace.ring().shift(backward, -1));
  const Expr g = workspace.write(without_constant(workspace.ring().field(), forward));
  if (rational.is_zero()) return g;
  return add_neatly({polygamma_antidifference(workspace.convert, rational, -1, !polygamma), g});
}

/// The terms share the generators of their sums, so all are converted before any is reduced.
std::vector<Converted> convert_all(Workspace& workspace, const std::vector<Expr>& exprs) {
  std::vector<Converted> all;
  for (const auto& e : exprs) all.push_back(convert_exactly(workspace.convert, e));
  return all;
}

std::vector<Vector> as_vectors(const std::vector<Element>& remainders) {
  std::map<Monomial, std::vector<Fraction>> by_monomial;
  for (std::size_t i = 0; i < remainders.size(); ++i) {
    for (const auto& [monomial, c] : remainders[i])
      by_monomial.try_emplace(monomial, remainders.size()).first->second[i] = c;
  }
  Numbering<std::pair<Monomial, int>> numbers;
  std::vector<Vector> vectors(remainders.size());
  for (const auto& [monomial, functions] : by_monomial) {
    const auto own = coordinates(functions, is_moving);
    for (std::size_t i = 0; i < own.size(); ++i) {
      for (const auto& [place, c] : own[i]) vectors[i].emplace(numbers({monomial, place}), c);
    }
  }
  return vectors;
}

}  // namespace

TelescopeResult telescope_in(const GivenTower& tower, const std::vector<Expr>& given,
                             Solver solver) {
  const Assumed assumed = tower.assumed(given);
  const auto inputs = assumed(given);
  Claim closing = assumed.claim();
  const auto generators = indefinite_forms(assumed(tower.generators), closing);
  const auto terms = indefinite_forms(inputs, closing);
  RingSettings settings = tower.settings(assumed);
  settings.reduction.solver = solver == Solver::automatic ? Solver::direct : solver;
  settings.reduction.letters = Letters::raw;
  auto [result, claim] = in_complete_ring(
      tower.with(terms), settings,
      [&](Workspace& workspace) {
        convert_all(workspace, generators);
        const auto converted = convert_all(workspace, terms);
        report_progress("reduction");
        std::vector<Element> summable;
        std::vector<Element> remainders;
        for (const auto& term : converted) {
          auto [g, remainder] = workspace.reduction().decompose(term.element);
          summable.push_back(std::move(g));
          remainders.push_back(
              without_hidden_zeros(workspace.convert, workspace.reduction().to_element(remainder)));
        }

        DistantPoles distant(workspace);
        std::vector<Fraction> moved;
        for (auto& remainder : remainders) moved.push_back(distant.gather(remainder));
        std::pair<TelescopeResult, Claim> found{{}, closing};
        found.first.details.solver = settings.reduction.solver;
        if (settings.reduction.solver != Solver::direct)
          found.first.details.degree_bound = workspace.reduction().base().degree_bound();
        keep_written_sums(workspace);
        const auto vectors = as_vectors(remainders);
        const auto basis = relations(vectors);
        remainders.insert(remainders.end(), summable.begin(), summable.end());
        if (basis.size() < terms.size())
          require_decided(workspace.convert, {.independent = vectors, .defined = remainders});
        for (const auto& relation : basis) {
          Fraction scale = normalising_factor(relation);
          scale *= (relation.begin()->second * scale).sign();
          Telescoper solution{std::vector<Expr>(terms.size()), {}};
          Element g;
          Fraction rational;
          Converted combination;
          std::vector<Expr> written;
          for (const auto& [index, c] : relation) {
            const auto i = static_cast<std::size_t>(index);
            solution.coefficients[i] = write(workspace.constants(), c * scale);
            written.push_back(solution.coefficients[i] * inputs[i]);
            add_multiple(g, summable[i], c * scale);
            add_multiple(combination.element, converted[i].element, c * scale);
            combination.domain &= converted[i].domain;
            rational += moved[i] * c * scale;
          }
          solution.certificate = forward_antidifference(workspace, g, rational, false);
          add_identity(
              found.second, add(written),
              confirm(workspace, combination, forward_difference(solution.certificate, tower.var)));
          found.first.solutions.push_back(std::move(solution));
        }
        return found;
      },
      true);
  static_cast<Validity&>(result) = certify(claim);
  return result;
}

TelescopeResult telescope(const std::vector<Expr>& terms, const TelescopeOptions& options) {
  const Budget budget(options.control);
  if (terms.empty()) fail(ErrorCode::request, "at least one term is wanted");
  return telescope_in({choose_var(terms, options.var), {}, {}, options.assume}, prepare(terms),
                      options.solver);
}

DecomposeResult decompose(const Expr& expr, const DecomposeOptions& options) {
  const Budget budget(options.control);
  const Expr prepared = prepare(expr);
  const Assumed assumed(options.assume, {prepared}, choose_var({prepared}, options.var));
  const Expr input = assumed(prepared);
  Claim closing = assumed.claim();
  const Expr f = indefinite_forms({input}, closing)[0];
  RingSettings settings{closing.var};
  settings.integers = assumed.domain().integers();
  settings.ties = assumed.ties();
  settings.reduction.letters = Letters::minimal;
  auto [result, claim] = in_complete_ring(
      {f}, settings,
      [&](Workspace& workspace) {
        const Converted converted = convert_exactly(workspace.convert, f);
        report_progress("reduction");
        const Decomposition parts = workspace.reduction().decompose(converted.element);
        Element remainder = without_hidden_zeros(workspace.convert,
                                                 workspace.reduction().to_element(parts.remainder));
        Fraction rational = DistantPoles(workspace).gather(remainder);
        if (!remainder.empty())
          require_decided(workspace.convert, {.independent = as_vectors({remainder}),
                                              .defined = {parts.summable, remainder}});
        if (const auto own = remainder.find({}); options.polygamma && own != remainder.end() &&
                                                 has_polygamma_form(workspace.convert, {*own})) {
          rational += remainder.extract(own).mapped();
        }
        keep_written_sums(workspace);
        std::pair<DecomposeResult, Claim> found{{}, closing};
        found.first.summable =
            forward_antidifference(workspace, parts.summable, rational, options.polygamma);
        found.first.remainder = workspace.write(remainder);
        const Expr whole =
            forward_difference(found.first.summable, closing.var) + found.first.remainder;
        add_identity(found.second, input, confirm(workspace, converted, whole));
        return found;
      },
      true);
  static_cast<Validity&>(result) = certify(claim);
  return result;
}

}  // namespace pisigma
