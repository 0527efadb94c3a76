// Solves the model with GLPK, whose errors never end the program.
#pragma once

#include "lp.h"

struct glpk_solver;

// GLPK itself is not touched before the first solve.
struct glpk_solver *glpk_solver_create(struct pool *pool, const struct lp_model *model);

// Finds the prices of the rows, which need a certificate. False if GLPK fails.
bool glpk_solver_solve(struct glpk_solver *solver, bool afresh, double *prices);

// Of a column, after a solve that succeeded.
double glpk_solver_amount(const struct glpk_solver *solver, uint32_t column);
