#include "cgilao/support/interner.h"

#include "cgilao/support/failure.h"
#include "cgilao/support/hash.h"

static uint32_t hash_bytes(const unsigned char *key, size_t bytes) {
    uint64_t hash = GOLDEN_RATIO_BITS + bytes, word;
    for (; bytes >= sizeof word; bytes -= sizeof word, key += sizeof word) {
        memcpy(&word, key, sizeof word);
        hash = hash_step(hash, word);
    }
    for (word = 0; bytes > 0; bytes--)
        word = word << 8 | *key++;
    return (uint32_t)hash_step(hash_step(hash, word), 0);
}

// The slot that holds the key, or the free one where it belongs.
static struct interner_slot *slot_for(const struct interner *interner, const void *key,
                                      size_t bytes, uint32_t hash) {
    spend(LOOKUP / 2 + bytes / 2);
    size_t mask = interner->slots.count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        struct interner_slot *slot = &interner->slots.items[at];
        if (slot->number == 0 ||
            (slot->hash == hash && interner->keys.items[slot->number - 1].bytes == bytes &&
             (bytes == 0 || memcmp(interner_key(interner, slot->number - 1), key, bytes) == 0)))
            return slot;
    }
}

static void double_slots(struct interner *interner) {
    size_t size = interner->slots.count ? 2 * interner->slots.count : 32;
    struct interner larger = {0};
    RESERVE(interner->pool, larger.slots, size);
    EXTEND_TO(interner->pool, larger.slots, size);
    EACH (slot, interner->slots) {
        if (slot->number == 0)
            continue;
        size_t at = slot->hash & (size - 1);
        while (larger.slots.items[at].number)
            at = (at + 1) & (size - 1);
        larger.slots.items[at] = *slot;
    }
    pool_release(interner->slots.items);
    interner->slots = larger.slots;
}

uint32_t interner_find(const struct interner *interner, const void *key, size_t bytes) {
    if (interner->slots.count == 0)
        return NO_ID;
    return slot_for(interner, key, bytes, hash_bytes(key, bytes))->number - 1;
}

uint32_t interner_add(struct interner *interner, const void *key, size_t bytes) {
    if (4 * interner->keys.count >= 3 * interner->slots.count)
        double_slots(interner);
    uint32_t hash = hash_bytes(key, bytes);
    struct interner_slot *slot = slot_for(interner, key, bytes, hash);
    if (slot->number == 0) {
        size_t offset = interner->store.count, words = bytes / sizeof(uint64_t) + 1;
        if (offset + words >= NO_ID)
            fail(STATUS_OUT_OF_MEMORY, "a table has outgrown its 32-bit index");
        EXTEND_TO(interner->pool, interner->store, offset + words);
        if (bytes)
            memcpy(interner->store.items + offset, key, bytes);
        PUSH(interner->pool, interner->keys, (struct interned){(uint32_t)offset, (uint32_t)bytes});
        *slot = (struct interner_slot){interner_count(interner), hash};
    }
    return slot->number - 1;
}
