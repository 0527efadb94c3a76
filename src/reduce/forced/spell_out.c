// Follows the policy through the task, action by action. A state that has no rule in the graph's
// policy lies on a chain of forced actions, which ends in one that has.
#include "spell_out.h"

#include "cgilao/ssp/successors.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/limits.h"

struct walk {
    struct pool *pool;
    struct reducer *reducer;
    const struct forced_actions *forced;
    const struct policy *folded;
    uint32_t *folded_rule; // by state; 0 if it has none
    struct policy *policy;
    struct registry *states; // rule START_RULE + 1 + i is that of state i
    struct successors successors;
};

// May change the state.
static void add_step(struct walk *w, word *state, double probability) {
    uint32_t rule = GOAL_RULE;
    if (!is_goal(w->folded->ssp, state)) {
        reducer_tidy(w->reducer, state);
        reducer_represent(w->reducer, &(struct newcomer){state, NULL, NO_ID, NO_ID});
        uint32_t id = registry_add(w->states, state);
        rule = START_RULE + 1 + id;
        if (rule == w->policy->rules.count)
            PUSH(w->pool, w->policy->rules, (struct rule){.state = id, .action = GIVE_UP});
    }
    PUSH(w->pool, w->policy->steps, (struct step){rule, probability});
}

static uint32_t action_in(const struct walk *w, const word *state) {
    uint32_t node = registry_find(w->folded->states, state);
    if (node != NO_ID && w->folded_rule[node])
        return w->folded->rules.items[w->folded_rule[node]].action;
    uint32_t action = forced_action(w->forced, state);
    if (action == NO_ID)
        fail(STATUS_INTERNAL, "a chain of forced actions leads out of the policy");
    return action;
}

static void complete_rule(struct walk *w, size_t id) {
    const struct ssp *ssp = w->folded->ssp;
    struct rule rule = w->policy->rules.items[id];
    rule.action = action_in(w, rule_state(w->policy, &rule));
    if (rule.action == GIVE_UP)
        return;
    struct successors *next = &w->successors;
    apply_action(ssp, &ssp->actions.items[rule.action], rule_state(w->policy, &rule), next);
    rule.steps =
        (struct span){(uint32_t)w->policy->steps.count, (uint32_t)next->probabilities.count};
    rule.cost = next->cost;
    w->policy->rules.items[id] = rule;
    for (size_t i = 0; i < next->probabilities.count; i++)
        add_step(w, successor_state(ssp, next, i), next->probabilities.items[i]);
}

static void add_start_rule(struct walk *w) {
    const struct ssp *ssp = w->folded->ssp;
    uint32_t count = (uint32_t)ssp->initial_probabilities.count;
    word *state = NEW_ARRAY(w->successors.pool, word, ssp->words);
    PUSH(w->pool, w->policy->rules,
         (struct rule){.state = NO_ID, .action = NO_ID, .steps = {0, count}});
    for (uint32_t i = 0; i < count; i++) {
        copy_state(state, initial_state(ssp, i), ssp->words);
        add_step(w, state, ssp->initial_probabilities.items[i]);
    }
}

struct policy *spell_out_forced_actions(struct pool *pool, struct reducer *reducer,
                                        const struct forced_actions *forced,
                                        const struct policy *folded) {
    struct pool *scratch = pool_create(pool);
    struct walk w = {.pool = pool,
                     .reducer = reducer,
                     .forced = forced,
                     .folded = folded,
                     .folded_rule = NEW_ARRAY(scratch, uint32_t, folded->states->count),
                     .policy = NEW(pool, struct policy),
                     .states = NEW(pool, struct registry),
                     .successors = {.pool = scratch}};
    for (uint32_t rule = START_RULE + 1; rule < folded->rules.count; rule++)
        w.folded_rule[folded->rules.items[rule].state] = rule;
    registry_init(w.states, pool, folded->ssp->words);
    *w.policy = (struct policy){.ssp = folded->ssp, .states = w.states, .penalty = folded->penalty};
    add_start_rule(&w);
    for (size_t rule = START_RULE + 1; rule < w.policy->rules.count; rule++) {
        limits_poll();
        complete_rule(&w, rule);
    }
    pool_free(scratch);
    return w.policy;
}
