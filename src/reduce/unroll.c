// Turns a policy of the reduced task into one of the real task, by walking both side by side.
// Each real state has a model: the state that the search had in its place, or one on the way there.
// The real state is renamed along with its model and takes its action, and every outcome of that is
// matched with the model's.
#include "cgilao/ssp/successors.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"
#include "working.h"

struct place_in_model {
    uint32_t rule;   // of the reduced policy: the model's own, or the last before it
    uint32_t sequel; // halfway through a fused action: the real one that is left; else NO_ID
    bool is_on_the_way;
};

struct walk {
    struct pool *pool, *scratch;
    struct reducer *reducer;
    const struct policy *reduced;
    uint32_t words;
    struct policy *policy;
    struct registry *states;
    struct registry pairs; // by rule, less one: the real state, then its model
    VECTOR(struct place_in_model) places;

    struct successors real_outcomes, model_outcomes;
    word *pair, *next_pair, *copy;
    uint32_t *renaming; // of the step in hand; NULL if nothing is renamed
};

static bool is_halfway(struct place_in_model place) {
    return place.sequel != NO_ID;
}

static uint32_t following_rule(const struct walk *w, uint32_t from, const word *state) {
    const struct policy *reduced = w->reduced;
    EACH_STEP (step, reduced, &reduced->rules.items[from])
        if (step->rule != GOAL_RULE &&
            same_state(rule_state(reduced, &reduced->rules.items[step->rule]), state, w->words))
            return step->rule;
    return NO_ID;
}

// Does to the model what the search did, but one action at a time.
static struct place_in_model settle_model(struct walk *w, uint32_t from, word *model) {
    const struct policy *reduced = w->reduced;
    if (from != START_RULE) {
        copy_state(w->copy, model, w->words);
        reducer_advance(w->reducer, w->copy);
        if (!same_state(w->copy, model, w->words))
            return (struct place_in_model){from, NO_ID, true};
    }
    reducer_tidy(w->reducer, model);
    uint32_t rule = following_rule(w, from, model);
    if (rule == NO_ID) {
        const word *parent =
            from == START_RULE ? NULL : rule_state(reduced, &reduced->rules.items[from]);
        represent_newcomer(w->reducer, &(struct newcomer){model, parent, w->renaming});
        rule = following_rule(w, from, model);
    }
    if (rule == NO_ID)
        fail(STATUS_INTERNAL, "a real state leads out of the reduced policy");
    return (struct place_in_model){rule, NO_ID};
}

// False for a dead end. A state that the search passed through keeps its facts unless others lost
// some, since only a policy that says so may leave any out. The constants stay: they seem not to
// matter, but the real actions test them.
static bool prune(struct walk *w, word *state) {
    const word *constants = w->reducer->task.constants;
    EACH (working, w->reducer->working) {
        if (!working->steps.prunes_rules || !w->policy->pruned)
            continue;
        working->steps.tidy(working->self, state);
        if (working->is_on && !working->steps.represent(working->self, &(struct newcomer){state}))
            return false;
    }
    if (constants)
        include_facts(state, constants, w->reducer->facts.words);
    return true;
}

// Halfway through an action, neither state is reduced any further.
static uint32_t rule_for(struct walk *w, struct place_in_model from, const word *real,
                         const word *model, uint32_t *renaming) {
    word *pair = w->next_pair;
    copy_state(pair + w->words, model, w->words);
    struct renamings *renamings = w->policy->renamings;
    if (renamings)
        memcpy(w->renaming, renaming_at(renamings, NO_RENAMING),
               renamings->objects->count * sizeof *w->renaming);
    struct place_in_model place =
        is_halfway(from) ? from : settle_model(w, from.rule, pair + w->words);
    if (renamings)
        *renaming = renamings_add(renamings, w->renaming);
    copy_state(pair, facts_after(renamings, *renaming, real), w->words);
    if (!is_halfway(from) && !prune(w, pair))
        place.rule = NO_ID;
    uint32_t rule = START_RULE + 1 + registry_add(&w->pairs, pair);
    if (rule == w->policy->rules.count) {
        PUSH(w->pool, w->policy->rules, (struct rule){registry_add(w->states, pair), GIVE_UP});
        PUSH(w->scratch, w->places, place);
    }
    return rule;
}

static void add_step(struct walk *w, size_t id, struct place_in_model from, const word *real,
                     const word *model, double probability) {
    uint32_t renaming = NO_RENAMING;
    uint32_t rule =
        is_goal(w->policy->ssp, real) ? GOAL_RULE : rule_for(w, from, real, model, &renaming);
    policy_add_step(w->pool, w->policy, id, (struct step){rule, probability}, renaming);
}

