#include "long_numbers.h"

#include "cgilao/support/failure.h"

#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>

// A number has a few limbs more than its bits, and an operation borrows room for several numbers.
enum { SPARE_LIMBS = 8, NUMBERS_IN_WORKSPACE = 64 };

// GMP gives back what it borrows in the opposite order.
struct stack {
    char *start;
    size_t size, used;
};

static struct {
    struct pool *pool;
    mp_bitcnt_t bits;
    struct stack room; // what GMP's next request is served from
} numbers;

static size_t aligned(size_t bytes) {
    return (bytes + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
}

static struct stack room_for(size_t count) {
    size_t size = aligned((numbers.bits / GMP_NUMB_BITS + SPARE_LIMBS) * sizeof(mp_limb_t));
    return (struct stack){pool_allocate(numbers.pool, count, size), count * size};
}

// GMP promises no limit to what it borrows. Past the room and the heap, it can only be ended.
static void *allocate(size_t bytes) {
    struct stack *room = &numbers.room;
    if (aligned(bytes) <= room->size - room->used) {
        room->used += aligned(bytes);
        return room->start + room->used - aligned(bytes);
    }
    void *memory = malloc(bytes);
    if (!memory) {
        fputs("cgilao: error: out of memory\n", stderr);
        _Exit(STATUS_OUT_OF_MEMORY);
    }
    return memory;
}

static void release(void *memory, size_t bytes) {
    struct stack *room = &numbers.room;
    size_t offset = (uintptr_t)memory - (uintptr_t)room->start;
    if (offset >= room->size)
        free(memory);
    else if (offset + aligned(bytes) == room->used)
        room->used = offset;
}

static void restore_allocator(void *context) {
    (void)context;
    mp_set_memory_functions(NULL, NULL, NULL);
}

// A number keeps its size, so nothing is ever reallocated.
struct pool *long_numbers_open(struct pool *parent, mp_bitcnt_t bits) {
    numbers.pool = pool_create(parent);
    numbers.bits = bits;
    numbers.room = room_for(NUMBERS_IN_WORKSPACE);
    pool_on_free(numbers.pool, restore_allocator, NULL);
    mp_set_memory_functions(allocate, NULL, release);
    return numbers.pool;
}

void long_number_init(mpf_t number) {
    struct stack workspace = numbers.room;
    numbers.room = room_for(1);
    mpf_init2(number, numbers.bits);
    numbers.room = workspace;
}

void long_number_set(mpf_t number, struct wide value) {
    mpf_set_d(number, value.digits);
    if (value.scale > 0)
        mpf_mul_2exp(number, number, (mp_bitcnt_t)value.scale * BITS_PER_SCALE);
    else if (value.scale < 0)
        mpf_div_2exp(number, number, (mp_bitcnt_t)-value.scale * BITS_PER_SCALE);
}
