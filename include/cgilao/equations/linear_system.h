// The equations of one strongly connected component of a Markov chain.
#pragma once

#include "cgilao/equations/prospect.h"
#include "cgilao/support/vector.h"

#include <stdbool.h>

struct step {
    uint32_t rule;
    double probability;
} __attribute__((packed, aligned(4)));

// x = constant + the sum over the links of probability * x[link] + the rest * x,
// where the rest is what `leaving` and the links lack to 1.
struct equation {
    struct wide_prospect constant;
    double leaving;
    size_t first_link, end_link;
};

struct linear_system {
    VECTOR(struct equation) equations;
    VECTOR(struct step) links; // `rule` is an equation other than the link's own
    double accuracy;           // relative, where it is iterated; 0 for the best
};

// Replaces each constant by the solution. Some equation must have a way of leaving.
// Returns the work done, in links. Past `max_work` it may stop, and the constants mean nothing.
size_t linear_system_solve(struct pool *pool, struct linear_system *system, size_t max_work);
