// Actions that can no longer serve the goal are dropped, with the facts that only they test.
// A policy that takes one does as well by only pretending to: every literal that it goes on to need
// then holds no less often, since whatever makes such a literal true again is relevant.
#include "reduction.h"
#include "relevance/needs.h"

struct relevance {
    struct pool *pool;
    const struct ssp *task;
    struct needs_finder *finder; // NULL until it is needed
};

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    struct relevance *r = NEW(pool, struct relevance);
    *r = (struct relevance){pool, task};
    return r;
}

static struct needs needs_in(struct relevance *r, const word *state) {
    r->finder = r->finder ? r->finder : needs_finder_create(r->pool, r->task);
    return find_needs(r->finder, state);
}

static bool represent(void *self, const struct newcomer *new) {
    struct relevance *r = self;
    keep_facts(new->state, needs_in(r, new->state).facts, r->task->words);
    return true;
}

static void narrow(void *self, const word *state, id_vector *actions) {
    const bool *is_relevant = needs_in(self, state).is_relevant;
    size_t kept = 0;
    EACH (action, *actions)
        if (is_relevant[*action])
            actions->items[kept++] = *action;
    actions->count = kept;
}

const struct reduction relevance_reduction = {
    .label = {"relevance", "drop what can no longer serve an open goal"},
    .trial_price = 400,
    .create = create,
    .represent = represent,
    .narrow = narrow,
};
