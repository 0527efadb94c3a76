// The simplex tableau B⁻¹N: a row for each basic variable and a column for each of the others.
// Rows are dense, so that a pivot is a few vector loops. Columns are sparse, so a bit for each
// nonzero says which rows a pivot or a change of bounds has to visit.
#pragma once

#include "lp.h"

struct tableau;

// It starts as -A, with every slack basic. NULL if it would be too large.
struct tableau *tableau_create(struct pool *pool, const struct lp_model *model);
void tableau_reset(struct tableau *tableau);

// Padded with zeros to the kernels' length.
const double *tableau_row(struct tableau *tableau, uint32_t row);

// The sum of the squares of the row's entries, with the 1 of its own variable.
double tableau_row_weight(struct tableau *tableau, uint32_t row);

// to += factor * column
void tableau_add_column(struct tableau *tableau, double *to, uint32_t column, double factor);

// The variables of this row and this column change places. `values` are those of the rows.
// Returns how many rows it changed.
size_t tableau_pivot(struct tableau *tableau, uint32_t row, uint32_t column, double *values);
