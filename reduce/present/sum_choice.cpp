#include "reduce/present/sum_choice.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/from_ring/polygamma.hpp"
#include "reduce/functions/roles.hpp"
#include "reduce/present/harmonic_words.hpp"
#include "reduce/present/multiple_ranges.hpp"
#include "ringcore/algebra/multiplicative.hpp"

namespace pisigma {
namespace {

class Chooser {
 public:
  Chooser(Workspace& workspace, const Element& f, const SumStyle& style)
      : workspace_(workspace),
        basis_(workspace.sums),
        convert_(workspace.convert),
        ring_(convert_.ring()),
        f_(f),
        style_(style) {}

  void offer_written_sums(bool only_named) {
    // Each trial costs a pass over the answer.
    constexpr std::size_t most_trials = 64;
    const std::vector<Written> all = convert_.sums();
    std::size_t trials = 0;
    for (const auto& sum : all) {
      if (trials < most_trials && (!only_named || !is_sum(sum.expr)) && is_simple(sum))
        trials += offer(sum) ? 1 : 0;
    }
  }

  /// The sums of c^(2*k)/(2*k - 1) and c^(2*k)/k together are the sum of c^k/k up to 2*n.
  void offer_doubled_ranges() {
    const Expr& var = convert_.var();
    for (const SumId t : sums_in(basis_.in_basis(f_))) {
      const auto [monomial, c] = *ring_.sum(t).summand.begin();
      const Fraction square = ring_.products().quotient(monomial.product);
      if (basis_.is_settled(t) || !monomial.sums.empty() || !square.is_rational() ||
          !is_rational_function(element(c)))
        continue;
      const auto factors = convert_.constants().factorizer().factor(c, is_moving);
      const auto root = exact_root(square, 2);
      if (!root || factors.size() != 1 || (factors.begin()->first - convert_.index()).den() != 2 ||
          !(factors.begin()->first - convert_.index()).is_rational() ||
          factors.begin()->second > 0) {
        continue;
      }
      const long order = -factors.begin()->second;
      for (const Fraction& base : {*root, -*root}) {
        if (base.is_one() || base == -1) continue;
        const Expr doubled = sum(pow(number(base), var) / pow(var, order), var, 1, 2 * var);
        const Converted value = convert_.quietly(doubled);
        offer({doubled, value, ring_.difference(value.element), 1});
      }
    }
  }

  /// A constant such as X[0] beside a sum may be just its first term.
  void offer_other_starts() {
    const Element f = basis_.in_basis(f_);
    constexpr std::size_t most_terms = 40;
    for (const SumId t : sums_in(f)) {
      const Ring::Sum own = ring_.sum(t);
      if (basis_.is_settled(t) || basis_.is_harmonic_number(t) || own.start > 0 ||
          f.size() > most_terms)
        continue;
      const Fraction first = ring_.value(generator(t), own.start);
      if (first.is_zero() || (first.is_rational() && !f.contains({}))) continue;
      Written later{{}, {generator(t) - element(first), {own.start}}, own.summand, own.start + 1};
      later.expr = from_summand(later);
      const auto before = cost();
      basis_.exchange(t, later);
      const auto after = cost();
      if (after[0] > before[0] || after[2] >= before[2]) basis_.undo_exchange(t);
    }
  }

