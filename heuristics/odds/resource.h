// A resource in the facts, such as levels of fuel, bounds the chance of the goal as a budget does.
#pragma once

#include "cgilao/heuristics/heuristic.h"

struct resource *resource_create(struct pool *pool, const struct ssp *ssp);

// These three are as in a `heuristic_kind`. The estimate is 0 until a lesson has found a resource.
double resource_estimate(struct resource *resource, const word *state);
bool resource_wants_lesson(struct resource *resource);
bool resource_learn(struct resource *resource, const struct evidence *evidence);
