#include "cgilao/equations/linear_system.h"
#include "unit.h"

static struct prospect solution_of(const struct linear_system *system, uint32_t at) {
    return narrowed_prospect(&system->equations.items[at].constant);
}

// A fair walk on a line, absorbed at both ends, where iteration would need millions of sweeps.
static void a_long_random_walk_is_solved_exactly(void **pool) {
    enum { LENGTH = 5000 };
    struct linear_system system = {0};
    for (uint32_t at = 0; at < LENGTH; at++) {
        bool first = at == 0, last = at == LENGTH - 1;
        struct equation equation = {
            {widened(1), widened(last ? 0.5 : 0)}, first || last ? 0.5 : 0, system.links.count};
        if (!first)
            PUSH(*pool, system.links, (struct step){at - 1, 0.5});
        if (!last)
            PUSH(*pool, system.links, (struct step){at + 1, 0.5});
        equation.end_link = system.links.count;
        PUSH(*pool, system.equations, equation);
    }
    linear_system_solve(*pool, &system, SIZE_MAX);
    for (uint32_t at = 0; at < LENGTH; at++) {
        struct prospect solution = solution_of(&system, at);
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
        struct equation equation = {{widened(1000 + at % KINDS), widened(0.01)},
                                    0.04,
                                    system.links.count,
                                    system.links.count + LINKS};
        for (int i = 0; i < LINKS; i++) {
            struct step link = {(at + 1 + random_below(&random, SIZE - 1)) % SIZE, 0.32};
            equation.constant.action_cost.digits -= link.probability * (1000 + link.rule % KINDS);
            PUSH(*pool, system.links, link);
        }
        PUSH(*pool, system.equations, equation);
    }
    linear_system_solve(*pool, &system, SIZE_MAX);
    for (uint32_t at = 0; at < SIZE; at++) {
        assert_close(solution_of(&system, at).action_cost, 1000 + at % KINDS, 1e-9);
        assert_close(solution_of(&system, at).goal_probability, 0.25, 1e-12);
    }
}

static void wide_numbers_keep_their_digits_far_beyond_doubles(void **pool) {
    (void)pool;
    struct wide power = widened(3);
    for (int step = 0; step < 1000; step++)
        power = wide_quotient(power, widened(0x1p1000));
    struct wide sum = power, beside_one = power;
    wide_add_product(&sum, widened(0.25), power);
    wide_add(&beside_one, widened(1));
    assert_true(narrowed(power) == 0 && isinf(narrowed(wide_quotient(widened(1), power))));
    assert_true(narrowed(wide_quotient(sum, power)) == 1.25 && narrowed(beside_one) == 1);
}

// Each rung leads on or back to the first. The last one's ways out are a quarter goal.
static void a_ladder_of_rare_steps_is_climbed(void **pool) {
    enum { RUNGS = 500 };
    static const double CHANCES[] = {0.1, 1e-30, 1e-300};
    for (size_t i = 0; i < 2 * COUNT_OF(CHANCES); i++) {
        double chance = CHANCES[i / 2];
        struct linear_system system = {0};
        for (uint32_t at = 0; at < RUNGS; at++) {
            bool is_reversed = i % 2;
            uint32_t first = is_reversed ? RUNGS - 1 : 0, last = RUNGS - 1 - first;
            struct equation equation = {.first_link = system.links.count};
            if (at == last)
                equation = (struct equation){
                    widened_prospect((struct prospect){0, chance / 4, chance * 3 / 4}), chance,
                    system.links.count};
            else
                PUSH(*pool, system.links, (struct step){is_reversed ? at - 1 : at + 1, chance});
            if (at != first)
                PUSH(*pool, system.links, (struct step){first, 1 - chance});
            equation.end_link = system.links.count;
            PUSH(*pool, system.equations, equation);
        }
        linear_system_solve(*pool, &system, SIZE_MAX);
        for (uint32_t at = 0; at < RUNGS; at++) {
            assert_close(solution_of(&system, at).goal_probability, 0.25, 1e-12);
            assert_close(solution_of(&system, at).give_up_probability, 0.75, 1e-12);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {POOL_TEST(a_long_random_walk_is_solved_exactly),
                                       POOL_TEST(a_tangled_chain_is_solved_by_iteration),
                                       POOL_TEST(wide_numbers_keep_their_digits_far_beyond_doubles),
                                       POOL_TEST(a_ladder_of_rare_steps_is_climbed)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
