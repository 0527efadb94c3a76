// The inverse of a simplex basis. Most slacks are basic, and their columns in it are those of the
// identity, so only the others are stored. Rows are dense, so that a pivot is a few vector loops.
// Columns are sparse, so a bit for each nonzero says which rows have to be visited.
#pragma once

#include "lp.h"

struct inverse;

// It starts as the identity, with each row's own slack basic. NULL if it might grow too large.
struct inverse *inverse_create(struct pool *pool, const struct lp_model *model);
void inverse_reset(struct inverse *inverse);

// The sum of the squares of the row's entries.
double inverse_row_weight(struct inverse *inverse, uint32_t row);

// Writes the row's nonzeros, by slack, and returns how many there are.
size_t inverse_row(const struct inverse *inverse, uint32_t row, struct lp_entry *entries);

// to += factor * the slack's column
void inverse_add_column(struct inverse *inverse, double *to, uint32_t slack, double factor);

// The variable of this row leaves for one whose column is `entering`, in terms of the basis. That
// one is the slack, unless this is NO_ID. The column is padded and gets zeroed, and `values` follow
// the rows.
void inverse_pivot(struct inverse *inverse, uint32_t row, uint32_t slack, double *entering,
                   double *values);
