#include "cgilao/policy/renamings.h"

struct renamings *renamings_create(struct pool *pool, struct objects *objects) {
    struct renamings *r =
        MAKE(pool, struct renamings, objects, {.pool = pool}, identity_renaming(pool, objects),
             NEW_ARRAY(pool, word, objects->ssp->words));
    renamings_add(r, r->inverse);
    return r;
}

uint32_t renamings_add(struct renamings *r, const uint32_t *renaming) {
    return interner_add(&r->stored, renaming, r->objects->count * sizeof *renaming);
}

const word *facts_after(struct renamings *r, uint32_t id, const word *facts) {
    if (id == NO_RENAMING)
        return facts;
    rename_state(r->objects, renaming_at(r, id), facts, r->state);
    return r->state;
}

const word *facts_before(struct renamings *r, uint32_t id, const word *facts) {
    if (id == NO_RENAMING)
        return facts;
    invert_renaming(r->objects, renaming_at(r, id), r->inverse);
    rename_state(r->objects, r->inverse, facts, r->state);
    return r->state;
}