// The model's outcome that agrees on all that the two states had in common. It is mostly the nth.
static const word *matching_outcome(struct walk *w, const word *real, size_t n) {
    size_t count = w->model_outcomes.probabilities.count;
    for (size_t tried = 0; tried < count; tried++) {
        const word *model =
            successor_state(w->policy->ssp, &w->model_outcomes, (n + tried) % count);
        word difference = 0;
        for (uint32_t i = 0; i < w->words; i++)
            difference |= (model[i] ^ real[i]) & ~(w->pair[i] ^ w->pair[w->words + i]);
        if (!difference)
            return model;
    }
    fail(STATUS_INTERNAL, "a real outcome has no counterpart in the reduced task");
}

// What the model does, as an action of the real task; or GIVE_UP.
static uint32_t model_action(struct walk *w, struct place_in_model place, const word *model) {
    if (is_halfway(place))
        return place.sequel;
    uint32_t action = place.rule == NO_ID ? GIVE_UP
                      : place.is_on_the_way
                          ? reducer_next_action(w->reducer, model, ~0U, &(unsigned){0})
                          : w->reduced->rules.items[place.rule].action;
    return action == GIVE_UP ? GIVE_UP : w->reducer->task.actions.items[action].origin;
}

static void complete_rule(struct walk *w, size_t id) {
    const struct ssp *real = w->policy->ssp, *task = &w->reducer->task;
    struct place_in_model place = w->places.items[id - 1];
    copy_state(w->pair, registry_state(&w->pairs, (uint32_t)id - 1), 2 * w->words);
    const word *model = w->pair + w->words;
    uint32_t action = model_action(w, place, model);
    if (action == GIVE_UP)
        return;
    struct successors *next = &w->real_outcomes;
    apply_action(real, &real->actions.items[action], model, &w->model_outcomes);
    apply_action(real, &real->actions.items[action], w->pair, next);
    set_action(w->policy, id, action, next->cost);
    struct place_in_model onward = {
        place.rule, task->sequels && !is_halfway(place) ? task->sequels[action] : NO_ID};
    for (size_t i = 0; i < next->probabilities.count; i++) {
        const word *outcome = successor_state(real, next, i),
                   *in_model = matching_outcome(w, outcome, i);
        // Each half of a fused action is tried until it succeeds.
        if ((is_halfway(place) || is_halfway(onward)) && same_state(in_model, model, w->words))
            policy_add_step(w->pool, w->policy, id,
                            (struct step){(uint32_t)id, next->probabilities.items[i]}, NO_RENAMING);
        else
            add_step(w, id, onward, outcome, in_model, next->probabilities.items[i]);
    }
}

static struct walk start_walk(struct reducer *r, struct pool *pool, const struct policy *reduced,
                              bool compact) {
    struct pool *scratch = pool_create(pool);
    uint32_t words = r->task.words;
    struct walk w = {pool,
                     scratch,
                     r,
                     reduced,
                     .words = words,
                     .states = NEW(pool, struct registry),
                     .pairs = registry_create(scratch, 2 * words),
                     .real_outcomes = {scratch},
                     .model_outcomes = {scratch},
                     .pair = NEW_ARRAY(scratch, word, 2 * (size_t)words),
                     .next_pair = NEW_ARRAY(scratch, word, 2 * (size_t)words),
                     .copy = NEW_ARRAY(scratch, word, words)};
    *w.states = registry_create(pool, words);
    RESERVE(scratch, w.places, 1);
    w.policy = policy_create(pool, r->real, w.states);
    w.policy->pruned = compact;
    struct objects *objects = NULL;
    EACH (working, r->working) {
        w.policy->pruned |= working->steps.prunes_rules && reductions_at_work(r) & working->bit;
        if (working->steps.objects && working->is_on)
            objects = working->steps.objects(working->self);
    }
    if (objects || compact) {
        w.policy->renamings =
            renamings_create(pool, objects ? objects : objects_create(pool, r->real));
        w.renaming = identity_renaming(scratch, w.policy->renamings->objects);
    }
    return w;
}

struct policy *reducer_unroll(struct reducer *r, struct pool *parent, const struct policy *reduced,
                              bool compact) {
    struct walk w = start_walk(r, pool_create(parent), reduced, compact);
    for (size_t i = 0; i < r->real->initial_probabilities.count; i++)
        add_step(&w, START_RULE, (struct place_in_model){START_RULE, NO_ID},
                 initial_state(r->real, i), initial_state(r->real, i),
                 r->real->initial_probabilities.items[i]);
    for (size_t rule = START_RULE + 1; rule < w.policy->rules.count; rule++) {
        limits_poll();
        complete_rule(&w, rule);
    }
    pool_free(w.scratch);
    policy_merge_rules(w.pool, w.policy);
    w.policy->proof = (struct proof){reduced->proof.is_known, reduced->proof.slack};
    return w.policy;
}
