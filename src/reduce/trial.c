#include "trial.h"

#include "cgilao/pace/log.h"
#include "cgilao/ssp/registry.h"
#include "cgilao/ssp/successors.h"

#include <math.h>

enum { SAMPLE_WALKS = 6, WALK_LENGTH = 64 };
// States are examined in bursts, because those that merge are mostly generated close together.
enum { BURST = 64 };
// A state that is merged takes its successors with it, so the saving compounds over so many steps.
enum { DEPTH = 9 };
// In merges. A dead end has no successors, and the heuristic may well find it too.
static const double WORTH_OF_DEAD_END = 0.25;

struct trial {
    struct reducer *reducer;
    struct working *candidate;
    word *copy;
    // The examined states as the earlier reductions on trial leave them, and with the candidate
    // too.
    struct registry unmerged, merged;
    uint64_t began_at, seen, examined, merges, dead_ends;
    double looking; // the candidate's work on the examined states
};

void trial_forget(struct trial *trial) {
    trial->unmerged = registry_create(trial->reducer->pool, trial->reducer->task.words);
    trial->merged = registry_create(trial->reducer->pool, trial->reducer->task.words);
    trial->began_at = work_done;
    trial->looking = 0;
    trial->seen = trial->examined = trial->merges = trial->dead_ends = 0;
}

static void examine(struct trial *trial, const struct registry *known, const word *state) {
    const struct newcomer copy = {trial->copy};
    copy_state(trial->copy, state, known->words);
    EACH (w, trial->reducer->working)
        if (w->trial && w < trial->candidate)
            w->steps.represent(w->self, &copy);
    uint32_t unmerged = trial->unmerged.count, merged = trial->merged.count,
             before = registry_add(&trial->unmerged, trial->copy);
    uint64_t started = work_done;
    bool is_alive = trial->candidate->steps.represent(trial->candidate->self, &copy);
    trial->looking += work_since(started);
    bool has_changed =
        !same_state(trial->copy, registry_state(&trial->unmerged, before), known->words);
    EACH (w, trial->reducer->working) // a renamed state has to be sorted again
        if (has_changed && trial->candidate->steps.objects && w->is_on && w->steps.objects)
            w->steps.represent(w->self, &copy);
    registry_add(&trial->merged, trial->copy);
    trial->examined++;
    trial->dead_ends += !is_alive && before == unmerged;
    trial->merges += is_alive && before == unmerged &&
                     (trial->merged.count == merged ||
                      (has_changed && registry_find(known, trial->copy) != NO_ID));
}

// As a share of what the search does for a state.
static double price_of_look(const struct trial *trial) {
    return trial->looking / (double)trial->examined /
           (work_since(trial->began_at) / (double)trial->seen);
}

// The search would start again, which adds about half to its work, and each state would be dearer
// by a look. A count of merges may be too high by about its root.
static bool would_pay(const struct trial *trial) {
    double saved = (double)trial->merges + WORTH_OF_DEAD_END * (double)trial->dead_ends,
           merging = (saved - sqrt(saved)) / (double)trial->examined;
    return merging > 0 && exp(DEPTH * merging) >= 1.5 * (1 + price_of_look(trial));
}

// While it promises to pay, its looks are refunded, so that the verdict does not wait for funds.
bool trial_is_won(struct trial *trial, const struct registry *known, const word *state) {
    struct account *account = &trial->candidate->account;
    trial->seen++;
    if (trial->examined % BURST != 0)
        begin_due_step(account);
    else if (!begin_step(account, trial->examined ? BURST * account->last_step : 0))
        return false;
    examine(trial, known, state);
    bool is_promising = would_pay(trial);
    end_step(account, is_promising ? step_cost(account) : 0);
    // A few states can mislead, which matters more the more there is to throw away.
    if (!is_promising || trial->examined * trial->examined < known->count)
        return false;
    switch_account(account, true,
                   "it merges %.0f of %.0f states and finds %.0f dead ends, and a look takes %.2g "
                   "of a state's work",
                   (double)trial->merges, (double)trial->examined, (double)trial->dead_ends,
                   price_of_look(trial));
    return true;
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

static bool is_changed(const struct trial *trial, word *state) {
    const struct working *candidate = trial->candidate;
    uint32_t words = trial->merged.words;
    if (candidate->steps.tidy)
        candidate->steps.tidy(candidate->self, state);
    copy_state(trial->copy, state, words);
    return !candidate->steps.represent(candidate->self, &(struct newcomer){trial->copy}) ||
           !same_state(trial->copy, state, words);
}

// What has stopped mattering never matters again, so a walk need only be examined now and then.
// False too once the funds are spent.
static bool walks_find_work(struct pool *pool, const struct trial *trial) {
    const struct ssp *ssp = &trial->reducer->task;
    struct successors next = {.pool = pool};
    struct random random = {0};
    word *state = NEW_ARRAY(pool, word, ssp->words);
    for (int walk = 0; walk < SAMPLE_WALKS; walk++) {
        uint32_t start = random_below(&random, (uint32_t)ssp->initial_probabilities.count);
        copy_state(state, initial_state(ssp, start), ssp->words);
        for (int step = 1; step <= WALK_LENGTH &&
                           take_random_step(ssp, trial->reducer->generator, &random, &next, state);
             step++) {
            if ((step & (step - 1)) == 0 && is_changed(trial, state))
                return true;
            if (funds_left() <= 0)
                return false;
        }
    }
    return false;
}

void begin_trial(struct reducer *reducer, struct working *candidate) {
    if (!begin_step(&candidate->account, candidate->steps.trial_price * task_size(&reducer->task)))
        return;
    struct trial *trial = MAKE(reducer->pool, struct trial, reducer, candidate,
                               NEW_ARRAY(reducer->pool, word, reducer->task.words));
    trial_forget(trial);
    candidate->trial = walks_find_work(reducer->pool, trial) ? trial : NULL;
    candidate->awaits_trial = !candidate->trial && funds_left() <= 0;
    if (candidate->awaits_trial)
        ask_for_more(&candidate->account);
    end_step(&candidate->account, 0);
    trial->began_at = work_done;
    if (candidate->trial)
        log_line(candidate->steps.label.name, "on trial");
    else if (!candidate->awaits_trial)
        switch_account(&candidate->account, false, "random walks met nothing to change");
}
