// Checks a saved policy against the task alone. None of the search code or its pruning is trusted.
#include "cgilao/policy/plenty.h"
#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/generator.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/limits.h"
#include "describe.h"
#include "follow.h"
#include "forgetting.h"
#include "read.h"

#include <math.h>

struct validator {
    struct pool *pool;
    const struct ssp *ssp;
    const struct written_rules *written;
    struct policy *policy;
    struct generator *generator;
    struct successors successors;
    // Each rule of the policy is a written rule with the carried facts that hold in it.
    struct registry rules; // keyed by that state and, in one more word, the written state
    struct registry *states;
    word *key;
    struct forgetting forgetting;
    text_vector text;
};

static const char *shown(struct validator *v, const word *state) {
    return describe_state(v->pool, &v->text, v->ssp, state);
}

// The written state with this id, or NO_ID.
static uint32_t state_of_id(const struct written_rules *written, uint32_t id) {
    uint32_t rule = interner_find(&written->ids, &id, sizeof id);
    return rule == NO_ID ? NO_ID : written->rules.items[rule].state;
}

// Its `rule` is a written state. The candidates are the rules that may come next, as written.
static struct continuation matching_state(const struct validator *v, struct span candidates,
                                          const word *state) {
    const struct registry *states = &v->written->states;
    if (!v->policy->pruned)
        return (struct continuation){registry_find(states, state), NO_RENAMING};
    struct match match = NO_MATCH;
    for (size_t i = 0; i < candidates.count; i++) {
        struct continuation offer = v->written->next.items[candidates.first + i];
        offer.rule = state_of_id(v->written, offer.rule);
        const word *own = offer.rule == NO_ID ? NULL : registry_state(states, offer.rule);
        if (own && (states->words == v->ssp->fact_words ||
                    units_left(v->ssp, own) == units_left(v->ssp, state)))
            match_offer(&match, offer, own,
                        facts_after(v->policy->renamings, offer.renaming, state),
                        v->ssp->fact_words);
    }
    return match.best;
}

static _Noreturn void fail_not_closed(struct validator *v, const struct rule *from,
                                      const word *state) {
    const char *foreign = v->written->foreign_atom;
    fail(STATUS_INVALID_POLICY, "the policy is not closed: it has no rule for %s%.200s: %s%s%.200s",
         from->action == NO_ID ? "the initial state" : "a state that follows ",
         from->action == NO_ID ? "" : action_name(v->ssp, &v->ssp->actions.items[from->action]),
         shown(v, state), foreign ? "\nIs it for another task? This one has no fact " : "",
         foreign ? foreign : "");
}

// A state that has overspent is matched with NO_ID.
static uint32_t rule_for(struct validator *v, uint32_t matched, const word *state) {
    struct policy *policy = v->policy;
    copy_state(v->key, state, v->ssp->words);
    if (matched != NO_ID)
        copy_state(v->key, registry_state(&v->written->states, matched), v->ssp->fact_words);
    for (uint32_t i = 0; policy->carried && i < v->ssp->words; i++)
        v->key[i] |= state[i] & policy->carried[i];
    v->key[v->ssp->words] = matched;
    uint32_t rule = START_RULE + 1 + registry_add(&v->rules, v->key);
    if (rule == policy->rules.count)
        PUSH(v->pool, policy->rules, (struct rule){registry_add(v->states, v->key), GIVE_UP});
    return rule;
}

static void add_step(struct validator *v, size_t from, struct span candidates, const word *state,
                     double probability) {
    struct policy *policy = v->policy;
    uint32_t rule = GOAL_RULE, renaming = NO_RENAMING;
    limits_poll();
    if (has_overspent(v->ssp, state)) {
        rule = rule_for(v, NO_ID, state);
    } else if (!is_goal(v->ssp, state)) {
        struct continuation matched = matching_state(v, candidates, state);
        if (matched.rule == NO_ID)
            fail_not_closed(v, &policy->rules.items[from], state);
        renaming = matched.renaming;
        state = facts_after(policy->renamings, renaming, state);
        rule = rule_for(v, matched.rule, state);
        if (policy->pruned)
            note_arrival(&v->forgetting, rule, state);
    }
    policy_add_step(v->pool, policy, from, (struct step){rule, probability}, renaming);
}

static uint32_t applicable_action(struct validator *v, const word *state, const char *name) {
    const id_vector *applicable = generator_applicable(v->generator, state);
    EACH (action, *applicable)
        if (strcmp(action_name(v->ssp, &v->ssp->actions.items[*action]), name) == 0)
            return *action;
    fail(STATUS_INVALID_POLICY,
         "the policy does not fit the task: %.200s is not applicable in the state %s", name,
         shown(v, state));
}

// A candidate that is never matched here could still be matched through a forgotten fact.
static void note_candidates(struct validator *v, size_t id, struct span candidates) {
    for (size_t i = 0; v->policy->pruned && i < candidates.count; i++) {
        struct continuation next = v->written->next.items[candidates.first + i];
        uint32_t candidate = state_of_id(v->written, next.rule);
        if (candidate == NO_ID && !v->written->foreign_atom)
            fail(STATUS_INVALID_POLICY,
                 "the policy is not closed: rule %u, which follows the state %s, is missing",
                 next.rule, shown(v, rule_state(v->policy, &v->policy->rules.items[id])));
        if (candidate == NO_ID)
            continue;
        memset(v->key, 0, v->ssp->words * sizeof(word));
        copy_state(v->key, registry_state(&v->written->states, candidate), v->ssp->fact_words);
        note_tested(&v->forgetting, (uint32_t)id,
                    facts_before(v->policy->renamings, next.renaming, v->key));
    }
}

