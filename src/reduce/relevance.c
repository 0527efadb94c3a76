// Actions that can no longer serve the goal are dropped, with the facts that only they test.
// A policy that takes one does as well by only pretending to: every literal that it goes on to need
// then holds no less often, since whatever makes such a literal true again is relevant.
//
// A literal is needed if the goal or a relevant action tests it. It is open if it is needed, and is
// false or can be made false by a relevant action. The achievers of open literals are relevant,
// but for those that can never apply, and those that another stands in for.
#include "cgilao/support/interner.h"
#include "cgilao/support/lists.h"
#include "reduction.h"

struct relevance {
    struct pool *pool;
    const struct ssp *task;

    // The rest waits for the first look at a state.
    struct lists tests, writes; // by action: literals
    struct lists one_way; // by action: those of its precondition that nothing achieves, or undoes
    // Actions that differ only in needing literals that nothing undoes form a group.
    struct lists groups, achievers; // the actions by group; the groups by literal
    uint32_t group_count;
    bool *is_written;   // by literal
    word *never_erased; // facts that something needs to be false
    id_vector goal;

    // Of the state in hand.
    bool *is_needed, *is_threatened;   // by literal; the second by a relevant action
    bool *is_group_seen, *is_relevant; // by group, and by action
    uint32_t *open, open_count;
    word *kept; // the facts that are not erased
};

static bool holds_for_good(const struct relevance *r, uint32_t literal) {
    return !r->is_written[opposite(literal)];
}

static void index_footprints(struct pool *pool, struct relevance *r) {
    const struct ssp *task = r->task;
    pair_vector tests = {0}, writes = {0};
    struct footprint footprint = {0};
    for (uint32_t id = 0; id < task->actions.count; id++) {
        action_footprint(pool, task, &task->actions.items[id], &footprint);
        EACH (literal, footprint.tested) {
            PUSH(pool, tests, (struct pair){id, *literal});
            // The condition of an effect matters both ways.
            if (!is_flat(&task->actions.items[id]))
                PUSH(pool, tests, (struct pair){id, opposite(*literal)});
        }
        EACH (literal, footprint.written) {
            PUSH(pool, writes, (struct pair){id, *literal});
            r->is_written[*literal] = true;
        }
    }
    EACH (test, tests)
        if (is_negated(test->item))
            add_fact(r->never_erased, fact_of(test->item));
    EACH (literal, r->goal)
        add_fact(r->never_erased, fact_of(*literal));
    r->tests = lists_from_pairs(pool, &tests, task->actions.count);
    r->writes = lists_from_pairs(pool, &writes, task->actions.count);
}

static void describe(struct pool *pool, const struct relevance *r, uint32_t id,
                     number_vector *key) {
    const struct ssp *task = r->task;
    const struct action *action = &task->actions.items[id];
    key->count = 0;
    PUSH(pool, *key,
         is_flat(action) && action->precondition.formula == NO_ID ? action->cost : -1.0 - id);
    EACH_LITERAL (literal, task, action->precondition.literals)
        if (!holds_for_good(r, *literal))
            PUSH(pool, *key, *literal);
    EACH_OUTCOME (outcome, task, action) {
        PUSH(pool, *key, -outcome->probability);
        PUSH(pool, *key, outcome->toll);
        EACH_LITERAL (literal, task, outcome->literals)
            PUSH(pool, *key, *literal);
    }
}

static void form_groups(struct pool *pool, struct relevance *r) {
    const struct ssp *task = r->task;
    struct interner keys = {.pool = pool};
    number_vector key = {0};
    pair_vector members = {0}, achievers = {0}, one_way = {0};
    for (uint32_t id = 0; id < task->actions.count; id++) {
        describe(pool, r, id, &key);
        uint32_t group = interner_add(&keys, key.items, key.count * sizeof *key.items);
        PUSH(pool, members, (struct pair){group, id});
        EACH_LITERAL (literal, task, task->actions.items[id].precondition.literals)
            if (!r->is_written[*literal] || holds_for_good(r, *literal))
                PUSH(pool, one_way, (struct pair){id, *literal});
        if (group < r->group_count)
            continue;
        r->group_count++;
        EACH_LISTED (literal, r->writes, id)
            PUSH(pool, achievers, (struct pair){*literal, group});
    }
    r->groups = lists_from_pairs(pool, &members, r->group_count);
    r->achievers = lists_from_pairs(pool, &achievers, 2 * (size_t)task->fact_count);
    r->one_way = lists_from_pairs(pool, &one_way, task->actions.count);
}

