#include <algorithm>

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
  Description(Workspace& workspace, const std::vector<Converted>& elements,
              std::set<std::string> taken)
      : workspace_(workspace), ring_(workspace.ring()), taken_(std::move(taken)) {
    const auto products = products_in(ring_, elements);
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
      own.shift = written(ring_.shift(values_[i]), true);
      for (const auto& other : generators_) {
        if (&other != &own && depends_on(own.shift, other.name))
          own.depends_on.push_back(other.name);
      }
    }
  }

  [[nodiscard]] const std::vector<Generator>& generators() const { return generators_; }

  Expr written(const Element& f, bool by_name) {
    const auto symbol_of = [&](std::size_t i) {
      return by_name ? symbol(generators_[i].name) : generators_[i].definition;
    };
    std::vector<Expr> terms;
    for (const auto& [monomial, c] : workspace_.sums.in_basis(f)) {
      const auto& [exponents, unit] = in_generators(monomial.product);
      std::vector<Expr> factors;
      for (std::size_t i = 0; i < exponents.size(); ++i) {
        if (exponents[i] != 0) factors.push_back(pow(symbol_of(i), exponents[i]));
      }
      for (auto power = monomial.sums.rbegin(); power != monomial.sums.rend(); ++power) {
        if (!places_.contains(power->first))
          fail(ErrorCode::unsupported, "a tower with rootsum cannot be listed");
        factors.push_back(pow(symbol_of(places_.at(power->first)), power->second));
      }
      terms.push_back(write_product(workspace_.constants(), c / unit, factors));
    }
    std::ranges::reverse(terms);
    return add_neatly(std::move(terms));
  }

 private:
  [[nodiscard]] const std::string& var() const { return workspace_.convert.settings().var; }

  std::string next_name(const std::string& stem) {
    taken_.insert(stem);
    return *taken_.insert(fresh_name(stem, taken_)).first;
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
  std::vector<Generator> generators_;
  std::vector<Element> values_;
  std::vector<ProductId> products_;
  std::vector<long> orders_;
  std::map<SumId, std::size_t> places_;
  std::map<ProductId, std::pair<IntVector, Fraction>> known_;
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
  auto [result, claim] = in_complete_ring(tower.with({}), settings, [&](Workspace& workspace) {
    report_progress("building the tower");
    std::vector<Converted> elements;
    for (const auto& e : exprs) elements.push_back(convert_exactly(workspace.convert, e));
    require_decided(workspace.convert, {.compares_powers = true});
    std::pair<TowerResult, Claim> found{{}, closing};
    found.first.ground = ground_of(workspace.convert);
    report_progress("writing");
    Description description(workspace, elements, names_in(add(tower.with({symbol(tower.var)}))));
    found.first.generators = description.generators();
    for (std::size_t i = 0; i < elements.size(); ++i) {
      found.first.elements.push_back(description.written(elements[i].element, false));
      add_identity(found.second, inputs[i],
                   confirm(workspace, elements[i], found.first.elements.back()));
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
