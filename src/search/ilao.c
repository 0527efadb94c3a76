// iLAO* (Hansen and Zilberstein 2001), as Algorithm 1 of the CG-iLAO* paper has it.
#include "dive.h"
#include "expander.h"
#include "lift.h"

static void expand_fully(void *search, uint32_t state) {
    expand(search, state);
}

// True if the envelope is closed and consistent under a policy that has not changed.
static bool backups(struct search *search, const struct envelope *envelope) {
    bool inconsistent, switched = false;
    do {
        inconsistent = false;
        EACH (state, envelope->states) {
            limits_poll();
            struct backup result = backup(search, *state);
            inconsistent |= changed_value(result);
            switched |= result.switched;
        }
        lift_if_due(search);
    } while (inconsistent && !switched && envelope->fringe.count == 0);
    return !inconsistent && !switched && envelope->fringe.count == 0;
}

static void converge(struct pool *pool, struct search *search) {
    struct envelope envelope = {.pool = pool};
    struct diver diver = {.search = search, .expand = expand_fully, .context = search};
    do
        traverse_and_expand(&diver, &envelope);
    while (!backups(search, &envelope));
}

const struct algorithm ilao_algorithm = {
    .name = "ilao",
    .aliases = "ilao*",
    .summary = "expands the greedy policy's fringe, backs up its envelope",
    .converge = converge,
};
