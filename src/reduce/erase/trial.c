// Finds out by counts whether erasing is worth an exploration for each state. Until then the search
// keeps its states whole. The other way round would not do: states that were erased at different
// depths, and all their successors, would stay apart although they are one.
#include "trial.h"

#include "cgilao/ssp/registry.h"
#include "cgilao/ssp/successors.h"

enum { SAMPLE_WALKS = 6, WALK_LENGTH = 64 };
// States are examined in bursts, because those that merge are mostly generated close together.
enum { BURST = 64, LONGEST_REST = 16 * BURST };
// Erasing pays if it saves one state in so many, and more than a stray few.
enum { STATES_PER_SAVING = 8, STRAY_SAVINGS = 1 };

struct erase_trial {
    const struct ssp *ssp;
    struct eraser *eraser;
    word *erased;           // scratch
    struct registry merged; // the examined states, as erasing leaves them
    uint64_t examined, rest, rest_left;
};

// False for a dead end.
static bool erase_copy(struct erase_trial *trial, const word *state) {
    copy_state(trial->erased, state, trial->ssp->words);
    return erase_irrelevant(trial->eraser, NULL, trial->erased);
}

bool erasing_would_pay(struct erase_trial *trial, const word *state) {
    if (trial->rest_left > 0) {
        trial->rest_left--;
        return false;
    }
    erase_copy(trial, state);
    registry_add(&trial->merged, trial->erased);
    if (++trial->examined % BURST == 0) {
        trial->rest_left = trial->rest;
        trial->rest *= trial->rest < LONGEST_REST ? 2 : 1;
    }
    uint64_t saved = trial->examined - trial->merged.count;
    return saved > STRAY_SAVINGS + trial->examined / STATES_PER_SAVING;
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

// What has stopped mattering never matters again, so a walk need only be examined now and then.
static bool walks_find_erasable(struct pool *pool, struct erase_trial *trial, const word *tested,
                                struct generator *generator) {
    const struct ssp *ssp = trial->ssp;
    struct successors next = {.pool = pool};
    struct random random = {0};
    word *state = NEW_ARRAY(pool, word, ssp->words);
    for (int walk = 0; walk < SAMPLE_WALKS; walk++) {
        uint32_t start = random_below(&random, (uint32_t)ssp->initial_probabilities.count);
        copy_state(state, initial_state(ssp, start), ssp->words);
        for (int step = 1;
             step <= WALK_LENGTH && take_random_step(ssp, generator, &random, &next, state);
             step++) {
            if (step & (step - 1))
                continue;
            if (tested)
                keep_facts(state, tested, ssp->words);
            if (!erase_copy(trial, state) || !same_state(trial->erased, state, ssp->words))
                return true;
        }
    }
    return false;
}

struct erase_trial *erase_trial_create(struct pool *pool, const struct ssp *ssp,
                                       struct eraser *eraser, const word *tested,
                                       struct generator *generator) {
    struct erase_trial *trial = NEW(pool, struct erase_trial);
    *trial = (struct erase_trial){
        .ssp = ssp, .eraser = eraser, .erased = NEW_ARRAY(pool, word, ssp->words), .rest = BURST};
    registry_init(&trial->merged, pool, ssp->words);
    return walks_find_erasable(pool, trial, tested, generator) ? trial : NULL;
}
