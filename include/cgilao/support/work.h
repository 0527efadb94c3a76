// Work is counted where it is done, in ticks of about a nanosecond. The clock decides nothing, so a
// seed fixes a run. The shared containers and the successor functions count their own.
#pragma once

#include <stddef.h>
#include <stdint.h>

// As wide as the count, so that no product with them overflows on its way there.
#define BYTES_PER_TICK UINT64_C(16) // in a loop that streams through memory
#define STEP UINT64_C(3)            // following a link, or testing a literal
#define LOOKUP UINT64_C(30)         // finding an item in a large table, or building one

extern uint64_t work_done;

static inline void spend(uint64_t ticks) {
    work_done += ticks;
}

// Among many items, a look-up misses the caches.
static inline uint64_t lookup_among(size_t items) {
    return items < 1 << 16 ? LOOKUP : 3 * LOOKUP;
}

static inline double work_since(uint64_t then) {
    return (double)(work_done - then);
}
