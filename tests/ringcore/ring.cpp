#include <doctest/doctest.h>

#include "reduce/from_ring/workspace.hpp"
#include "tests/support/random_sums.hpp"

using namespace pisigma;
using namespace pisigma::testing;

namespace {

/// Runs `check` on a random element of a random tower over each kind of ground field.
void for_random_elements(
    const std::function<void(Workspace&, const Expr&, const Converted&)>& check) {
  for (unsigned seed = 0; seed < 80; ++seed) {
    const Expr e =
        parse(RandomSums(seed, static_cast<Family>(seed % (family_count - 1))).regular_term());
    INFO(to_string(e));
    in_ring({e}, {"k"}, [&](Workspace& workspace) { check(workspace, e, workspace.convert(e)); });
  }
}

}  // namespace

TEST_CASE("σ agrees with evaluation, and evaluation with the plain evaluator") {
  for_random_elements([](Workspace& workspace, const Expr& e, const Converted& f) {
    Ring& ring = workspace.ring();
    const long k = std::max({f.domain.safe_from(), ring.first_index(f.element), 1L}) + 1;
    const Fraction next = workspace.convert.evaluator()(e, {{"k", k + 1}});
    CHECK(ring.value(f.element, k + 1) == next);
    CHECK(ring.value(ring.shift(f.element), k) == next);
    CHECK(ring.shift(ring.shift(f.element, -1)) == f.element);
  });
}

TEST_CASE("the remainder ignores differences, and is its own remainder") {
  for_random_elements([](Workspace& workspace, const Expr& /*e*/, const Converted& f) {
    CompleteReduction& reduction = workspace.reduction();
    const Decomposition parts = reduction.decompose(f.element);
    const Element remainder = reduction.to_element(parts.remainder);
    CHECK(workspace.ring().difference(parts.summable) + remainder == f.element);
    CHECK(reduction.decompose(remainder).remainder == parts.remainder);
    CHECK(reduction.decompose(f.element + workspace.ring().difference(f.element) * 3).remainder ==
          parts.remainder);
  });
}
