#include "telescoping/guessing/sample.hpp"

#include <algorithm>

#include "ringcore/budget.hpp"

namespace pisigma {

Residues SampledSequence::window(long place, long order, bool has_rhs) const {
  Residues entries(values.begin() + place, values.begin() + place + order + 1);
  if (has_rhs) entries.push_back(1);
  return entries;
}

std::vector<long> SampledSequence::misfits(const RecurrenceImage& image) const {
  Residues powers(std::ranges::max_element(image, {}, &Residues::size)->size(), 1);
  Residues coefficients(image.size());
  std::vector<long> places;
  for (long place = 0; place < equations(order_of(image)); ++place) {
    checkpoint();
    const Residue n = index(place);
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = prime.multiply(powers[i - 1], n);
    for (std::size_t i = 0; i < image.size(); ++i) coefficients[i] = prime.dot(image[i], powers);
    if (prime.dot(coefficients, window(place, order_of(image), true)) != 0) places.push_back(place);
  }
  return places;
}

}  // namespace pisigma
