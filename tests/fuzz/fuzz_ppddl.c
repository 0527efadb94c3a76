// Reads and grounds the input. A tiny task is also solved twice, and the bounds must overlap.
// Its values must read back as they are spelt, and a goal said to be out of reach must be so.
#include "cgilao/restate/restate.h"
#include "cgilao/ssp/atom_names.h"
#include "fixtures.h"
#include "harness.h"
#include "src/cli/out_of_reach.h"

#include <stdlib.h>

enum { TINY_FACTS = 16, TINY_STATES = 1000, TINY_ACTIONS = 40 };

struct bounds {
    double lower, upper, goal_probability;
};

// The bounds are those of the restated task.
static struct bounds solve(struct pool *pool, const struct restatement *restatement,
                           unsigned shortcuts) {
    struct solver_settings settings = default_settings();
    settings.shortcuts = shortcuts;
    settings.value_offset = restatement->offset;
    struct solver *solver = solver_create(pool, restatement->task, &settings);
    const struct policy *policy = solver_run(solver);
    double value = rule_value(policy, START_RULE);
    if (restatement->task != restatement->real)
        policy = solver_real_policy(solver, true);
    return (struct bounds){solver_solution(solver).lower_bound * (1 - 1e-9), value,
                           policy_goal_probability(policy_as_stated(pool, restatement, policy))};
}

static void check_spelling(struct pool *pool, const struct ssp *ssp) {
    text_vector respelt = {0};
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++) {
        const char *name = fact_name(ssp, fact);
        respell_atom(pool, &respelt, name, strlen(name));
        if (gives_value(name) && strcmp(name, respelt.items) != 0)
            abort();
    }
}

static void check(struct pool *pool, struct source *source, bool maximises_reward) {
    const struct ssp *ssp = ground(
        pool, task_read(pool, &source, 1, (struct reading_settings){0}),
        (struct ground_settings){.names_every_atom = true, .maximises_reward = maximises_reward});
    check_spelling(pool, ssp);
    if (ssp->fact_count > TINY_FACTS || ssp->actions.count > TINY_ACTIONS)
        return;
    const struct restatement *restatement = restate(pool, ssp);
    struct bounds fast = solve(pool, restatement, ALL_SHORTCUTS),
                  plain = solve(pool, restatement, 0);
    if (!(fast.lower <= plain.upper && plain.lower <= fast.upper))
        abort();
    if (plain.goal_probability > 0 && why_out_of_reach(pool, ssp, TINY_STATES))
        abort();
}

static void check_costs(struct pool *pool, struct source *source) {
    check(pool, source, false);
}

static void check_rewards(struct pool *pool, struct source *source) {
    check(pool, source, true);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz(data, size, size % 4 ? check_costs : check_rewards);
    return 0;
}
