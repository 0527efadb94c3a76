// V* on demand, for heuristics that are defined by it.
#pragma once

#include "cgilao/ssp.h"

void *oracle_create(struct pool *pool, const struct ssp *ssp);

// V*(state) from below, so that it is admissible however the last digits fall.
double oracle_value(void *oracle, const word *state);
