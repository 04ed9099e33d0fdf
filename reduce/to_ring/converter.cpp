#include "reduce/to_ring/converter.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/normal_form.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/functions/roles.hpp"

namespace pisigma {

using Kind = Expr::Kind;

Converter::Converter(Constants& constants, RingSettings settings)
    : constants_(constants),
      settings_(std::move(settings)),
      var_(symbol(settings_.var)),
      algebraics_(constants.variables().algebraics().size()),
      evaluate_(constants),
      ring_(constants.variables(), constants.factorizer(), settings_.bases,
            [this](int sequence, long k) {
              return value_at(sequences_[static_cast<std::size_t>(sequence)].at_var, k);
            }),
      reduction_(ring_, settings_.reduction) {
  if (settings_.names_harmonic_numbers && settings_.reduction.reach <= ReductionOptions().reach)
    evaluate_.largest_harmonic = settings_.reduction.reach;
  constants.define(ring_.field().index(), {var_});
  for (Variable x : ring_.field().levels()) {
    if (x == ring_.field().index()) continue;
    const Fraction& base = ring_.field().base_of(x);
    constants.define(x, {pow(write(constants, base), var_), Constants::Power{base, index()}});
  }
  constants.name_generic = [this](Variable v) { return name_generic(v); };
}

Converted Converter::operator()(const Expr& e) {
  if (is_number(e)) return {element(value(e))};
  if (e == var_) return {element(index())};
  const bool is_worth_keeping = e.kind() == Kind::call || e.kind() == Kind::power;
  if (!is_worth_keeping || (outermost && nesting_ == 0 && is_sum(e))) return convert(e);
  if (const auto found = known_.find(e); found != known_.end()) return found->second;
  return known_.emplace(e, convert(e)).first->second;
}

Converted Converter::quietly(const Expr& e) {
  const bool was_quiet = std::exchange(is_quiet_, true);
  try {
    Converted result = (*this)(e);
    is_quiet_ = was_quiet;
    return result;
  } catch (...) {
    is_quiet_ = was_quiet;
    throw;
  }
}

Converted Converter::take(const Expr& e) {
  const auto found = known_.find(e);
  // A generator and a constant may be the value of a sum in which others are written.
  if (found == known_.end() || found->second.element.size() <= 2) return quietly(e);
  return std::move(known_.extract(found).mapped());
}

std::optional<Converted> Converter::if_in_ring(const Expr& e) {
  try {
    return quietly(e);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::pole && error.code() != ErrorCode::unsupported) throw;
    return std::nullopt;
  }
}

void Converter::restart_if_field_grew() {
  // What was irreducible may now split.
  if (constants_.variables().algebraics().size() != algebraics_) throw LargerField{};
}

Fraction Converter::value_at(const Expr& e, long k) {
  Fraction result = evaluate_(e, {{settings_.var, k}});
  restart_if_field_grew();
  return result;
}

Expr Converter::shifted(const Expr& e, long steps) {
  return substitute(e, settings_.var, var_ + steps);
}

Converted Converter::convert(const Expr& e) {
  checkpoint();
  if (!depends_on(e, settings_.var)) return constant(e);
  Converted result;
  switch (e.kind()) {
    case Kind::add:
      return addition(e);
    case Kind::multiply:
      result.element = element(1);
      for (const auto& arg : e.args()) {
        const Converted factor = (*this)(arg);
        result.domain &= factor.domain;
        result.element = ring_.multiply(result.element, factor.element);
      }
      return result;
    case Kind::power:
      return power(e);
    case Kind::entry:
      return entry(e);
    case Kind::call:
      return function(e);
    default:
      fail(ErrorCode::request, "an expression is wanted, not the relation " + quote(e));
  }
}

std::optional<std::pair<Powers, Polynomial>> Converter::as_monomial(const Expr& e) {
  std::pair<Powers, Polynomial> term{{}, 1};
  for (const auto& factor : factors_of(e)) {
    const auto [base, times] = as_integer_power(factor);
    const auto exponent = value(times).to_long();
    if (is_integer(factor)) {
      term.second = value(factor).num();
    } else if (base.kind() == Kind::symbol && !base.node().free.empty() && exponent >= 0) {
      term.first.emplace_back(
          base == var_ ? ring_.field().index() : constants_.parameter_variable(base), *exponent);
    } else {
      return std::nullopt;
    }
  }
  return term;
}

