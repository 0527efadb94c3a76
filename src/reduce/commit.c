// What has been begun is finished before anything else.
#include "commit/tokens.h"
#include "reduction.h"

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    struct tokens *tokens = NEW(pool, struct tokens);
    *tokens = find_tokens(pool, task);
    return tokens->facts ? tokens : NULL;
}

static void narrow(void *self, const word *state, id_vector *actions) {
    const struct tokens *t = self;
    for (uint32_t i = 0; i < t->task->words; i++) {
        word begun = state[i] & t->facts[i];
        if (!begun)
            continue;
        uint32_t token = make_literal(i * WORD_BITS + (uint32_t)__builtin_ctzll(begun), false);
        size_t kept = 0;
        EACH (action, *actions)
            if (span_has(t->task, t->task->actions.items[*action].precondition.literals, token))
                actions->items[kept++] = *action;
        actions->count = kept;
        return;
    }
}

// What was begun before the search need not be worth finishing.
static bool suits(const void *self, const word *state) {
    const struct tokens *t = self;
    for (uint32_t i = 0; i < t->task->words; i++)
        if (state[i] & t->facts[i])
            return false;
    return true;
}

const struct reduction commit_reduction = {
    .label = {"commit", "finish what has been begun before anything else"},
    .changes_values = true,
    .needs_no_allowance = true,
    .create = create,
    .narrow = narrow,
    .suits = suits,
};
