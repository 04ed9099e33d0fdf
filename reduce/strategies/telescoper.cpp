#include "reduce/strategies/telescoper.hpp"

#include <algorithm>

namespace pisigma {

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

TelescoperSearch::TelescoperSearch(Workspace& workspace, ParameterShift& shift, Variable n,
                                   const Element& summand)
    : workspace_(workspace),
      shift_(shift),
      n_(n),
      sums_(workspace.ring().sums().size()),
      summand_(reduce(summand)),
      shifts_{summand_.coordinates} {}

FactoredVector TelescoperSearch::coordinates(const Remainder& remainder, const Fraction& factor) {
  FactoredVector v;
  for (const auto& [coordinate, c] : remainder) {
    const auto is_foreign = [&](Variable x) { return shift_.is_foreign(x); };
    for (const auto& [key, part] : split_off(c * factor, is_foreign))
      v.emplace(letters_({coordinate, key}), Factored(part, workspace_.constants().factorizer()));
  }
  return v;
}

TelescoperSearch::Reduced TelescoperSearch::reduce(const Element& f) {
  if (sums_ != 0) {
    const Decomposition reduced = workspace_.reduction().decompose(f);
    return {f, {workspace_.ring().shift(reduced.summable, -1)}, coordinates(reduced.remainder, 1)};
  }
  std::vector<Element> pieces;
  Remainder remainder;
  for (const auto& [monomial, c] : f) {
    // Constants such as gamma(n) would only be more variables to carry through the reduction.
    const auto parts = split_off(c, is_opaque);
    const bool has_factor = parts.size() == 1 && !parts.begin()->first.has(is_moving);
    const auto [factor, rest] =
        has_factor ? *parts.begin() : std::pair<const Fraction, Fraction>(1, c);
    const auto [g, letters] = workspace_.reduction().base().reduce_lazily(monomial.product, rest);
    for (const auto& piece : g) pieces.push_back(element(piece * factor, monomial));
    for (const auto& [letter, x] : letters)
      remainder.emplace(Coordinate{monomial, letter}, x * factor);
  }
  Reduced reduced{f, std::move(pieces), coordinates(remainder, 1)};
  for (const auto& [number, c] : reduced.coordinates) {
    const auto& [coordinate, key] = letters_.at(number);
    add_exceptional(coordinate.monomial.product, key);
  }
  return reduced;
}

void TelescoperSearch::add_exceptional(ProductId m, const Fraction& factor) {
  if (!with_exceptional_.emplace(m, factor).second) return;
  for (const auto& [g, letters] : workspace_.reduction().base().exceptional(m)) {
    Remainder remainder;
    for (const auto& [letter, x] : letters) remainder.emplace(Coordinate{{{}, m}, letter}, x);
    exceptional_.push_back({{}, {element(g * factor, {{}, m})}, coordinates(remainder, factor)});
  }
}

const TelescoperSearch::Reduced& TelescoperSearch::shifted_letter(int number) {
  if (const auto found = matrix_.find(number); found != matrix_.end()) return found->second;
  const auto& [coordinate, key] = letters_.at(number);
  const Element image = shift_(workspace_.reduction().to_element({{coordinate, key}}));
  return matrix_[number] = reduce(image);
}

FactoredVector TelescoperSearch::times_matrix(const FactoredVector& v, long steps,
                                              const FactoredVector& more) {
  std::vector<std::vector<Factored>> terms;
  const auto add_to = [&](int number, Factored term) {
    terms.resize(std::max(terms.size(), static_cast<std::size_t>(number) + 1));
    terms[static_cast<std::size_t>(number)].push_back(std::move(term));
  };
  for (const auto& [number, c] : more) add_to(number, c);
  for (const auto& [number, c] : v) {
    for (const auto& [other, entry] : shifted_letter(number).coordinates)
      add_to(other, c * shift_(entry, steps));
  }
  std::vector<Factored> sums(terms.size());
  for_each_group(terms, [&](std::size_t i) { sums[i] = total(terms[i]).cancelled(); });
  FactoredVector result;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (!sums[i].is_zero()) result.emplace(i, std::move(sums[i]));
  }
  return result;
}

bool TelescoperSearch::advance() {
  FactoredVector moved = shifts_.back();
  for (auto& [number, c] : moved) c = shift_(c);
  shifts_.push_back(times_matrix(moved, 0));
  return workspace_.ring().sums().size() == sums_;
}

bool TelescoperSearch::is_hopeless() {
  Variable n = n_;
  Variable k = workspace_.ring().field().index();
  for (const auto& [number, c] : shifts_.front()) {
    const Polynomial den =
        workspace_.reduction().base().letter(letters_.at(number).first.letter).den();
    for (const auto& [p, times] : workspace_.constants().factorizer().over_integers(den)) {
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

std::optional<std::vector<Fraction>> TelescoperSearch::find() {
  std::vector<FactoredVector> vectors;
  for (const auto& zero : exceptional_) vectors.push_back(zero.coordinates);
  vectors.insert(vectors.end(), shifts_.begin(), shifts_.end());
  const auto relation = dependence(vectors);
  if (!relation) return std::nullopt;
  ensure(relation->size() == vectors.size(), "the shifts before the last are independent");
  const auto first = relation->begin() + std::ssize(exceptional_);
  Polynomial common = exceptional_.empty() ? 1 : 0;
  for (auto c = first; c != relation->end(); ++c) common = gcd(common, *c);
  common = common * relation->back().sign();
  Factorizer& factorizer = workspace_.constants().factorizer();
  std::vector<Fraction> coefficients;
  for (auto c = relation->begin(); c != relation->end(); ++c) {
    const Fraction own(*c, common);
    relation_.emplace_back(own, factorizer);
    if (c >= first) coefficients.push_back(own);
  }
  return coefficients;
}

}  // namespace pisigma
