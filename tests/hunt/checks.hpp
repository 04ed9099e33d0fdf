#pragma once

// The kinds of case. Each draws its input, calls the library, and notes in the trial what breaks.
// An Error of the library passes through.

#include "tests/hunt/trial.hpp"

namespace pisigma::testing {

// Random inputs, whose answers the oracle checks.
void check_reduce(Trial& trial);
void check_recurrence(Trial& trial);
void check_first_order(Trial& trial);

// Planted answers, which the library must not deny.
void check_planted_difference(Trial& trial);
void check_hidden_difference(Trial& trial);
void check_dependent_sum(Trial& trial);
void check_dependent_product(Trial& trial);
void check_planted_solutions(Trial& trial);
void check_identity(Trial& trial);
void check_perturbed_identity(Trial& trial);

}  // namespace pisigma::testing