static void follow_rule(struct validator *v, size_t id) {
    struct rule *rule = &v->policy->rules.items[id];
    word matched = registry_state(&v->rules, (uint32_t)id - START_RULE - 1)[v->ssp->words];
    if (matched == NO_ID)
        return;
    const struct written_rule *written =
        &v->written->rules.items[v->written->rule_of_state.items[matched]];
    if (written->action == GIVE_UP)
        return;
    const word *state = rule_state(v->policy, rule);
    rule->action =
        applicable_action(v, state, interner_key(&v->written->action_names, written->action));
    apply_action(v->ssp, &v->ssp->actions.items[rule->action], state, &v->successors);
    rule->cost = v->successors.cost;
    for (size_t i = 0; i < v->successors.probabilities.count; i++)
        add_step(v, id, written->next, successor_state(v->ssp, &v->successors, i),
                 v->successors.probabilities.items[i]);
    note_candidates(v, id, written->next);
}

static struct validator *follow_rules(struct pool *pool, const struct policy_file *file,
                                      const struct ssp *ssp, const struct written_rules *written,
                                      const word *carried) {
    struct registry *states = NEW(pool, struct registry);
    *states = registry_create(pool, ssp->words);
    struct policy *policy = policy_create(pool, ssp, states);
    policy->pruned = file->pruned;
    policy->carried = carried;
    policy->renamings = written->renamings;
    struct validator *v =
        MAKE(pool, struct validator, pool, ssp, written, policy,
             .generator = generator_create(pool, ssp), .successors = {pool},
             .rules = registry_create(pool, ssp->words + 1), .states = states,
             .key = NEW_ARRAY(pool, word, ssp->words + 1), .forgetting = {pool, policy});
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++)
        add_step(v, START_RULE, written->start, initial_state(ssp, i),
                 ssp->initial_probabilities.items[i]);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++)
        follow_rule(v, id);
    return v;
}

static bool has_own_costs(const struct policy_file *file, const struct ssp *ssp) {
    return counter_count(ssp) == 0 &&
           (file->cost_model == ssp->cost_model || file->cost_model == COST_AUTO) &&
           (ssp->allowance.kind != BUDGET ||
            file->allowance.cost_model == ssp->allowance.cost_model);
}

// Under other costs than its own, a policy may well forget facts that those costs depend on. They
// are carried along beside its rules, which is as exact as following real states.
static struct validator *follow_without_loss(struct pool *parent, const struct policy_file *file,
                                             const struct ssp *ssp) {
    const struct written_rules *written = read_rules(parent, file, ssp);
    for (word *carried = NULL;;) {
        struct validator *v = follow_rules(pool_create(parent), file, ssp, written, carried);
        uint32_t fact, rule = file->pruned ? find_harmful_forgetting(&v->forgetting, &fact) : NO_ID;
        if (rule == NO_ID)
            return v;
        if (has_own_costs(file, ssp))
            fail(STATUS_INVALID_POLICY,
                 "the policy does not fit the task: %.200s can hold and still matters, but is left "
                 "out of the state %s",
                 fact_name(ssp, fact),
                 shown(v, rule_state(v->policy, &v->policy->rules.items[rule])));
        carried = carried ? carried : NEW_ARRAY(parent, word, ssp->words);
        add_fact(carried, fact);
        pool_free(v->pool);
    }
}

static struct policy *validate(struct pool *pool, const struct policy_file *file,
                               const struct ssp *ssp) {
    struct validator *v = follow_without_loss(pool, file, ssp);
    struct policy *policy = v->policy;
    uint32_t endless = policy_evaluate(pool, policy);
    if (endless != NO_ID)
        fail(STATUS_INVALID_POLICY,
             "the policy loops forever, neither reaching the goal nor giving up, from the state %s",
             shown(v, rule_state(policy, &policy->rules.items[endless])));
    if (file->optimal_within >= 0 && file->checksum == policy_checksum(policy))
        policy->proof = (struct proof){true, file->optimal_within};
    return policy;
}

static const struct policy *validate_lottery(struct pool *pool, const struct policy_file *file,
                                             const struct ssp *ssp) {
    if (is_discounted(ssp))
        fail(STATUS_UNSUPPORTED, "a lottery together with a discount is not supported");
    struct ticket *tickets = NEW_ARRAY(pool, struct ticket, file->tickets.count);
    EACH (ticket, file->tickets)
        tickets[ticket - file->tickets.items] =
            (struct ticket){(*ticket)->probability, policy_validate(pool, *ticket, ssp)};
    return policy_of_lottery(pool, ssp, tickets, file->tickets.count);
}

const struct policy *policy_validate(struct pool *pool, const struct policy_file *file,
                                     const struct ssp *ssp) {
    if (file->tickets.count)
        return validate_lottery(pool, file, ssp);
    if (file->is_compact && counter_count(ssp) > 0) // its renamings need not keep the counters
        fail(STATUS_UNSUPPORTED, "--at-most together with a compact policy is not supported");
    const word *start = initial_state(ssp, 0);
    if (!file->depends_on_left && seems_plenty(ssp, start)) {
        struct policy *policy = validate(pool, file, facts_of_task(pool, ssp));
        if (isfinite(plenty_for(pool, policy, (double)units_left(ssp, start), 0)))
            return policy;
    }
    return validate(pool, file, ssp);
}
