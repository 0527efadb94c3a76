// A literal is needed if the goal or a relevant action tests it. It is open if it is needed, and is
// false or can be made false by a relevant action. The achievers of open literals are relevant,
// but for those that can never apply, and those that another stands in for.
#include "needs.h"

#include "cgilao/support/interner.h"
#include "cgilao/support/lists.h"

enum { NEEDED = 1, THREATENED = 2, OPEN = 4 };

struct needs_finder {
    const struct ssp *ssp;
    struct lists tests, writes; // by action: literals
    struct lists one_way; // by action: those of its precondition that nothing achieves, or undoes
    // Actions that differ only in needing literals that nothing undoes form a group.
    struct lists groups, achievers; // the actions by group; the groups by literal
    uint32_t group_count;
    bool *is_written;   // by literal
    word *never_erased; // facts that something needs to be false
    id_vector goal;

    uint8_t *status; // by literal
    bool *is_group_seen;
    uint32_t *open, open_count;
    struct needs needs;
};

static bool holds_for_good(const struct needs_finder *f, uint32_t literal) {
    return !f->is_written[opposite(literal)];
}

static void index_footprints(struct pool *pool, struct needs_finder *f) {
    const struct ssp *ssp = f->ssp;
    pair_vector tests = {0}, writes = {0};
    struct footprint footprint = {0};
    for (uint32_t id = 0; id < ssp->actions.count; id++) {
        action_footprint(pool, ssp, &ssp->actions.items[id], &footprint);
        EACH (literal, footprint.tested) {
            PUSH(pool, tests, (struct pair){id, *literal});
            // The condition of an effect matters both ways.
            if (!is_flat(&ssp->actions.items[id]))
                PUSH(pool, tests, (struct pair){id, opposite(*literal)});
        }
        EACH (literal, footprint.written) {
            PUSH(pool, writes, (struct pair){id, *literal});
            f->is_written[*literal] = true;
        }
    }
    EACH (test, tests)
        if (is_negated(test->item))
            add_fact(f->never_erased, fact_of(test->item));
    EACH (literal, f->goal)
        add_fact(f->never_erased, fact_of(*literal));
    f->tests = lists_from_pairs(pool, &tests, ssp->actions.count);
    f->writes = lists_from_pairs(pool, &writes, ssp->actions.count);
}

static void describe(struct pool *pool, const struct needs_finder *f, uint32_t id,
                     number_vector *key) {
    const struct ssp *ssp = f->ssp;
    const struct action *action = &ssp->actions.items[id];
    key->count = 0;
    PUSH(pool, *key,
         is_flat(action) && action->precondition.formula == NO_ID ? action->cost : -1.0 - id);
    EACH_LITERAL (literal, ssp, action->precondition.literals)
        if (!holds_for_good(f, *literal))
            PUSH(pool, *key, *literal);
    EACH_OUTCOME (outcome, ssp, action) {
        PUSH(pool, *key, -outcome->probability);
        PUSH(pool, *key, outcome->toll);
        EACH_LITERAL (literal, ssp, outcome->literals)
            PUSH(pool, *key, *literal);
    }
}

static void form_groups(struct pool *pool, struct needs_finder *f) {
    const struct ssp *ssp = f->ssp;
    struct interner keys = {.pool = pool};
    number_vector key = {0};
    pair_vector members = {0}, achievers = {0}, one_way = {0};
    for (uint32_t id = 0; id < ssp->actions.count; id++) {
        describe(pool, f, id, &key);
        uint32_t group = interner_add(&keys, key.items, key.count * sizeof *key.items);
        PUSH(pool, members, (struct pair){group, id});
        EACH_LITERAL (literal, ssp, ssp->actions.items[id].precondition.literals)
            if (!f->is_written[*literal] || holds_for_good(f, *literal))
                PUSH(pool, one_way, (struct pair){id, *literal});
        if (group < f->group_count)
            continue;
        f->group_count++;
        EACH_LISTED (literal, f->writes, id)
            PUSH(pool, achievers, (struct pair){*literal, group});
    }
    f->groups = lists_from_pairs(pool, &members, f->group_count);
    f->achievers = lists_from_pairs(pool, &achievers, 2 * (size_t)ssp->fact_count);
    f->one_way = lists_from_pairs(pool, &one_way, ssp->actions.count);
}

