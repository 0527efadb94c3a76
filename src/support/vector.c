#include "cgilao/vector.h"

#include <stdlib.h>

// Large blocks are remapped rather than copied, so they can afford small steps. That keeps the
// bytes held close to the bytes used, which is what lets a run get near its memory limit.
enum { LARGE_BYTES = 4 << 20, LARGE_STEP_DIVISOR = 32, SHORT_LIST = 24 };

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

size_t sort_unique(uint32_t *ids, size_t count) {
    if (count <= SHORT_LIST)
        insertion_sort(ids, count);
    else
        qsort(ids, count, sizeof *ids, compare_ids);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || ids[i] != ids[kept - 1])
            ids[kept++] = ids[i];
    return kept;
}
