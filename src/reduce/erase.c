// States that differ only in facts that can no longer matter are one state.
#include "cgilao/support/limits.h"
#include "erase/trial.h"
#include "reduction.h"

struct erasing {
    uint32_t words;
    const word *tested;        // the facts that states keep, or NULL for all
    struct eraser *eraser;     // NULL if exploring finds nothing to erase
    struct erase_trial *trial; // NULL with the eraser; it decides when erasing begins
    uint32_t first_erased;     // the states before this one are whole; NO_ID if all are
    bool is_at_work;
};

static void *create(struct pool *pool, struct ssp *task, struct generator *generator) {
    struct erasing *e = NEW(pool, struct erasing);
    struct pool *exploring = pool_create(pool);
    struct eraser *eraser = eraser_create(exploring, task);
    *e = (struct erasing){task->words, find_tested_facts(pool, eraser), .first_erased = NO_ID};
    e->trial = erase_trial_create(exploring, task, eraser, e->tested, generator);
    if (e->trial)
        e->eraser = eraser;
    else
        pool_free(exploring);
    return e->trial || e->tested ? e : NULL;
}

static bool is_at_work(const void *self) {
    return ((const struct erasing *)self)->is_at_work;
}

static void erase_untested(void *self, word *state) {
    struct erasing *e = self;
    if (e->tested && keep_facts(state, e->tested, e->words))
        e->is_at_work = true;
}

static bool represent(void *self, const struct newcomer *new) {
    struct erasing *e = self;
    if (e->first_erased != NO_ID) {
        bool has_erased_parent = new->parent_id != NO_ID &&new->parent_id >= e->first_erased;
        return erase_irrelevant(e->eraser, has_erased_parent ? new->parent : NULL, new->state);
    }
    if (e->trial && new->id != NO_ID && erasing_would_pay(e->trial, new->state)) {
        e->first_erased = new->id + 1;
        e->is_at_work = true;
    }
    return true;
}

// Executing a policy relies on all its states being erased alike. This erases those that the search
// stored before erasing began, and leaves one rule for each state that results.
static struct policy *restore(void *self, struct reducer *reducer, struct pool *pool,
                              struct policy *policy) {
    (void)reducer;
    const struct erasing *e = self;
    if (e->first_erased == NO_ID)
        return policy;
    word *state = NEW_ARRAY(pool, word, e->words);
    struct registry *states = NEW(pool, struct registry);
    registry_init(states, pool, e->words);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        limits_poll();
        struct rule *rule = &policy->rules.items[id];
        copy_state(state, rule_state(policy, rule), e->words);
        if (rule->state < e->first_erased)
            erase_irrelevant(e->eraser, NULL, state);
        rule->state = registry_add(states, state);
    }
    policy->states = states;
    if (states->count + 1 < policy->rules.count) {
        evaluate_proper_policy(pool, policy);
        policy_merge_rules(pool, policy);
    }
    return policy;
}

const struct reduction erase_reduction = {
    .label = {"erase", "erase facts that can no longer matter"},
    .prunes_states = true,
    .create = create,
    .is_at_work = is_at_work,
    .tidy = erase_untested,
    .represent = represent,
    .restore = restore,
};
