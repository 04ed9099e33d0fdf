// Let F = Δg + v[0]·e for the letters e, and let the shift S in n give S(e) = Δh + M·e. Then
// S^i(F) = ΔG[i] + v[i]·e, where
//
//   G[0] = g,   G[i+1] = S(G[i]) + S(v[i])·h,   v[i+1] = S(v[i])·M,
//
// and the certificate is the sum of c[i]*G[i]. At an end of the range this is the cheap way, since
// the long c[i] come in last. For the whole certificate, the G[i] are what is long. So it is built
// the other way round, as the sum of c[m]*S^m(g) + w[m+1]·S^m(h), with w[m] = c[m]*S^m(v[0]) +
// w[m+1]·S^m(M).

#include "reduce/strategies/certificate.hpp"

#include <algorithm>

namespace pisigma {
namespace {

using Reduced = TelescoperSearch::Reduced;

Factored sum_in_pairs(std::vector<Factored> terms) {
  return fold_balanced(std::move(terms), Factored(), std::plus<>());
}

/// For terms whose denominators grow from one to the next, as in Horner's scheme.
Factored sum_in_order(std::vector<Factored> terms) {
  Factored sum;
  for (auto& term : terms) {
    // What cancels is worth taking out on the way only where a degree costs many terms.
    const auto is_wide = [](const auto& power) {
      return power.first.length() > 16 * power.first.total_degree();
    };
    sum = (std::ranges::any_of(sum.powers(), is_wide) ? sum.cancelled() : sum) + std::move(term);
  }
  return sum.cancelled();
}

Factored sum_at_once(std::vector<Factored> terms) { return total(std::move(terms)); }

Certificate::Parts added(std::map<Certificate::Key, std::vector<Factored>> terms,
                         Factored (*sum)(std::vector<Factored>)) {
  std::vector<std::vector<Factored>> groups;
  for (auto& entry : terms) groups.push_back(std::move(entry.second));
  for_each_group(groups, [&](std::size_t i) { groups[i] = {sum(std::move(groups[i]))}; });
  Certificate::Parts parts;
  for (const auto& [key, own] : terms) parts.emplace(key, std::move(groups[parts.size()].front()));
  return parts;
}

void add_times(std::map<Certificate::Key, std::vector<Factored>>& terms,
               const Certificate::Parts& parts, const Factored& factor) {
  for (const auto& [key, c] : parts) terms[key].push_back(c * factor);
}

}  // namespace

Certificate::Certificate(Workspace& workspace, ParameterShift& shift, TelescoperSearch& search)
    : workspace_(workspace),
      shift_(shift),
      search_(search),
      order_(std::ssize(search.shifts()) - 1) {}

const Factored& Certificate::coefficient(long i) const {
  return *(search_.relation().end() - 1 - order_ + i);
}

Certificate::Terms Certificate::split(const std::vector<Element>& pieces) {
  const auto is_keyed = [&](Variable v) {
    return is_generic(v) || shift_.is_foreign(v) ||
           (is_opaque(v) && workspace_.products.is_product_constant(v) &&
            !workspace_.constants().meaning(v).power);
  };
  Terms terms;
  for (const auto& f : pieces) {
    for (const auto& [monomial, c] : f) {
      for (const auto& [key, part] : split_off(c, is_keyed))
        terms[{monomial, key}].emplace_back(part, workspace_.constants().factorizer());
    }
  }
  return terms;
}

const Certificate::Terms& Certificate::pieces_of(const Reduced& reduced) {
  if (const auto found = pieces_.find(&reduced); found != pieces_.end()) return found->second;
  return pieces_[&reduced] = split(reduced.pieces);
}

const Certificate::Parts& Certificate::next(const Key& key, long slope) {
  if (const auto found = next_.find({key, slope}); found != next_.end()) return found->second;
  const Element image = workspace_.ring().shift(shift_(element(key.second, key.first)), slope);
  return next_[{key, slope}] = added(split({image}), sum_at_once);
}

const Certificate::Parts& Certificate::later(const Key& key, long steps) {
  if (const auto found = later_.find({key, steps}); found != later_.end()) return found->second;
  Terms terms;
  if (steps == 0) terms[key].emplace_back(1, workspace_.constants().factorizer());
  for (const auto& [before, c] : steps == 0 ? Parts() : later(key, steps - 1))
    add_times(terms, next(before, 0), shift_(c));
  return later_[{key, steps}] = added(std::move(terms), sum_in_order);
}

long Certificate::first_index() {
  Ring& ring = workspace_.ring();
  long first = always;
  std::set<Polynomial> divisors;
  std::set<Key> keys;
  const auto note = [&](const Key& key, const Factored& c) {
    keys.insert(key);
    for (const auto& [base, exponent] : c.powers()) {
      if (exponent < 0 && has_variable(base, is_moving)) divisors.insert(base);
    }
  };
  const auto note_all = [&](const Reduced& reduced) {
    first = std::max(first, ring.first_index(reduced.f));
    for (const auto& [key, terms] : pieces_of(reduced)) {
      for (const auto& term : terms) note(key, term);
    }
  };
  note_all(search_.summand());
  for (const auto& [number, letter] : search_.matrix()) note_all(letter);
  for (const auto& zero : search_.exceptional()) note_all(zero);
  for (long i = 0; i < order_; ++i) {
    for (const auto& key : std::set(keys)) {
      for (const auto& [image, ratio] : next(key, 0)) note(image, ratio);
    }
  }
  for (const auto& key : keys)
    first = std::max(first, ring.first_index(element(key.second, key.first)));
  for (const auto& p : divisors) {
    for (const long root : ring.field().integer_roots(p)) first = std::max(first, root + 1);
  }
  return std::max(first, shift_.first_index());
}

Certificate::Parts Certificate::whole() {
  std::map<const Reduced*, Parts> sums;
  const auto add_shifted = [&](Terms& terms, const Reduced& reduced, long steps,
                               const Factored& weight) {
    if (!sums.contains(&reduced)) sums[&reduced] = added(pieces_of(reduced), sum_in_pairs);
    for (const auto& [key, c] : sums.at(&reduced)) terms[key].push_back(weight * shift_(c, steps));
  };
  Terms all;
  FactoredVector w;
  for (long m = order_; m >= 0; --m) {
    Terms terms;
    for (const auto& [number, weight] : w)
      add_shifted(terms, search_.matrix().at(number), m, weight);
    add_shifted(terms, search_.summand(), m, coefficient(m));
    for (std::size_t i = 0; m == 0 && i < search_.exceptional().size(); ++i)
      add_shifted(terms, search_.exceptional()[i], 0, search_.relation()[i]);
    for (const auto& [key, c] : added(std::move(terms), sum_at_once))
      add_times(all, later(key, m), c);
    if (m == 0) break;
    FactoredVector more = search_.shifts().front();
    for (auto& [number, x] : more) x = coefficient(m) * shift_(x, m);
    w = search_.times_matrix(w, m, more);
  }
  for (auto& [key, terms] : all) std::ranges::reverse(terms);
  return added(std::move(all), sum_in_order);
}

Certificate::Parts Certificate::at_boundary(const std::function<Parts(const Reduced&)>& value_of,
                                            long slope, const Specialise& specialise) {
  std::map<int, Parts> letters;
  for (const auto& [number, letter] : search_.matrix()) letters.emplace(number, value_of(letter));
  Terms all;
  for (std::size_t i = 0; i < search_.exceptional().size(); ++i)
    add_times(all, value_of(search_.exceptional()[i]), search_.relation()[i]);
  Parts g = value_of(search_.summand());
  for (long i = 0; i < order_; ++i) {
    add_times(all, g, coefficient(i));
    Terms terms;
    for (const auto& [number, x] : search_.shifts()[static_cast<std::size_t>(i)])
      add_times(terms, letters.at(number), specialise(shift_(x)));
    for (auto& [key, own] : terms) own = {total(std::move(own))};
    for (const auto& [key, c] : g) {
      const Factored moved = shift_(c);
      for (const auto& [image, ratio] : next(key, slope))
        terms[image].push_back(moved * specialise(ratio));
    }
    g = added(std::move(terms), sum_in_order);
  }
  add_times(all, g, coefficient(order_));
  // The long products are independent, and so are the two halves of their sum.
  Parts parts;
  for (auto& [key, terms] : all) {
    while (terms.size() > 1) {
      std::vector<std::vector<Factored>> pairs((terms.size() + 1) / 2);
      for (std::size_t i = 0; i < terms.size(); ++i) pairs[i / 2].push_back(std::move(terms[i]));
      terms.resize(pairs.size());
      for_each_group(pairs, [&](std::size_t i) { terms[i] = total(pairs[i]); });
    }
    parts.emplace(key, terms.front().cancelled());
  }
  return parts;
}

Certificate::Parts Certificate::at(long index, const Fraction& head) {
  Ring& ring = workspace_.ring();
  const auto there = [&](const Polynomial& p) { return ring.field().at(p, index); };
  const auto value_of = [&](const Reduced& reduced) {
    Terms terms = &reduced == &search_.summand() ? split({element(-head)}) : Terms();
    for (auto [key, pieces] : pieces_of(reduced)) {
      for (auto& piece : pieces) piece = piece.mapped(there, workspace_.constants().factorizer());
      const Factored c = sum_in_pairs(std::move(pieces));
      if (c.is_zero()) continue;
      const Fraction value = ring.value(element(key.second, key.first), index);
      add_times(terms, added(split({element(value)}), sum_at_once), c);
    }
    return added(std::move(terms), sum_in_order);
  };
  return at_boundary(value_of, 0, [](const Factored& f) { return f; });
}

// Where the limit grows with n, the sums of the letters gain their last terms at each shift, and
// those go with h.
std::optional<Certificate::Parts> Certificate::along(const Line& line, long more,
                                                     std::set<Polynomial>& divisors) {
  Ring& ring = workspace_.ring();
  Constants& constants = workspace_.constants();
  Relations levels;
  for (Variable x : ring.field().levels()) {
    levels.emplace(x, x == ring.field().index()
                          ? line.index
                          : constants.power(ring.field().base_of(x), line.index));
  }
  std::map<Polynomial, Fraction> known;
  const auto image = [&](const Polynomial& p) {
    const auto [place, is_new] = known.try_emplace(p);
    if (is_new) place->second = substitute(p, levels);
    return place->second;
  };
  const auto specialise = [&](const Factored& f) {
    for (const auto& [base, exponent] : f.powers()) {
      if (exponent < 0) divisors.insert(image(base).inverse().den());
    }
    return f.mapped(image, constants.factorizer());
  };
  const auto value_of = [&](const Reduced& reduced) {
    std::vector<Element> last;
    while (std::ssize(last) < (&reduced == &search_.summand() ? more : line.slope))
      last.push_back(last.empty() ? reduced.f : ring.shift(last.back()));
    Terms terms = split(last);
    for (const auto& [key, pieces] : pieces_of(reduced))
      terms[key].insert(terms[key].end(), pieces.begin(), pieces.end());
    for (auto& [key, pieces] : terms) std::ranges::transform(pieces, pieces.begin(), specialise);
    return added(std::move(terms), sum_in_pairs);
  };
  try {
    for (const auto& c : search_.relation()) specialise(c);
    return at_boundary(value_of, line.slope, specialise);
  } catch (const DivisionByZero&) {
    return std::nullopt;
  }
}

}  // namespace pisigma
