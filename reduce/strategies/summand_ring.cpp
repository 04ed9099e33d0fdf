#include "reduce/strategies/summand_ring.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/domain/continuity.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {
namespace {

using Local = SummandRing::Local;

RingSettings for_summand(const std::string& index) {
  RingSettings settings{index};
  settings.reduction.letters = Letters::raw;
  return settings;
}

void add_to(Local& to, const Local& other, const Fraction& factor) {
  add_multiple(to.element, other.element, factor);
  to.window &= other.window;
}

}  // namespace

SummandRing::SummandRing(RingInVar& outer, const std::string& index, long slope, Window range)
    : outer_(outer),
      constants_(outer.workspace().constants()),
      convert_(constants_, for_summand(index)),
      ring_(convert_.ring()),
      n_(constants_.parameter_variable(symbol(outer.var()))),
      k_(ring_.field().index()),
      strip_(n_, k_, slope, range, constants_.factorizer()) {}

Local SummandRing::summand(const Expr& e) {
  Local result = convert(e);
  is_closed_ = true;
  for (auto& [t, own] : generators_) {
    if (!result.window.exists()) break;
    own.earlier = convert(substitute(own.expr, outer_.var(), symbol(outer_.var()) - 1));
    // With a higher sum in it, the master sums need not be finitely many.
    const auto sums = sums_in(own.earlier.element);
    if (!own.earlier.window.exists() || sums.empty() || sums.back() != t) result.window = no_window;
  }
  return result;
}

Local SummandRing::multiply(const Local& a, const Local& b) {
  return {ring_.multiply(a.element, b.element), a.window & b.window};
}

Local SummandRing::convert(const Expr& e) {
  if (const auto found = converted_.find(e); found != converted_.end()) return found->second;
  return converted_.emplace(e, convert_anew(e)).first->second;
}

Local SummandRing::convert_anew(const Expr& e) {
  const std::string& index = convert_.settings().var;
  const bool has_sums = any_node(e, [&](const Expr& part) {
    return is_any_sum(part) && (depends_on(part, index) || depends_on(part, outer_.var()));
  });
  if (!has_sums) return without_sums(e);
  if (!depends_on(e, index)) return constant(outer_(e));
  if (is_any_sum(e)) return sum(e);
  const bool adds = e.kind() == Expr::Kind::add;
  if (!adds && e.kind() != Expr::Kind::multiply) {
    const auto [base, exponent] = as_integer_power(e);
    if (pisigma::value(exponent).num() <= 1) return {{}, no_window};
    const Local inner = convert(base);
    return {ring_.power(inner.element, small_integer(pisigma::value(exponent))), inner.window};
  }
  Local result{element(adds ? 0 : 1)};
  for (const auto& operand : e.args()) {
    if (!result.window.exists()) break;
    if (adds) {
      add_to(result, convert(operand), 1);
    } else {
      result = multiply(result, convert(operand));
    }
  }
  return result;
}

/// The converter takes n for generic, which is right wherever both sides are continuous.
Local SummandRing::without_sums(const Expr& e) {
  auto converted = convert_.if_in_ring(e);
  if (!converted || !sums_in(converted->element).empty()) return {{}, no_window};
  Window own = window(converted->element) & Window{.low = converted->domain.safe_from()};
  const std::set<std::string> integers{outer_.var(), convert_.settings().var};
  for (const auto& form : continuity_in(e, outer_.var(), integers)) {
    if (!std::ranges::includes(integers, form.node().free)) continue;
    const auto line = limit(form);
    own &= line ? strip_.where_natural(*line) : no_window;
  }
  return {std::move(converted->element), own};
}

Local SummandRing::constant(const Known& c) {
  Variable index = outer_.ring().field().index();
  Fraction result;
  for (const auto& [monomial, coefficient] : c.element) {
    Fraction term = substitute(coefficient, index, Fraction::of(n_));
    if (!monomial.is_one()) {
      Variable& v = stand_ins_[monomial];
      if (v == nullptr) {
        constants_.define(v = constants_.variables().create(Role::opaque), {symbol(outer_.var())});
        const Element own = element(1, monomial);
        images_.emplace(v, Known{own, outer_.ring().first_index(own)});
      }
      term *= Fraction::of(v);
    }
    result += term;
  }
  return {element(result), window(result) & Window{.from = c.from}};
}

std::optional<Fraction> SummandRing::limit(const Expr& e) {
  const auto converted = is_rational_expression(e) ? convert_.if_in_ring(e) : std::nullopt;
  const auto form = converted ? as_ground(converted->element) : std::nullopt;
  const auto line = form ? strip_.as_line(*form) : std::nullopt;
  return line && line->in_n.is_integer() && line->in_k.is_integer() ? form : std::nullopt;
}

/// What a range that ends at `after` gains if it is longer by `count`, which may be negative.
Local SummandRing::terms(const Range& range, const Fraction& after, long count) {
  if (std::abs(count) > few_terms) return {{}, no_window};
  Local result;
  for (long i = std::min(count, 0L) + 1; i <= std::max(count, 0L) && result.window.exists(); ++i)
    add_to(result, convert(range.at(write_expanded(constants_, after + i))), count < 0 ? -1 : 1);
  return result;
}

