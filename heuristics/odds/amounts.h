// Reads a variable as an amount of something that only runs out.
#pragma once

#include "../pdb/variables.h"

// True if the variable only falls, and many actions differ in nothing else but where they take it
// from. Each of its facts then gets a whole amount, which no outcome raises.
bool find_amounts(struct pool *pool, const struct ssp *ssp, const struct variables *variables,
                  uint32_t variable, double *amounts);
