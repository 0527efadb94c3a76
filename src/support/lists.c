#include "cgilao/lists.h"

struct lists lists_from_pairs(struct pool *pool, pair_vector *pairs, size_t key_count) {
    struct lists lists = {NEW_ARRAY(pool, uint32_t, key_count + 2),
                          NEW_ARRAY(pool, uint32_t, pairs->count)};
    // Counting two places up leaves start[k + 1] as the cursor of list k, and then as its end.
    EACH (pair, *pairs)
        lists.start[pair->key + 2]++;
    for (size_t key = 2; key < key_count + 2; key++)
        lists.start[key] += lists.start[key - 1];
    EACH (pair, *pairs)
        lists.items[lists.start[pair->key + 1]++] = pair->item;
    pool_release(pairs->items);
    *pairs = (pair_vector){0};
    return lists;
}
