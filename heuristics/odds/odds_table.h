// A projection's best chance of reaching its goal, for each amount that may be left.
#pragma once

#include "../pdb/projection.h"

// Amounts are whole grains. Layer k is for k more than a state's least toll, which is all that a
// run with k to spare can meet.
struct odds_table {
    struct pattern pattern;
    uint32_t strides[MAX_PATTERN_LENGTH], state_count;
    double *least_tolls; // by state, through any outcomes; INFINITY at a dead end
    double *chances;     // by layer, then by state
    struct draft *draft; // until the layers are solved
};

// Finds the least tolls, each rounded down to the grain. `owners` has a variable for each action.
// One whose owner is not in the pattern is free here, and turns out as is wished.
struct odds_table odds_table_create(struct pool *pool, const struct ssp *ssp,
                                    const struct variables *variables,
                                    const struct pattern *pattern, double grain,
                                    const uint32_t *owners);

// Before the layers are solved: adds the steps of a cheapest way from there, by action.
void count_uses(const struct odds_table *table, uint32_t state, double *uses);

void odds_table_solve(struct pool *pool, struct odds_table *table, uint32_t layers);

static inline double chance_in(const struct odds_table *table, uint32_t state, uint32_t layer) {
    return table->chances[(size_t)layer * table->state_count + state];
}
