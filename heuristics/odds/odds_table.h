// A projection's best chance of reaching its goal, for each amount that may be left.
#pragma once

#include "../pdb/projection.h"

// Amounts are whole grains. Layer k is for k more than a state's least toll, which is all that a
// run with k to spare can meet.
struct odds_table {
    struct abstraction abstraction;
    uint32_t state_count;
    double *least_tolls; // by state, through any outcomes; INFINITY at a dead end
    double *chances;     // by layer, then by state
    struct draft *draft; // as long as the projection's pool lasts
};

// Finds the least tolls, each rounded down to the grain. `owners` has a table's number for each
// action. One that has another owner is free here, and turns out as is wished. The projection keeps
// its outcomes.
struct odds_table odds_table_create(struct pool *pool, struct projection *projection, double grain,
                                    const uint32_t *owners, uint32_t number);

void odds_table_solve(struct pool *pool, struct odds_table *table, uint32_t layers);

// For a guide: the lower the greater its chance in that layer, and the less it may lose.
double rate_move(const struct odds_table *table, uint32_t layer, uint32_t state,
                 const struct abstract_transition *transition);

static inline double chance_in(const struct odds_table *table, uint32_t state, uint32_t layer) {
    return table->chances[(size_t)layer * table->state_count + state];
}
