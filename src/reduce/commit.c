// What has been begun is finished before anything else.
#include "commit/tokens.h"
#include "reduction.h"

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    struct tokens tokens = find_tokens(pool, task);
    return tokens.facts ? COPY(pool, &tokens, 1) : NULL;
}

static void narrow(void *self, const word *state, id_vector *actions) {
    const struct tokens *t = self;
    EACH_BIT (token, i, t->task->words, state[i] & t->facts[i]) {
        KEEP_IF(action, *actions,
                span_has(t->task, t->task->actions.items[*action].precondition.literals,
                         make_literal(token, false)));
        return;
    }
}

// What was begun before the search need not be worth finishing.
static bool suits(const void *self, const word *state) {
    const struct tokens *t = self;
    return !overlap(state, t->facts, t->task->words);
}

const struct reduction commit_reduction = {
    .label = {"commit", "finish what has been begun before anything else"},
    .traits = CHANGES_VALUES | NEEDS_NO_ALLOWANCE,
    .create = create,
    .narrow = narrow,
    .suits = suits,
};
