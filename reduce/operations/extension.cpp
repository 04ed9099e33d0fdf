#include <algorithm>

#include "extensions/checks.hpp"
#include "reduce/operations/in_tower.hpp"

namespace pisigma {
namespace {

bool is_written_as_sum(const Expr& e) {
  return is_call(e, "sum") || is_call(e, "harmonic") || is_call(e, "harmonic_sum") ||
         is_call(e, "polygamma");
}

/// The order of the candidate if its quotient is a root of unity other than 1, and else 0.
long order_as_root(Ring& ring, const Element& candidate) {
  if (candidate.empty() || candidate.begin()->second.has(is_moving)) return 0;
  const auto& form = ring.products().form(candidate.begin()->first.product);
  const long order =
      form.exponents.empty() ? root_order(form.constant, ring.field().factorizer()) : 0;
  return order > 1 ? order : 0;
}

}  // namespace

void require_independent_constants(Constants& constants, const std::vector<Element>& elements) {
  const auto may_be_related = [&](Variable v) {
    if (!is_opaque(v)) return false;
    const auto& [definition, power, is_product] = constants.meaning(v);
    if (power)
      return power->base == -1 || power->base.num().has_algebraic() ||
             rational_content(power->exponent).den() > 1;
    if (is_call(definition, "gamma")) {
      const Fraction x = Evaluator(constants)(definition.args()[0]);
      return gcd(rational_content(x - constant_term(x)).num(), 0) != 1 ||
             !(x - constant_term(x)).den().is_one();
    }
    return definition.node().free.empty() &&
           !any_node(definition, [](const Expr& e) { return e.kind() == Expr::Kind::entry; });
  };
  std::set<Expr> doubtful;
  bool is_common_factor = true;
  for (const auto& f : elements) {
    std::set<Fraction> monomials;
    for (const auto& [monomial, c] : f) {
      const auto above = c.num().split(may_be_related);
      const auto below = c.den().split(may_be_related);
      monomials.emplace(Polynomial::monomial(above[0].first), Polynomial::monomial(below[0].first));
      is_common_factor =
          is_common_factor && above.size() == 1 && below.size() == 1 && monomials.size() == 1;
      for (Variable v : c.variables()) {
        if (may_be_related(v)) doubtful.insert(constants.meaning(v).definition);
      }
    }
  }
  const bool is_alone = doubtful.size() == 1 && (is_call(*doubtful.begin(), "gamma") ||
                                                 is_call(*doubtful.begin(), "polygamma"));
  if (!is_common_factor && !is_alone)
    refuse(*doubtful.begin(),
           "the verdict depends on relations of this constant that are not known here");
}

std::vector<ProductId> products_in(Ring& ring, const std::vector<Converted>& elements) {
  std::set<ProductId> all;
  const auto collect = [&](const Element& f) {
    for (const auto& [monomial, c] : f) all.insert(monomial.product);
  };
  for (const auto& e : elements) collect(e.element);
  for (const auto& [t, sum] : ring.sums()) collect(sum.summand);
  all.erase(0);
  return {all.begin(), all.end()};
}

ExtensionResult extension_of(const GivenTower& tower, const Expr& candidate) {
  Claim closing{tower.var, {}};
  const auto base = indefinite_forms(tower.generators, closing);
  const Expr closed = indefinite_forms({candidate}, closing)[0];
  RingSettings settings = tower.settings();
  settings.reduction.letters = Letters::raw;
  auto [result, claim] =
      in_complete_ring(tower.with({closed}), settings, [&](Workspace& workspace) {
        Ring& ring = workspace.ring();
        std::vector<Converted> elements;
        for (const auto& e : base) elements.push_back(workspace.convert(e));
        const auto products = products_in(ring, elements);
        const auto known_sums = static_cast<SumId>(ring.sums().size());
        Converted value = workspace.convert.quietly(closed);
        std::pair<ExtensionResult, Claim> found{{}, closing};
        ExtensionResult& answer = found.first;
        if (is_written_as_sum(candidate)) {
          for (const SumId t : sums_in(value.element))
            require_independent_constants(workspace.constants(), {ring.sum(t).summand});
          answer.power = 1;
          answer.is_new = std::ranges::any_of(value.element, [&](const auto& term) {
            const auto witness = least_power(ring, products, term.first.product);
            return !witness || witness->power != 1 ||
                   (!term.first.sums.empty() && term.first.sums[0].first >= known_sums);
          });
        } else {
          if (value.element.size() > 1 || !sums_in(value.element).empty()) {
            fail(ErrorCode::request, "the candidate must be one sum or one product, and " +
                                         quote(candidate) + " is neither");
          }
          const long order = order_as_root(ring, value.element);
          const auto witness = least_power(
              ring, products, value.element.empty() ? 0 : value.element.begin()->first.product);
          answer.kind = order != 0 ? GeneratorKind::root : GeneratorKind::product;
          answer.is_new = !witness || witness->power == order;
          answer.power = witness ? witness->power : 0;
        }
        if (answer.is_new) {
          answer.power = 0;
          return found;
        }
        keep_written_sums(workspace.writer);
        value.element = ring.power(value.element, answer.power);
        const Simplified equal = write_and_confirm(workspace, value);
        answer.equals = equal.expr;
        add_identity(found.second, pow(candidate, answer.power), equal);
        return found;
      });
  if (!result.is_new && closed.node().free.size() > 1) {
    // The candidate was converted quietly, which keeps no assumptions on its range.
    std::ranges::copy(in_ring({closed}, settings,
                              [&](Workspace& workspace) {
                                workspace.convert(closed);
                                return workspace.convert.assumptions();
                              }),
                      std::back_inserter(claim.assumptions));
  }
  static_cast<Validity&>(result) = certify(claim);
  return result;
}

ExtensionResult extension(const std::vector<Expr>& base, const Expr& candidate,
                          const Options& options) {
  const Budget budget(options.control);
  const GivenTower tower{"", {}, prepare(base)};
  return extension_of({choose_var(tower.with({candidate}), options.var), {}, tower.generators},
                      prepare(candidate));
}

}  // namespace pisigma
