// An upper bound on the chance of reaching the goal with what is left, from projections.
#pragma once

#include "cgilao/heuristics/heuristic.h"

// The task has tolls, and states of facts alone.
struct odds *odds_create(struct pool *pool, const struct ssp *ssp);

double odds_of(struct odds *odds, const word *state, int64_t left);

bool odds_want_lesson(struct odds *odds);

// Builds larger tables if it can afford them. True if the bounds are now lower.
bool odds_learn(struct odds *odds, const struct evidence *evidence, const int64_t *lefts);
