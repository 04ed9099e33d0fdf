#include "reduce/to_ring/decision.hpp"

#include <algorithm>

#include "reduce/constants/fraction_writer.hpp"
#include "reduce/constants/relations.hpp"
#include "reduce/constants/zero_test.hpp"

namespace pisigma {
namespace {

void impose_relations(Constants& constants, const std::vector<Variable>& variables) {
  const Relations found = relations_among(constants, variables);
  if (found.empty()) return;
  constants.impose(found);
  throw LargerField{.has_new_relation = true};
}

/// One polynomial that has all the constants of these, for asking whether those are independent.
Fraction constants_in(const Numbers& all) {
  std::set<Variable, ByRank> variables;
  for (const auto& x : all)
    std::ranges::copy(x.variables(), std::inserter(variables, variables.end()));
  Fraction result;
  for (Variable v : variables) result += is_opaque(v) || is_algebraic(v) ? Fraction::of(v) : 0;
  return result;
}

class Doubts {
 public:
  explicit Doubts(Converter& convert) : convert_(convert), ring_(convert.ring()) {}

  std::optional<Fraction> found;

  void require_nonzero(const Fraction& x) {
    if (!found && zero_test(convert_.constants(), x, naturals()) != Verdict::nonzero) found = x;
  }

  void require_independent(const Numbers& all) {
    if (!found && !are_plain(all)) found = constants_in(all);
  }

  /// Two classes of poles are distinct if their offsets differ by no integer.
  void check_orbits(std::vector<Element> elements) {
    // Beside generic sequences, poles are told apart without being given a class.
    for (const auto& [t, sum] : ring_.sums()) elements.push_back(sum.summand);
    Numbers divisors;
    for (const auto& f : elements) {
      for (const auto& [monomial, c] : f) {
        if (has_variable(c.den(), is_moving)) divisors.emplace_back(c.den());
        // With a generic sequence below, a remainder is its own letter, and a relation among its
        // constants could make it summable.
        if (has_variable(c.den(), is_generic)) require_independent({c});
      }
    }
    if (!are_plain(divisors)) {
      for (const auto& p : divisors) ring_.orbits().factor(p);
    }
    Numbers offsets{0};
    Numbers others;
    Numbers all;
    for (int orbit = 0; orbit < ring_.orbits().count(); ++orbit) {
      all.push_back(ring_.orbits().representative(orbit));
      const Fraction offset = all.back() - convert_.index();
      (offset.has(is_moving) ? others : offsets).push_back(offset);
    }
    if (are_plain(all)) return;
    if (!others.empty()) return require_independent(all);
    for (auto a = offsets.begin(); a != offsets.end(); ++a) {
      for (auto b = offsets.begin(); b != a; ++b) require_no_integer(*a - *b);
    }
    // The degree at which the reduction of polynomials is irregular must not be an integer unseen.
    for (ProductId m = 1; m < ring_.products().count(); ++m) {
      Fraction degree;
      for (const auto& [orbit, exponent] : ring_.products().form(m).exponents)
        degree += (ring_.orbits().representative(orbit) - convert_.index()) * exponent;
      require_no_integer(degree);
    }
  }

  void check_products(bool compares_powers) {
    Numbers all = ring_.field().bases();
    for (ProductId m = 1; m < ring_.products().count(); ++m)
      all.push_back(ring_.products().form(m).constant);
    if (are_plain(all)) return;
    if (compares_powers || !ring_.field().bases().empty()) return require_independent(all);
    all.insert(all.end(), {0, 1});
    const std::set<Fraction> distinct(all.begin(), all.end());
    for (auto a = distinct.begin(); a != distinct.end(); ++a) {
      for (auto b = distinct.begin(); b != a; ++b) require_nonzero(*a - *b);
    }
  }

 private:
  [[nodiscard]] const Numbers& naturals() const { return convert_.evaluator().assumptions(); }
  bool are_plain(const Numbers& all) {
    return are_independent(convert_.constants(), constants_in(all).variables());
  }

  void require_no_integer(const Fraction& x) {
    if (!found && x.has(is_opaque) &&
        integer_test(convert_.constants(), x, naturals()) != Verdict::nonzero)
      found = x;
  }

