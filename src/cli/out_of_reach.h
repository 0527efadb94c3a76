// Explains a goal that no run can reach, whatever it may spend.
#pragma once

#include "cgilao/ssp/ssp.h"

// Such as "it needs (key), which can never hold". NULL if the goal can be reached, or if it takes
// more than this many states to tell.
const char *why_out_of_reach(struct pool *pool, const struct ssp *task, uint64_t max_states);
