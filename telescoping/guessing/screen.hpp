#pragma once

#include <cstdint>
#include <vector>

#include "telescoping/guessing/trial.hpp"

namespace pisigma {

/// Rules out an ansatz many times faster than `try_ansatz`, which is what most of a search does.
class Screen {
 public:
  /// Unless the values are rational, it rules out nothing.
  explicit Screen(const std::vector<Fraction>& values);

  /// False proves that fewer than so many of its equations follow from the others.
  [[nodiscard]] bool may_have_spare(const Ansatz& ansatz, long least_spare) const;

 private:
  std::uint16_t prime_ = 0;
  std::vector<std::uint16_t> values_;  ///< From the last to the first.
};

}  // namespace pisigma