  /// Makes one sum of those that occur only linearly, with proportional cofactors and equal keys.
  void merge(const std::function<std::optional<int>(SumId)>& key_of) {
    const Element f = basis_.in_basis(f_);
    std::set<SumId> inner;
    for (const SumId t : basis_.closure(f)) {
      for (const SumId s : sums_in(basis_.in_basis(ring_.sum(t).summand))) inner.insert(s);
    }
    std::map<std::pair<int, Element>, std::vector<std::pair<SumId, Fraction>>> groups;
    for (const SumId t : sums_in(f)) {
      const auto key = key_of(t);
      if (!key || basis_.is_settled(t) || inner.contains(t) || degree(f, t) > 1) continue;
      const Element cofactor = coefficient(f, t, 1);
      const Fraction scale = leading_coefficient(cofactor.rbegin()->second, is_moving);
      groups[{*key, cofactor * scale.inverse()}].emplace_back(t, scale);
    }
    for (const auto& [key, members] : groups) {
      if (members.size() < 2) continue;
      Written merged{{}, {}, {}, always};
      for (const auto& [t, scale] : members)
        merged.start = std::max(merged.start, ring_.sum(t).start);
      for (const auto& [t, scale] : members) {
        add_multiple(merged.summand, ring_.sum(t).summand, scale);
        add_multiple(merged.value.element, generator(t), scale);
      }
      if (merged.summand.size() == 1) {
        const Fraction unit = rational_content(merged.summand.begin()->second).inverse();
        merged.summand = merged.summand * unit;
        merged.value.element = merged.value.element * unit;
      }
      merged.value.domain.from = merged.start - 1;
      add_term(merged.value.element, {}, -ring_.value(merged.value.element, merged.start - 1));
      if (style_.polygamma && has_polygamma_form(convert_, merged.summand)) {
        show_with_polygamma(members[0].first, merged);
      } else {
        merged.expr = from_summand(merged);
        basis_.exchange(members[0].first, merged);
      }
    }
  }

  void use_polygamma() {
    merge([&](SumId t) -> std::optional<int> {
      const Element& summand = ring_.sum(t).summand;
      if (!has_polygamma_form(convert_, summand)) return std::nullopt;
      const int orbit = ring_.orbits().factor(summand.begin()->second.den()).begin()->first;
      const bool splits = degree(ring_.orbits().representative(orbit), ring_.field().index()) == 1;
      return splits ? std::nullopt : std::optional(orbit);
    });
    for (const SumId t : basis_.closure(f_)) {
      const Ring::Sum own = ring_.sum(t);
      if (basis_.is_settled(t) || !has_polygamma_form(convert_, own.summand)) continue;
      show_with_polygamma(t, {{}, {generator(t)}, own.summand, own.start});
    }
  }

 private:
  [[nodiscard]] bool has_basis() const { return style_.basis != Basis::automatic; }

  void show_with_polygamma(SumId t, Written sum) {
    Constants& constants = convert_.constants();
    const Fraction f = sum.summand.begin()->second;
    const Expr plain = polygamma_antidifference(convert_, f);
    const auto roots = as_rootsum(plain);
    const auto factors = factors_of(roots ? roots->body : plain);
    const Fraction scale = is_number(factors[0]) ? value(factors[0]).inverse() : 1;
    sum.expr = polygamma_antidifference(convert_, f * scale);
    // Without integer poles any point will do, and a fixed one keeps the form when it is read
    // again.
    const long point = roots && std::abs(sum.start) <= few_terms ? 0 : sum.start - 1;
    for (long k = std::min(point + 1, sum.start); k <= std::max(point, sum.start - 1); ++k)
      add_term(sum.value.element, {}, ring_.value(sum.summand, k) * (k > point ? 1 : -1));
    const Expr head = substitute(sum.expr, convert_.settings().var, point);
    // The evaluator would take a rootsum apart, which helps only if other constants may cancel it.
    const bool is_whole =
        any_node(head, is_binder) &&
        std::ranges::none_of(f_, [](const auto& term) { return term.second.has(is_opaque); });
    sum.value.element = sum.value.element * scale +
                        element(is_whole ? constants.placeholder({tidy_arguments(constants, head)})
                                         : convert_.evaluator()(head));
    sum.summand = sum.summand * scale;
    basis_.exchange(t, sum);
  }

  Expr from_summand(const Written& sum) {
    return pisigma::sum(workspace_.write(sum.summand, sum.start), convert_.var(), sum.start,
                        convert_.var());
  }

