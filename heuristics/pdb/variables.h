// Groups of mutex facts, and the actions that change them.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/lists.h"

// A variable is such a group. Its value is the place of the fact that is true.
struct variables {
    uint32_t count;
    struct lists facts;    // by variable
    uint32_t *variable_of; // by fact; NO_ID if an effect tree changes it, or nothing does
    uint32_t *value_of;    // by fact
    struct lists changers; // by variable: the actions that may change it
    id_vector goals;       // the facts of the goal's literals that have a variable
};

struct variables *variables_create(struct pool *pool, const struct ssp *ssp);

static inline void add_variable(const struct variables *variables, uint32_t variable,
                                word *pattern) {
    EACH_LISTED (fact, variables->facts, variable)
        add_fact(pattern, *fact);
}
