// Mutexes among literals, so also such as "the flag is never up while the door is not shut".
#pragma once

#include "cgilao/ssp/ssp.h"

struct invariants;

struct invariants *invariants_create(struct pool *pool, const struct ssp *ssp);

// True only if the literal holds in every reachable state where the given ones do.
bool literals_imply(const struct invariants *invariants, const uint32_t *given, size_t count,
                    uint32_t literal);

bool invariants_hold(const struct invariants *invariants, const word *state);
