#include "cgilao/ssp/generator.h"
#include "cgilao/ssp/successors.h"
#include "unit.h"

static const struct ground_settings defaults = {0};

static void static_and_unreachable_facts_are_left_out(void **pool) {
    const struct ssp *ssp =
        ground_text(*pool,
                    "(define (domain d) (:predicates (at ?x) (road ?x ?y) (sign ?x))"
                    " (:action go :parameters (?x ?y) :precondition (and (at ?x) (road ?x ?y))"
                    "  :effect (and (not (at ?x)) (at ?y) (sign ?x))))"
                    "(define (problem p) (:domain d) (:objects a b c far)"
                    " (:init (at a) (sign a) (road a b) (road b c) (road far a)) (:goal (at c)))",
                    defaults);
    assert_int_equal(ssp->fact_count, 4); // at a, b and c, and sign b
    assert_int_equal(ssp->named_action_count, 2);
    assert_int_equal(fact_named(ssp, "(sign a)"), NO_ID);
    assert_true(are_mutex(ssp, fact_named(ssp, "(at a)"), fact_named(ssp, "(sign b)")));
    assert_false(are_mutex(ssp, fact_named(ssp, "(at c)"), fact_named(ssp, "(sign b)")));
}

static void a_join_finds_each_action_once(void **pool) {
    const struct ssp *ssp = ground_text(
        *pool,
        "(define (domain d) (:predicates (p ?x) (next ?x ?y) (done))"
        " (:action grow :parameters (?x ?y) :precondition (and (p ?x) (next ?x ?y)) :effect (p ?y))"
        " (:action three :parameters (?x ?y ?z) :precondition (and (p ?x) (p ?y) (p ?z) (p ?x))"
        "  :effect (done)))"
        "(define (problem p) (:domain d) (:objects a b c d)"
        " (:init (p a) (next a b) (next b c)) (:goal (done)))",
        defaults);
    assert_int_equal(ssp->named_action_count, 2 + 3 * 3 * 3);
}

static void independent_chances_stay_a_tree_and_merge(void **pool) {
    const struct ssp *ssp = ground_text(
        *pool,
        "(define (domain d) (:predicates (up ?x))"
        " (:action shake :effect (forall (?x) (and (probabilistic 0.5 (not (up ?x)))"
        "                                          (probabilistic 0.5 (not (up ?x)))))))"
        "(define (problem p) (:domain d) (:objects a b c d e)"
        " (:init (up a) (up b) (up c) (up d) (up e)) (:goal (forall (?x) (not (up ?x)))))",
        defaults);
    assert_false(is_flat(&ssp->actions.items[0]));
    struct successors successors = {.pool = *pool};
    apply_action(ssp, &ssp->actions.items[0], initial_state(ssp, 0), &successors);
    assert_int_equal(successors.probabilities.count, 32);
    for (size_t i = 0; i < 32; i++) {
        int up = __builtin_popcountll(*successor_state(ssp, &successors, i));
        assert_close(successors.probabilities.items[i], pow(0.25, up) * pow(0.75, 5 - up), 1e-15);
    }
}

static void check_reachable_states(struct pool *pool, const char *domain, const char *problem) {
    const struct ssp *ssp = ground_files(pool, domain, problem, defaults);
    struct registry states = reachable_states(pool, ssp, 3000);
    struct generator *generator = generator_create(pool, ssp);
    for (uint32_t id = 0; id < states.count; id++) {
        const word *state = registry_state(&states, id);
        const id_vector *applicable = generator_applicable(generator, state);
        size_t found = 0;
        for (uint32_t action = 0; action < ssp->actions.count; action++)
            if (condition_holds(ssp, &ssp->actions.items[action].precondition, state))
                assert_int_equal(applicable->items[found++], action);
        assert_int_equal(found, applicable->count);
        EACH_TRUE_FACT (fact, state, ssp->words)
            assert_true(is_subset(state, compatible_facts(ssp, fact), ssp->words));
    }
}

static void the_generator_and_the_mutexes_agree_with_a_plain_scan(void **pool) {
    check_reachable_states(*pool, BENCHMARK("blocksworld/domain.pddl"),
                           BENCHMARK("blocksworld/bw-8-24967.pddl"));
    check_reachable_states(*pool, BENCHMARK("exploding-blocksworld/domain.pddl"),
                           BENCHMARK("exploding-blocksworld/exbw-p08.pddl"));
    check_reachable_states(*pool, BENCHMARK("printer/domain-r-c3.pddl"),
                           BENCHMARK("printer/s4.pddl"));
    check_reachable_states(*pool, PROJECT_ROOT "/tests/data/features/quantified-conditions.pddl",
                           NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        POOL_TEST(static_and_unreachable_facts_are_left_out),
        POOL_TEST(a_join_finds_each_action_once),
        POOL_TEST(independent_chances_stay_a_tree_and_merge),
        POOL_TEST(the_generator_and_the_mutexes_agree_with_a_plain_scan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
