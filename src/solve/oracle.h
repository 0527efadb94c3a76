// V* on demand, for heuristics that are defined by it.
#pragma once

#include "cgilao/heuristics/estimator.h"
#include "cgilao/heuristics/heuristic.h"

// The heuristic is given V* from below, so that it is admissible however the last digits fall.
struct estimator estimator_with_oracle(struct pool *pool, const struct ssp *task,
                                       const struct heuristic_kind *kind, void *heuristic);
