#include <algorithm>
#include <unordered_map>

#include "extensions/checks.hpp"
#include "extensions/dependencies.hpp"
#include "reduce/constants/fraction_writer.hpp"
#include "reduce/expression/shape.hpp"
#include "reduce/operations/in_tower.hpp"
#include "reduce/present/sum_choice.hpp"
#include "reduce/to_ring/decision.hpp"

namespace pisigma {
namespace {

/// Names the generators of a ring, and writes elements as polynomials in them.
class Description {
 public:
  Description(Workspace& workspace, const std::vector<ProductId>& products,
              std::set<std::string> taken)
      : workspace_(workspace), ring_(workspace.ring()), taken_(std::move(taken)) {
    for (const auto& [exponents, order] : product_generators(ring_, products)) {
      Element m = element(1);
      for (std::size_t i = 0; i < products.size(); ++i) {
        m = ring_.multiply(m, element(ring_.products().power(products[i], exponents[i])));
      }
      add_product(m.begin()->first.product, order);
    }
    for (const SumId t : keep_written_sums(workspace)) {
      places_[t] = generators_.size();
      add({next_name("s"),
           GeneratorKind::sum,
           rename_indices(workspace.written(t), var()),
           {},
           ring_.sum(t).depth,
           {}},
          generator(t));
    }
    for (std::size_t i = 0; i < generators_.size(); ++i) {
      Generator& own = generators_[i];
      own.shift = by_names(ring_.shift(values_[i]));
      for (const auto& other : generators_) {
        if (&other != &own && depends_on(own.shift, other.name))
          own.depends_on.push_back(other.name);
      }
    }
    ring_.forget_shifts();
  }

  [[nodiscard]] const std::vector<Generator>& generators() const { return generators_; }

  /// In the definitions of the generators, and read back. The elements of a tall tower share most
  /// of their terms, so each term is written and read once.
  Form written(const Expr& e) {
    const auto converted = [&] {
      return with_exact_constants(workspace_.convert, workspace_.convert.take(e));
    };
    Converted f = converted();
    const Domain given = f.domain & workspace_.convert.bounds();
    std::vector<Expr> terms;
    Domain again;
    bool is_exact = true;
    for (const auto& term : workspace_.sums.in_basis(std::move(f.element))) {
      const WrittenTerm& own = written_term(term);
      terms.push_back(own.expr);
      again.start_at(own.from);
      again.poles.insert(own.poles.begin(), own.poles.end());
      is_exact = is_exact && own.is_exact;
    }
    std::ranges::reverse(terms);
    const Expr answer = add_neatly(std::move(terms));
    if (is_exact && !workspace_.constants().has_torsion()) return confirmed(given, answer, again);
    return confirm(workspace_, converted(), answer);
  }

 private:
  using Term = Element::value_type;
  struct TermHash {
    std::size_t operator()(const Term& term) const {
      constexpr std::size_t spread = 0x9e3779b97f4a7c15U;
      const auto& [monomial, c] = term;
      std::size_t hash = (c.num().hash() * spread + c.den().hash()) * spread +
                         static_cast<std::size_t>(monomial.product);
      for (const auto& [t, exponent] : monomial.sums)
        hash = (hash + static_cast<std::size_t>(t)) * spread + static_cast<std::size_t>(exponent);
      return hash;
    }
  };
  struct WrittenTerm {
    Expr expr;
    bool is_exact = false;  ///< Whether it reads back with no relation among constants.
    long from = always;
    std::vector<long> poles{};
  };

  const WrittenTerm& written_term(const Term& term) {
    if (const auto found = terms_.find(term); found != terms_.end()) return found->second;
    WrittenTerm own{product_for(term, false)};
    if (auto again = workspace_.convert.if_in_ring(own.expr)) {
      own.is_exact = workspace_.sums.in_basis(std::move(again->element)) == Element{term};
      own.from = again->domain.from;
      own.poles.assign(again->domain.poles.begin(), again->domain.poles.end());
    }
    return terms_.emplace(term, std::move(own)).first->second;
  }

  Expr by_names(const Element& f) {
    std::vector<Expr> terms;
    for (const auto& term : workspace_.sums.in_basis(f)) terms.push_back(product_for(term, true));
    std::ranges::reverse(terms);
    return add_neatly(std::move(terms));
  }

  const Expr& power_of(std::size_t place, long exponent, bool by_name) {
    const auto [entry, is_new] = powers_.try_emplace({place, exponent, by_name});
    const Generator& own = generators_[place];
    if (is_new) entry->second = pow(by_name ? symbol(own.name) : own.definition, exponent);
    return entry->second;
  }

  /// The factors that c has in a product.
  const Args& coefficient_factors(const Fraction& c) {
    const auto [entry, is_new] = coefficients_.try_emplace(c);
    if (is_new) {
      entry->second = factors_of(write_product(workspace_.constants(), c, {symbol("_")}));
      entry->second.pop_back();
    }
    return entry->second;
  }

