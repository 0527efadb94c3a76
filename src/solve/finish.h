#pragma once

#include "cgilao/algorithms/algorithm.h"

// Searches until the graph's exact optimum has a closed policy, and leaves it as the greedy one.
// V is then admissible. False if the account, which may be NULL, cannot pay for a solve, or the
// leash ends it.
bool finish_exactly(struct search *search, const struct algorithm *algorithm, double accuracy,
                    struct account *account);
