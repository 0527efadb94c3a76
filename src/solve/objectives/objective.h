// What is optimised. Each objective runs its stages, and says what their bounds mean.
#pragma once

#include "../driver.h"

struct objective_kind {
    void (*pursue)(struct solver *solver);
    // On the value, given one of the stage in hand. It must be cheap.
    double (*lower_bound)(const struct solver *solver, double stage_bound);
    // Corrects the figures of the stage in hand, and adds its own. May be NULL.
    void (*report)(const struct solver *solver, struct solution *solution);
    // The answer of a run that was cut short, given the incumbent's policy; NULL for that one.
    const struct policy *(*rescue)(struct solver *solver, const struct policy *at_hand);
    bool needs_a_finished_search; // no gap shows that the incumbent will do
};

const struct objective_kind *objective_for(const struct ssp *task, enum objective objective);

// cost.c: for an objective whose value is that of its stage
double bound_as_it_stands(const struct solver *solver, double stage_bound);

// maxprob.c
#define MAXPROB_EPSILON 1e-8
struct prospect maximise_chance(struct solver *solver, struct stage plan);
// On the goal probability, from such a stage.
double chance_bound(const struct stage *stage);
