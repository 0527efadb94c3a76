// States that differ only in facts that can no longer matter are one state.
//
// A fact can no longer matter once neither the goal nor any action that the relaxation still
// reaches tests it. Erasing it enables nothing, because the relaxation already took every negative
// condition to be true. So both states have the same actions and the same futures, and one value.
#include "action_index.h"
#include "cgilao/ssp/nogoods.h"
#include "reduction.h"

struct eraser {
    struct pool *pool;
    const struct ssp *task;
    word *goal_facts, *tested; // the second: by the goal or any action; NULL if all facts are

    // These wait for the first look at a state.
    struct exploration *exploration;
    struct nogoods *nogoods;
    struct lists testers; // by literal
};

static void find_tested_facts(struct eraser *e) {
    const struct ssp *task = e->task;
    word *tested = COPY(e->pool, e->goal_facts, task->words);
    struct footprint footprint = {0};
    EACH (action, task->actions) {
        footprint.tested.count = 0;
        if (is_flat(action))
            condition_literals(e->pool, task, &action->precondition, &footprint.tested);
        else
            action_footprint(e->pool, task, action, &footprint);
        EACH (literal, footprint.tested)
            add_fact(tested, fact_of(*literal));
    }
    for (uint32_t fact = 0; fact < task->fact_count; fact++)
        if (!has_fact(tested, fact))
            e->tested = tested;
}

static void *create(struct pool *pool, struct ssp *task, const struct ssp *real) {
    (void)real;
    struct eraser *e = MAKE(pool, struct eraser, pool, task, NEW_ARRAY(pool, word, task->words));
    id_vector goal = {0};
    condition_literals(pool, task, &task->goal, &goal);
    EACH (literal, goal)
        add_fact(e->goal_facts, fact_of(*literal));
    find_tested_facts(e);
    return e;
}

static bool erase_untested(void *self, word *state) {
    const struct eraser *e = self;
    return e->tested && keep_facts(state, e->tested, e->task->words);
}

static void prepare(struct eraser *e) {
    const struct relaxation *relaxation =
        relaxation_create(e->pool, e->task, (struct relaxation_settings){.ignore_negations = true});
    e->testers = index_actions(e->pool, e->task).testers;
    e->nogoods = nogoods_create(e->pool, relaxation);
    e->exploration = exploration_create(e->pool, relaxation);
}

struct difference {
    const word *parent, *child;
    uint32_t gained, lost; // how many facts
};

static bool undoes(const struct relaxation *r, uint32_t op, struct difference d) {
    spend(2 * STEP);
    if (r->payers.items[op] == FREE_PAYER)
        return false;
    EACH_LISTED (need, r->needs, op) {
        if (*need >= r->always || !has_fact(d.child, fact_of(*need)))
            return false;
        d.gained -= !has_fact(d.parent, fact_of(*need));
    }
    EACH_LISTED (gift, r->gives, op)
        d.lost -= has_fact(d.parent, fact_of(*gift)) && !has_fact(d.child, fact_of(*gift));
    return d.gained == 0 && d.lost == 0;
}

// Whether one action that is applicable in `child` needs every fact that it gained over `parent`,
// and gives back every fact that it lost. The relaxation then reaches the same from both, and the
// gained facts matter.
static bool can_be_undone(const struct relaxation *r, const word *parent, const word *child) {
    struct difference difference = {parent, child, 0, 0};
    uint32_t rarest = NO_ID;
    for (uint32_t i = 0; i < r->ssp->words; i++)
        for (word lost = parent[i] & ~child[i]; lost; lost &= lost - 1)
            difference.lost++;
    EACH_BIT (gained, i, r->ssp->words, child[i] & ~parent[i]) {
        uint32_t atom = make_literal(gained, false);
        if (rarest == NO_ID || list_length(r->needed_by, atom) < list_length(r->needed_by, rarest))
            rarest = atom;
        difference.gained++;
    }
    if (rarest != NO_ID)
        EACH_LISTED (op, r->needed_by, rarest)
            if (undoes(r, *op, difference))
                return true;
    return false;
}

static bool is_alive(struct eraser *e, const word *state) {
    if (nogoods_rule_out(e->nogoods, state))
        return false;
    if (explore_to_goal(e->exploration, state))
        return true;
    nogoods_learn(e->nogoods, e->exploration);
    return false;
}

static inline bool has_reached_tester(const struct eraser *e, uint32_t literal) {
    EACH_LISTED (action, e->testers, literal) {
        spend(STEP);
        if (exploration_reached_action(e->exploration, *action))
            return true;
    }
    return false;
}

// Explores no further than it takes to reach an action that tests the fact.
static bool is_still_tested(struct eraser *e, uint32_t fact) {
    while (!has_reached_tester(e, make_literal(fact, false)) &&
           !has_reached_tester(e, make_literal(fact, true)))
        if (!explore_layer(e->exploration))
            return false;
    return true;
}

// A parent is alive, and has nothing left to erase. In a dead end, no fact matters.
static bool represent(void *self, const struct newcomer *new) {
    struct eraser *e = self;
    word *state = new->state;
    if (!e->exploration)
        prepare(e);
    if (new->parent && can_be_undone(e->exploration->relaxation, new->parent, state))
        return true;
    if (!is_alive(e, state)) {
        memset(state, 0, e->task->words * sizeof(word));
        return false;
    }
    EACH_BIT (fact, i, e->task->words, state[i] & ~e->goal_facts[i])
        if (!is_still_tested(e, fact))
            remove_fact(state, fact);
    return true;
}

const struct reduction erase_reduction = {
    .label = {"erase", "erase facts that can no longer matter"},
    .trial_price = 50,
    .prunes_rules = true,
    .create = create,
    .tidy = erase_untested,
    .represent = represent,
};
