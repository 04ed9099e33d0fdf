#include <algorithm>

#include "extensions/checks.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/operations/in_tower.hpp"
#include "reduce/present/sum_choice.hpp"
#include "reduce/to_ring/decision.hpp"

namespace pisigma {
namespace {

/// The order of the candidate if its quotient is a root of unity other than 1, and else 0.
long order_as_root(Ring& ring, const Element& candidate) {
  if (candidate.empty() || candidate.begin()->second.has(is_moving)) return 0;
  const auto& form = ring.products().form(candidate.begin()->first.product);
  const long order =
      form.exponents.empty() ? root_order(form.constant, ring.field().factorizer()) : 0;
  return order > 1 ? order : 0;
}

}  // namespace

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

ExtensionResult extension_of(const GivenTower& tower, const Expr& given) {
  const Assumed assumed = tower.assumed({given});
  const Expr candidate = assumed(given);
  Claim closing = assumed.claim();
  const auto base = indefinite_forms(assumed(tower.generators), closing);
  const Expr closed = indefinite_forms({candidate}, closing)[0];
  RingSettings settings = tower.settings(assumed);
  settings.reduction.letters = Letters::raw;
  auto [result, claim] =
      in_complete_ring(tower.with({closed}), settings, [&](Workspace& workspace) {
        Ring& ring = workspace.ring();
        std::vector<Converted> elements;
        for (const auto& e : base) elements.push_back(convert_exactly(workspace.convert, e));
        const auto products = products_in(ring, elements);
        const auto known_sums = static_cast<SumId>(ring.sums().size());
        Converted value = workspace.convert.quietly(closed);
        value.element = without_hidden_zeros(workspace.convert, std::move(value.element));
        std::pair<ExtensionResult, Claim> found{{}, closing};
        ExtensionResult& answer = found.first;
        if (is_any_sum(candidate)) {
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
        // The least power is a verdict too: no smaller one lies in the ring.
        if (answer.is_new || answer.power > 1) {
          require_decided(workspace.convert, {.independent = each_alone(value.element),
                                              .defined = {value.element},
                                              .compares_powers = true});
        }
        if (answer.is_new) {
          answer.power = 0;
          return found;
        }
        keep_written_sums(workspace);
        value.element = ring.power(value.element, answer.power);
        const Form equal = write_and_confirm(workspace, value);
        answer.equals = equal.expr;
        add_identity(found.second, pow(candidate, answer.power), equal);
        return found;
      });
  if (!result.is_new && closed.node().free.size() > 1) {
    // The candidate was converted quietly, which keeps no assumptions on its range.
    claim.domain &= in_ring({closed}, settings, [&](Workspace& workspace) {
      workspace.convert(closed);
      return workspace.convert.bounds();
    });
  }
  static_cast<Validity&>(result) = certify(claim);
  return result;
}

ExtensionResult extension(const std::vector<Expr>& base, const Expr& candidate,
                          const Options& options) {
  const Budget budget(options.control);
  const GivenTower tower{"", {}, prepare(base)};
  return extension_of(
      {choose_var(tower.with({candidate}), options.var), {}, tower.generators, options.assume},
      prepare(candidate));
}

}  // namespace pisigma
