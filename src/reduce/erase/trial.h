#pragma once

#include "cgilao/ssp/generator.h"
#include "eraser.h"

struct erase_trial;

// NULL if random walks show that exploring finds nothing to erase. `tested` may be NULL.
struct erase_trial *erase_trial_create(struct pool *pool, const struct ssp *ssp,
                                       struct eraser *eraser, const word *tested,
                                       struct generator *generator);

// Call it with each new state. True once erasing would have saved enough of them to pay.
bool erasing_would_pay(struct erase_trial *trial, const word *state);
