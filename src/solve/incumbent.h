// The best real policy so far. The improver works on it in turns with the search.
#pragma once

#include "cgilao/solve/solver.h"

// It starts by giving up.
struct incumbent *incumbent_create(struct pool *pool, const struct ssp *task,
                                   const struct solver_settings *settings);

const struct policy *incumbent_policy(const struct incumbent *incumbent);

// Gives the improver the turns that it can afford.
void incumbent_keep_pace(struct incumbent *incumbent, double lower_bound);

// Frees all but the policy.
void incumbent_retire(struct incumbent *incumbent);
