#include "reduce/strategies/creative_telescoping.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/generic_poles.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/present/tidy.hpp"
#include "reduce/strategies/upper_limit.hpp"

namespace pisigma {
namespace {

/// Coordinates over the constants that a recurrence may have in its coefficients: q^n is one for a
/// q-summand, but harmonic(n), gamma(n) and 2^n are not.
class Remainders {
 public:
  Remainders(Workspace& workspace, const std::string& var) : workspace_(workspace), var_(var) {}

  Vector operator()(const Remainder& remainder) {
    const auto is_foreign = [&](Variable v) {
      if (!is_opaque(v)) return false;
      const auto& meaning = workspace_.constants().meaning(v);
      const auto& bases = workspace_.ring().field().bases();
      const auto is_of_base = [&](const Fraction& base) {
        return !gcd(base.num() * base.den(), meaning.power->base.num()).is_one();
      };
      const bool is_base_power = meaning.power &&
                                 meaning.power->exponent.num().total_degree() == 1 &&
                                 std::ranges::any_of(bases, is_of_base);
      return depends_on(meaning.definition, var_) && !is_base_power;
    };
    Vector v;
    for (const auto& [coordinate, c] : remainder) {
      const auto below = c.den().split(is_foreign);
      const Fraction shared = below.size() == 1 ? Polynomial::monomial(below[0].first) : c.den();
      for (const auto& [powers, part] : split(c * shared, is_foreign)) {
        v.emplace(numbers_({coordinate, Fraction(Polynomial::monomial(powers)) / shared}), part);
      }
    }
    return v;
  }

