// Growable arrays. A zeroed vector is empty; its memory belongs to the pool that grew it.
#pragma once

#include "cgilao/support/pool.h"
#include "cgilao/support/work.h"

#include <stdint.h>
#include <string.h>

#define VECTOR(type)            \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }

typedef VECTOR(uint32_t) id_vector;
typedef VECTOR(double) number_vector;
typedef VECTOR(char) text_vector;

#define NO_ID UINT32_MAX
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

void *vector_grow(struct pool *pool, void *items, size_t *capacity, size_t needed, size_t size);

// Makes room for `extra` more items. Pointers into the vector do not survive it.
#define RESERVE(pool, v, extra)                                                                \
    ((v).count + (extra) > (v).capacity || !(v).items                                          \
         ? (void)((v).items = vector_grow(pool, (v).items, &(v).capacity, (v).count + (extra), \
                                          sizeof(__typeof__(*(v).items))))                     \
         : (void)0)

// The item must not itself change the vector.
#define PUSH(pool, v, ...) \
    (RESERVE(pool, v, 1), (v).items[(v).count] = (__VA_ARGS__), (void)(v).count++)

#define APPEND(pool, v, from, n)                                                            \
    do {                                                                                    \
        size_t appended = (n);                                                              \
        RESERVE(pool, v, appended);                                                         \
        if (appended)                                                                       \
            memcpy((v).items + (v).count, from, appended * sizeof(__typeof__(*(v).items))); \
        (v).count += appended;                                                              \
    } while (0)

// Lengthens the vector to at least n items, the new ones zeroed.
#define EXTEND_TO(pool, v, n)                                                         \
    do {                                                                              \
        if ((n) > (v).count) {                                                        \
            size_t added = (n) - (v).count;                                           \
            RESERVE(pool, v, added);                                                  \
            memset((v).items + (v).count, 0, added * sizeof(__typeof__(*(v).items))); \
            (v).count += added;                                                       \
        }                                                                             \
    } while (0)

// Gives a copy of a vector memory of its own.
#define UNSHARE(pool, v)                             \
    do {                                             \
        __typeof__(v) shared = (v);                  \
        memset(&(v), 0, sizeof(v));                  \
        APPEND(pool, v, shared.items, shared.count); \
    } while (0)

#define POP(v) ((v).items[--(v).count])
#define LAST(v) ((v).items[(v).count - 1])

// Points `item` at each item in turn. The vector must not grow meanwhile.
#define EACH(item, v) \
    for (__typeof__(*(v).items) *item = (v).items; item && item < (v).items + (v).count; item++)

// Drops the items for which the condition fails, and keeps the order of the others.
#define KEEP_IF(item, v, condition)               \
    do {                                          \
        size_t item##_kept = 0;                   \
        EACH (item, v)                            \
            if (condition)                        \
                (v).items[item##_kept++] = *item; \
        (v).count = item##_kept;                  \
    } while (0)

// An array with NO_ID in every place.
static inline uint32_t *no_ids(struct pool *pool, size_t count) {
    return memset(NEW_ARRAY(pool, uint32_t, count), 0xff, count * sizeof(uint32_t));
}

// In a forest of disjoint sets, where a root is its own parent. It halves the path on its way.
static inline uint32_t root_of(uint32_t *parents, uint32_t id) {
    while (parents[id] != id)
        id = parents[id] = parents[parents[id]];
    return id;
}

// Sorts ids and returns how many differ; those come first.
size_t sort_unique(uint32_t *ids, size_t count);
