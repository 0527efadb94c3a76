// Guidance by a plan of the delete relaxation (Hoffmann and Nebel 2001). It may overestimate.
#pragma once

#include "cgilao/ssp/ssp.h"

// Both are INFINITY in a dead end, and only there.
struct guess {
    double plan_cost;
    double sum_cost; // of each goal on its own, which tells more states apart
};

struct relaxed_planner;

// No action counts for less than `least_cost`.
struct relaxed_planner *relaxed_planner_create(struct pool *pool, const struct ssp *task,
                                               double least_cost);

struct guess plan_relaxed(struct relaxed_planner *planner, const word *state);

// Of the latest plan.
bool is_in_relaxed_plan(const struct relaxed_planner *planner, uint32_t action);
