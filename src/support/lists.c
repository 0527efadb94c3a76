// Both are counting sorts. Counting two places up leaves start[k + 1] as the cursor of list k, and
// in the end as the start of the next.
#include "cgilao/support/lists.h"

static struct lists empty_lists(struct pool *pool, size_t key_count, size_t item_count) {
    spend(STEP * (key_count + 4 * item_count));
    return (struct lists){NEW_ARRAY(pool, uint32_t, key_count + 2),
                          NEW_ARRAY(pool, uint32_t, item_count + LIST_OVERRUN)};
}

static void sum_counts(struct lists lists, size_t key_count) {
    for (size_t key = 2; key < key_count + 2; key++)
        lists.start[key] += lists.start[key - 1];
}

struct lists lists_from_pairs(struct pool *pool, pair_vector *pairs, size_t key_count) {
    struct lists lists = empty_lists(pool, key_count, pairs->count);
    EACH (pair, *pairs)
        lists.start[pair->key + 2]++;
    sum_counts(lists, key_count);
    EACH (pair, *pairs)
        lists.items[lists.start[pair->key + 1]++] = pair->item;
    pool_release(pairs->items);
    *pairs = (pair_vector){0};
    return lists;
}

struct lists lists_invert(struct pool *pool, struct lists lists, uint32_t key_count,
                          size_t item_count) {
    struct lists inverse = empty_lists(pool, item_count, lists.start[key_count]);
    for (uint32_t at = 0; at < lists.start[key_count]; at++)
        inverse.start[lists.items[at] + 2]++;
    sum_counts(inverse, item_count);
    for (uint32_t key = 0; key < key_count; key++)
        EACH_LISTED (item, lists, key)
            inverse.items[inverse.start[*item + 1]++] = key;
    return inverse;
}
