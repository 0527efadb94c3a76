// h-max, dead ends and LM-cut's cuts against their definitions, written in the slowest and plainest
// way.
#include "cgilao/ssp/exploration.h"
#include "heuristics/relaxation/cut_finder.h"
#include "heuristics/relaxation/simplify.h"
#include "unit.h"

enum { STATES = 3000, STRIDE = 60 };

typedef void check(struct pool *pool, const struct ssp *ssp, const word *state);

static void on_sample_states(struct pool *pool, check *check_state) {
    const char *tasks[][2] = {
        {BENCHMARK("blocksworld/domain.pddl"), BENCHMARK("blocksworld/bw-5-p01.pddl")},
        {BENCHMARK("exploding-blocksworld/domain.pddl"),
         BENCHMARK("exploding-blocksworld/exbw-p04.pddl")},
        {BENCHMARK("tireworld/domain.pddl"), BENCHMARK("tireworld/tw-3-6.pddl")},
        {BENCHMARK("printer/domain-r-c3.pddl"), BENCHMARK("printer/s2.pddl")},
        {PROJECT_ROOT "/tests/data/features/quantified-conditions.pddl", NULL}};
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        const struct ssp *ssp =
            ground_files(pool, tasks[i][0], tasks[i][1], (struct ground_settings){.penalty = 1e7});
        struct registry states = reachable_states(pool, ssp, STATES);
        for (uint32_t id = 0; id < states.count; id += STRIDE) {
            struct pool *scratch = pool_create(pool);
            check_state(scratch, ssp, registry_state(&states, id));
            pool_free(scratch);
        }
    }
}

static double plain_h_max(struct pool *pool, const struct relaxed_costs *task, const word *state) {
    const struct relaxation *r = &task->relaxation;
    double *costs = NEW_ARRAY(pool, double, r->atom_count);
    for (uint32_t atom = 0; atom < r->atom_count; atom++)
        costs[atom] =
            atom == r->always || (atom < r->always && literal_holds(state, atom)) ? 0 : INFINITY;
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t op = 0; op < r->operator_count; op++) {
            double cost = 0;
            EACH_LISTED (need, r->needs, op)
                cost = fmax(cost, costs[*need]);
            cost += task->operator_costs[op];
            EACH_LISTED (gift, r->gives, op) {
                changed |= cost < costs[*gift];
                costs[*gift] = fmin(costs[*gift], cost);
            }
        }
    }
    return costs[r->goal];
}

static void check_h_max(struct pool *pool, const struct ssp *ssp, const word *state) {
    struct relaxation_settings settings = {0};
    struct relaxed_costs *whole =
                             relaxed_costs_create(pool, relaxation_create(pool, ssp, settings)),
                         *simple = relaxed_costs_create(
                             pool, simple_relaxation_create(pool, ssp, settings));
    assert_true(relaxed_cost_of_goal(simple, state) == plain_h_max(pool, whole, state));
}

static void simplifying_and_stopping_early_keep_h_max(void **pool) {
    on_sample_states(*pool, check_h_max);
}

// One exploration sees all the states in turn, because each test builds on the one before.
static void dead_ends_are_where_h_max_is_infinite(void **pool) {
    const struct ssp *ssp =
        ground_files(*pool, BENCHMARK("exploding-blocksworld/domain.pddl"),
                     BENCHMARK("exploding-blocksworld/exbw-p04.pddl"), (struct ground_settings){0});
    const struct relaxation *r = relaxation_create(*pool, ssp, (struct relaxation_settings){0});
    struct exploration *exploration = exploration_create(*pool, r);
    struct relaxed_costs *costs = relaxed_costs_create(*pool, r);
    struct registry states = reachable_states(*pool, ssp, STATES);
    uint32_t living = 0;
    for (uint32_t id = 0; id < states.count; id++) {
        const word *state = registry_state(&states, id);
        bool is_alive = explore_to_goal(exploration, state);
        assert_int_equal(is_alive, isfinite(plain_h_max(*pool, costs, state)));
        living += is_alive;
    }
    assert_in_range(living, 1, states.count - 1);
}

static bool gives_any(const struct relaxation *r, uint32_t op, const bool *atoms) {
    EACH_LISTED (gift, r->gives, op)
        if (atoms[*gift])
            return true;
    return false;
}

// By operator. Each round of the outer loops adds an atom, or none ever will.
static bool *plain_cut(struct pool *pool, const struct relaxed_costs *c, const word *state) {
    const struct relaxation *r = &c->relaxation;
    bool *zone = NEW_ARRAY(pool, bool, r->atom_count),
         *before = NEW_ARRAY(pool, bool, r->atom_count),
         *cut = NEW_ARRAY(pool, bool, r->operator_count);
    zone[r->goal] = before[r->always] = true;
    for (uint32_t atom = 0; atom < r->always; atom++)
        before[atom] = literal_holds(state, atom);
    for (uint32_t round = 0; round < r->atom_count; round++)
        for (uint32_t op = 0; op < r->operator_count; op++)
            if (c->supporters[op] != NO_ID && c->operator_costs[op] == 0)
                zone[c->supporters[op]] |= gives_any(r, op, zone);
    for (uint32_t round = 0; round < r->atom_count; round++)
        for (uint32_t op = 0; op < r->operator_count; op++)
            if (c->supporters[op] != NO_ID && before[c->supporters[op]]) {
                cut[op] = gives_any(r, op, zone);
                EACH_LISTED (gift, r->gives, op)
                    before[*gift] |= !zone[*gift];
            }
    return cut;
}

// Making each cut free, whatever its operators cost, leads through as many cases as LM-cut does.
static void check_cuts(struct pool *pool, const struct ssp *ssp, const word *state) {
    const struct relaxation *r = simple_relaxation_create(
        pool, ssp, (struct relaxation_settings){.operator_per_outcome = true});
    struct relaxed_costs *costs = relaxed_costs_create(pool, r);
    struct cut_finder *finder = cut_finder_create(pool, costs);
    for (bool alive = relaxed_costs_compute(costs, state);
         alive && costs->atom_costs[r->goal] > 0;) {
        bool *expected = plain_cut(pool, costs, state),
             *found = NEW_ARRAY(pool, bool, r->operator_count);
        const id_vector *cut = find_cut(finder);
        EACH (op, *cut) {
            found[*op] = true;
            costs->operator_costs[*op] = 0;
        }
        assert_true(cut->count > 0);
        assert_memory_equal(found, expected, r->operator_count);
        relaxed_costs_update(costs, cut->items, (uint32_t)cut->count);
        assert_true(costs->atom_costs[r->goal] == plain_h_max(pool, costs, state));
    }
}

static void cuts_found_backwards_are_those_of_the_definition(void **pool) {
    on_sample_states(*pool, check_cuts);
}

int main(void) {
    const struct CMUnitTest tests[] = {POOL_TEST(simplifying_and_stopping_early_keep_h_max),
                                       POOL_TEST(dead_ends_are_where_h_max_is_infinite),
                                       POOL_TEST(cuts_found_backwards_are_those_of_the_definition)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
