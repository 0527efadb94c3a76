// Prices that were feasible once are feasible for every b. So earlier ones give a bound without a
// pivot, and the best of many is often the optimum.
#pragma once

#include "certificate.h"

struct priced {
    double *prices; // padded for the kernels
    struct certificate certificate;
};

struct price_book *price_book_create(struct pool *pool, const struct lp_model *model);

// About what a look-up in a full book takes. A solve that takes less needs no book.
double price_book_work(const struct lp_model *model);

// Call when the model's bound of this row changes.
void price_book_shift(struct price_book *book, uint32_t row, double change);

// Those that are worth the most for the model's bounds. NULL if the book is empty.
const struct priced *best_prices(struct price_book *book);

// Copies them, in place of those that have gone unused for longest if it is full.
void price_book_add(struct price_book *book, const struct priced *priced);
