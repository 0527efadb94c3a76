// Numbers distinct states 0, 1, 2, ... and stores each once.
#pragma once

#include "cgilao/ssp/state.h"
#include "cgilao/support/hash.h"
#include "cgilao/support/vector.h"

// So many items ahead, a prefetch has arrived by the time that its item is needed.
enum { PREFETCH_DISTANCE = 16 };

struct registry {
    struct pool *pool;
    uint32_t words, count;
    VECTOR(word) states;
    // The bits under `mask` hold id + 1, or 0 where free. The others hold bits of the state's hash,
    // so that a probe seldom has to fetch a state that does not match.
    uint32_t *slots;
    uint32_t mask;
};

struct registry registry_create(struct pool *pool, uint32_t words);

// NO_ID if the state is not there.
uint32_t registry_find(const struct registry *registry, const word *state);

// The state's id, which is the old `count` if it is new. It must not lie in the registry itself.
uint32_t registry_add(struct registry *registry, const word *state);

// Starts fetching the memory that a later look-up of this state will need.
static inline void registry_prefetch(const struct registry *registry, const word *state) {
    __builtin_prefetch(&registry->slots[hash_words(state, registry->words) & registry->mask]);
}

// Valid until the next addition.
static inline const word *registry_state(const struct registry *registry, uint32_t id) {
    return registry->states.items + (size_t)id * registry->words;
}
