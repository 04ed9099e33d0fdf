#include "reduce/strategies/certificate.hpp"

#include <algorithm>

namespace pisigma {
namespace {

Factored sum_in_pairs(std::vector<Factored> terms) {
  return fold_balanced(std::move(terms), Factored(), std::plus<>());
}

Factored sum_in_order(const std::vector<Factored>& terms) {
  Factored sum;
  for (const auto& term : terms) {
    // What cancels is worth taking out on the way only where a degree costs many terms.
    const auto is_wide = [](const auto& power) {
      return power.first.length() > 16 * power.first.total_degree();
    };
    sum = (std::ranges::any_of(sum.powers(), is_wide) ? sum.cancelled() : sum) + term;
  }
  return sum;
}

}  // namespace

std::map<Fraction, Fraction> split_off(const Fraction& c, const VariableFilter& in) {
  if (!c.has(in)) return {{1, c}};
  const auto below = c.den().split(in);
  const bool is_power = below.size() == 1;
  const Polynomial shared = is_power ? Polynomial::monomial(below[0].first) : c.den();
  const Polynomial rest = is_power ? below[0].second : 1;
  const auto above = c.num().split(in);
  std::map<Fraction, Fraction> parts;
  for (const auto& [powers, part] : above) {
    parts.emplace(Fraction(Polynomial::monomial(powers), shared),
                  above.size() == 1 ? Fraction::coprime(part, rest) : Fraction(part, rest));
  }
  return parts;
}

std::size_t Certificate::add_element(std::vector<Element> pieces) {
  elements_.push_back(std::move(pieces));
  return elements_.size() - 1;
}

void Certificate::add(std::size_t element, long steps, Factored weight) {
  if (!weight.is_zero()) weights_[{element == 0, steps}].emplace(element, std::move(weight));
}

void Certificate::split_into(Pieces& pieces, const Element& f) {
  const auto is_keyed = [&](Variable v) {
    return is_generic(v) || shift_.is_foreign(v) ||
           (is_opaque(v) && workspace_.products.is_product_constant(v) &&
            !workspace_.constants().meaning(v).power);
  };
  for (const auto& [monomial, c] : f) {
    for (const auto& [key, part] : split_off(c, is_keyed))
      pieces[{monomial, key}].emplace_back(part, workspace_.constants().factorizer());
  }
}

const std::vector<Certificate::Pieces>& Certificate::all_pieces() {
  while (pieces_.size() < elements_.size()) {
    Pieces& own = pieces_.emplace_back();
    for (const auto& f : elements_[pieces_.size() - 1]) split_into(own, f);
  }
  return pieces_;
}

const Certificate::Parts& Certificate::shifted(const Key& key, long steps) {
  if (const auto found = shifted_.find({key, steps}); found != shifted_.end()) return found->second;
  Pieces pieces;
  if (steps < 2) {
    const Element own = element(key.second, key.first);
    split_into(pieces, steps == 0 ? own : shift_(own));
  } else {
    for (const auto& [before, c] : shifted(key, steps - 1)) {
      const Factored moved = shift_(c);
      for (const auto& [next, ratio] : shifted(before, 1)) pieces[next].push_back(moved * ratio);
    }
  }
  Parts& parts = shifted_[{key, steps}];
  for (auto& [next, terms] : pieces) parts.emplace(next, total(std::move(terms)).cancelled());
  return parts;
}

long Certificate::first_index() {
  Ring& ring = workspace_.ring();
  long first = always;
  std::set<Polynomial> divisors;
  const auto note = [&](const Key& key, const Factored& c) {
    first = std::max(first, ring.first_index(element(key.second, key.first)));
    for (const auto& [base, exponent] : c.powers()) {
      if (exponent < 0 && has_variable(base, is_moving)) divisors.insert(base);
    }
  };
  for (const auto& [place, weights] : weights_) {
    for (const auto& [number, weight] : weights) {
      for (const auto& [key, terms] : all_pieces()[number]) {
        for (const auto& term : terms) note(key, term);
        for (const auto& [next, ratio] : shifted(key, place.second)) note(next, ratio);
      }
    }
  }
  for (const auto& p : divisors) {
    for (const long root : ring.field().integer_roots(p)) first = std::max(first, root + 1);
  }
  return std::max(first, shift_.first_index());
}

Certificate::Parts Certificate::combined(const std::vector<Pieces>& elements,
                                         const Specialise& specialise) {
  // First the terms of each shift and key are added, which share their denominators.
  struct Group {
    bool is_summand;
    long steps;
    Key key;
  };
  std::vector<Group> groups;
  std::vector<std::vector<Factored>> terms;
  for (const auto& [place, weights] : weights_) {
    const auto [is_summand, steps] = place;
    Pieces by_key;
    for (const auto& [number, weight] : weights) {
      for (auto [key, pieces] : elements[number]) {
        for (auto& piece : pieces) piece = specialise(piece, steps);
        by_key[key].push_back(weight * shift_(sum_in_pairs(std::move(pieces)), steps));
      }
    }
    for (auto& [key, own] : by_key) {
      groups.push_back({is_summand, steps, key});
      terms.push_back(std::move(own));
    }
  }
  for_each_group(terms, [&](std::size_t i) { terms[i] = {total(std::move(terms[i]))}; });

  // The denominators grow from one shift to the next, so those are added in that order.
  Numbering<std::pair<Key, bool>> number_of;
  std::vector<std::vector<Factored>> chains;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    for (const auto& [key, ratio] : shifted(groups[i].key, groups[i].steps)) {
      const auto chain = static_cast<std::size_t>(number_of({key, groups[i].is_summand}));
      chains.resize(std::max(chains.size(), chain + 1));
      chains[chain].push_back(terms[i].front() * specialise(ratio, 0));
    }
  }
  for_each_group(chains, [&](std::size_t i) { chains[i] = {sum_in_order(chains[i])}; });
  Parts parts;
  for (std::size_t i = 0; i < chains.size(); ++i) {
    Factored& sum = parts[number_of.at(static_cast<int>(i)).first];
    sum = sum + chains[i].front();
  }
  terms.clear();
  for (const auto& [key, sum] : parts) terms.push_back({sum});
  for_each_group(terms, [&](std::size_t i) { terms[i] = {terms[i].front().cancelled()}; });
  auto least = terms.begin();
  for (auto& [key, sum] : parts) sum = (least++)->front();
  return parts;
}