 private:
  Workspace& workspace_;
  const std::string& var_;
  Numbering<std::pair<Coordinate, Fraction>> numbers_;
};

/// Abramov's criterion: a pole that no shift of var brings back to its own class is never
/// cancelled.
bool is_hopeless(Workspace& workspace, const Remainder& remainder, const std::string& var) {
  Variable n = workspace.constants().parameter_variable(symbol(var));
  Variable k = workspace.ring().field().index();
  for (const auto& [coordinate, c] : remainder) {
    const Polynomial den = workspace.reduction().base().letter(coordinate.letter).den();
    for (const auto& [p, times] : workspace.constants().factorizer().over_integers(den)) {
      if (!p.has(n) || !p.has(k) ||
          has_variable(p, [&](Variable v) { return is_moving(v) && v != k; }))
        continue;
      // p is a polynomial in a*n + b*k exactly if it is constant along a rational direction.
      const Coefficients in_k = coefficients(p, k);
      const Fraction root = -*(in_k.end() - 2) / (in_k.back() * p.degree(k));
      const Fraction slope = substitute(root, n, Fraction::of(n) + 1) - root;
      if (!slope.is_rational() || substitute(p.shifted(n, 1), k, Fraction::of(k) + slope) != p)
        return true;
    }
  }
  return false;
}

/// For a hypergeometric summand, the shift in var of the last decomposition is nearly the next one,
/// and leaves just one step for each pole. The summand itself would have to walk all the way again.
std::optional<Decomposition> from_previous(Workspace& workspace, const Decomposition& previous,
                                           const Element& term, const Element& next,
                                           const std::string& var) {
  if (!workspace.ring().sums().empty() || term.size() != 1 || next.size() != 1 ||
      term.begin()->first != next.begin()->first) {
    return std::nullopt;
  }
  Variable n = workspace.constants().parameter_variable(symbol(var));
  const auto hides_var = [&](Variable v) {
    return v != n && depends_on(workspace.constants().meaning(v).definition, var);
  };
  const auto shifted = [&](const Element& f) -> std::optional<Element> {
    if (f.empty()) return f;
    const Fraction ratio = f.begin()->second / term.begin()->second;
    if (ratio.has(hides_var)) return std::nullopt;
    return next * Fraction::coprime(ratio.num().shifted(n, 1), ratio.den().shifted(n, 1));
  };
  const auto remainder = shifted(workspace.reduction().to_element(previous.remainder));
  const auto summable = remainder ? shifted(previous.summable) : std::nullopt;
  if (!summable) return std::nullopt;
  Decomposition result = workspace.reduction().decompose(*remainder);
  result.summable = std::move(result.summable) + *summable;
  return result;
}

std::optional<Telescoped> find_telescoper(Workspace& workspace, const Expr& summand, long low,
                                          const std::string& var, int max_order,
                                          bool with_certificate, RecurrenceSearch& search) {
  Converter& convert = workspace.convert;
  std::vector<Expr> shifts;
  std::vector<Converted> terms;
  std::vector<Decomposition> reduced;
  std::optional<Vector> dependence;
  Span span;
  Remainders coordinates(workspace, var);
  // With many parameters a decomposition is far longer than the summand and the certificate, so
  // nothing is built from one.
  constexpr std::size_t many_names = 6;
  const bool swells = summand.node().free.size() >= many_names;
  convert.anchor_at(low);
  for (int order = 0; !dependence; ++order) {
    if (order > max_order) {
      search.reason = "no recurrence of order up to " + std::to_string(max_order) + " was found";
      if (has_definite(summand, convert.settings().var)) {
        search.reason +=
            ": an inner sum has no form in nested sums and products, and its own recurrence is not "
            "used";
      } else {
        search.code = ErrorCode::limit;
      }
      return std::nullopt;
    }
    report_progress("creative telescoping, order " + std::to_string(order));
    const std::size_t sums_before = workspace.ring().sums().size();
    shifts.push_back(substitute(summand, var, symbol(var) + order));
    terms.push_back(convert(shifts.back()));
    // A new sum changes the remainders so far, and may make them dependent.
    if (workspace.ring().sums().size() != sums_before) {
      reduced.clear();
      span = {};
    }
    while (!dependence && reduced.size() < terms.size()) {
      const Element& term = terms[reduced.size()].element;
      auto quick = reduced.empty() || swells
                       ? std::nullopt
                       : from_previous(workspace, reduced.back(), terms[reduced.size() - 1].element,
                                       term, var);
      reduced.push_back(quick ? std::move(*quick) : workspace.reduction().decompose(term));

      dependence =
          span.insert(coordinates(reduced.back().remainder), static_cast<int>(reduced.size()) - 1);
    }
    if (order == 0 && is_hopeless(workspace, reduced[0].remainder, var)) {
      search.reason =
          "it has a pole that is not integer-linear, so by Abramov's criterion no telescoper "
          "exists";
      return std::nullopt;
    }
  }
  Vector relation{{static_cast<int>(reduced.size()) - 1, 1}};
  add_multiple(relation, *dependence, -1);
  const Fraction scale = normalising_factor(relation);
  Telescoped result;
  result.coefficients.resize(reduced.size());
  Converted g{{}, {low - 1}};
  for (auto& [i, c] : relation) {
    const auto place = static_cast<std::size_t>(i);
    result.coefficients[place] = write(workspace.constants(), c *= scale);
    add_multiple(g.element, swells ? terms[place].element : reduced[place].summable, c);
    g.domain.from = std::max(g.domain.from, terms[place].domain.safe_from() - 1);
  }
  if (swells) {
    Decomposition whole = workspace.reduction().decompose(g.element);
    ensure(whole.remainder.empty(), "the telescoper leaves no remainder");
    g.element = std::move(whole.summable);
  }
  keep_written_sums(workspace);
  if (with_certificate) result.certificate = workspace.write(workspace.ring().shift(g.element, -1));
  g.domain.from = std::max(g.domain.from, workspace.ring().first_index(g.element));
  Fraction head = -workspace.ring().value(g.element, g.domain.from);
  for (const auto& [i, c] : relation) {
    head += c * convert.evaluator()(
                    sum(shifts[static_cast<std::size_t>(i)], convert.var(), low, g.domain.from));
  }
  add_term(g.element, {}, head);
  result.partial_sum = write_and_confirm(workspace, g);
  return result;
}

}  // namespace

std::optional<Telescoped> telescoper(const Range& range, const std::string& var, int max_order,
                                     bool with_certificate, RecurrenceSearch& search) {
  const std::string t = range.high.name();
  const Expr summand = range.at(range.high);
  if (generic_poles(sum(summand, range.high, range.low, range.high), t).endless) {
    search.reason = "its term has a pole beyond the upper limit";
    return std::nullopt;
  }
  RingSettings settings{t};
  settings.reduction.letters = Letters::raw;
  return in_ring({summand, symbol(var)}, settings, [&](Workspace& workspace) {
    return find_telescoper(workspace, summand, small_integer(value(range.low)), var, max_order,
                           with_certificate, search);
  });
}

RecurrenceSearch creative_telescoping(const Range& original, const std::string& var,
                                      const Plan& plan, bool with_certificate) {
  RecurrenceSearch search;
  const Range range = from_fixed_start(original);
  const auto low = linear_form(range.low, var);
  const auto high = linear_form(range.high, var);
  if (!low || !high || !is_integer(low->offset) || high->slope < 0) {
    search.reason = "its limits must be integer-linear, and its range must not shrink";
    return search;
  }
  const auto continuous = continuous_from(range, var);
  if (!continuous) {
    search.reason = discontinuity_in(var);
    return search;
  }
  const std::string t = free_limit(range, var);
  const Expr summand = range.at(symbol(t));
  const auto found = telescoper(range.between(low->offset, symbol(t)), var, plan.max_order,
                                with_certificate, search);
  if (!found) return search;
  // S(var+i) has more terms than the partial sum covers.
  const auto add_last_terms = [&](const Expr& partial_sum, long backed_off) {
    std::vector<Expr> terms{partial_sum};
    for (long i = 0; i < std::ssize(found->coefficients); ++i) {
      const Expr& c = found->coefficients[static_cast<std::size_t>(i)];
      for (long j = 1 - backed_off; j <= i * high->slope && c != 0; ++j) {
        terms.push_back(c * substitute(summand, {{var, symbol(var) + i}, {t, range.high + j}}));
      }
    }
    return add(terms);
  };
  auto rhs = at_upper_limit(found->partial_sum, t, range.high, var, add_last_terms, plan.inner());
  if (!rhs) {
    search.reason = "its certificate has a pole at the upper limit that could not be avoided";
    return search;
  }
  // The recurrence says nothing across a value at which the sum is undefined.
  const GenericPoles poles = generic_poles(original.expr(), var);
  if (!poles.is_complete && found->coefficients.size() > 1) {
    search.reason = "the integer points at which its term has a pole are not known";
    return search;
  }
  rhs->domain.start_at(std::max(*continuous, poles.safe_from));
  search.recurrence = Recurrence{found->coefficients, *rhs};
  if (found->certificate) {
    const Expr& index = original.index;
    const Expr own = range.low == original.low ? index : index - original.low;
    search.recurrence->certificate =
        rename_indices(tidy_arguments(substitute(*found->certificate, t, own)), index.name());
  }
  return search;
}

}  // namespace pisigma
