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

// Finds the least tolls, each rounded down to the grain. An action that `is_taken` by another table
// is free here, and turns out as is wished. The table takes the others that change its pattern.
struct odds_table odds_table_create(struct pool *pool, const struct ssp *ssp,
                                    const struct variables *variables,
                                    const struct pattern *pattern, double grain, bool *is_taken);

void odds_table_solve(struct pool *pool, struct odds_table *table, uint32_t layers);

static inline double chance_in(const struct odds_table *table, uint32_t state, uint32_t layer) {
    return table->chances[(size_t)layer * table->state_count + state];
}
