// Finite-domain variables over the facts, and how the actions link them.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/lists.h"

// A variable is a group of mutex facts. Its value is 0 if none is true, else 1 + that fact's place.
struct variables {
    uint32_t count;
    struct lists facts;    // by variable
    uint32_t *variable_of; // by fact; NO_ID if an effect tree changes it, or nothing does
    uint32_t *value_of;    // by fact
    struct lists changers; // by variable: the actions that may change it
    struct lists causes;   // by variable: the other variables that those actions test
    id_vector goals;       // the variables that the goal tests
};

struct variables *variables_create(struct pool *pool, const struct ssp *ssp);

static inline uint32_t domain_size(const struct variables *variables, uint32_t variable) {
    return list_length(variables->facts, variable) + 1;
}
