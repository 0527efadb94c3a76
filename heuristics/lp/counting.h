// h-roc's LP, set for one state after another.
#pragma once

#include "roc_model.h"

struct counting *counting_create(struct pool *pool, const struct ssp *ssp, zone_vector zones,
                                 bool as_published, bool always_glpk);

// INFINITY where giving up is best.
double counting_estimate(struct counting *counting, const word *state, enum lp_effort effort);

// The rest is about the latest estimate.

bool zone_has_price(const struct counting *counting, uint32_t zone);

// The action's cost, less what it may lower the estimate by. Prices stay feasible in every state,
// so the estimate plus this is a bound on the action's Q-value.
double reduced_cost(const struct counting *counting, uint32_t action);

// By action: how often the LP's solution uses it, or one that it cannot tell from it.
void expected_uses(const struct counting *counting, double *uses);

// The same for giving up, or 0 without prices. Where that has a chance of at least q, the estimate
// plus q times this is a bound too.
double reduced_penalty(const struct counting *counting);

// As `bound_actions` of a heuristic.
bool counting_bound_actions(struct counting *counting, const word *state, const id_vector *actions,
                            enum lp_effort effort, double *bounds);
