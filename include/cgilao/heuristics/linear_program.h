// A linear program that is built column by column, and solved by GLPK:
//
//     minimise costs·amounts  subject to  A amounts >= bounds,  amounts >= 0.
//
// Its prices solve the dual: maximise bounds·prices  subject to  Aᵀ prices <= costs,  prices >= 0.
#pragma once

#include "cgilao/support/vector.h"

#include <stdbool.h>

// A tiny one may be solved in fractions, each within 1e-9 of the number that it stands for.
struct linear_program *linear_program_create(struct pool *pool, uint32_t row_count,
                                             bool in_fractions);

void linear_program_bound(struct linear_program *program, uint32_t row, double bound);

// Adds to an entry of the column in hand.
void linear_program_add(struct linear_program *program, uint32_t row, double value);
// Returns the column's number.
uint32_t linear_program_end_column(struct linear_program *program, double cost);

struct optimum {
    double *amounts, *prices; // to GLPK's tolerances; both NULL if it has found none
    bool prices_hold;         // they meet the dual's constraints up to rounding
};
struct optimum linear_program_solve(struct linear_program *program);
