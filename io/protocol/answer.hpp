#pragma once

#include <variant>
#include <vector>

#include "io/protocol/request.hpp"

namespace pisigma::io {

using Answer =
    std::variant<ReduceResult, DiscoverResult, std::vector<DiscoverResult>, TelescopeResult,
                 DecomposeResult, ExtensionResult, TowerResult, VerifyResult, RecurrenceResult,
                 SolveResult, GuessResult, EvaluateResult, AsymptoticResult>;

/// Calls the function that the request names.
[[nodiscard]] Answer answer(Request& request);

/// The response, with the request's `id` and in its format.
[[nodiscard]] Json to_response(const Request& request, const Answer& answer);

}  // namespace pisigma::io
