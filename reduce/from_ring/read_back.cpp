#include "reduce/from_ring/read_back.hpp"

#include <algorithm>

#include "reduce/constants/zero_test.hpp"
#include "reduce/expression/quotient.hpp"
#include "reduce/from_ring/word_reader.hpp"

namespace pisigma {
namespace {

/// An element that is not 0 may still be the zero sequence, if its constants, its opaque sums or
/// its sums with distant poles have relations. Its values then show that.
bool is_provably_nonzero(Workspace& workspace, const Element& f, const Expr& answer, long from) {
  if (f.empty()) return false;
  const auto is_sum_entry = [&](Variable v) {
    return is_generic(v) && !is_entry(workspace.constants().meaning(v).definition);
  };
  const bool has_opaque_sums =
      std::ranges::any_of(workspace.ring().sums(),
                          [&](const auto& sum) {
                            return std::ranges::any_of(sum.second.summand, [&](const auto& term) {
                              return term.second.has(is_sum_entry);
                            });
                          }) ||
      std::ranges::any_of(f, [&](const auto& term) { return term.second.has(is_sum_entry); });
  if (!has_opaque_sums && !workspace.constants().has_opaque() &&
      workspace.reduction().base().with_distant_stations().empty())
    return true;
  Evaluator& evaluate = workspace.convert.evaluator();
  const auto is_nonzero = [&](const Polynomial& p) {
    return zero_test(workspace.constants(), p, evaluate.assumptions()) == Verdict::nonzero;
  };
  // With a divisor that may be 0 it has no values. The conditions of the answer deal with that.
  if (!std::ranges::all_of(f, [&](const auto& term) { return is_nonzero(term.second.den()); }))
    return false;
  from = std::max({from, workspace.ring().first_index(f), 0L});
  constexpr long points = 3;
  for (long k = from; k < from + points; ++k) {
    if (!evaluate.value_if_any(answer, {{workspace.convert.settings().var, k}})) continue;
    const Fraction x = workspace.ring().value(f, k);
    if (is_nonzero(x.num()) && is_nonzero(x.den())) return true;
  }
  return false;
}

/// The ring computes as if (-1)^m were free, and its answer need not exist where that is 1 or -1.
[[noreturn]] void refuse_torsion(const Expr& answer) {
  fail(ErrorCode::unsupported,
       "the form " + quote(answer) +
           " does not survive the relations of roots of unity to a symbolic power");
}

bool divides_by_constant_zero(Workspace& workspace, const Expr& answer) {
  const auto is_integer_name = [&](const std::string& name) {
    return workspace.constants().integers.contains(name) && depends_on(answer, name) &&
           name != workspace.convert.settings().var;
  };
  return any_node(answer, [&](const Expr& part) {
    return is_reciprocal(part) && std::ranges::all_of(part.node().free, is_integer_name) &&
           !workspace.convert.evaluator().try_value(part);
  });
}

}  // namespace

Form confirmed(const Domain& input, const Expr& answer, const Domain& again) {
  Form result{answer, input};
  result.domain.start_at(again.from);
  for (const long pole : again.poles) {
    if (!input.poles.contains(pole)) result.domain.start_at(pole + 1);
  }
  return result;
}

Form confirm(Workspace& workspace, const Converted& input, const Expr& answer) {
  const bool has_torsion = workspace.constants().has_torsion();
  if (has_torsion && divides_by_constant_zero(workspace, answer)) refuse_torsion(answer);
  const Domain given = input.domain & workspace.convert.bounds();
  WordBasis* words = workspace.sums.words();
  Converted again = words != nullptr ? read_with_words(workspace.convert, *words, answer, true)
                                     : workspace.convert.quietly(answer);
  Element difference = std::move(again.element) - input.element;
  if (words != nullptr) {
    again.domain.start_at(words->first_index(input.element));
    again.domain.start_at(words->first_index(difference));
    difference = words->normal_form(difference);
  }
  if (is_provably_nonzero(workspace, difference, answer,
                          (input.domain & again.domain).safe_from())) {
    if (has_torsion) refuse_torsion(answer);
    fail(ErrorCode::internal,
         "a self-check failed: " + quote(answer) + " does not read back as the ring element");
  }
  Form result = confirmed(given, answer, again.domain);
  // A divisor such as 1 - (-1)^m may cancel in a later step, but no m approaches its zeros.
  if (has_torsion) result.domain.witnesses.push_back(answer);
  return result;
}

}  // namespace pisigma
