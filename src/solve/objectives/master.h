// The master LP of a task with bounds: it weighs the policies so far, and puts prices on the
// bounds.
#pragma once

#include "cgilao/pace/pacer.h"
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/bounds.h"

// A policy's score is its value, if costs count, less the price of each of its margins. No lottery
// that meets the bounds has a value below the least score.
struct prices {
    bool counts_costs;
    double chance, counters[MAX_COUNTERS];
};

struct master {
    struct pool *pool;
    const struct ssp *task;
    double least_chance;
    VECTOR(const struct policy *) policies;
    struct account account;

    // Of the latest weighing.
    const struct policy *best; // NULL while no lottery meets the bounds
    double shortfall;          // until then: what the goal probability lacks at the least
    struct prices prices;
};

// It starts with the policy that gives up, which meets the bound on every counter.
struct master *master_create(struct pool *pool, const struct ssp *task);

// Adds a policy and weighs them all again. False if its score was no new low.
bool master_offer(struct master *master, const struct policy *policy);
