// What a run spares itself where a projection lets it skip a literal.
#pragma once

#include "cgilao/ssp/ssp.h"

// By literal, as a weight for its flaws: 1 if an average action is sure to make it true.
double *find_efforts(struct pool *pool, const struct ssp *ssp);
