#pragma once

#include <optional>

#include "telescoping/guessing/screen.hpp"
#include "telescoping/guessing/trial.hpp"

namespace pisigma {

struct SearchBounds {
  long least_spare = 0;
  long every_order = 0;     ///< Each order up to this is tried.
  long highest_order = 0;   ///< Of the operators whose right gcd is taken.
  long most_equations = 0;  ///< For one ansatz.
};

/// A recurrence modulo one prime, and the way to find it modulo others.
struct Discovery {
  RecurrenceImage image;
  Evidence evidence;
  Ansatz ansatz;
  bool takes_more = false;  ///< Which of the `Annihilators` it is the gcd of.
};

/// The recurrence of least order that the search meets, without a common factor. Its
/// evidence does not convince if a few late values break it. The search ends there too, since each
/// higher order would only work those values into a multiple of it.
[[nodiscard]] std::optional<Discovery> search_recurrence(const SampledSequence& sample,
                                                         const Screen& screen,
                                                         const SearchBounds& bounds);

/// Modulo another prime. Nothing if the degrees differ there, as one of the two is then unlucky.
[[nodiscard]] std::optional<RecurrenceImage> rediscover(const SampledSequence& sample,
                                                        const Discovery& known, long least_spare);

}  // namespace pisigma
