// One step of saturated cost partitioning, with giving up as one
// more action whose cost is shared out.
#pragma once

#include "projection.h"

struct remaining_costs {
    double *actions;
    double penalty;
    double *needed; // scratch, by action
};

// Solves the projection with the remaining costs and this much of the remaining penalty, and takes
// from them just what its values need. False, taking nothing, if the values are of no use.
bool saturate(struct pool *pool, const struct ssp *ssp, const struct projection *projection,
              struct remaining_costs *remaining, double penalty, double *values);
