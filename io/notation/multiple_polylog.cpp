#include "io/notation/multiple_polylog.hpp"

#include <algorithm>

namespace pisigma::io {

Expr MultiplePolylog::as_sums() const {
  std::set<std::string> taken;
  for (const Args* parts : {&weights, &bases}) {
    for (const auto& part : *parts) taken.merge(names_in(part));
  }
  Args indices;
  while (indices.size() < weights.size())
    indices.push_back(symbol(*taken.insert(fresh_name("j", taken)).first));
  Expr inner = 1;
  for (std::size_t i = indices.size(); i-- > 0;) {
    const Expr& j = indices[i];
    const Expr term = (bases[i] == 1 ? 1 : pow(bases[i], j)) * inner / pow(j, weights[i]);
    inner = sum(term, j, 1, i == 0 ? infinity() : indices[i - 1] - 1);
  }
  return factor * inner;
}

std::optional<MultiplePolylog> as_multiple_polylog(const Expr& e) {
  const bool is_harmonic = is_call(e, fn::harmonic_polylog);
  if (!is_harmonic && !is_call(e, fn::multiple_zeta)) return std::nullopt;
  const Args letters(e.args().begin(), e.args().end() - (is_harmonic ? 1 : 0));
  if (!std::ranges::all_of(letters, is_integer) || letters.back() == 0) return std::nullopt;
  MultiplePolylog found;
  Expr previous = is_harmonic ? e.args().back() : 1;
  long zeros = 0;
  for (const auto& letter : letters) {
    if (letter == 0) {
      if (!is_harmonic) return std::nullopt;
      ++zeros;
      continue;
    }
    const Expr sign = is_negative(letter) ? -1 : 1;
    found.weights.push_back(sign * letter + std::exchange(zeros, 0));
    found.bases.push_back(sign * previous);
    if (!is_harmonic) continue;
    found.factor = found.factor * sign;
    previous = sign;
  }
  return found;
}

}  // namespace pisigma::io
