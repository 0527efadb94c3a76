// Rules are visited backwards from where the policy ends, the cheapest first, and each state keeps
// the first of its rules. So a kept rule leads to a state that was settled before its own, and no
// loop can arise, even of free actions. It is also the state's cheapest: from any rule, some way to
// an end passes only rules that cost no more.
#include "cgilao/policy/policy.h"
#include "cgilao/support/cost_queue.h"
#include "cgilao/support/limits.h"
#include "cgilao/support/lists.h"

struct ranking {
    const struct policy *policy;
    struct cost_queue queue;
    bool *is_queued; // by rule
};

static void enqueue(struct ranking *r, uint32_t rule) {
    if (rule != START_RULE && !r->is_queued[rule])
        queue_push(&r->queue, (struct queued){rule_value(r->policy, rule), rule});
    r->is_queued[rule] = true;
}

// Returns, for each rule, those that lead to it.
static struct lists enqueue_ends(struct pool *pool, struct ranking *r) {
    pair_vector links = {0};
    for (uint32_t id = 0; id < r->policy->rules.count; id++) {
        const struct rule *rule = &r->policy->rules.items[id];
        if (gives_up(r->policy, rule))
            enqueue(r, id);
        EACH_STEP (step, r->policy, rule)
            if (step->rule == GOAL_RULE)
                enqueue(r, id);
            else
                PUSH(pool, links, (struct pair){step->rule, id});
    }
    return lists_from_pairs(pool, &links, r->policy->rules.count);
}

id_vector policy_rank_rules(struct pool *pool, const struct policy *policy) {
    struct ranking r = {policy, {.pool = pool}, NEW_ARRAY(pool, bool, policy->rules.count)};
    struct lists predecessors = enqueue_ends(pool, &r);
    id_vector order = {0};
    for (struct queued next; queue_pop(&r.queue, &next);) {
        limits_poll();
        PUSH(pool, order, next.id);
        EACH_LISTED (rule, predecessors, next.id)
            enqueue(&r, *rule);
    }
    for (uint32_t id = START_RULE + 1; id < policy->rules.count; id++)
        if (!r.is_queued[id]) // under a discount, a policy need not end
            PUSH(pool, order, id);
    return order;
}

// For each state, the rule that it keeps.
static uint32_t *choose_rules(struct pool *pool, const struct policy *policy) {
    uint32_t *kept = NEW_ARRAY(pool, uint32_t, policy->states->count);
    id_vector order = policy_rank_rules(pool, policy);
    EACH (rule, order) {
        uint32_t state = policy->rules.items[*rule].state;
        kept[state] = kept[state] ? kept[state] : *rule;
    }
    return kept;
}

// Copies the kept rules that can still be reached.
void policy_merge_rules(struct pool *pool, struct policy *policy) {
    evaluate_proper_policy(pool, policy);
    if (policy->states->count + 1 == policy->rules.count)
        return;
    struct pool *scratch = pool_create(pool);
    const uint32_t *kept = choose_rules(scratch, policy);
    uint32_t *rule_of = NEW_ARRAY(scratch, uint32_t, policy->states->count);
    struct policy *merged = policy_create(pool, policy->ssp, policy->states);
    merged->pruned = policy->pruned;
    merged->renamings = policy->renamings;
    for (size_t id = START_RULE; id < merged->rules.count; id++) {
        limits_poll();
        const struct rule *old =
            &policy->rules.items[id == START_RULE ? id : kept[merged->rules.items[id].state]];
        set_action(merged, id, old->action, old->cost);
        EACH_STEP (step, policy, old) {
            uint32_t state =
                step->rule == GOAL_RULE ? GOAL_RULE : policy->rules.items[step->rule].state;
            policy_step_to(pool, merged, id, (struct step){state, step->probability},
                           step_renaming(policy, step), rule_of);
        }
    }
    merged->penalty = policy->penalty;
    pool_free(scratch);
    pool_release(policy->rules.items);
    pool_release(policy->steps.items);
    *policy = *merged;
    evaluate_proper_policy(pool, policy);
}
