#include "cgilao/ssp/registry.h"

#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

enum { FIRST_SLOTS = 256 };

static uint32_t tag_of(const struct registry *registry, uint64_t hash) {
    return (uint32_t)(hash >> 32) & ~registry->mask;
}

// The slot that holds the state, or the free one where it belongs.
static uint32_t *slot_for(const struct registry *registry, const word *state, uint64_t hash) {
    spend(lookup_among(registry->count) + STEP * registry->words);
    uint32_t mask = registry->mask, tag = tag_of(registry, hash);
    for (uint32_t at = (uint32_t)hash & mask;; at = (at + 1) & mask) {
        uint32_t *slot = &registry->slots[at];
        if (*slot == 0 ||
            ((*slot & ~mask) == tag &&
             same_state(registry_state(registry, (*slot & mask) - 1), state, registry->words)))
            return slot;
    }
}

// Rehashing from the states means that the old table and the new one are never held at once.
static void resize(struct registry *registry, size_t size) {
    if (size > (size_t)1 << 31)
        fail(STATUS_OUT_OF_MEMORY, "there are more states than 32-bit ids can number");
    registry->slots = pool_resize(registry->pool, registry->slots, size, sizeof *registry->slots);
    memset(registry->slots, 0, size * sizeof *registry->slots);
    registry->mask = (uint32_t)size - 1;
    for (uint32_t id = 0; id < registry->count; id++) {
        limits_poll();
        if (id + PREFETCH_DISTANCE < registry->count)
            registry_prefetch(registry, registry_state(registry, id + PREFETCH_DISTANCE));
        uint64_t hash = hash_words(registry_state(registry, id), registry->words);
        uint32_t at = (uint32_t)hash & registry->mask;
        while (registry->slots[at])
            at = (at + 1) & registry->mask;
        registry->slots[at] = tag_of(registry, hash) | (id + 1);
    }
}

struct registry registry_create(struct pool *pool, uint32_t words) {
    struct registry registry = {.pool = pool, .words = words};
    resize(&registry, FIRST_SLOTS);
    return registry;
}

uint32_t registry_find(const struct registry *registry, const word *state) {
    return (*slot_for(registry, state, hash_words(state, registry->words)) & registry->mask) - 1;
}

uint32_t registry_add(struct registry *registry, const word *state) {
    if (registry->count >= registry->mask / 4 * 3)
        resize(registry, 2 * ((size_t)registry->mask + 1));
    uint64_t hash = hash_words(state, registry->words);
    uint32_t *slot = slot_for(registry, state, hash);
    if (*slot == 0) {
        RESERVE(registry->pool, registry->states, registry->words);
        copy_state(registry->states.items + registry->states.count, state, registry->words);
        registry->states.count += registry->words;
        *slot = tag_of(registry, hash) | ++registry->count;
    }
    return (*slot & registry->mask) - 1;
}
