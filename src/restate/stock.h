// What may still be gained, as weights on literals. In a state that can be reached, no action is
// expected to gain more than the stock is to fall.
#pragma once

#include "invariants.h"

struct stock {
    number_vector weights;               // by literal; none is negative
    const struct invariants *invariants; // that this relies on, or NULL
};

// Fails with STATUS_UNSUPPORTED if there is none. No effect tree changes a fact of some weight
// twice in one outcome.
struct stock *find_stock(struct pool *pool, const struct ssp *ssp);

double stock_in(const struct stock *stock, const word *state);

// As the literal becomes true.
static inline double stock_falls_by(const struct stock *stock, uint32_t literal) {
    return stock->weights.items[opposite(literal)] - stock->weights.items[literal];
}
