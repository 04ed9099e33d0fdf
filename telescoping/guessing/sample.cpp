#include "telescoping/guessing/sample.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

Residues SampledSequence::window(long place, long order, bool has_rhs) const {
  Residues entries(values.begin() + place, values.begin() + place + order + 1);
  if (has_rhs) entries.push_back(1);
  return entries;
}

long SampledSequence::first_fit(const RecurrenceImage& image) const {
  Residues powers(std::ranges::max_element(image, {}, &Residues::size)->size(), 1);
  Residues coefficients(image.size());
  long place = equations(order_of(image));
  for (; place > 0; --place) {
    checkpoint();
    const Residue n = index(place - 1);
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = prime.multiply(powers[i - 1], n);
    for (std::size_t i = 0; i < image.size(); ++i) coefficients[i] = prime.dot(image[i], powers);
    if (prime.dot(coefficients, window(place - 1, order_of(image), true)) != 0) break;
  }
  return place;
}

}  // namespace pisigma
