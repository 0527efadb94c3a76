// The partial SSP of CG-iLAO*, which is the graph's active choices.
#pragma once

#include "search.h"

// Expands a state but activates only its greedy choices, all those within epsilon of the best.
// Sets its value and policy, and returns the least Q-value of the choices left out.
double partly_expand(struct search *search, uint32_t state);

// CG-iLAO* with each constraint checked as soon as it could be violated; see cg_eager.c.
void converge_eagerly(struct pool *pool, struct search *search);
