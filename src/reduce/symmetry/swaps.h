// Finds the objects that are interchangeable: swapping any two of a class is a symmetry.
#pragma once

#include "cgilao/ssp/objects.h"

// Of two objects that are neighbours in their class.
struct swap {
    uint32_t first, second;
    // The facts that change places. All swaps list them by one order of the facts, and within a
    // pair the earlier is the key.
    pair_vector facts;
    pair_vector actions; // (an action of the real task, its image)
};

typedef VECTOR(struct swap) swap_vector;

// Class by class. It stops looking once funds_left() is spent.
swap_vector find_swaps(struct pool *pool, struct objects *objects);
