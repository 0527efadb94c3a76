#include "cgilao/policy/policy.h"
#include "unit.h"

struct sketch {
    uint32_t state, next; // each rule has one step, or none if `next` is START_RULE
    double cost;
};

// A rule's action is its own number, which tells the survivors apart. The start leads to them all.
static struct policy merged(struct pool *pool, const struct sketch *rules, uint32_t count) {
    struct registry *states = NEW(pool, struct registry);
    *states = registry_create(pool, 1);
    struct policy policy = {.ssp = NEW(pool, struct ssp), .states = states, .penalty = 100};
    PUSH(pool, policy.rules, (struct rule){NO_ID, NO_ID, {0, count}});
    for (uint32_t id = 1; id <= count; id++)
        PUSH(pool, policy.steps, (struct step){id, 1.0 / count});
    for (uint32_t id = 1; id <= count; id++) {
        struct sketch rule = rules[id - 1];
        bool acts = rule.next != START_RULE;
        uint32_t state = registry_add(states, &(word){rule.state});
        PUSH(pool, policy.rules,
             (struct rule){
                 state, acts ? id : GIVE_UP, {(uint32_t)policy.steps.count, acts}, rule.cost});
        PUSH(pool, policy.steps, (struct step){rule.next, 1});
    }
    policy_merge_rules(pool, &policy);
    assert_int_equal(policy.rules.count, 1 + states->count);
    assert_int_equal(policy_evaluate(pool, &policy), NO_ID);
    return policy;
}

static void a_state_keeps_its_cheapest_rule(void **pool) {
    const struct sketch rules[] = {
        {0, GOAL_RULE, 9}, {0, START_RULE}, {0, 4, 1}, {1, GOAL_RULE, 1}};
    struct policy policy = merged(*pool, rules, COUNT_OF(rules));
    assert_int_equal(policy.rules.items[1].action, 3);
    assert_true(rule_value(&policy, 1) == 2);
}

// Rules 1 and 2 are as cheap as any, but together they would go round for ever.
static void free_actions_do_not_become_a_loop(void **pool) {
    const struct sketch rules[] = {{0, 2}, {1, 3}, {0, 4}, {1, GOAL_RULE}};
    struct policy policy = merged(*pool, rules, COUNT_OF(rules));
    assert_true(policy.prospects[START_RULE].goal_probability == 1);
}

static void a_dead_end_gives_up_at_once(void **pool) {
    const struct sketch rules[] = {{0, 2}, {0, 3}, {0, START_RULE}};
    struct policy policy = merged(*pool, rules, COUNT_OF(rules));
    assert_int_equal(policy.rules.items[1].action, GIVE_UP);
}

int main(void) {
    const struct CMUnitTest tests[] = {POOL_TEST(a_state_keeps_its_cheapest_rule),
                                       POOL_TEST(free_actions_do_not_become_a_loop),
                                       POOL_TEST(a_dead_end_gives_up_at_once)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