Converted Converter::addition(const Expr& e) {
  Converted result;
  std::map<Monomial, std::vector<Fraction>> terms;
  // Expanded polynomials are read in one go: term by term would be quadratic in the degree.
  std::vector<std::pair<Powers, Polynomial>> monomials;
  for (const auto& arg : e.args()) {
    if (auto monomial = as_monomial(arg)) {
      monomials.push_back(std::move(*monomial));
      continue;
    }
    Converted term = (*this)(arg);
    result.domain &= term.domain;
    for (auto& [monomial, c] : term.element) terms[monomial].push_back(std::move(c));
  }
  terms[{}].emplace_back(Polynomial::from_terms(monomials));
  for (auto& [monomial, all] : terms) add_term(result.element, monomial, total(std::move(all)));
  return result;
}

Converted Converter::constant(const Expr& e) {
  const Fraction c = value_at(e, 0);
  if (!is_quiet_ && c.has(is_opaque)) {
    visit(e, [&](const Expr& part) {
      if (part.kind() != Kind::call || is_sum(part) ||
          !std::ranges::includes(e.node().free, part.node().free))
        return;
      if (const auto x = evaluate_.try_value(part)) products_.push_back({part, {element(*x)}});
    });
  }
  return {element(c)};
}

Converted Converter::function(const Expr& e) {
  if (const auto range = as_range(e)) return range->is_product ? product(e) : sum(*range, e);
  if (is_limit(e)) return constant(infinity());
  if (is_binder(e)) return rootsum(e);
  const Function& record = *function_of(e);
  features_.fibonacci = features_.fibonacci || record.vocabulary == Vocabulary::fibonacci;
  features_.harmonic_sum =
      features_.harmonic_sum || (record.vocabulary == Vocabulary::harmonic_sums && !is_quiet_);
  if (record.summation != nullptr) return named_sum(e);
  if (record.quotient != nullptr) return hypergeometric(e, false);
  if (record.definition != nullptr) return defined(e);
  refuse(e, std::string(record.obstacle));
}

Converted Converter::defined(const Expr& e) {
  const Function& record = *function_of(e);
  for (const auto& count : record.counts != nullptr ? record.counts(e.args()) : Args()) {
    if (!affine(count, e).offset.den().is_one()) refuse(e, "its index must be an integer");
  }
  return (*this)(record.definition(e.args()));
}

Converted Converter::power(const Expr& e) {
  const auto [base, exponent] = *as_power(e);
  if (depends_on(exponent, settings_.var)) return exponential(e);
  const Fraction times = value_at(exponent, 0);
  if (!times.is_integer()) {
    if (const auto inner = as_power(base); inner && !depends_on(inner->base, settings_.var))
      return exponential(e);
    refuse(e,
           "a power of something that depends on an index needs a whole number, not a name, as its "
           "exponent");
  }
  Converted result = times.sign() < 0 ? reciprocal(base, e) : (*this)(base);
  result.element = ring_.power(result.element, std::abs(small_integer(times)));
  return result;
}

std::optional<Fraction> Converter::to_ground(const Converted& e) {
  if (auto c = as_ground(e.element)) return c;
  std::vector<Fraction> bases;
  for (const auto& [monomial, c] : e.element) {
    const auto& form = ring_.products().form(monomial.product);
    if (!monomial.sums.empty() || !form.exponents.empty()) return std::nullopt;
    bases.push_back(form.constant);
  }
  throw LargerField{bases};
}

