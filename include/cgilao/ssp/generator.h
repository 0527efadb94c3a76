// Finds the applicable actions of a state without testing them all.
#pragma once

#include "cgilao/ssp/ssp.h"

struct generator;

struct generator *generator_create(struct pool *pool, const struct ssp *ssp);

// The indexes of the applicable actions in ascending order, valid until the next call.
id_vector *generator_applicable(struct generator *generator, const word *state);
