// A run that can overspend does no better than one that cannot, so the estimate of the facts holds
// for every amount, and is kept. A run also pays the penalty as often as it fails.
#include "cgilao/heuristics/rationed.h"

#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/registry.h"
#include "odds/odds.h"
#include "relaxation/landmarks.h"

#include <math.h>

// Of a set of facts. Each figure is a lower bound.
struct knowledge {
    double estimate, toll;
    uint32_t lessons; // of the heuristic when it made the estimate, plus 1; 0 before
    bool is_final;    // LM-cut has no more to say about the toll
};

struct rationed {
    struct pool *pool;
    const struct ssp *ssp, *facts;
    struct estimator of_facts;
    struct rationing rationing;
    uint32_t lessons;
    struct registry seen;
    VECTOR(struct knowledge) known; // by those
    struct account pruning;
    struct landmarks *landmarks; // NULL until they can be afforded
    struct odds *odds;
};

static struct knowledge *knowledge_of(struct rationed *r, const word *state) {
    uint32_t id = registry_add(&r->seen, state);
    EXTEND_TO(r->pool, r->known, r->seen.count);
    return &r->known.items[id];
}

// They bound the toll of any way to the goal: each outcome is an action that costs its toll.
static struct landmarks *toll_landmarks_create(struct pool *pool, const struct ssp *ssp) {
    struct ssp *sure = without_actions(pool, ssp);
    EACH (action, ssp->actions) {
        struct action own = *action;
        own.cost = toll_range(ssp, action).least;
        if (!is_flat(action))
            PUSH(pool, sure->actions, own);
        EACH_OUTCOME (outcome, ssp, action) {
            own.outcomes = (struct span){(uint32_t)(outcome - ssp->outcomes.items), 1};
            own.cost = outcome->toll;
            PUSH(pool, sure->actions, own);
        }
    }
    return landmarks_create(pool, sure, false);
}

// About every other state that is pruned would have been expanded, though without this test.
static double saving(const struct account *pruning) {
    return expansion_work() / 2 * (1 - pruning->spent / (1 + work_since(pruning->opened_at)));
}

static bool is_too_dear(struct rationed *r, struct knowledge *known, const word *state,
                        double left) {
    if (known->toll <= left && !known->is_final && begin_step(&r->pruning, 0)) {
        r->landmarks = r->landmarks ? r->landmarks : toll_landmarks_create(r->pool, r->facts);
        known->toll = landmarks_worth(r->landmarks, state, left);
        known->is_final = known->toll <= left;
        end_step(&r->pruning, 0);
    }
    if (known->toll > left)
        credit(&r->pruning, saving(&r->pruning));
    return known->toll > left;
}

static double estimate(void *self, const word *state) {
    struct rationed *r = self;
    int64_t left = units_left(r->ssp, state);
    double chance = odds_of(r->odds, state, left);
    if (chance == 0)
        return INFINITY;
    struct knowledge *known = knowledge_of(r, state);
    if (r->rationing.prunes && is_too_dear(r, known, state, (double)left))
        return INFINITY;
    if (known->lessons != r->lessons + 1) {
        known->estimate = fmax(known->estimate, r->of_facts.kind.estimate(r->of_facts.self, state));
        known->lessons = r->lessons + 1;
    }
    return fmax(known->estimate, r->ssp->penalty * (1 - chance));
}

static bool bound_actions(void *self, const word *state, const id_vector *actions, double *bounds) {
    const struct estimator *of_facts = &((struct rationed *)self)->of_facts;
    return of_facts->kind.bound_actions(of_facts->self, state, actions, bounds);
}

static bool facts_want_lesson(const struct rationed *r) {
    return r->of_facts.kind.wants_lesson && r->of_facts.kind.wants_lesson(r->of_facts.self);
}

static bool wants_lesson(void *self) {
    struct rationed *r = self;
    return (r->rationing.uses_odds && odds_want_lesson(r->odds)) || facts_want_lesson(r);
}

static bool teach(struct rationed *r, const struct evidence *pairs, bool teaches_facts) {
    struct pool *pool = pool_create(r->pool);
    word *states = NEW_ARRAY(pool, word, pairs->count * r->facts->words);
    int64_t *lefts = NEW_ARRAY(pool, int64_t, pairs->count);
    for (size_t n = 0; n < pairs->count; n++) {
        const word *pair = pairs->states + n * r->ssp->words;
        copy_state(states + n * r->facts->words, pair, r->facts->words);
        lefts[n] = units_left(r->ssp, pair);
    }
    struct evidence evidence = {states, pairs->count, pairs->values};
    bool is_stronger = teaches_facts && r->of_facts.kind.learn(r->of_facts.self, &evidence);
    r->lessons += is_stronger;
    is_stronger |= r->rationing.uses_odds && odds_learn(r->odds, &evidence, lefts);
    pool_free(pool);
    return is_stronger;
}

static bool learn(void *self, const struct evidence *evidence) {
    return teach(self, evidence, facts_want_lesson(self));
}

static const char *parts_used(const void *self) {
    const struct estimator *of_facts = &((const struct rationed *)self)->of_facts;
    return of_facts->kind.parts_used ? of_facts->kind.parts_used(of_facts->self)
                                     : of_facts->kind.name;
}

struct estimator rationed_estimator(struct pool *pool, const struct ssp *ssp,
                                    struct estimator of_facts, struct rationing rationing) {
    struct technique pruning = {"too-dear", .share = 0.2, .advance = 5e6,
                                .set_up = 4 * LOOKUP * task_size(ssp)};
    struct rationed *r = MAKE(pool, struct rationed, pool, ssp, facts_of_task(pool, ssp), of_facts,
                              rationing, .pruning = open_account(pruning));
    r->seen = registry_create(pool, r->facts->words);
    r->odds = odds_create(pool, r->facts);
    teach(r, &(struct evidence){initial_state(ssp, 0), 1, (double[]){0}}, false);
    return (struct estimator){r,
                              {.name = of_facts.kind.name,
                               .estimate = estimate,
                               .bound_actions = of_facts.kind.bound_actions ? bound_actions : NULL,
                               .learn = learn,
                               .wants_lesson = wants_lesson,
                               .parts_used = parts_used},
                              ssp->words};
}
