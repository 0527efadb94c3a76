#include "cgilao/equations/linear_system.h"
#include "unit.h"

// A fair walk on a line, absorbed at both ends, where iteration would need millions of sweeps.
static void a_long_random_walk_is_solved_exactly(void **pool) {
    enum { LENGTH = 5000 };
    struct linear_system system = {0};
    for (uint32_t at = 0; at < LENGTH; at++) {
        bool first = at == 0, last = at == LENGTH - 1;
        struct equation equation = {
            {1, last ? 0.5 : 0}, first || last ? 0.5 : 0, system.links.count};
        if (!first)
            PUSH(*pool, system.links, (struct step){at - 1, 0.5});
        if (!last)
            PUSH(*pool, system.links, (struct step){at + 1, 0.5});
        equation.end_link = system.links.count;
        PUSH(*pool, system.equations, equation);
    }
    linear_system_solve(*pool, &system, SIZE_MAX);
    for (uint32_t at = 0; at < LENGTH; at++) {
        struct prospect solution = system.equations.items[at].constant;
        assert_close(solution.action_cost / ((at + 1.0) * (LENGTH - at)), 1, 1e-11);
        assert_close(solution.goal_probability, (at + 1.0) / (LENGTH + 1), 1e-11);
    }
}

// Random links fill in under elimination, so this is solved by iteration. The constants are made
// from a known solution.
static void a_tangled_chain_is_solved_by_iteration(void **pool) {
    enum { SIZE = 20000, LINKS = 3, KINDS = 10 };
    struct linear_system system = {0};
    struct random random = {0};
    for (uint32_t at = 0; at < SIZE; at++) {
        struct equation equation = {
            {1000 + at % KINDS, 0.01}, 0.04, system.links.count, system.links.count + LINKS};
        for (int i = 0; i < LINKS; i++) {
            struct step link = {(at + 1 + random_below(&random, SIZE - 1)) % SIZE, 0.32};
            equation.constant.action_cost -= link.probability * (1000 + link.rule % KINDS);
            PUSH(*pool, system.links, link);
        }
        PUSH(*pool, system.equations, equation);
    }
    linear_system_solve(*pool, &system, SIZE_MAX);
    for (uint32_t at = 0; at < SIZE; at++) {
        assert_close(system.equations.items[at].constant.action_cost, 1000 + at % KINDS, 1e-9);
        assert_close(system.equations.items[at].constant.goal_probability, 0.25, 1e-12);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {POOL_TEST(a_long_random_walk_is_solved_exactly),
                                       POOL_TEST(a_tangled_chain_is_solved_by_iteration)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
