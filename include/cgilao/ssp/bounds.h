// What a policy must achieve on average: a least goal probability, and a most for some counters.
#pragma once

#include "cgilao/ssp/ssp.h"

enum { MAX_COUNTERS = 32, COUNTER_NAME_BYTES = 256 };

struct counter_bound {
    char name[COUNTER_NAME_BYTES]; // as it was given
    double most;
};

struct bounds {
    bool has_chance;
    double least_chance;
    uint32_t counter_count;
    struct counter_bound counters[MAX_COUNTERS];
};

static inline uint32_t counter_count(const struct ssp *ssp) {
    return ssp->bounds ? ssp->bounds->counter_count : 0;
}

// The option that asks for one of them, or NULL if there are none.
const char *bounding_option(const struct bounds *bounds);

// Of two bounds on one name the lower stands. False if the name is too long, or one too many.
bool bound_counter(struct bounds *bounds, const char *name, size_t length, double most);

// Notes the rises of a flat action, whose outcomes are those of this effect.
void note_rises(struct pool *pool, struct ssp *ssp, const struct action *action,
                const struct term *effect);

double expected_rise(const struct ssp *ssp, const struct action *action, const word *state,
                     uint32_t counter);

// A copy without bounds, in which an action also pays these prices for the rises of the counters.
struct ssp *priced_task(struct pool *pool, const struct ssp *ssp, bool keeps_costs,
                        const double *prices);
