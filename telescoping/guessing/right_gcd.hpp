#pragma once

#include <optional>

#include "telescoping/guessing/sample.hpp"

namespace pisigma {

/// The recurrence of least order that follows from these over the rational functions. Its
/// polynomials have no common factor, and the leading one is monic. Nothing if they contradict each
/// other. Throws DivisionByZero if the prime is unlucky.
[[nodiscard]] std::optional<RecurrenceImage> right_gcd(const std::vector<RecurrenceImage>& images,
                                                       const Prime& prime);

}  // namespace pisigma