Local SummandRing::sum(const Expr& e) {
  const Range range = *underlying_range(e);
  const std::string& index = convert_.settings().var;
  const auto low = limit(range.low);
  const auto high = limit(range.high);
  if (!low || !high || depends_on(range.term, index)) return {{}, no_window};
  const Fraction offset = strip_.as_line(*high)->offset;
  if (!low->is_integer() || !offset.is_integer() || depends_on(range.term, outer_.var()) ||
      !high->has(k_))
    return by_difference(e, range, *low, *high);
  // Near shifts of a sum share one generator and its poles, if possible at the offset 0.
  const long own = small_integer(offset);
  auto near =
      std::ranges::find_if(offsets_, [&](long x) { return std::abs(own - x) <= few_terms; });
  if (near == offsets_.end()) near = offsets_.insert(near, own);
  const long steps = own - *near;
  const Expr plain = write_expanded(constants_, *high - steps);
  if (range.high == plain) return by_difference(e, range, *low, *high);
  Local result = convert(is_sum(e) ? range.between(range.low, plain).expr()
                                   : map_args(e, [&](const Expr& arg) {
                                       return depends_on(arg, index) ? plain : arg;
                                     }));
  add_to(result, terms(range, *high - steps, steps), 1);
  result.window &= strip_.where_natural(*high - *low + 1);
  return result;
}

Local SummandRing::by_difference(const Expr& e, const Range& range, const Fraction& low,
                                 const Fraction& high) {
  const auto step = [&](const Fraction& end) {
    const long slope = small_integer(strip_.as_line(end)->in_k);
    return terms(range, end - slope, slope);
  };
  Local difference = step(high);
  add_to(difference, step(low - 1), -1);
  // The difference at k relates the values at k - 1 and k.
  Window own = difference.window & window(difference.element);
  --own.low;
  const Fraction length = high - low + 1;
  const Fraction offset = strip_.as_line(length)->offset;
  const bool is_analytic = !is_sum(e) && !offset.is_integer() &&
                           (offset.is_rational() || field_of(e, &Function::is_analytic));
  if (!is_analytic) own &= strip_.where_natural(length);
  if (!own.exists()) return {{}, no_window};
  const Decomposition reduced = reduction().decompose(difference.element);
  if (!reduced.remainder.empty()) {
    if (is_closed_) return {{}, no_window};
    const SumId t = reduction().adjoin(difference.element, reduced, 0);
    generators_.emplace(t, Generator{e, own});
    return {generator(t), own};
  }
  own &= window(reduced.summable) & Window{strip_.range().low - 1, strip_.range().high};
  if (!is_reached(strip_.first_index(own))) return {{}, no_window};
  Known first = outer_(tidy_arguments(constants_, substitute(e, convert_.settings().var, own.low)));
  first.add(along(reduced.summable, {false, own.low}), -1);
  Local result{reduced.summable, own};
  add_to(result, constant(first), 1);
  return result;
}

bool SummandRing::hides_var(Variable v) {
  return v != n_ && !is_moving(v) && depends_on(constants_.meaning(v).definition, outer_.var());
}

Fraction SummandRing::at_earlier(const Fraction& f) const {
  return Fraction::coprime(f.num().shifted(n_, -1), f.den().shifted(n_, -1));
}

Window SummandRing::window(const Fraction& f) {
  if (f.is_rational()) return {};
  const auto is_hidden = [&](Variable v) { return hides_var(v); };
  const auto [place, is_new] = divisors_.try_emplace(f.den());
  if (is_new) {
    const auto parts = f.den().split(is_hidden);
    place->second = parts.size() == 1 ? strip_.where_nonzero(parts[0].second) : no_window;
    for (const auto& [v, exponent] : parts[0].first)
      place->second &= {.from = outer_.inverse(image(v)).from};
  }
  Window result = place->second;
  for (Variable v : f.num().variables()) {
    if (hides_var(v)) result &= {.from = image(v).from};
  }
  return result;
}

Window SummandRing::window(const Element& f) {
  Window result;
  for (const auto& [monomial, c] : f) {
    result &= window(c) & product(monomial.product).window;
    for (const auto& [t, exponent] : monomial.sums) result &= generators_.at(t).window;
  }
  return result;
}

const SummandRing::Product& SummandRing::product(ProductId m) {
  const auto [place, is_new] = products_.try_emplace(m, Product{no_window, {{}, no_window}});
  if (!is_new) return place->second;
  Products& products = ring_.products();
  const Fraction quotient = products.quotient(m);
  if (quotient.has([&](Variable v) { return hides_var(v); })) return place->second;
  const Window own = window(quotient) & window(quotient.inverse());
  // The quotient is needed from 1 to k, and every product is 1 at 0.
  const Window valid{products.first_index(m), own.high, own.from};
  if (!quotient.has(n_)) return place->second = {valid, {element(1, {{}, m})}};
  if (!own.exists()) return place->second;
  const auto [shell, moved] = products.with_quotient(at_earlier(quotient));
  if (moved != m) return place->second;
  const Fraction ratio = shell / ring_.field().at(shell, 0);
  return place->second = {valid, {element(ratio, {{}, m}), valid & window(ratio)}};
}

const Local& SummandRing::earlier_sums(const Monomial& sums) {
  if (const auto found = earlier_.find(sums); found != earlier_.end()) return found->second;
  Local result{element(1)};
  if (!sums.is_one()) {
    const SumId t = sums.sums.front().first;
    result = multiply(earlier_sums(sums.times(t, -1)), generators_.at(t).earlier);
  }
  return earlier_.emplace(sums, std::move(result)).first->second;
}

Local SummandRing::earlier(const Monomial& monomial, const Fraction& coefficient) {
  if (coefficient.has([&](Variable v) { return hides_var(v); })) return {{}, no_window};
  const Local& own = product(monomial.product).earlier;
  return multiply(earlier_sums({monomial.sums, 0}),
                  {own.element * at_earlier(coefficient), own.window});
}

}  // namespace pisigma