  Converter& convert_;
  Ring& ring_;
};

}  // namespace

Element without_hidden_zeros(Converter& convert, Element f) {
  Constants& constants = convert.constants();
  if (!constants.has_opaque()) return f;
  const auto is_hidden_zero = [&](const Polynomial& p) {
    if (!vanishes(constants, p)) return false;
    impose_relations(constants, p.variables());
    return true;
  };
  for (auto& [monomial, c] : f) {
    // A divisor that stays zero is met again when the conditions of the answer are sought.
    if (is_hidden_zero(c.den())) continue;
    if (are_independent(constants, c.variables())) continue;
    Numbers kept;
    for (const auto& [powers, part] : c.num().split(is_moving)) {
      if (!is_hidden_zero(part)) kept.emplace_back(part * Polynomial::monomial(powers));
    }
    // Over a zero divisor, such as 1 - (-1)^m, a part that vanishes is not negligible.
    if (!constants.has_torsion() || zero_test(constants, c.den()) == Verdict::nonzero)
      c = total(std::move(kept)) / c.den();
  }
  std::erase_if(f, [](const auto& term) { return term.second.is_zero(); });
  return f;
}

Converted convert_exactly(Converter& convert, const Expr& e) {
  return with_exact_constants(convert, convert(e));
}

Converted with_exact_constants(Converter& convert, Converted result) {
  result.element = without_hidden_zeros(convert, std::move(result.element));
  if (!convert.constants().has_opaque()) return result;
  // Poles and products that only seem to differ would make a clumsy answer.
  Doubts doubts(convert);
  doubts.check_orbits({result.element});
  doubts.check_products(false);
  if (doubts.found) impose_relations(convert.constants(), doubts.found->variables());
  return result;
}

void impose_relations_in(Constants& constants, const Numbers& all) {
  const Fraction whole = constants_in(all);
  if (!are_independent(constants, whole.variables()))
    impose_relations(constants, whole.variables());
}

std::vector<Vector> each_alone(const Element& f) {
  std::vector<Vector> all;
  for (const auto& [monomial, c] : f) all.push_back({{static_cast<int>(all.size()), c}});
  return all;
}

std::optional<Fraction> doubtful_constant(Converter& convert, const Evidence& evidence) {
  if (convert.features().opaque_sum || !convert.constants().has_opaque())
    return convert.features().opaque_sum;
  Doubts doubts(convert);
  doubts.require_independent(evidence.generic);
  doubts.check_orbits(evidence.defined);
  doubts.check_products(evidence.compares_powers);
  for (const auto& f : evidence.defined) {
    for (const auto& [monomial, c] : f) doubts.require_nonzero(c.den());
  }
  Span span;
  for (const auto& v : evidence.independent) span.insert(v, 0);
  for (const auto& pivots : {span.pivots(), convert.reduction().pivot_coefficients()}) {
    for (const auto& pivot : pivots) {
      doubts.require_nonzero(pivot);
      doubts.require_nonzero(pivot.den());
    }
  }
  return doubts.found;
}

std::optional<Expr> unused_tie(Converter& convert) {
  for (const auto& tie : convert.settings().ties) {
    if (std::ranges::any_of(tie.node().free, [&](const std::string& name) {
          return convert.constants().has_parameter(name);
        }))
      return tie;
  }
  return std::nullopt;
}

std::optional<std::string> obstacle_to_verdict(Converter& convert, const Evidence& evidence) {
  if (const auto tie = unused_tie(convert))
    return "depends on the assumption " + quote(*tie) + ", which gives no parameter its value";
  const auto doubtful = doubtful_constant(convert, evidence);
  if (!doubtful) return std::nullopt;
  impose_relations(convert.constants(), doubtful->variables());
  std::string names;
  for (Variable v : doubtful->variables()) {
    if (is_opaque(v) || doubtful == convert.features().opaque_sum)
      names += (names.empty() ? "" : " and ") + quote(convert.constants().meaning(v).definition);
  }
  return "depends on relations of " + names + " that are not known here";
}

void require_decided(Converter& convert, const Evidence& evidence) {
  if (const auto obstacle = obstacle_to_verdict(convert, evidence))
    fail(ErrorCode::unsupported, "the verdict " + *obstacle);
}

}  // namespace pisigma
