#include "cgilao/support/pool.h"

#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

// Small objects share chunks, except under the sanitizers, which then see each one's bounds.
#ifdef CGILAO_SANITIZE
enum { LARGEST_SHARED = 0 };
#else
enum { LARGEST_SHARED = 1024 };
#endif
enum { CHUNK_BYTES = 16384, MAPPED_BYTES = 1 << 20, ALIGNMENT = alignof(max_align_t) };

// The header of one malloc'd block, in its pool's circular list.
struct block {
    alignas(max_align_t) struct block *previous;
    struct block *next;
    size_t bytes;
    bool is_pool;
};

struct pool {
    struct block blocks;
    char *chunk;
    size_t chunk_left;
    void (*finish)(void *);
    void *finish_context;
};

static size_t bytes_in_use;

size_t pool_bytes_in_use(void) {
    return bytes_in_use;
}

static struct block *header_of(void *memory) {
    return (struct block *)memory - 1;
}

static size_t checked_bytes(size_t count, size_t size, size_t already_held) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        fail(STATUS_OUT_OF_MEMORY, "out of memory");
    bytes += sizeof(struct block);
    if (bytes > already_held && bytes - already_held > limits_spare_bytes())
        fail(STATUS_OUT_OF_MEMORY, "the memory limit was reached");
    return bytes;
}

// Faults take much of a short run. The heap's new pages cost less when they are asked for together.
static void populate_heap(void) {
#if defined(__GLIBC__) && defined(MADV_POPULATE_WRITE) && !defined(CGILAO_SANITIZE)
    static char *known_end;
    char *end = sbrk(0);
    if (known_end && end > known_end && end - known_end < MAPPED_BYTES / 2)
        madvise(known_end, (size_t)(end - known_end), MADV_POPULATE_WRITE);
    known_end = end;
#endif
}

// A search reads its large arrays at random, and would mostly wait for the page tables.
static void use_huge_pages(struct block *block, size_t bytes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(CGILAO_SANITIZE)
    size_t offset = (uintptr_t)block % (size_t)getpagesize();
    if (bytes >= 4 * (size_t)MAPPED_BYTES)
        madvise((char *)block - offset, offset + bytes, MADV_HUGEPAGE);
#else
    (void)block, (void)bytes;
#endif
}

static void *adopt(struct pool *pool, struct block *block, size_t bytes) {
    if (!block)
        fail(STATUS_OUT_OF_MEMORY, "out of memory");
    populate_heap();
    use_huge_pages(block, bytes);
    *block = (struct block){.previous = block, .next = block, .bytes = bytes};
    if (pool) {
        block->previous = &pool->blocks;
        block->next = pool->blocks.next;
        block->previous->next = block->next->previous = block;
    }
    bytes_in_use += bytes;
    return block + 1;
}

static void *zeroed_block(struct pool *pool, size_t count, size_t size) {
    size_t bytes = checked_bytes(count, size, 0);
    return adopt(pool, calloc(1, bytes), bytes);
}

// Left to itself glibc moves ever larger blocks to the heap, where growing one means copying it and
// freeing one returns nothing; and it trims the heap only to fault the same pages in again.
static void tune_malloc(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, MAPPED_BYTES);
    mallopt(M_TRIM_THRESHOLD, 4 * MAPPED_BYTES);
#endif
}

struct pool *pool_create(struct pool *parent) {
    if (!parent)
        tune_malloc();
    struct pool *pool = zeroed_block(parent, 1, sizeof *pool);
    header_of(pool)->is_pool = true;
    pool->blocks.previous = pool->blocks.next = &pool->blocks;
    return pool;
}

void pool_on_free(struct pool *pool, void (*finish)(void *), void *context) {
    pool->finish = finish;
    pool->finish_context = context;
}

void pool_free(struct pool *pool) {
    if (!pool)
        return;
    if (pool->finish)
        pool->finish(pool->finish_context);
    for (struct block *block = pool->blocks.next, *next; block != &pool->blocks; block = next) {
        next = block->next;
        if (block->is_pool)
            pool_free((struct pool *)(block + 1));
        else
            pool_release(block + 1);
    }
    pool_release(pool);
}

void *pool_allocate(struct pool *pool, size_t count, size_t size) {
    if (count > LARGEST_SHARED || size > LARGEST_SHARED || count * size > LARGEST_SHARED)
        return zeroed_block(pool, count, size);
    size_t bytes = (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (bytes >= pool->chunk_left) {
        pool->chunk = zeroed_block(pool, 1, CHUNK_BYTES);
        pool->chunk_left = CHUNK_BYTES;
    }
    pool->chunk += bytes;
    pool->chunk_left -= bytes;
    return pool->chunk - bytes;
}

void *pool_resize(struct pool *pool, void *memory, size_t count, size_t size) {
    size_t bytes = checked_bytes(count, size, memory ? header_of(memory)->bytes : 0);
    if (!memory)
        return adopt(pool, malloc(bytes), bytes);
    struct block *block = realloc(header_of(memory), bytes);
    if (!block)
        fail(STATUS_OUT_OF_MEMORY, "out of memory");
    populate_heap();
    use_huge_pages(block, bytes);
    block->previous->next = block->next->previous = block;
    bytes_in_use += bytes - block->bytes;
    block->bytes = bytes;
    return block + 1;
}

void pool_release(void *resized) {
    if (!resized)
        return;
    struct block *block = header_of(resized);
    block->previous->next = block->next;
    block->next->previous = block->previous;
    bytes_in_use -= block->bytes;
    free(block);
}

void *pool_copy(struct pool *pool, const void *items, size_t count, size_t size) {
    void *copy = pool_allocate(pool, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *pool_copy_text(struct pool *pool, const char *text, size_t length) {
    return memcpy(pool_allocate(pool, length + 1, 1), text, length);
}
