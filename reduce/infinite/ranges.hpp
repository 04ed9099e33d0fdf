#pragma once

// What is known of an infinite range before it is summed, and other ranges with the same sum.

#include "reduce/constants/evaluator.hpp"
#include "reduce/domain/domain.hpp"

namespace pisigma {

/// With the index an integer from `low` on.
[[nodiscard]] Domain with_index(Domain domain, const Expr& index, const Expr& low);

/// With an index that no other name is, so that facts about it mean it alone.
[[nodiscard]] Range with_fresh_index(const Range& range, const Domain& given);

/// Without the terms that are 0, where a parameter that is an integer says which those are.
[[nodiscard]] std::optional<Range> support_of(const Range& range, const Domain& given);

/// The bounds under which the terms do not jump at special parameters, so that what holds for
/// generic ones holds for all. Throws `unsupported` if there are none.
[[nodiscard]] Domain continuous_on(const Range& range, const Domain& given);
/// The same for a sequence, from some index on.
[[nodiscard]] Domain continuous_from_some_index(const Expr& sequence, const Expr& n,
                                                const Domain& given);

/// True only if that is evident.
[[nodiscard]] bool is_never_negative(const Expr& e, const Domain& domain);

/// Two terms at a time, so that the signs go. Nothing if there are none.
[[nodiscard]] std::optional<Range> in_pairs(const Range& range);

/// The other way: where gamma has only even multiples of the index, the terms are those at the even
/// places of a plainer sequence.
[[nodiscard]] std::optional<Range> with_odd_places(const Range& range);

/// With abs(x) as x or -x, where x is an integer that keeps its sign in the range.
[[nodiscard]] Range without_abs(const Range& range, const Domain& given);

/// Where their exponentials are real or roots of unity, the circular functions of an index are
/// powers.
[[nodiscard]] Expr with_exponentials(Evaluator& evaluate, const Expr& e, const Expr& index);

}  // namespace pisigma
