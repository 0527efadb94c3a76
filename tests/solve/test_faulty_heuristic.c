// A heuristic that overestimates is found out when its bound passes a policy's value.
#include "cgilao/support/warnings.h"
#include "unit.h"

static const char task[] = "(define (domain d) (:predicates (g)) (:action act :effect (g)))"
                           "(define (problem p) (:domain d) (:init) (:goal (g)))";

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)pool, (void)ssp, (void)settings;
    return NULL;
}

static double estimate(void *self, const word *state) {
    (void)self, (void)state;
    return 7;
}

static void the_search_starts_again_with_a_warning(void **pool) {
    static const struct heuristic_kind faulty = {
        .name = "faulty", .create = create, .estimate = estimate};
    struct solver_settings settings = default_settings();
    settings.heuristic = &faulty;
    struct solver *solver =
        solver_create(*pool, ground_text(*pool, task, (struct ground_settings){0}), &settings);
    assert_close(rule_value(solver_run(solver), START_RULE), 1, 0);
    assert_close(solver_solution(solver).lower_bound, 1, 0);
    assert_non_null(strstr(next_warning(NULL), "the bounds cross, so --h faulty"));
}

int main(void) {
    const struct CMUnitTest tests[] = {POOL_TEST(the_search_starts_again_with_a_warning)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
