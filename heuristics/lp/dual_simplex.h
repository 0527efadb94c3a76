// Re-optimises the model from the basis that solved it last, with its explicit inverse.
#pragma once

#include "lp.h"

struct dual_simplex;

// NULL if the model is too large for that.
struct dual_simplex *dual_simplex_create(struct pool *pool, const struct lp_model *model);

// Call when the model's bound of this row changes.
void dual_simplex_shift(struct dual_simplex *simplex, uint32_t row, double change);

// It stops early, with weaker prices, once funds_left() is spent. False on numerical doubt. Sets
// `repriced` if the prices have changed.
bool dual_simplex_solve(struct dual_simplex *simplex, bool *repriced);

// By row of the model. They need a certificate.
void dual_simplex_prices(const struct dual_simplex *simplex, double *prices);

// Starts again from the basis of all slacks, which drops the rounding that has added up.
void dual_simplex_restart(struct dual_simplex *simplex);

// Writes y for the basic columns.
void dual_simplex_amounts(const struct dual_simplex *simplex, double *amounts);
