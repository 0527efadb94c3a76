// States that differ only in facts that can no longer matter are one state.
#include "erase/eraser.h"
#include "reduction.h"

struct erasing {
    uint32_t words;
    const word *tested; // the facts that states keep, or NULL for all
    struct eraser *eraser;
};

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    struct erasing *e = NEW(pool, struct erasing);
    struct eraser *eraser = eraser_create(pool, task);
    *e = (struct erasing){task->words, find_tested_facts(pool, eraser), eraser};
    return e;
}

static bool erase_untested(void *self, word *state) {
    const struct erasing *e = self;
    return e->tested && keep_facts(state, e->tested, e->words);
}

static bool represent(void *self, const struct newcomer *new) {
    return erase_irrelevant(((struct erasing *)self)->eraser, new->parent, new->state);
}

const struct reduction erase_reduction = {
    .label = {"erase", "erase facts that can no longer matter"},
    .start = ON_TRIAL,
    .prunes_rules = true,
    .create = create,
    .tidy = erase_untested,
    .represent = represent,
};
