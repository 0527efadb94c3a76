// The equations of one strongly connected component of a Markov chain.
#pragma once

#include "cgilao/policy/policy.h"

// x = constant + the sum over the links of probability * x[link] + the rest * x,
// where the rest is what `leaving` and the links lack to 1.
struct equation {
    struct prospect constant;
    double leaving;
    size_t first_link, end_link;
};

struct linear_system {
    VECTOR(struct equation) equations;
    VECTOR(struct step) links; // `rule` is an equation other than the link's own
};

static inline void add_prospect(struct prospect *sum, double weight, struct prospect part) {
    sum->cost += weight * part.cost;
    sum->goal_probability += weight * part.goal_probability;
}

// Replaces each constant by the solution. Some equation must have a way of leaving.
void linear_system_solve(struct pool *pool, struct linear_system *system);
