// A second search answers. It is LRTDP, whose labels carry over from one question to the next.
#include "oracle.h"

#include "setup.h"

extern const struct algorithm lrtdp_algorithm;
extern const struct heuristic_kind roc_heuristic;

static const double ORACLE_EPSILON = 1e-7;

struct oracle {
    struct search *search;
    const struct heuristic_kind *kind;
    void *heuristic;
};

static double optimal_value(struct search *search, const word *state) {
    struct graph *graph = search->graph;
    graph->root = add_state(search->expander, state);
    struct pool *scratch = pool_create(graph->pool);
    lrtdp_algorithm.converge(scratch, search);
    pool_free(scratch);
    if (eliminate_traps(search->traps, graph->root))
        converge(search, &lrtdp_algorithm);
    return graph->values.items[graph->root];
}

static double estimate(void *self, const word *state) {
    const struct oracle *oracle = self;
    return oracle->kind->estimate_from_optimum(oracle->heuristic, state,
                                               optimal_value(oracle->search, state));
}

struct estimator estimator_with_oracle(struct pool *pool, const struct ssp *task,
                                       const struct heuristic_kind *kind, void *heuristic) {
    struct solver_settings settings = {.heuristic = &roc_heuristic,
                                       .epsilon = ORACLE_EPSILON,
                                       .reductions = reductions_without(CHANGES_VALUES),
                                       .shortcuts = ALL_SHORTCUTS};
    struct oracle *oracle =
        MAKE(pool, struct oracle, &set_up_search(pool, task, &settings, 0, false)->search, kind,
             heuristic);
    return (struct estimator){oracle, {.name = kind->name, .estimate = estimate}};
}
