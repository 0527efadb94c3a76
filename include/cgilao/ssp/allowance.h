// A budget or a horizon. What is left of it is a whole number of units, in a word after a state's
// facts, and each outcome takes its toll from that. Whatever only reads facts need not know.
#pragma once

#include "cgilao/ssp/ssp.h"

// Up to this many units, a double counts exactly.
#define MAX_UNITS 9e15

// The name of each kind in options, reports and policy files.
extern const char *const allowance_names[HORIZON + 1];

// Has a ground task count what is left, once its tolls are in terms of costs.
void impose_allowance(struct pool *pool, struct ssp *ssp);

// The same task, but its states are facts alone and nothing runs out. It keeps the tolls.
const struct ssp *facts_of_task(struct pool *pool, const struct ssp *ssp);

// The whole units in an amount.
int64_t units_in(const struct allowance *allowance, double amount);

// Below 0 once the run has overspent.
static inline int64_t units_left(const struct ssp *ssp, const word *state) {
    return (int64_t)state[ssp->fact_words] - 1;
}

static inline double amount_left(const struct ssp *ssp, const word *state) {
    return (double)units_left(ssp, state) / ssp->allowance.scale;
}

// All runs that have overspent are in one state, which is all zeros.
static inline void set_units_left(const struct ssp *ssp, word *state, int64_t units) {
    if (units < 0)
        memset(state, 0, ssp->words * sizeof *state);
    else
        state[ssp->fact_words] = (word)units + 1;
}

static inline void take_toll(const struct ssp *ssp, word *state, double toll) {
    int64_t left = units_left(ssp, state);
    set_units_left(ssp, state, toll > (double)left ? -1 : left - (int64_t)toll);
}

// In units, for a cost term of an effect tree, or the cost of each step.
double toll_of_cost(const struct allowance *allowance, double cost);

// Bounds on the toll of any outcome of the action, in any state.
struct toll_range {
    double least, most;
};
struct toll_range toll_range(const struct ssp *ssp, const struct action *action);
