// Works backwards from the goal to the actions that can still serve it, and the facts they test.
#pragma once

#include "cgilao/ssp/ssp.h"

struct needs {
    bool *is_relevant; // by action
    word *facts;       // those that must be kept
};

struct needs_finder *needs_finder_create(struct pool *pool, const struct ssp *ssp);

// Valid until the next call.
struct needs find_needs(struct needs_finder *finder, const word *state);