  Expr product_for(const Term& term, bool by_name) {
    const auto& [monomial, c] = term;
    const auto& [exponents, unit] = in_generators(monomial.product);
    if (monomial.is_one()) return write_product(workspace_.constants(), c / unit);
    Args factors = coefficient_factors(c / unit);
    for (std::size_t i = 0; i < exponents.size(); ++i) {
      if (exponents[i] != 0) factors.push_back(power_of(i, exponents[i], by_name));
    }
    for (auto power = monomial.sums.rbegin(); power != monomial.sums.rend(); ++power) {
      if (!places_.contains(power->first))
        fail(ErrorCode::unsupported, "a tower with rootsum cannot be listed");
      factors.push_back(power_of(places_.at(power->first), power->second, by_name));
    }
    return multiply(factors);
  }

  [[nodiscard]] const std::string& var() const { return workspace_.convert.settings().var; }

  std::string next_name(const std::string& stem) {
    for (long& last = last_numbers_[stem];;) {
      std::string name = stem + std::to_string(++last);
      if (!taken_.contains(name)) return name;
    }
  }

  void add(Generator generator, Element value) {
    generators_.push_back(std::move(generator));
    values_.push_back(std::move(value));
  }

  void add_product(ProductId m, long order) {
    const auto& form = ring_.products().form(m);
    const auto is_below = [](const Fraction& c) {
      return c.is_rational() && gcd(c.num(), 0) < c.den();
    };
    if (form.exponents.empty() && is_below(form.constant))
      m = ring_.products().power(m, -1).product;
    const Element value = element({workspace_.products.unit(m), m});
    products_.push_back(m);
    orders_.push_back(order);
    add({next_name(order == 0 ? "p" : "r"),
         order == 0 ? GeneratorKind::product : GeneratorKind::root,
         workspace_.write(value),
         {},
         0,
         {}},
        value);
  }

  /// The power product of the generators with these exponents is unit*m.
  const std::pair<IntVector, Fraction>& in_generators(ProductId m) {
    if (const auto found = known_.find(m); found != known_.end()) return found->second;
    IntVector exponents = least_power(ring_, products_, m).value().exponents;
    Element product = element(1);
    for (std::size_t i = 0; i < exponents.size(); ++i) {
      if (orders_[i] != 0) exponents[i] = (exponents[i] % orders_[i] + orders_[i]) % orders_[i];
      const Element base = exponents[i] < 0 ? ring_.inverse(values_[i]).value() : values_[i];
      product = ring_.multiply(product, ring_.power(base, std::abs(exponents[i])));
    }
    return known_[m] = {exponents, product.at({{}, m})};
  }

  Workspace& workspace_;
  Ring& ring_;
  std::set<std::string> taken_;
  std::map<std::string, long> last_numbers_;
  std::vector<Generator> generators_;
  std::vector<Element> values_;
  std::vector<ProductId> products_;
  std::vector<long> orders_;
  std::map<SumId, std::size_t> places_;
  std::map<ProductId, std::pair<IntVector, Fraction>> known_;
  std::map<std::tuple<std::size_t, long, bool>, Expr> powers_;
  std::map<Fraction, Args> coefficients_;
  std::unordered_map<Term, WrittenTerm, TermHash> terms_;
};

Ground ground_of(Converter& convert) {
  const std::size_t bases = convert.settings().bases.size();
  if (convert.settings().reduction.free_field) return Ground::free;
  if (bases == 0) return Ground::rational;
  if (convert.features().index_below) return Ground::mixed;
  return bases == 1 ? Ground::q_rational : Ground::multibasic;
}

}  // namespace

TowerResult describe(const GivenTower& tower) {
  const Assumed assumed = tower.assumed({});
  const auto inputs = assumed(tower.generators);
  Claim closing = assumed.claim();
  const auto exprs = indefinite_forms(inputs, closing);
  RingSettings settings = tower.settings(assumed);
  settings.reduction.letters = Letters::minimal;
  settings.lists_all_sums = false;
  auto [result, claim] = in_complete_ring(tower.with({}), settings, [&](Workspace& workspace) {
    report_progress("building the tower");
    // The converter remembers the values of sums, and a second copy would double the memory.
    Element powers;
    for (const auto& e : exprs) {
      for (const auto& [monomial, c] : convert_exactly(workspace.convert, e).element)
        powers.try_emplace({{}, monomial.product}, 1);
    }
    require_decided(workspace.convert, {.compares_powers = true});
    std::pair<TowerResult, Claim> found{{}, closing};
    found.first.ground = ground_of(workspace.convert);
    report_progress("writing");
    workspace.reduction().forget_corrections();
    workspace.ring().forget_shifts();
    Description description(workspace, products_in(workspace.ring(), {{powers}}),
                            names_in(add(tower.with({symbol(tower.var)}))));
    found.first.generators = description.generators();
    for (std::size_t i = 0; i < exprs.size(); ++i) {
      const Form form = description.written(exprs[i]);
      found.first.elements.push_back(form.expr);
      add_identity(found.second, inputs[i], form);
    }
    return found;
  });
  static_cast<Validity&>(result) = certify(claim);
  return result;
}

TowerResult tower(const std::vector<Expr>& exprs, const Options& options) {
  const Budget budget(options.control);
  return describe({choose_var(exprs, options.var), {}, prepare(exprs), options.assume});
}

std::string to_dot(const TowerResult& tower) {
  std::vector<std::string> labels;
  for (const auto& generator : tower.generators)
    labels.push_back(generator.name + " = " + to_text(generator.definition));
  return draw(tower.generators, labels);
}

}  // namespace pisigma
