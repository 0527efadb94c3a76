// Finds the facts of a state that can no longer matter.
#pragma once

#include "cgilao/ssp/ssp.h"

struct eraser;

struct eraser *eraser_create(struct pool *pool, const struct ssp *ssp);

// The facts that the goal or some action tests; NULL if that is all of them.
const word *find_tested_facts(struct pool *pool, const struct ssp *ssp);

// Erases the facts that can no longer matter; all of them, in a dead end, for which it returns
// false. `parent` is a living state with nothing to erase, of which this is a successor; or NULL.
bool erase_irrelevant(struct eraser *eraser, const word *parent, word *state);