  /// One product of factors with one class of poles, as against a sum of several such.
  bool is_simple(const Written& sum) {
    const auto& features = convert_.features();
    if (!is_sum(sum.expr))
      return !style_.polygamma && !has_basis() && is_any_sum(sum.expr) &&
             !field_of(sum.expr, &Function::is_analytic);
    if (!style_.prefer_written || (style_.polygamma && is_rational_function(sum.summand)))
      return false;
    if (!style_.split_sums || features.fibonacci || features.periodic_sign) return true;
    const Range range = *as_range(sum.expr);
    const auto is_no_polynomial = [&](const Expr& part) {
      const auto power = as_power(part);
      return depends_on(part, range.name()) &&
             (power ? !is_number(power->exponent) || is_negative(power->exponent)
                    : part.kind() >= Expr::Kind::call);
    };
    for (const auto& factor : factors_of(range.term)) {
      const auto [base, exponent] = as_integer_power(factor);
      if (!is_negative(exponent) && base.kind() == Expr::Kind::add &&
          any_node(base, is_no_polynomial))
        return false;
    }
    const bool has_unit_step = range.high.node().leaves <= 2 &&
                               range.high.kind() != Expr::Kind::multiply &&
                               !depends_on(range.low, convert_.settings().var);
    std::set<int> orbits;
    for (const auto& [monomial, c] : sum.summand) {
      const Fraction own = c / workspace_.products.unit(monomial.product);
      for (const auto& [orbit, places] : ring_.orbits().factor(own.den())) orbits.insert(orbit);
    }
    if (is_rational_function(sum.summand) &&
        std::ranges::any_of(orbits, [&](int orbit) { return ring_.orbits().has_root(orbit); })) {
      return false;  // Harmonic numbers read better.
    }
    return orbits.size() <= 1 || !has_unit_step;
  }

  /// First the number of sums, then how long they are, then the number of terms.
  std::array<std::size_t, 3> cost() {
    const Element f = basis_.in_basis(f_);
    std::size_t length = 0;
    for (const SumId t : sums_in(f)) {
      length += !basis_.is_settled(t) && basis_.is_harmonic_number(t)
                    ? 0
                    : reading_cost(workspace_.written(t));
    }
    std::size_t terms = 0;
    for (const auto& [monomial, c] : f) terms += static_cast<std::size_t>(c.num().length());
    return {basis_.closure(f).size(), length, terms};
  }

  long inner_degree(const Element& summand) {
    long most = 0;
    for (const auto& [monomial, c] : summand) {
      long own = 0;
      for (const auto& [t, exponent] : monomial.sums) {
        own += ring_.sum(t).depth == ring_.depth(summand) ? exponent : 0;
      }
      most = std::max(most, own);
    }
    return most;
  }

  /// The user's own text, unless the ring knows a better one.
  std::optional<Expr> form_of(const Written& sum) {
    const Expr verbatim = tidy_arguments(convert_.constants(), sum.expr);
    if (!is_sum(sum.expr)) return verbatim;
    const Expr rewritten = from_summand(sum);
    std::vector<Expr> forms;
    if (sum.value.domain.from < sum.start &&
        ring_.value(sum.value.element, sum.start - 1).is_zero()) {
      forms.push_back(rewritten);
    }
    if (!has_basis() && nesting_depth(verbatim) <= nesting_depth(rewritten))
      forms.push_back(verbatim);
    return forms.empty() ? std::nullopt : std::optional(shortest(forms));
  }

