// Stores ground terms in the ssp, as flat actions wherever that is cheap.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "fold.h"

struct compiler {
    struct pool *pool; // the ssp's
    struct ssp *ssp;
    struct term_builder *builder;
    enum truth *facts; // what the precondition and the case in hand say of each fact
    id_vector assumed; // the same, as literals
    id_vector scratch;
    bool keeps_costs;        // of outcomes, as their tolls
    struct cost_range costs; // of the latest action, over all its cases
};

struct condition compile_condition(struct compiler *compiler, const struct term *condition);

// Adds the action whose precondition is the builder's first term and whose effect is at `effect`.
// False if the precondition is a contradiction.
bool compile_action(struct compiler *compiler, size_t effect, uint32_t name);

// flatten.c. An effect without conditions has this many outcomes; counting stops past `enough`.
size_t count_outcomes(const struct term *effect, size_t enough);
struct span flatten_effect(struct compiler *compiler, const struct term *effect, size_t count);
