// Finite-domain variables over the facts, and how the actions link them.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/lists.h"

// A variable is a group of mutex facts. Its value is the place of the one that is true. Where it
// may happen that none is, that is one more value.
struct variables {
    uint32_t count;
    struct lists facts;    // by variable
    uint32_t *variable_of; // by fact; NO_ID if an effect tree changes it, or nothing does
    bool *may_be_empty;    // by variable
    uint32_t *value_of;    // by fact
    struct lists changers; // by variable: the actions that may change it
    struct lists causes;   // by variable: the other variables that those actions test
    uint32_t *if_empty;    // by variable: what read_values gives
    id_vector goals;       // the variables that the goal tests
};

// The samples show which variables may be empty for other reasons than the task's own.
struct variables *variables_create(struct pool *pool, const struct ssp *ssp, const word *samples,
                                   size_t count);

// Each variable's value in the state; NO_ID for one that is empty although that is no value of it.
void read_values(const struct variables *variables, const word *state, uint32_t words,
                 uint32_t *values);

static inline uint32_t empty_value(const struct variables *variables, uint32_t variable) {
    return list_length(variables->facts, variable);
}

static inline uint32_t domain_size(const struct variables *variables, uint32_t variable) {
    return list_length(variables->facts, variable) + variables->may_be_empty[variable];
}
