#pragma once

#include "cgilao/ssp/relaxation.h"

// The relaxation without the operators that no cheapest relaxed plan needs, so every state keeps
// its h-max and h+. It has no `first_operator`.
const struct relaxation *simple_relaxation_create(struct pool *pool, const struct ssp *ssp,
                                                  struct relaxation_settings settings);