  /// Takes the sum into the basis if the answer gets better by it. Says whether it tried.
  bool offer(Written sum) {
    const Element value = basis_.in_basis(sum.value.element);
    const auto own = sums_in(value);
    if (own.empty() || value == generator(own[0])) return false;
    const std::set<SumId> needed = basis_.closure(f_);
    const int depth = ring_.depth(sum.summand) + 1;
    std::optional<SumId> best;
    std::optional<std::array<std::size_t, 3>> lowest;
    for (auto t = own.rbegin(); t != own.rend(); ++t) {
      if (basis_.is_settled(*t) || !needed.contains(*t) || !can_replace(convert_, value, *t) ||
          ring_.sum(*t).depth < depth ||
          (style_.least_degree &&
           inner_degree(sum.summand) > inner_degree(ring_.sum(*t).summand))) {
        continue;
      }
      if (!lowest) {
        const auto form = form_of(sum);
        if (!form) return true;
        sum.expr = *form;
        sum.value.element = value;
        lowest = cost();
      }
      basis_.exchange(*t, sum);
      if (const auto now = cost(); now < *lowest) std::tie(best, lowest) = std::pair(*t, now);
      basis_.undo_exchange(*t);
    }
    if (best) {
      basis_.exchange(*best, sum);
      f_ = basis_.in_basis(std::move(f_));
    }
    return lowest.has_value();
  }

  Workspace& workspace_;
  SumBasis& basis_;
  Converter& convert_;
  Ring& ring_;
  Element f_;  ///< With the exchanges so far, so that a trial need not repeat them.
  const SumStyle& style_;
};

}  // namespace

bool can_replace(Converter& convert, const Element& value, SumId t) {
  const Ring& ring = convert.ring();
  const auto c = degree(value, t) == 1 ? as_constant(coefficient(value, t, 1)) : std::nullopt;
  if (!c) return false;
  // Opaque constants, such as a sum up to m, may have relations that make c zero after all.
  const auto terms = c->num().split(is_opaque);
  const auto is_factor = [&](const auto& power) {
    const auto& meaning = convert.constants().meaning(power.first);
    return meaning.power || meaning.is_product;
  };
  return terms.size() == 1 && std::ranges::all_of(terms[0].first, is_factor) &&
         std::ranges::all_of(sums_in(value),
                             [&](SumId s) { return ring.sum(s).depth <= ring.sum(t).depth; });
}

void choose_sums(Workspace& workspace, const Element& f, const SumStyle& style) {
  workspace.sums.use(style.basis);
  const auto is_settled = [&](SumId t) { return workspace.sums.is_settled(t); };
  // A basis has no use for sums that end elsewhere than at var.
  const bool is_free = style.basis == Basis::automatic;
  if (const auto sums = sums_in(f); is_free ? sums.empty() : std::ranges::all_of(sums, is_settled))
    return;
  Chooser chooser(workspace, f, style);
  const auto& features = workspace.convert.features();
  if (is_free && !style.polygamma && has_fractional_offsets(workspace, f)) {
    chooser.offer_written_sums(true);
    use_multiple_ranges(workspace, f);
  }
  chooser.offer_written_sums(false);
  if (style.polygamma) {
    chooser.use_polygamma();
  } else if (is_free && !features.harmonic_sum) {
    chooser.offer_doubled_ranges();
  }
  if (!style.split_sums) chooser.merge([](SumId) { return 0; });
  if (is_free && features.harmonic_sum) use_harmonic_sums(workspace, f);
  // Conjugate powers of algebraic numbers must meet in one summand to get their name back.
  if (features.fibonacci || features.periodic_sign) {
    Ring& ring = workspace.convert.ring();
    chooser.merge([&](SumId t) -> std::optional<int> {
      const ProductId m = ring.sum(t).summand.begin()->first.product;
      return ring.products().form(m).constant.num().has_algebraic() ? std::optional(0)
                                                                    : std::nullopt;
    });
  }
  chooser.offer_other_starts();
}

std::vector<SumId> keep_written_sums(Workspace& workspace) {
  std::vector<SumId> shown;
  for (Written sum : std::vector(workspace.convert.sums())) {
    const auto own = sums_in(sum.value.element);
    if (own.size() != 1 || workspace.sums.is_settled(own[0]) ||
        !as_constant(sum.value.element - generator(own[0]))) {
      continue;
    }
    sum.expr = tidy_arguments(workspace.convert.constants(), sum.expr);
    shown.push_back(workspace.sums.exchange(own[0], sum));
  }
  return shown;
}

}  // namespace pisigma
