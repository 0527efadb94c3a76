// Counterexample-guided refinement (Rovner, Sievers and Helmert 2019; Klößner and others 2022).
// A pattern's optimal policy is run in the real task from a sampled state. Where it breaks down,
// the variable that is to blame joins the pattern.
#include "cgilao/ssp/successors.h"
#include "workshop.h"

enum { RUNS = 8, LONGEST_RUN = 200, MAX_IDLE_PATTERNS = 8 };

struct refiner {
    struct workshop *workshop;
    double max_size;
    struct draft_table table;
    bool *is_too_large; // by variable: to add, so what it demands is taken as met
    word *state;
    uint32_t *values;
    id_vector flaws, best_flaws;
};

// Replaces `flaws` by the variables that the condition fails on, and that the pattern could take.
static void find_flaws(struct refiner *r, const struct condition *condition) {
    const struct workshop *w = r->workshop;
    r->flaws.count = 0;
    EACH_LITERAL (literal, w->ssp, condition->literals) {
        uint32_t variable = w->variables->variable_of[fact_of(*literal)];
        if (!literal_holds(r->state, *literal) && variable != NO_ID && !r->is_too_large[variable] &&
            !pattern_has(&r->table.projection->pattern, variable))
            PUSH(w->pool, r->flaws, variable);
    }
}

// Of the optimal actions, one with the fewest flaws, which are left in `best_flaws`. NULL to give
// up.
static const struct action *choose_action(struct refiner *r, uint32_t state) {
    struct workshop *w = r->workshop;
    const struct projection *p = r->table.projection;
    const struct action *best = NULL;
    uint32_t ties = 0;
    EACH_TRANSITION (transition, p, state) {
        if (abstract_q_value(&w->saturator, p, transition, r->table.values) >
            r->table.values[state] * (1 + 1e-9))
            continue;
        spend(LOOKUP * list_length(p->actions, transition->label));
        EACH_LISTED (id, p->actions, transition->label) {
            const struct action *action = &w->ssp->actions.items[*id];
            find_flaws(r, &action->precondition);
            if (action->cost > w->saturator.costs.items[transition->label] ||
                (best && r->flaws.count > r->best_flaws.count))
                continue;
            ties = best && r->flaws.count == r->best_flaws.count ? ties + 1 : 1;
            if (random_below(&w->random, ties) > 0)
                continue;
            best = action;
            r->best_flaws.count = 0;
            APPEND(w->pool, r->best_flaws, r->flaws.items, r->flaws.count);
        }
    }
    return best;
}

static uint32_t any_of(struct refiner *r, const id_vector *flaws) {
    return flaws->count ? flaws->items[random_below(&r->workshop->random, (uint32_t)flaws->count)]
                        : NO_ID;
}

// A variable to add, or NO_ID if this run shows none. Outcomes are drawn evenly, rare ones too.
static uint32_t run_policy(struct refiner *r, size_t sample) {
    struct workshop *w = r->workshop;
    const struct projection *p = r->table.projection;
    copy_state(r->state, w->evidence->states + sample * w->ssp->words, w->ssp->words);
    for (int step = 0; step < LONGEST_RUN; step++) {
        read_values(w->variables, r->state, w->ssp->words, r->values);
        uint32_t state = abstract_state(&p->pattern, p->strides, r->values);
        if (state != NO_ID && p->is_goal[state]) {
            find_flaws(r, &w->ssp->goal);
            return any_of(r, &r->flaws);
        }
        const struct action *action = state == NO_ID ? NULL : choose_action(r, state);
        if (!action || r->best_flaws.count)
            return action ? any_of(r, &r->best_flaws) : NO_ID;
        uint32_t outcome =
            action->outcomes.first + random_below(&w->random, action->outcomes.count);
        apply_outcome(w->ssp, &w->ssp->outcomes.items[outcome], r->state);
    }
    return NO_ID;
}

static void refine(struct refiner *r, size_t sample, double reserve) {
    struct workshop *w = r->workshop;
    memset(r->is_too_large, 0, w->variables->count);
    for (int runs = 0; runs < RUNS && funds_left() > reserve; runs++) {
        uint32_t flaw = run_policy(r, sample);
        if (flaw == NO_ID)
            continue;
        struct pattern pattern = r->table.projection->pattern;
        if (!extend_pattern(&pattern, flaw) ||
            projection_size(w->ssp, w->variables, &pattern) > r->max_size) {
            r->is_too_large[flaw] = true;
            continue;
        }
        pool_free(r->table.pool);
        r->table = draft_table(w, &pattern);
        runs = 0;
    }
}

void add_refined_patterns(struct workshop *w, double max_size, double budget) {
    const id_vector *goals = &w->variables->goals;
    struct refiner r = {w, max_size, .is_too_large = NEW_ARRAY(w->pool, bool, w->variables->count),
                        .state = NEW_ARRAY(w->pool, word, w->ssp->words),
                        .values = NEW_ARRAY(w->pool, uint32_t, w->variables->count)};
    double reserve = funds_left() - budget;
    size_t first = random_below(&w->random, (uint32_t)goals->count);
    for (size_t n = 0, idle = 0;
         goals->count && funds_left() > reserve && idle < MAX_IDLE_PATTERNS &&
         n < 2 * goals->count + MAX_IDLE_PATTERNS;
         n++) {
        struct pattern pattern = {1, {goals->items[(first + n) % goals->count]}};
        size_t known = w->projections.count;
        r.table = draft_table(w, &pattern);
        refine(&r, n % w->evidence->count, reserve);
        keep_table(w, r.table);
        idle = w->projections.count > known ? 0 : idle + 1;
    }
}
