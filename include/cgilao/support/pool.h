// All memory belongs to a tree of pools. Allocation never returns NULL: it fails (failure.h).
#pragma once

#include <stddef.h>

struct pool;

// A pool that is freed with its parent at the latest. The root's parent is NULL.
struct pool *pool_create(struct pool *parent);
void pool_free(struct pool *pool);

// Has finish(context) called when the pool is freed, for what a library holds outside it.
void pool_on_free(struct pool *pool, void (*finish)(void *), void *context);

// Zeroed memory that lives as long as the pool.
void *pool_allocate(struct pool *pool, size_t count, size_t size);
#define NEW(pool, type) ((type *)pool_allocate(pool, 1, sizeof(type)))
#define NEW_ARRAY(pool, type, count) ((type *)pool_allocate(pool, count, sizeof(type)))

// The same with contents: a copy of an array, or one object with these initialisers.
void *pool_copy(struct pool *pool, const void *items, size_t count, size_t size);
#define COPY(pool, items, count) pool_copy(pool, items, count, sizeof *(items))
#define MAKE(pool, type, ...) ((type *)pool_copy(pool, &(type){__VA_ARGS__}, 1, sizeof(type)))

// Like realloc and free, for memory that grows or goes early. New bytes are not zeroed.
void *pool_resize(struct pool *pool, void *memory, size_t count, size_t size);
void pool_release(void *resized);

char *pool_copy_text(struct pool *pool, const char *text, size_t length);

// The bytes held by all pools.
size_t pool_bytes_in_use(void);
