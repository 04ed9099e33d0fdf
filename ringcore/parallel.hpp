#pragma once

#include <cstddef>
#include <functional>

namespace pisigma {

/// How many threads the call on this thread may use. It is 1 inside `parallel_for`.
[[nodiscard]] std::size_t thread_count();

/// Calls work(0), ..., work(count - 1) on those threads, under the caller's deadline and limits.
/// Of several errors it throws that of the lowest index, as a plain loop would.
///
/// Polynomials, fractions and expressions are immutable and may be shared. Whatever remembers its
/// results, such as a Factorizer, a Ring or Constants, must stay on one thread.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace pisigma
