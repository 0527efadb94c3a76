// The h-max cost of every atom of a relaxation, kept current while operators get cheaper.
#pragma once

#include "cgilao/ssp/relaxation.h"
#include "cgilao/support/cost_queue.h"

struct relaxed_costs {
    struct relaxation relaxation;
    double *atom_costs;     // INFINITY where unreachable
    double *operator_costs; // the caller may lower them, and must then say so
    uint32_t *supporters;   // by operator: its dearest need, or NO_ID where unreachable
    uint32_t *unmet;
    uint32_t *start; // the atoms of the state
    struct cost_queue *queue;
};

struct relaxed_costs *relaxed_costs_create(struct pool *pool, const struct relaxation *relaxation);

// INFINITY if it is unreachable. This leaves the other atoms and the supporters unset.
double relaxed_cost_of_goal(struct relaxed_costs *costs, const word *state);

// Sets every atom's cost and every supporter. False if the goal is unreachable.
bool relaxed_costs_compute(struct relaxed_costs *costs, const word *state);

// Call it with the reachable operators that got cheaper.
void relaxed_costs_update(struct relaxed_costs *costs, const uint32_t *operators, uint32_t count);