Certificate::Parts Certificate::whole() {
  std::vector<Pieces> elements = all_pieces();
  for (auto& pieces : elements) {
    for (auto& [key, terms] : pieces) terms = {sum_in_pairs(std::move(terms))};
  }
  return combined(elements, [](const Factored& f, long /*steps*/) { return f; });
}

Certificate::Parts Certificate::at(long index, const Fraction& head) {
  Ring& ring = workspace_.ring();
  Factorizer& factorizer = workspace_.constants().factorizer();
  const auto there = [&](const Polynomial& p) { return ring.field().at(p, index); };
  std::vector<Pieces> values;
  for (const auto& pieces : all_pieces()) {
    Pieces& own = values.emplace_back();
    for (auto [key, terms] : pieces) {
      for (auto& term : terms) term = term.mapped(there, factorizer);
      const Factored c = sum_in_pairs(std::move(terms));
      Pieces of_key;
      split_into(of_key, element(ring.value(element(key.second, key.first), index)));
      for (const auto& [constant, x] : of_key) own[constant].push_back(c * x.front());
    }
  }
  split_into(values.front(), element(-head));
  for (auto& pieces : values) {
    for (auto& [key, terms] : pieces) terms = {total(std::move(terms))};
  }
  return combined(values, [](const Factored& f, long /*steps*/) { return f; });
}

std::optional<Certificate::Parts> Certificate::along(const Expr& line,
                                                     std::set<Polynomial>& divisors) {
  GroundField& field = workspace_.ring().field();
  Constants& constants = workspace_.constants();
  std::map<long, Relations> levels;
  std::map<std::pair<long, Polynomial>, Fraction> known;
  std::map<long, std::set<Polynomial>> unshifted;
  // A piece is put on the line before its shift in n, which is then one of a single variable.
  const auto specialise = [&](const Factored& f, long steps) {
    const auto [place, is_new] = levels.try_emplace(steps);
    if (is_new) {
      const Fraction k =
          workspace_.convert.evaluator()(substitute(line, var_, symbol(var_) - steps));
      for (Variable x : field.levels())
        place->second.emplace(x, x == field.index() ? k : constants.power(field.base_of(x), k));
    }
    const auto image = [&, &values = place->second](const Polynomial& p) {
      const auto [found, is_missing] = known.try_emplace({steps, p});
      if (is_missing) found->second = substitute(p, values);
      return found->second;
    };
    for (const auto& [base, exponent] : f.powers()) {
      if (exponent < 0) unshifted[steps].insert(image(base).inverse().den());
    }
    return f.mapped(image, constants.factorizer());
  };
  try {
    // The shortest part first, as it has the poles of the products.
    for (const auto& [place, weights] : weights_) {
      for (const auto& [number, weight] : weights) {
        for (const auto& [key, terms] : all_pieces()[number]) {
          for (const auto& [next, ratio] : shifted(key, place.second)) specialise(ratio, 0);
        }
        for (const auto& [base, exponent] : weight.powers()) {
          if (exponent < 0) unshifted[0].insert(base);
        }
      }
    }
    Parts parts = combined(all_pieces(), specialise);
    for (const auto& [steps, all] : unshifted) {
      for (const auto& p : all) {
        const Factored moved = shift_(Factored(Fraction(1, p), constants.factorizer()), steps);
        for (const auto& [base, exponent] : moved.powers()) divisors.insert(base);
      }
    }
    return parts;
  } catch (const DivisionByZero&) {
    return std::nullopt;
  }
}

}  // namespace pisigma
