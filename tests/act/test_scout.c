// Turns that are each far too short for a whole path add up. They are measured in counts.
#include "cgilao/anytime/improver.h"
#include "cgilao/ssp/successors.h"
#include "cgilao/support/hash.h"
#include "unit.h"

#include <math.h>
#include <stdlib.h>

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

static const char VAN[] =
    "(define (domain van) (:predicates (at ?p) (in) (lies ?p))"
    " (:action drive :parameters (?a ?b) :precondition (at ?a) :effect (and (not (at ?a)) (at ?b)))"
    " (:action load :parameters (?p) :precondition (and (at ?p) (lies ?p))"
    "  :effect (and (not (lies ?p)) (in)))"
    " (:action unload :parameters (?p) :precondition (and (at ?p) (in))"
    "  :effect (and (not (in)) (lies ?p))))"
    "(define (problem p) (:domain van) (:objects here there)"
    " (:init (at here) (lies here)) (:goal (and (lies there) (at here))))";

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

// One action has many outcomes, and from each a long way leads to the goal.
static const struct ssp *scattering(struct pool *pool, int outcomes, int steps) {
    char *text;
    FILE *file = open_memstream(&text, &(size_t){0});
    fputs("(define (domain d) (:constants", file);
    for (int n = 0; n <= steps; n++)
        fprintf(file, " n%d", n);
    fputs(") (:predicates (at ?n) (next ?a ?b) (ready))"
          " (:action walk :parameters (?a ?b) :precondition (and (at ?a) (next ?a ?b))"
          "  :effect (and (not (at ?a)) (at ?b)))"
          " (:action scatter :precondition (ready) :effect (and (not (ready)) (probabilistic",
          file);
    for (int n = 0; n < outcomes; n++)
        fprintf(file, " 1/%d (at n%d)", outcomes, n);
    fputs(")))) (define (problem p) (:domain d) (:init (ready)", file);
    for (int n = 0; n < steps; n++)
        fprintf(file, " (next n%d n%d)", n, n + 1);
    fprintf(file, ") (:goal (at n%d)))", steps);
    fclose(file);
    const struct ssp *ssp = ground_text(pool, text, (struct ground_settings){0});
    free(text);
    return ssp;
}

static void a_turn_without_funds_stops_among_the_outcomes_of_an_action(void **pool) {
    enum { OUTCOMES = 16 };
    const struct ssp *ssp = scattering(*pool, OUTCOMES, 300);
    struct improver *improver = improver_create(*pool, ssp, 0, 0);
    uint64_t started = work_done;
    double longest = 0;
    for (int turn = 0; turn < OUTCOMES; turn++) {
        uint64_t before = work_done;
        turn_from(improver, initial_state(ssp, 0), 1);
        longest = fmax(longest, work_since(before));
    }
    assert_true(longest < work_since(started) / 4);
}

static bool delivers(const struct reducer *reducer) {
    size_t n = 0;
    while (strcmp(reduction_label(n)->name, "deliver") != 0)
        n++;
    return reductions_at_work(reducer) >> n & 1;
}

static void a_van_that_strays_keeps_its_load(void **pool) {
    const struct ssp *ssp = ground_text(*pool, VAN, (struct ground_settings){0});
    assert_true(delivers(reducer_create(*pool, ssp, ~0U, 0)));
    assert_false(delivers(improver_reducer(improver_create(*pool, ssp, ~0U, 0))));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        POOL_TEST(a_run_that_strays_gets_to_the_goal),
        POOL_TEST(a_run_that_loses_every_lead_does_not_circle),
        POOL_TEST(asking_again_yields_a_policy),
        POOL_TEST(a_turn_without_funds_stops_among_the_outcomes_of_an_action),
        POOL_TEST(a_van_that_strays_keeps_its_load)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
