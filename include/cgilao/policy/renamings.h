// The renamings of objects that a compact policy's steps apply, each stored once.
#pragma once

#include "cgilao/ssp/objects.h"

enum { NO_RENAMING }; // the id of the one that changes nothing

struct renamings {
    struct objects *objects;
    struct interner stored;
    uint32_t *inverse; // scratch
    word *state;
};

struct renamings *renamings_create(struct pool *pool, struct objects *objects);

uint32_t renamings_add(struct renamings *renamings, const uint32_t *renaming);

static inline const uint32_t *renaming_at(const struct renamings *renamings, uint32_t id) {
    return interner_key(&renamings->stored, id);
}

// Each result is valid until the next call. With NO_RENAMING, `renamings` may be NULL.
const word *facts_after(struct renamings *renamings, uint32_t id, const word *facts);
const word *facts_before(struct renamings *renamings, uint32_t id, const word *facts);
