// A fact can no longer matter once neither the goal nor any action that the relaxation still
// reaches tests it. Erasing it enables nothing, because the relaxation already took every negative
// condition to be true. So both states have the same actions and the same futures, and one value.
#include "cgilao/exploration.h"
#include "cgilao/generator.h"
#include "cgilao/hash.h"
#include "cgilao/reduce.h"
#include "cgilao/successors.h"
#include "nogoods.h"
#include "undo.h"

// Whether to erase is settled before the search, so that a policy's states are all of one kind.
enum { SAMPLE_WALKS = 6, WALK_LENGTH = 64 };

struct eraser {
    const struct ssp *ssp;
    struct exploration *exploration;
    struct lists readers; // by fact: the actions that test it
    word *goal_facts, *tested_facts;
    bool explores; // else it erases only the facts that nothing ever tests
    struct nogoods *nogoods;
};

// Explores no further than it takes to reach a reader.
static bool is_still_read(struct eraser *eraser, uint32_t fact) {
    do
        EACH_LISTED (action, eraser->readers, fact)
            if (exploration_reached_action(eraser->exploration, *action))
                return true;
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

void erase_untested(const struct eraser *eraser, word *state) {
    for (uint32_t i = 0; i < eraser->ssp->words; i++)
        state[i] &= eraser->tested_facts[i];
}

bool erase_irrelevant(struct eraser *eraser, const word *parent, word *state) {
    if (!eraser->explores ||
        (parent && can_be_undone(eraser->exploration->relaxation, parent, state)))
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

static void find_tested_facts(struct eraser *eraser) {
    for (uint32_t fact = 0; fact < eraser->ssp->fact_count; fact++)
        if (list_length(eraser->readers, fact) || has_fact(eraser->goal_facts, fact))
            add_fact(eraser->tested_facts, fact);
}

// False if no action applies.
static bool take_random_step(const struct ssp *ssp, struct generator *generator,
                             struct random *random, struct successors *next, word *state) {
    const id_vector *applicable = generator_applicable(generator, state);
    if (applicable->count == 0)
        return false;
    uint32_t action = applicable->items[random_below(random, (uint32_t)applicable->count)];
    apply_action(ssp, &ssp->actions.items[action], state, next);
    uint32_t outcome = random_below(random, (uint32_t)next->probabilities.count);
    copy_state(state, successor_state(ssp, next, outcome), ssp->words);
    return true;
}

enum finding { FOUND_NOTHING, FOUND_UNTESTED, FOUND_BY_EXPLORING };

// What has stopped mattering never matters again, so a walk need only be examined now and then.
static enum finding try_random_walks(struct pool *pool, struct eraser *eraser,
                                     struct generator *generator) {
    const struct ssp *ssp = eraser->ssp;
    struct successors next = {.pool = pool};
    struct random random = {0};
    word *state = NEW_ARRAY(pool, word, ssp->words), *erased = NEW_ARRAY(pool, word, ssp->words);
    enum finding finding = FOUND_NOTHING;
    for (int walk = 0; walk < SAMPLE_WALKS; walk++) {
        uint32_t start = random_below(&random, (uint32_t)ssp->initial_probabilities.count);
        copy_state(state, initial_state(ssp, start), ssp->words);
        for (int step = 1;
             step <= WALK_LENGTH && take_random_step(ssp, generator, &random, &next, state);
             step++) {
            if (step & (step - 1))
                continue;
            if (!is_subset(state, eraser->tested_facts, ssp->words))
                finding = FOUND_UNTESTED;
            erase_untested(eraser, state);
            copy_state(erased, state, ssp->words);
            if (!erase_irrelevant(eraser, NULL, erased) || !same_state(erased, state, ssp->words))
                return FOUND_BY_EXPLORING;
        }
    }
    return finding;
}

struct eraser *eraser_create(struct pool *pool, const struct ssp *ssp,
                             struct generator *generator) {
    pool = pool_create(pool);
    struct eraser *eraser = NEW(pool, struct eraser);
    const struct relaxation *relaxation =
        relaxation_create(pool, ssp, (struct relaxation_settings){.ignore_negations = true});
    *eraser = (struct eraser){.ssp = ssp,
                              .exploration = exploration_create(pool, relaxation),
                              .readers = index_readers(pool, ssp),
                              .goal_facts = goal_facts(pool, ssp),
                              .tested_facts = NEW_ARRAY(pool, word, ssp->words),
                              .explores = true,
                              .nogoods = nogoods_create(pool, relaxation)};
    find_tested_facts(eraser);
    enum finding finding = try_random_walks(pool, eraser, generator);
    eraser->explores = finding == FOUND_BY_EXPLORING;
    if (finding != FOUND_NOTHING)
        return eraser;
    pool_free(pool);
    return NULL;
}
