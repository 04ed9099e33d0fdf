#pragma once

#include "ringcore/arithmetic/ball.hpp"

namespace pisigma {

/// Goncharov's G(a1, ..., aw; 1): the integral of G(a2, ..., aw; t)/(t - a1) from 0 to 1. The first
/// letter must not be 1, nor the last 0. Nothing if the letters are too near to that path.
[[nodiscard]] std::optional<Ball> iterated_integral(const Balls& letters, long precision);

}  // namespace pisigma
