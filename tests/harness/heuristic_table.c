// heuristic_table FILE COST_MODEL PENALTY: prints every heuristic's estimate in every reachable
// state that is no goal, as one line of JSON each. So it does for the risk that `auto` adds, at the
// penalty, and for projections on facts that are drawn at random.
#include "cgilao/support/output.h"
#include "fixtures.h"
#include "heuristics/pdb/collection.h"
#include "heuristics/relaxation/risk.h"
#include "src/solve/setup.h"

#include <math.h>
#include <stdlib.h>

static void print_estimates(struct pool *pool, const struct ssp *ssp, const struct registry *states,
                            const struct heuristic_kind *kind) {
    struct estimator estimator = estimator_create(
        pool, ssp, &(struct solver_settings){.heuristic = kind, .pert_weight = 0.9});
    // Ample work, so that what a large search would learn is checked too.
    spend(100000000);
    if (kind->learn)
        kind->learn(estimator.self,
                    &(struct evidence){states->states.items,
                                       states->count < 16 ? states->count : 16, (double[16]){0}});
    for (uint32_t id = 0; id < states->count; id++) {
        const word *state = registry_state(states, id);
        if (is_goal(ssp, state))
            continue;
        printf("[\"%s\", %.17g", kind->name, fmin(ssp->penalty, estimate_state(&estimator, state)));
        EACH_TRUE_FACT (fact, state, ssp->words) {
            fputs(", ", stdout);
            json_write_string(stdout, fact_name(ssp, fact));
        }
        puts("]");
    }
}

struct priced_risk {
    struct risk_test *test;
    double penalty;
};

static void *create_risk(struct pool *pool, const struct ssp *ssp,
                         const struct heuristic_settings *settings) {
    (void)settings;
    return MAKE(pool, struct priced_risk,
                risk_test_create(pool, ssp, dead_end_test_create(pool, ssp, false)), ssp->penalty);
}

static double estimate_risk(void *self, const word *state) {
    struct priced_risk *risk = self;
    return risk->penalty * unavoidable_risk(risk->test, state);
}

static void *create_random_patterns(struct pool *pool, const struct ssp *ssp,
                                    const struct heuristic_settings *settings) {
    (void)settings;
    const struct variables *variables = variables_create(pool, ssp);
    struct evidence start = {initial_state(ssp, 0), 1};
    struct workshop workshop = {
        pool, {ssp, variables, &start}, full_costs(pool, ssp), saturator_for(pool, ssp)};
    for (uint32_t quarters = 1; quarters <= 3; quarters++) {
        word *pattern = NEW_ARRAY(pool, word, ssp->fact_words);
        for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
            if (variables->variable_of[fact] != NO_ID &&
                random_below(&workshop.random, 4) < quarters)
                add_fact(pattern, fact);
        struct projection *projection =
            projection_create(pool, &workshop.projector, pattern, INFINITY);
        if (projection)
            PUSH(pool, workshop.projections, projection);
    }
    return collection_create(pool, &workshop,
                             potential_for(pool, ssp, workshop.projector.evidence, false));
}

static double estimate_random_patterns(void *self, const word *state) {
    return collection_estimate(self, state);
}

int main(int argc, char **argv) {
    if (argc != 4)
        return STATUS_USAGE;
    enum cost_model model = COST_ZERO;
    while (model > COST_AUTO && strcmp(cost_model_names[model], argv[2]) != 0)
        model--;
    struct pool *pool = pool_create(NULL);
    const struct ssp *ssp =
        ground_files(pool, argv[1], NULL, (struct ground_settings){model, strtod(argv[3], NULL)});
    struct registry states = reachable_states(pool, ssp, SIZE_MAX);
    for (size_t i = 0; heuristic_kinds[i]; i++)
        print_estimates(pool, ssp, &states, heuristic_kinds[i]);
    print_estimates(
        pool, ssp, &states,
        &(struct heuristic_kind){.name = "risk", .create = create_risk, .estimate = estimate_risk});
    print_estimates(pool, ssp, &states,
                    &(struct heuristic_kind){.name = "random-patterns",
                                             .create = create_random_patterns,
                                             .estimate = estimate_random_patterns});
    pool_free(pool);
    return 0;
}
