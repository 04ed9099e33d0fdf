#pragma once

#include <vector>

#include "reduce/to_ring/converter.hpp"

namespace pisigma {

/// Ways to write a sum-free element with the Fibonacci numbers or the signs of period 4 that went
/// into it as powers of algebraic numbers. In each, the named sequences are variables.
[[nodiscard]] std::vector<Element> with_named_sequences(Converter& convert, const Element& f);

}  // namespace pisigma
