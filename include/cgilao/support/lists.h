// One read-only list of ids for each key, in two flat arrays.
#pragma once

#include "cgilao/support/vector.h"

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

enum { LIST_OVERRUN = 8 };

// Copies a list and returns where the copy ends. It may write LIST_OVERRUN ids beyond that: most
// lists are short, and one copy of a fixed size beats a loop whose length cannot be predicted.
static inline uint32_t *list_copy(uint32_t *to, struct lists lists, uint32_t key) {
    const uint32_t *from = lists.items + lists.start[key];
    uint32_t length = list_length(lists, key);
    memcpy(to, from, LIST_OVERRUN * sizeof *to);
    if (length > LIST_OVERRUN)
        memcpy(to, from, length * sizeof *to);
    return to + length;
}

#define EACH_LISTED(item, lists, key)                                           \
    for (const uint32_t *item = (lists).items + (lists).start[key],             \
                        *item##_end = (lists).items + (lists).start[(key) + 1]; \
         item < item##_end; item++)
