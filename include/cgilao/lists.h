// One read-only list of ids for each key, in two flat arrays.
#pragma once

#include "cgilao/vector.h"

struct pair {
    uint32_t key, item;
};
typedef VECTOR(struct pair) pair_vector;

struct lists {
    uint32_t *start; // list k is items[start[k] .. start[k + 1])
    uint32_t *items;
};

// Groups the pairs by key, keeping their order, and empties the vector.
struct lists lists_from_pairs(struct pool *pool, pair_vector *pairs, size_t key_count);

// For each item, the keys whose lists hold it.
struct lists lists_invert(struct pool *pool, struct lists lists, uint32_t key_count,
                          size_t item_count);

static inline uint32_t list_length(struct lists lists, uint32_t key) {
    return lists.start[key + 1] - lists.start[key];
}

#define EACH_LISTED(item, lists, key)                                           \
    for (const uint32_t *item = (lists).items + (lists).start[key],             \
                        *item##_end = (lists).items + (lists).start[(key) + 1]; \
         item < item##_end; item++)
