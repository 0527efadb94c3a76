#include "heuristics/lp/dual_simplex.h"
#include "heuristics/lp/glpk_solver.h"
#include "unit.h"

extern const struct heuristic_kind roc_heuristic;

enum { STATES = 2500 };

static void compare_with_glpk(struct pool *pool, const char *domain, const char *problem,
                              struct ground_settings settings) {
    const struct ssp *ssp = ground_files(pool, domain, problem, settings);
    struct registry states = reachable_states(pool, ssp, 4 * (size_t)STATES);
    assert_true(states.count >= STATES);
    void *own = roc_heuristic.create(pool, ssp, &(struct heuristic_settings){.as_published = true});
    void *glpk = roc_heuristic.create(
        pool, ssp, &(struct heuristic_settings){.as_published = true, .always_glpk = true});
    struct random random = {0};
    double greatest = 0;
    for (int i = 0; i < STATES;
         i++) { // in random order, which takes many more pivots than a search
        const word *state = registry_state(&states, random_below(&random, states.count));
        double expected = fmin(ssp->penalty, roc_heuristic.estimate(glpk, state));
        assert_close(fmin(ssp->penalty, roc_heuristic.estimate(own, state)), expected,
                     1e-9 * (1 + expected));
        greatest = fmax(greatest, expected);
    }
    assert_true(greatest > 0);
}

static void the_kept_basis_agrees_with_glpk(void **pool) {
    struct ground_settings plain = {0};
    compare_with_glpk(*pool, BENCHMARK("blocksworld/domain.pddl"),
                      BENCHMARK("blocksworld/bw-8-24967.pddl"), plain);
    compare_with_glpk(*pool, BENCHMARK("exploding-blocksworld/domain.pddl"),
                      BENCHMARK("exploding-blocksworld/exbw-p08.pddl"), plain);
    compare_with_glpk(*pool, BENCHMARK("exploding-blocksworld/domain.pddl"),
                      BENCHMARK("exploding-blocksworld/exbw-p08.pddl"),
                      (struct ground_settings){COST_ZERO, 1});
    compare_with_glpk(*pool, BENCHMARK("tireworld/domain.pddl"), BENCHMARK("tireworld/tw-4-8.pddl"),
                      plain);
    compare_with_glpk(*pool, BENCHMARK("printer/domain-r-c3.pddl"), BENCHMARK("printer/s4.pddl"),
                      (struct ground_settings){.penalty = 1e7});
}

// Each column gives one row and takes from two others. The last gives all, so that any b is met.
static struct lp_model *random_model(struct pool *pool, uint32_t rows, uint32_t columns) {
    struct random random = {rows};
    struct lp_model *model = NEW(pool, struct lp_model);
    model->row_count = rows;
    model->least_probability = 0.05;
    PUSH(pool, model->column_start, 0);
    for (uint32_t column = 0; column + 1 < columns; column++) {
        for (uint32_t i = 0, row = random_below(&random, rows); i < 3; i++) {
            double size = (1 + random_below(&random, 10)) / 10.0;
            PUSH(pool, model->entries, (struct lp_entry){row, i == 0 ? size : -size / 2});
            row = (row + 1 + random_below(&random, rows / 3)) % rows;
        }
        PUSH(pool, model->costs, random_below(&random, 5));
        PUSH(pool, model->column_start, (uint32_t)model->entries.count);
    }
    for (uint32_t row = 0; row < rows; row++)
        PUSH(pool, model->entries, (struct lp_entry){row, 1});
    PUSH(pool, model->costs, 5000);
    PUSH(pool, model->column_start, (uint32_t)model->entries.count);
    return model;
}

static double worth_of(const struct lp_model *model, const double *prices) {
    double worth = 0;
    for (uint32_t row = 0; row < model->row_count; row++)
        worth += prices[row] * model->bounds[row];
    return worth;
}

// The sizes lie on both sides of a vector's lanes and of a word's bits.
static void the_simplex_answers_random_lps_as_glpk_does(void **pool) {
    static const uint32_t sizes[][2] = {{7, 8},   {8, 33},   {63, 200},
                                        {64, 64}, {65, 257}, {128, 400}};
    struct random random = {0};
    int doubts = 0; // an audit may find that rounding has added up
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        uint32_t rows = sizes[i][0];
        struct lp_model *model = random_model(*pool, rows, sizes[i][1]);
        struct lp *lp = lp_create(*pool, model, true);
        struct glpk_solver *glpk = glpk_solver_create(*pool, model);
        struct dual_simplex *simplex = dual_simplex_create(*pool, model);
        double *prices = NEW_ARRAY(*pool, double, rows);
        for (int change = 0; change < 400; change++) {
            uint32_t row = random_below(&random, rows);
            double bound = random_below(&random, 3) - 1.0;
            dual_simplex_shift(simplex, row, bound - model->bounds[row]);
            lp_set_bound(lp, row, bound);
            assert_true(glpk_solver_solve(glpk, false, prices));
            double expected = worth_of(model, prices);
            for (; !dual_simplex_solve(simplex, &(bool){false}); dual_simplex_restart(simplex))
                assert_true(++doubts <= 3);
            dual_simplex_prices(simplex, prices);
            assert_close(worth_of(model, prices), expected, 1e-8 * (1 + expected));
            assert_true(lp_solve(lp, LP_IN_FULL) <= expected + 1e-8 * (1 + expected));
        }
    }
}

// One row and one column of cost 3 with this entry.
static struct lp_model *tiny_model(struct pool *pool, double entry) {
    struct lp_model *model = NEW(pool, struct lp_model);
    model->row_count = 1;
    PUSH(pool, model->costs, 3);
    PUSH(pool, model->column_start, 0);
    PUSH(pool, model->column_start, 1);
    PUSH(pool, model->entries, (struct lp_entry){0, entry});
    return model;
}

static double solve_for_one(struct lp *lp) {
    lp_set_bound(lp, 0, 1);
    return lp_solve(lp, LP_IN_FULL);
}

// GLPK treats an index that is out of range as fatal, and would abort the program.
static void a_glpk_error_gives_zero_and_spares_other_problems(void **pool) {
    struct lp *sound = lp_create(*pool, tiny_model(*pool, 0.5), true);
    struct lp_model *model = tiny_model(*pool, 0.5);
    struct lp *broken = lp_create(*pool, model, true);
    model->entries.items[0].index = 5;
    assert_close(solve_for_one(sound), 6, 1e-12);
    assert_close(solve_for_one(broken), 0, 0);
    assert_close(solve_for_one(sound), 6, 1e-12);
}

// This pivot is too small for the kept basis to trust.
static void doubt_never_gives_more_than_the_optimum(void **pool) {
    double optimum = solve_for_one(lp_create(*pool, tiny_model(*pool, 1e-9), false));
    assert_true(optimum >= 0 && optimum <= 3e9 * (1 + 1e-12));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        POOL_TEST(the_kept_basis_agrees_with_glpk),
        POOL_TEST(the_simplex_answers_random_lps_as_glpk_does),
        POOL_TEST(a_glpk_error_gives_zero_and_spares_other_problems),
        POOL_TEST(doubt_never_gives_more_than_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