static void prepare(struct relevance *r) {
    const struct ssp *task = r->task;
    uint32_t literals = 2 * task->fact_count;
    r->never_erased = NEW_ARRAY(r->pool, word, task->words);
    r->is_written = NEW_ARRAY(r->pool, bool, literals);
    r->is_needed = NEW_ARRAY(r->pool, bool, literals);
    r->is_threatened = NEW_ARRAY(r->pool, bool, literals);
    r->open = NEW_ARRAY(r->pool, uint32_t, literals);
    condition_literals(r->pool, task, &task->goal, &r->goal);
    index_footprints(r->pool, r);
    form_groups(r->pool, r);
    r->is_group_seen = NEW_ARRAY(r->pool, bool, r->group_count);
    r->is_relevant = NEW_ARRAY(r->pool, bool, task->actions.count);
    r->kept = NEW_ARRAY(r->pool, word, task->words);
}

static inline void need(struct relevance *r, const word *state, uint32_t literal) {
    if (r->is_needed[literal])
        return;
    r->is_needed[literal] = true;
    add_fact(r->kept, fact_of(literal));
    if (r->is_threatened[literal] || !literal_holds(state, literal))
        r->open[r->open_count++] = literal;
}

static inline void threaten(struct relevance *r, const word *state, uint32_t literal) {
    if (!r->is_threatened[literal] && r->is_needed[literal] && literal_holds(state, literal))
        r->open[r->open_count++] = literal;
    r->is_threatened[literal] = true;
}

static void add_action(struct relevance *r, const word *state, uint32_t action) {
    r->is_relevant[action] = true;
    spend(STEP * (2 + list_length(r->tests, action) + list_length(r->writes, action)));
    EACH_LISTED (literal, r->tests, action)
        need(r, state, *literal);
    EACH_LISTED (literal, r->writes, action)
        threaten(r, state, opposite(*literal));
}

enum prospects { NEVER, PERHAPS, AS_GOOD_AS_ANY };

static enum prospects prospects_of(const struct relevance *r, const word *state, uint32_t action) {
    enum prospects prospects = AS_GOOD_AS_ANY;
    spend(STEP);
    EACH_LISTED (literal, r->one_way, action) {
        if (literal_holds(state, *literal))
            continue;
        if (!r->is_written[*literal])
            return NEVER;
        prospects = PERHAPS;
    }
    return prospects;
}

static void add_group(struct relevance *r, const word *state, uint32_t group) {
    r->is_group_seen[group] = true;
    EACH_LISTED (action, r->groups, group)
        if (prospects_of(r, state, *action) == AS_GOOD_AS_ANY) {
            add_action(r, state, *action);
            return;
        }
    EACH_LISTED (action, r->groups, group)
        if (prospects_of(r, state, *action) == PERHAPS)
            add_action(r, state, *action);
}

static void find_needs(struct relevance *r, const word *state) {
    const struct ssp *task = r->task;
    if (!r->kept)
        prepare(r);
    memset(r->is_needed, 0, 2 * (size_t)task->fact_count);
    memset(r->is_threatened, 0, 2 * (size_t)task->fact_count);
    memset(r->is_group_seen, 0, r->group_count);
    memset(r->is_relevant, 0, task->actions.count);
    copy_state(r->kept, r->never_erased, task->words);
    r->open_count = 0;
    spend(LOOKUP + (task->fact_count + task->actions.count) / BYTES_PER_TICK);
    EACH (literal, r->goal)
        need(r, state, *literal);
    for (uint32_t next = 0; next < r->open_count; next++)
        EACH_LISTED (group, r->achievers, r->open[next])
            if (!r->is_group_seen[*group])
                add_group(r, state, *group);
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    return MAKE(pool, struct relevance, pool, task);
}

static bool represent(void *self, const struct newcomer *new) {
    struct relevance *r = self;
    find_needs(r, new->state);
    keep_facts(new->state, r->kept, r->task->words);
    return true;
}

static void narrow(void *self, const word *state, id_vector *actions) {
    struct relevance *r = self;
    find_needs(r, state);
    KEEP_IF(action, *actions, r->is_relevant[*action]);
}

const struct reduction relevance_reduction = {
    .label = {"relevance", "drop what can no longer serve an open goal"},
    .trial_price = 400,
    .create = create,
    .represent = represent,
    .narrow = narrow,
};
