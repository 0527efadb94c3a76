// The partial SSP of CG-iLAO*, which is the graph's active choices.
#pragma once

#include "cgilao/graph/backup.h"

// Leaves a newly expanded state only its greedy choices active, all those within epsilon of the
// best; or only the one of them that leads to the least new work. Sets its value and policy, and
// returns the least Q-value of the choices left out.
double activate_greedy_choices(struct graph *graph, uint32_t state, bool only_one);