Converted Converter::reciprocal(const Expr& e, const Expr& whole) {
  if (!depends_on(e, settings_.var)) return constant(pow(e, -1));
  if (const auto inverse = field_of(e, &Function::reciprocal)) {
    // Its gamma falls through the poles, where the reciprocal is 0.
    const Affine top = affine(as_gamma_quotient(e)->arguments.front().first, e);
    if (top.slope < 0 && top.offset.is_integer()) return (*this)(inverse(e.args()));
  } else if (field_of(e, &Function::reciprocal_value) != nullptr) {
    return hypergeometric(e, true);
  }
  if (e.kind() == Kind::multiply) {
    Converted result{element(1)};
    for (const auto& arg : e.args()) {
      const Converted factor = reciprocal(arg, whole);
      result.domain &= factor.domain;
      result.element = ring_.multiply(result.element, factor.element);
    }
    return result;
  }
  if (const auto [base, exponent] = as_integer_power(e); value(exponent).num() > 1) {
    Converted result = reciprocal(base, whole);
    result.element = ring_.power(result.element, small_integer(value(exponent)));
    return result;
  }
  Converted result = (*this)(e);
  if (!sums_in(result.element).empty()) {
    refuse(whole, "a sum in a denominator is outside the RΠΣ-rings");
  }
  std::optional<Element> inverse;
  try {
    inverse = ring_.inverse(result.element);
  } catch (const DivisionByZero&) {
    fail(ErrorCode::pole, "division by " + quote(e) + ", which is zero for " +
                              (result.element.empty() ? "all large" : "infinitely many") +
                              " values of the index");
  }
  if (!inverse) {
    const Monomial first = result.element.begin()->first;
    to_ground({ring_.multiply(result.element, *ring_.inverse(element(1, first)))});
    refuse(whole, "a denominator must be a rational function times products");
  }
  for (const auto& [monomial, c] : *inverse) {
    if (has_variable(c.den(), is_generic) && !settings_.reduction.free_field)
      throw LargerField{{}, true};
    features_.index_below = features_.index_below || c.den().has(ring_.field().index());
    for (const long root : ring_.field().integer_roots(c.den())) {
      // The inverse of a periodic divisor has the zeros of its conjugates too.
      const auto there =
          inverse->size() > 1 ? evaluate_.try_value(e, {{settings_.var, root}}) : std::nullopt;
      if (there && !there->is_zero()) {
        result.domain.start_at(root + 1);
      } else {
        result.domain.poles.insert(root);
      }
    }
  }
  result.element = std::move(*inverse);
  return result;
}

Fraction Converter::polynomial_in_index(const Expr& e, const Expr& whole) {
  const Converted converted = quietly(e);
  const auto c =
      converted.domain.safe_from() == always ? as_ground(converted.element) : std::nullopt;
  const auto is_other = [&](Variable v) { return is_moving(v) && v != ring_.field().index(); };
  if (!c || c->has(is_other) || c->den().has(ring_.field().index())) {
    refuse(whole, "exponents, limits and arguments must be polynomials in the index");
  }
  return *c;
}

Converter::Affine Converter::affine(const Expr& e, const Expr& whole) {
  Coefficients all = coefficients(polynomial_in_index(e, whole), ring_.field().index());
  all.resize(std::max<std::size_t>(all.size(), 2));
  if (all.size() > 2 || !all[1].is_integer()) {
    refuse(whole, "limits and arguments must be an integer times the index, plus a constant");
  }
  const long slope = small_integer(all[1]);
  check_degree(std::abs(static_cast<double>(slope)) * 100);
  return {slope, all[0]};
}

Converted Converter::entry(const Expr& e) {
  auto [slope, offset] = affine(as_entry(e)->index, e);
  if (slope == 0) return {element(value_at(e, 0))};
  if (!offset.den().is_one()) refuse(e, "its index must be an integer");
  // X[2*k] and X[2*k+1] are two independent sequences; X[2*k+2] is a shift of the first.
  const long steps = small_integer(floor(constant_term(offset) / slope));
  offset -= Fraction(steps) * slope;
  const auto weight = settings_.weights.find(e.name());
  return opaque_sequence(
      {Sequence(e.name())[write_expanded(constants_, index() * slope + offset)], {{slope, offset}}},
      steps, weight == settings_.weights.end() ? 0 : weight->second);
}

Converted Converter::opaque_sequence(const GenericSequence& sequence, long offset, int weight) {
  auto found = std::ranges::find(sequences_, sequence.at_var, &GenericSequence::at_var);
  if (found == sequences_.end()) {
    found = sequences_.insert(found, sequence);
    ring_.field().add_sequence(weight);
  }
  const auto id = static_cast<int>(found - sequences_.begin());
  return {element(Fraction::of(ring_.field().generic({id, offset})))};
}

Expr Converter::name_generic(Variable v) {
  const auto [id, offset] = ring_.field().entry_of(v);
  const auto& [at_var, place] = sequences_[static_cast<std::size_t>(id)];
  if (!place) {
    Expr name = shifted(at_var, offset);
    shifts_.emplace(canonical(tidy_arguments(constants_, name), settings_.var), v);
    return name;
  }
  return Sequence(
      at_var.name())[write_expanded(constants_, (index() + offset) * place->slope + place->offset)];
}

Domain Converter::bounds() {
  Domain all = bounds_;
  const std::set<Fraction> lengths(evaluate_.assumptions().begin(), evaluate_.assumptions().end());
  for (const auto& length : lengths) all.require_natural({write_expanded(constants_, length)});
  return all;
}

}  // namespace pisigma