struct needs_finder *needs_finder_create(struct pool *pool, const struct ssp *ssp) {
    size_t literals = 2 * (size_t)ssp->fact_count;
    struct needs_finder *f = NEW(pool, struct needs_finder);
    *f = (struct needs_finder){
        ssp,
        .is_written = NEW_ARRAY(pool, bool, literals),
        .never_erased = NEW_ARRAY(pool, word, ssp->words),
        .status = NEW_ARRAY(pool, uint8_t, literals),
        .open = NEW_ARRAY(pool, uint32_t, literals),
        .needs = {NEW_ARRAY(pool, bool, ssp->actions.count), NEW_ARRAY(pool, word, ssp->words)}};
    condition_literals(pool, ssp, &ssp->goal, &f->goal);
    index_footprints(pool, f);
    form_groups(pool, f);
    f->is_group_seen = NEW_ARRAY(pool, bool, f->group_count);
    return f;
}

static inline void mark(struct needs_finder *f, const word *state, uint32_t literal, uint8_t news) {
    uint8_t status = f->status[literal];
    if (status & news)
        return;
    status |= news;
    if (status & NEEDED && !(status & OPEN) &&
        (status & THREATENED || !literal_holds(state, literal))) {
        status |= OPEN;
        f->open[f->open_count++] = literal;
    }
    f->status[literal] = status;
    if (news == NEEDED)
        add_fact(f->needs.facts, fact_of(literal));
}

static void add_action(struct needs_finder *f, const word *state, uint32_t action) {
    f->needs.is_relevant[action] = true;
    spend(STEP * (2 + list_length(f->tests, action) + list_length(f->writes, action)));
    EACH_LISTED (literal, f->tests, action)
        mark(f, state, *literal, NEEDED);
    EACH_LISTED (literal, f->writes, action)
        mark(f, state, opposite(*literal), THREATENED);
}

enum prospects { NEVER, PERHAPS, AS_GOOD_AS_ANY };

static enum prospects prospects_of(const struct needs_finder *f, const word *state,
                                   uint32_t action) {
    enum prospects prospects = AS_GOOD_AS_ANY;
    spend(STEP);
    EACH_LISTED (literal, f->one_way, action) {
        if (literal_holds(state, *literal))
            continue;
        if (!f->is_written[*literal])
            return NEVER;
        prospects = PERHAPS;
    }
    return prospects;
}

static void add_group(struct needs_finder *f, const word *state, uint32_t group) {
    f->is_group_seen[group] = true;
    EACH_LISTED (action, f->groups, group)
        if (prospects_of(f, state, *action) == AS_GOOD_AS_ANY) {
            add_action(f, state, *action);
            return;
        }
    EACH_LISTED (action, f->groups, group)
        if (prospects_of(f, state, *action) == PERHAPS)
            add_action(f, state, *action);
}

struct needs find_needs(struct needs_finder *f, const word *state) {
    const struct ssp *ssp = f->ssp;
    memset(f->status, 0, 2 * (size_t)ssp->fact_count);
    memset(f->is_group_seen, 0, f->group_count);
    memset(f->needs.is_relevant, 0, ssp->actions.count);
    copy_state(f->needs.facts, f->never_erased, ssp->words);
    f->open_count = 0;
    spend(LOOKUP + (ssp->fact_count + ssp->actions.count) / BYTES_PER_TICK);
    EACH (literal, f->goal)
        mark(f, state, *literal, NEEDED);
    for (uint32_t next = 0; next < f->open_count; next++)
        EACH_LISTED (group, f->achievers, f->open[next])
            if (!f->is_group_seen[*group])
                add_group(f, state, *group);
    return f->needs;
}
