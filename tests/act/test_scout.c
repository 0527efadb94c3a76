// Turns that are each far too short for a whole path add up. They are measured in counts.
#include "cgilao/anytime/improver.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/hash.h"
#include "unit.h"

enum { SEEDS = 3 };
static const double TURN = 3e5; // a few relaxed plans of twelve blocks

// One turn of the ring always seems to open the short cut, but it never does. The shortest of
// searches cannot undo a turn, and finds nothing nearer, as the stairs seem longer.
static const char RING[] =
    "(define (domain ring) (:predicates (a) (b) (c) (first) (second) (third) (done))"
    " (:action ab :precondition (and (a) (b)) :effect (and (not (a)) (c)))"
    " (:action bc :precondition (and (b) (c)) :effect (and (not (b)) (a)))"
    " (:action ca :precondition (and (c) (a)) :effect (and (not (c)) (b)))"
    " (:action short-cut :precondition (and (a) (b) (c)) :effect (done))"
    " (:action first :effect (first))"
    " (:action second :precondition (first) :effect (second))"
    " (:action third :precondition (second) :effect (third))"
    " (:action last :precondition (third) :effect (done)))"
    "(define (problem p) (:domain ring) (:init (a) (b)) (:goal (done)))";

static const struct ssp *twelve_blocks(struct pool *pool) {
    return ground_files(pool, BENCHMARK("blocksworld/domain.pddl"),
                        BENCHMARK("blocksworld/bw-12-19848.pddl"), (struct ground_settings){0});
}

static const struct policy *turn_from(struct improver *improver, const word *state, double work) {
    struct account part;
    begin_part(&part, work);
    improver_aim(improver, state);
    end_step(&part, 0);
    begin_part(&part, work);
    const struct policy *policy = improver_turn(improver);
    end_step(&part, 0);
    return policy;
}

static void assert_run_arrives(struct pool *pool, const struct ssp *ssp, uint64_t seed, double turn,
                               int most_steps) {
    struct improver *improver = improver_create(pool, ssp, 0, seed);
    struct successors next = {.pool = pool};
    struct random world = {seed};
    word *state = NEW_ARRAY(pool, word, ssp->words);
    copy_state(state, initial_state(ssp, 0), ssp->words);
    for (int step = 0; !is_goal(ssp, state); step++) {
        assert_true(step < most_steps);
        const struct policy *policy = turn_from(improver, state, turn);
        assert_true(step > 0 || !policy);
        uint32_t action = improver_advice(improver);
        assert_int_not_equal(action, GIVE_UP);
        assert_true(condition_holds(ssp, &ssp->actions.items[action].precondition, state));
        apply_action(ssp, &ssp->actions.items[action], state, &next);
        size_t outcome = random_index(&world, next.probabilities.items, next.probabilities.count);
        copy_state(state, successor_state(ssp, &next, outcome), ssp->words);
    }
}

static void a_run_that_strays_gets_to_the_goal(void **pool) {
    const struct ssp *ssp = twelve_blocks(*pool);
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        assert_run_arrives(*pool, ssp, seed, 3 * TURN, 300);
}

static void a_run_that_loses_every_lead_does_not_circle(void **pool) {
    const struct ssp *ssp = ground_text(*pool, RING, (struct ground_settings){0});
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        assert_run_arrives(*pool, ssp, seed, 1, 5000);
}

static void asking_again_yields_a_policy(void **pool) {
    const struct ssp *ssp = twelve_blocks(*pool);
    struct improver *improver = improver_create(*pool, ssp, 0, 0);
    const struct policy *policy = NULL;
    int turns = 0;
    for (; !policy || rule_value(policy, START_RULE) > ssp->penalty / 2; turns++) {
        assert_true(turns < 5000);
        policy = turn_from(improver, initial_state(ssp, 0), TURN);
    }
    assert_true(turns > 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {POOL_TEST(a_run_that_strays_gets_to_the_goal),
                                       POOL_TEST(a_run_that_loses_every_lead_does_not_circle),
                                       POOL_TEST(asking_again_yields_a_policy)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
