// One step of saturated cost partitioning, with giving up as one more action whose cost is shared
// out.
#pragma once

#include "projection.h"

struct remaining_costs {
    double *actions;
    double penalty;
};

struct saturator {
    struct pool *pool;
    const struct ssp *ssp;
    double least_probability;
    double negligible; // a value this small is made 0, instead of approaching that for ever
    number_vector costs, needed; // by label of the projection in hand
};

struct saturator saturator_for(struct pool *pool, const struct ssp *ssp);

// All the task's costs, in new memory.
struct remaining_costs full_costs(struct pool *pool, const struct ssp *ssp);

// The projection's values under these costs, from above: good for choosing, but not for estimates.
void solve_roughly(struct saturator *saturator, const struct projection *projection,
                   const struct remaining_costs *costs, double *values);

// After that, what those values would take from all the actions together.
double costs_needed(struct saturator *saturator, const struct projection *projection,
                    const double *values);

// After that, of one of its transitions.
double abstract_q_value(const struct saturator *saturator, const struct projection *projection,
                        const struct abstract_transition *transition, const double *values);

// Solves the projection with the remaining costs and this much of the remaining penalty, and takes
// from them just what its values need. False, taking nothing, if the values are of no use.
bool saturate(struct saturator *saturator, const struct projection *projection,
              struct remaining_costs *remaining, double penalty, double *values);
