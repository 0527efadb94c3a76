// One pattern that grows from the goal backwards, a variable at a time.
#pragma once

#include "../pdb/projection.h"

struct growth {
    struct pattern pattern; // the largest that fits
    double size;            // its own, as projection_size() has it
    double next_size;       // that of the next; INFINITY if there is none
};

// The pattern is at most `size`, and passes over variables with which it would exceed `max_size`.
// `uses` says how much each action seems to matter.
struct growth grow_pattern(struct pool *pool, const struct ssp *ssp,
                           const struct variables *variables, const word *start, const double *uses,
                           double size, double max_size);
