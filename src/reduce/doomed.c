// An action that always ends in a dead end costs at least the penalty, so giving up is as good.
// To see that without knowing the state, take every fact that is not mutex with the precondition:
// if the relaxation cannot reach the goal even from there, it cannot from any real successor.
#include "cgilao/ssp/exploration.h"
#include "cgilao/ssp/successors.h"
#include "reduction.h"

static bool is_doomed(const struct ssp *ssp, const struct action *action,
                      struct exploration *exploration, word *best_case,
                      struct successors *successors) {
    if (!is_flat(action))
        return false;
    memset(best_case, 0xff, ssp->words * sizeof(word));
    EACH_LITERAL (literal, ssp, action->precondition.literals)
        for (uint32_t i = 0; !is_negated(*literal) && i < ssp->words; i++)
            best_case[i] &= compatible_facts(ssp, fact_of(*literal))[i];
    apply_action(ssp, action, best_case, successors);
    for (size_t i = 0; i < successors->probabilities.count; i++)
        if (explore_to_goal(exploration, successor_state(ssp, successors, i)))
            return false;
    return true;
}

static bool drop_doomed_actions(struct pool *pool, struct ssp *ssp) {
    if (!ssp->compatible)
        return false;
    uint64_t started = work_done;
    struct pool *scratch = pool_create(pool);
    const struct relaxation *relaxation =
        relaxation_create(scratch, ssp, (struct relaxation_settings){.ignore_negations = true});
    struct exploration *exploration = exploration_create(scratch, relaxation);
    struct successors successors = {.pool = scratch};
    word *best_case = NEW_ARRAY(scratch, word, ssp->words);
    // The actions are shuffled, so the first few are a fair sample. That may take as long as the
    // set-up did, and each find pays for as much again.
    double set_up = work_since(started);
    struct account sample = open_account((struct technique){"doomed", .advance = set_up});
    size_t kept = 0;
    EACH (action, ssp->actions) {
        bool is_dropped = false;
        if (funds_left() > 0 && begin_step(&sample, 0)) {
            is_dropped = is_doomed(ssp, action, exploration, best_case, &successors);
            end_step(&sample, is_dropped ? set_up : 0);
        }
        if (!is_dropped)
            ssp->actions.items[kept++] = *action;
    }
    bool dropped = kept < ssp->actions.count;
    ssp->actions.count = kept;
    pool_free(scratch);
    return dropped;
}

const struct reduction doomed_reduction = {
    .label = {"doomed", "drop actions that always end in a dead end"},
    .rewrite = drop_doomed_actions,
};
