// Pattern databases that get better the more work they are given.
#pragma once

#include "cgilao/heuristics/heuristic.h"

// It estimates 0 until it has been improved.
struct library *library_create(struct pool *pool, const struct ssp *ssp);

// Works for about `budget`. True if the sampled states now have higher estimates.
bool library_improve(struct library *library, const struct evidence *evidence, double budget);

double library_estimate(struct library *library, const word *state);
