// A fact can no longer matter once neither the goal nor any action that the relaxation still
// reaches tests it. Erasing it enables nothing, because the relaxation already took every negative
// condition to be true. So both states have the same actions and the same futures, and one value.
#include "eraser.h"

#include "cgilao/ssp/nogoods.h"
#include "undo.h"

struct eraser {
    const struct ssp *ssp;
    struct exploration *exploration;
    struct lists readers; // by fact: the actions that test it
    word *goal_facts;
    struct nogoods *nogoods;
};

// Explores no further than it takes to reach a reader.
static bool is_still_read(struct eraser *eraser, uint32_t fact) {
    do
        EACH_LISTED (action, eraser->readers, fact) {
            spend(STEP);
            if (exploration_reached_action(eraser->exploration, *action))
                return true;
        }
    while (explore_layer(eraser->exploration));
    return false;
}

static bool is_alive(struct eraser *eraser, const word *state) {
    if (nogoods_rule_out(eraser->nogoods, state))
        return false;
    if (explore_to_goal(eraser->exploration, state))
        return true;
    nogoods_learn(eraser->nogoods, eraser->exploration);
    return false;
}

bool erase_irrelevant(struct eraser *eraser, const word *parent, word *state) {
    if (parent && can_be_undone(eraser->exploration->relaxation, parent, state))
        return true;
    if (!is_alive(eraser, state)) {
        memset(state, 0, eraser->ssp->words * sizeof(word));
        return false;
    }
    for (uint32_t i = 0; i < eraser->ssp->words; i++)
        for (word rest = state[i] & ~eraser->goal_facts[i]; rest; rest &= rest - 1) {
            uint32_t fact = i * WORD_BITS + (uint32_t)__builtin_ctzll(rest);
            if (!is_still_read(eraser, fact))
                remove_fact(state, fact);
        }
    return true;
}

static struct lists index_readers(struct pool *pool, const struct ssp *ssp) {
    pair_vector readers = {0};
    struct footprint footprint = {0};
    for (uint32_t action = 0; action < ssp->actions.count; action++) {
        action_footprint(pool, ssp, &ssp->actions.items[action], &footprint);
        EACH (literal, footprint.tested)
            PUSH(pool, readers, (struct pair){fact_of(*literal), action});
    }
    return lists_from_pairs(pool, &readers, ssp->fact_count);
}

static word *goal_facts(struct pool *pool, const struct ssp *ssp) {
    word *facts = NEW_ARRAY(pool, word, ssp->words);
    id_vector goal = {0};
    condition_literals(pool, ssp, &ssp->goal, &goal);
    EACH (literal, goal)
        add_fact(facts, fact_of(*literal));
    return facts;
}

struct eraser *eraser_create(struct pool *pool, const struct ssp *ssp) {
    struct eraser *eraser = NEW(pool, struct eraser);
    const struct relaxation *relaxation =
        relaxation_create(pool, ssp, (struct relaxation_settings){.ignore_negations = true});
    *eraser = (struct eraser){.ssp = ssp,
                              .exploration = exploration_create(pool, relaxation),
                              .readers = index_readers(pool, ssp),
                              .goal_facts = goal_facts(pool, ssp),
                              .nogoods = nogoods_create(pool, relaxation)};
    return eraser;
}

const word *find_tested_facts(struct pool *pool, const struct ssp *ssp) {
    word *tested = goal_facts(pool, ssp);
    struct footprint footprint = {0};
    EACH (action, ssp->actions) {
        footprint.tested.count = 0;
        if (is_flat(action))
            condition_literals(pool, ssp, &action->precondition, &footprint.tested);
        else
            action_footprint(pool, ssp, action, &footprint);
        EACH (literal, footprint.tested)
            add_fact(tested, fact_of(*literal));
    }
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
        if (!has_fact(tested, fact))
            return tested;
    return NULL;
}
