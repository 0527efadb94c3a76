// A state that offers nothing but one free, deterministic step has the value of where that leads,
// since giving up can as well wait. It needs no node.
#include "reduction.h"

struct passage {
    const struct ssp *task;
    struct generator *generator;
    word *signs; // each such step needs one of these facts
};

static bool is_free_step(const struct action *action) {
    return action->cost == 0 && action->outcomes.count == 1;
}

// The needed fact that the step deletes and the fewest actions need, or NO_ID.
static uint32_t sign_of(const struct ssp *task, const struct action *action,
                        const uint32_t *needs) {
    uint32_t best = NO_ID;
    EACH_LITERAL (literal, task, action->precondition.literals)
        if (!is_negated(*literal) &&
            span_has(task, task->outcomes.items[action->outcomes.first].literals,
                     opposite(*literal)) &&
            (best == NO_ID || needs[fact_of(*literal)] < needs[best]))
            best = fact_of(*literal);
    return best;
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    // Where all is free, few steps stand alone, and looking for them costs more than it saves.
    if (task->cost_model == COST_ZERO)
        return NULL;
    struct passage *p =
        MAKE(pool, struct passage, task, .signs = NEW_ARRAY(pool, word, task->words));
    uint32_t *needs = NEW_ARRAY(pool, uint32_t, task->fact_count);
    EACH (action, task->actions)
        EACH_LITERAL (literal, task, action->precondition.literals)
            needs[fact_of(*literal)] += !is_negated(*literal);
    EACH (action, task->actions) {
        uint32_t sign = is_free_step(action) ? sign_of(task, action, needs) : NO_ID;
        if (sign == NO_ID)
            continue;
        add_fact(p->signs, sign);
        p->generator = p->generator ? p->generator : generator_create(pool, task);
    }
    return p->generator ? p : NULL;
}

static bool do_the_same(const struct ssp *task, const struct action *a, const struct action *b) {
    struct span first = task->outcomes.items[a->outcomes.first].literals,
                second = task->outcomes.items[b->outcomes.first].literals;
    return first.count == second.count &&
           memcmp(task->literals.items + first.first, task->literals.items + second.first,
                  first.count * sizeof(uint32_t)) == 0;
}

static uint32_t next_action(void *self, const word *state) {
    const struct passage *p = self;
    const id_vector *applicable =
        overlap(state, p->signs, p->task->words) ? generator_applicable(p->generator, state) : NULL;
    if (!applicable || applicable->count == 0)
        return NO_ID;
    const struct action *actions = p->task->actions.items;
    EACH (id, *applicable)
        if (!is_free_step(&actions[*id]) ||
            !do_the_same(p->task, &actions[*id], &actions[applicable->items[0]]))
            return NO_ID;
    return applicable->items[0];
}

const struct reduction pass_through_reduction = {
    .label = {"pass-through", "skip states that leave nothing to decide"},
    .traits = NEEDS_NO_ALLOWANCE,
    .create = create,
    .next_action = next_action,
};
