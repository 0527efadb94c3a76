// Weak duality: prices that no column can undercut prove prices·b to be a lower bound.
#pragma once

#include "lp.h"

// Whether the prices of the rows are dual feasible, within a relative tolerance.
bool prices_are_feasible(const struct lp_model *model, const double *prices, double tolerance);
