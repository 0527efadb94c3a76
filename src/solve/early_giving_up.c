// From each state where the policy gives up, a greedy search through any outcomes looks for the
// goal.
#include "cgilao/solve/solver.h"
#include "cgilao/ssp/exploration.h"
#include "cgilao/ssp/generator.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/cost_queue.h"

// The searches share what they have seen, so none goes over a state again.
struct path_search {
    struct pool *pool;
    const struct ssp *ssp;
    struct exploration *exploration;
    struct generator *generator;
    struct successors successors;
    struct registry seen;
    id_vector parents; // by state; NO_ID for a start, and LEADS_TO_GOAL once that is known
    struct cost_queue open;
    uint64_t max_states;
};
#define LEADS_TO_GOAL (NO_ID - 1)

static double open_goals(const struct ssp *ssp, const word *state) {
    uint32_t count = 0;
    EACH_LITERAL (literal, ssp, ssp->goal.literals)
        count += !literal_holds(state, *literal);
    return count;
}

// True if the state is known to lead to the goal.
static bool visit(struct path_search *s, const word *state, uint32_t parent) {
    if (is_goal(s->ssp, state))
        return true;
    uint32_t id = registry_add(&s->seen, state);
    if (id < s->parents.count)
        return s->parents.items[id] == LEADS_TO_GOAL;
    PUSH(s->pool, s->parents, parent);
    queue_push(&s->open, (struct queued){open_goals(s->ssp, state), id});
    return false;
}

static bool has_good_successor(struct path_search *s, uint32_t id) {
    const word *state = registry_state(&s->seen, id);
    if (!explore_to_goal(s->exploration, state))
        return false;
    clear_successors(&s->successors);
    const id_vector *actions = generator_applicable(s->generator, state);
    EACH (action, *actions)
        append_successors(s->ssp, &s->ssp->actions.items[*action], state, &s->successors);
    for (size_t i = 0; i < s->successors.probabilities.count; i++)
        if (visit(s, successor_state(s->ssp, &s->successors, i), id))
            return true;
    return false;
}

static bool finds_path(struct path_search *s, const word *start) {
    queue_clear(&s->open);
    if (visit(s, start, NO_ID))
        return true;
    for (struct queued next; s->seen.count < s->max_states && queue_pop(&s->open, &next);) {
        limits_poll();
        if (!has_good_successor(s, next.id))
            continue;
        for (uint32_t id = next.id, parent; id != NO_ID; id = parent) {
            parent = s->parents.items[id];
            s->parents.items[id] = LEADS_TO_GOAL;
        }
        return true;
    }
    return false;
}

double chance_of_giving_up_early(struct pool *parent, const struct policy *policy,
                                 uint64_t max_states) {
    if (policy->prospects[START_RULE].give_up_probability == 0)
        return 0;
    struct pool *pool = pool_create(parent);
    const struct ssp *ssp = policy->ssp;
    struct path_search s = {
        pool,
        ssp,
        exploration_create(pool, relaxation_create(pool, ssp, (struct relaxation_settings){0})),
        generator_create(pool, ssp),
        .successors = {pool},
        .seen = registry_create(pool, ssp->words),
        .open = {pool},
        .max_states = max_states};
    bool *is_early = NEW_ARRAY(pool, bool, policy->rules.count), any = false;
    EACH (rule, policy->rules)
        if (gives_up(policy, rule))
            any |= is_early[rule - policy->rules.items] = finds_path(&s, rule_state(policy, rule));
    double chance = any ? policy_chance_of(pool, policy, is_early) : 0;
    pool_free(pool);
    return chance;
}
