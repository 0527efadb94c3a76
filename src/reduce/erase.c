// States that differ only in facts that can no longer matter are one state.
#include "erase/eraser.h"
#include "reduction.h"

struct erasing {
    struct pool *pool;
    const struct ssp *task;
    const word *tested;    // the facts that states keep, or NULL for all
    struct eraser *eraser; // NULL until it is needed
};

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    struct erasing *e = NEW(pool, struct erasing);
    *e = (struct erasing){pool, task, find_tested_facts(pool, task)};
    return e;
}

static bool erase_untested(void *self, word *state) {
    const struct erasing *e = self;
    return e->tested && keep_facts(state, e->tested, e->task->words);
}

static bool represent(void *self, const struct newcomer *new) {
    struct erasing *e = self;
    e->eraser = e->eraser ? e->eraser : eraser_create(e->pool, e->task);
    return erase_irrelevant(e->eraser, new->parent, new->state);
}

const struct reduction erase_reduction = {
    .label = {"erase", "erase facts that can no longer matter"},
    .trial_price = 50,
    .prunes_rules = true,
    .create = create,
    .tidy = erase_untested,
    .represent = represent,
};
