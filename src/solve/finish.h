#pragma once

#include "cgilao/algorithms/algorithm.h"

// Searches until the graph's exact optimum has a closed policy, and leaves it as the greedy one.
// V is then admissible. False if one solve takes more than `max_work`.
bool finish_exactly(struct search *search, const struct algorithm *algorithm, double accuracy,
                    double max_work);
