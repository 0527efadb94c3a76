#include "cgilao/support/vector.h"

#include <stdbool.h>
#include <stdlib.h>

// Large blocks are remapped rather than copied, so they can afford small steps. That keeps the
// bytes held close to the bytes used, which is what lets a run get near its memory limit.
enum { LARGE_BYTES = 4 << 20, LARGE_STEP_DIVISOR = 32 };
enum { SHORT_LIST = 24, BITMAP_WORDS = 2048, WORDS_PER_ID = 16 };

void *vector_grow(struct pool *pool, void *items, size_t *capacity, size_t needed, size_t size) {
    size_t step = *capacity * size < LARGE_BYTES ? *capacity + 8 : *capacity / LARGE_STEP_DIVISOR;
    size_t wanted = *capacity + step > needed ? *capacity + step : needed;
    items = pool_resize(pool, items, wanted, size);
    *capacity = wanted;
    return items;
}

static int compare_ids(const void *left, const void *right) {
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

static void insertion_sort(uint32_t *ids, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint32_t id = ids[i];
        size_t at = i;
        for (; at > 0 && ids[at - 1] > id; at--)
            ids[at] = ids[at - 1];
        ids[at] = id;
    }
}

// Ids that lie close together are sorted by setting a bit for each. False if these do not.
static bool bitmap_sort_unique(uint32_t *ids, size_t *count) {
    uint32_t largest = 0;
    for (size_t i = 0; i < *count; i++)
        largest = ids[i] > largest ? ids[i] : largest;
    uint32_t words = largest / 64 + 1;
    if (words > BITMAP_WORDS || words > WORDS_PER_ID * *count)
        return false;
    uint64_t bitmap[BITMAP_WORDS];
    memset(bitmap, 0, words * sizeof *bitmap);
    for (size_t i = 0; i < *count; i++)
        bitmap[ids[i] / 64] |= UINT64_C(1) << ids[i] % 64;
    *count = 0;
    for (uint32_t i = 0; i < words; i++)
        for (uint64_t rest = bitmap[i]; rest; rest &= rest - 1)
            ids[(*count)++] = 64 * i + (uint32_t)__builtin_ctzll(rest);
    return true;
}

size_t sort_unique(uint32_t *ids, size_t count) {
    spend(2 * STEP * count);
    if (count <= SHORT_LIST)
        insertion_sort(ids, count);
    else if (bitmap_sort_unique(ids, &count))
        return count;
    else
        qsort(ids, count, sizeof *ids, compare_ids);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || ids[i] != ids[kept - 1])
            ids[kept++] = ids[i];
    return kept;
}
