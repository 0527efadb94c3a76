// The objects of a ground task, read off its facts' names, and what renaming them does.
// A renaming is a permutation: an array with each object's new name.
#pragma once

#include "cgilao/ssp/ssp.h"
#include "cgilao/support/interner.h"
#include "cgilao/support/lists.h"

struct objects {
    struct pool *pool;
    const struct ssp *ssp;
    uint32_t count;
    struct interner names;
    struct lists facts; // by object: those that name it
    // A spelling is a name as numbers: objects by their ids, and other words from `count` on.
    struct interner other_words, fact_spellings;
    struct named_actions *actions; // NULL until it is needed
    id_vector spelling;
    text_vector head;
};

struct objects *objects_create(struct pool *pool, const struct ssp *ssp);

static inline const char *object_name(const struct objects *objects, uint32_t object) {
    return interner_key(&objects->names, object);
}

// The predicate, then the arguments.
static inline const uint32_t *fact_spelling(const struct objects *objects, uint32_t fact,
                                            size_t *length) {
    *length = objects->fact_spellings.keys.items[fact].bytes / sizeof(uint32_t);
    return interner_key(&objects->fact_spellings, fact);
}

uint32_t *identity_renaming(struct pool *pool, const struct objects *objects);
void invert_renaming(const struct objects *objects, const uint32_t *renaming, uint32_t *inverse);

// NO_ID if the task has no such fact.
uint32_t renamed_fact(struct objects *objects, const uint32_t *renaming, uint32_t fact);

// The renaming must be a symmetry.
void rename_state(struct objects *objects, const uint32_t *renaming, const word *from, word *to);

struct id_range {
    const uint32_t *first, *end;
};

// The actions that have this one's name, once that is renamed.
struct id_range actions_renamed_from(struct objects *objects, const uint32_t *renaming,
                                     uint32_t action);
struct id_range actions_that_name(struct objects *objects, uint32_t object);
