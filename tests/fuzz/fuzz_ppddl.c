// Reads and grounds the input. A tiny task is also solved twice, and the bounds must overlap.
// Its values must read back as they are spelt, and a goal said to be out of reach must be so.
#include "cgilao/ssp/atom_names.h"
#include "fixtures.h"
#include "harness.h"
#include "src/cli/out_of_reach.h"

#include <stdlib.h>

enum { TINY_FACTS = 16, TINY_STATES = 1000, TINY_ACTIONS = 40 };

struct bounds {
    double lower, upper, goal_probability;
};

static struct bounds solve(struct pool *pool, const struct ssp *ssp, unsigned shortcuts) {
    struct solver_settings settings = default_settings();
    settings.shortcuts = shortcuts;
    struct solver *solver = solver_create(pool, ssp, &settings);
    const struct policy *policy = solver_run(solver);
    return (struct bounds){solver_solution(solver).lower_bound * (1 - 1e-9),
                           rule_value(policy, START_RULE),
                           policy->prospects[START_RULE].goal_probability};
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

static void work(struct pool *pool, struct source *source) {
    const struct ssp *ssp = ground(pool, task_read(pool, &source, 1, (struct reading_settings){0}),
                                   (struct ground_settings){.names_every_atom = true});
    check_spelling(pool, ssp);
    if (ssp->fact_count > TINY_FACTS || ssp->actions.count > TINY_ACTIONS)
        return;
    struct bounds fast = solve(pool, ssp, ALL_SHORTCUTS), plain = solve(pool, ssp, 0);
    if (!(fast.lower <= plain.upper && plain.lower <= fast.upper))
        abort();
    if (why_out_of_reach(pool, ssp, TINY_STATES) && plain.goal_probability > 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz(data, size, work);
    return 0;
}
