// The greatest of several saturated cost partitionings over a workshop's projections.
#pragma once

#include "../lp/potential.h"
#include "workshop.h"

// Tries one order after another while the funds last, and keeps those that are best in some sample.
// Some begin with the potential, which may be NULL.
struct collection *collection_create(struct pool *pool, struct workshop *workshop,
                                     const struct potential *potential);

double collection_estimate(const struct collection *collection, const word *state);
