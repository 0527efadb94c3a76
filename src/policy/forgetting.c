#include "forgetting.h"

#include "cgilao/support/limits.h"

static word *set_of(const struct forgetting *f, word_vector *sets, uint32_t rule) {
    size_t words = f->policy->ssp->words;
    EXTEND_TO(f->pool, *sets, f->policy->rules.count * words);
    return sets->items + rule * words;
}

void note_arrival(struct forgetting *f, uint32_t rule, const word *state) {
    const word *kept = rule_state(f->policy, &f->policy->rules.items[rule]);
    word *forgotten = set_of(f, &f->forgotten, rule);
    for (uint32_t i = 0; i < f->policy->ssp->words; i++)
        forgotten[i] |= state[i] & ~kept[i];
}

bool note_tested(struct forgetting *f, uint32_t rule, const word *facts) {
    word *tested = set_of(f, &f->tested, rule);
    bool is_new = !is_subset(facts, tested, f->policy->ssp->words);
    include_facts(tested, facts, f->policy->ssp->words);
    return is_new;
}

static void note_own_tests(struct forgetting *f, uint32_t id) {
    const struct ssp *ssp = f->policy->ssp;
    uint32_t action = f->policy->rules.items[id].action;
    if (action == GIVE_UP)
        return;
    action_footprint(f->pool, ssp, &ssp->actions.items[action], &f->footprint);
    condition_literals(f->pool, ssp, &ssp->goal, &f->footprint.tested);
    word *tested = set_of(f, &f->tested, id);
    EACH (literal, f->footprint.tested)
        add_fact(tested, fact_of(*literal));
}

// False if the rules that follow test nothing new.
static bool note_later_tests(struct forgetting *f, uint32_t id) {
    bool grew = false;
    EACH_STEP (step, f->policy, &f->policy->rules.items[id])
        if (step->rule != GOAL_RULE)
            grew |= note_tested(f, id,
                                facts_before(f->policy->renamings, step_renaming(f->policy, step),
                                             set_of(f, &f->tested, step->rule)));
    return grew;
}

// The members of a component reach each other, so without renamings they all test the same.
static void gather_tests(void *context, const struct components *components,
                         const uint32_t *members, size_t count) {
    (void)components;
    struct forgetting *f = context;
    for (size_t i = 0; i < count; i++)
        note_own_tests(f, members[i]);
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = 0; i < count; i++) {
            limits_poll();
            grew |= note_later_tests(f, members[i]);
        }
        if (f->policy->renamings)
            continue;
        for (size_t i = 1; i < count; i++)
            note_tested(f, members[0], set_of(f, &f->tested, members[i]));
        for (size_t i = 1; i < count; i++)
            note_tested(f, members[i], set_of(f, &f->tested, members[0]));
        return;
    }
}

uint32_t find_harmful_forgetting(struct forgetting *f, uint32_t *fact) {
    struct components components = {pool_create(f->pool), f->policy, following_rules, gather_tests,
                                    f};
    components_from(&components, START_RULE);
    pool_free(components.pool);
    for (uint32_t rule = START_RULE + 1; rule < f->policy->rules.count; rule++) {
        const word *forgotten = set_of(f, &f->forgotten, rule),
                   *tested = set_of(f, &f->tested, rule);
        EACH_TRUE_FACT (lost, forgotten, f->policy->ssp->words)
            if (has_fact(tested, lost)) {
                *fact = lost;
                return rule;
            }
    }
    return NO_ID;
}
