// A linear program that is solved over and over with changing bounds:
//
//     minimise c·y  subject to  A y >= b,  y >= 0,  where c >= 0.
#pragma once

#include "cgilao/support/vector.h"

#include <stdbool.h>

struct lp_entry {
    uint32_t index; // the row, in a column; the column, in a row
    double value;
};

struct lp_model {
    uint32_t row_count;
    number_vector costs;
    id_vector column_start; // one more than there are columns
    VECTOR(struct lp_entry) entries;
    double least_probability; // see rounding.h
    double forgiven;   // the share of a cost by which prices may pass it, if more than HARMLESS
    bool in_fractions; // GLPK solves it exactly

    // lp_create adds the rest.
    double *bounds; // b, from -1 to 1, which lp_set_bound changes
    uint32_t *row_start;
    struct lp_entry *row_entries; // A again, by row
};

#define EACH_ENTRY(entry, all, start, line)                                \
    for (const struct lp_entry *entry = (all) + (start)[line],             \
                               *entry##_end = (all) + (start)[(line) + 1]; \
         entry < entry##_end; entry++)

static inline double column_worth(const struct lp_model *model, size_t column,
                                  const double *prices) {
    double worth = 0;
    EACH_ENTRY (entry, model->entries.items, model->column_start.items, column)
        worth += entry->value * prices[entry->index];
    return worth;
}

// The model must be feasible for every b that it is given, and must outlive the solver.
struct lp *lp_create(struct pool *pool, struct lp_model *model, bool always_glpk);
void lp_set_bound(struct lp *lp, uint32_t row, double bound);

// The first solves only as far as the account for pivots allows, and otherwise settles for earlier
// prices. The second solves with the funds of the step in hand, and keeps its prices for the first.
enum lp_effort { LP_IF_CHEAP, LP_FOR_THE_BOOK, LP_IN_FULL };

// A certified lower bound. In full it is the optimum, unless the numbers defeat every solver.
double lp_solve(struct lp *lp, enum lp_effort effort);
bool lp_has_failed(const struct lp *lp);

// These are of the latest solve. One that gave 0 has no prices.
bool lp_has_prices(const struct lp *lp);
double lp_price(const struct lp *lp, uint32_t row);
// What the bound may fall by, at most, when b changes as by one use of the column.
double lp_column_worth(const struct lp *lp, uint32_t column);
// What rounding may do to a sum of the prices.
double lp_rounding(const struct lp *lp);
// What the prices may overestimate by under any b, with the errors that they were forgiven.
double lp_error(const struct lp *lp);
// The kept basis's y, or zeros if that has not answered. Nothing is proved of it.
void lp_amounts(const struct lp *lp, double *amounts);
