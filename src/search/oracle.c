// A second search answers. It is LRTDP, whose labels carry over from one question to the next.
#include "oracle.h"

#include "expander.h"
#include "traps.h"

extern const struct algorithm lrtdp_algorithm;

static const double ORACLE_EPSILON = 1e-7;

void *oracle_create(struct pool *pool, const struct ssp *ssp) {
    struct solver_settings settings = {.heuristic = heuristic_kinds[0],
                                       .epsilon = ORACLE_EPSILON,
                                       .shortcuts = ALL_SHORTCUTS & ~SHORTCUT_FORCED};
    return search_create(pool, ssp, &settings);
}

double oracle_value(void *oracle, const word *state) {
    struct search *search = oracle;
    search->root = add_state(search, state);
    struct pool *scratch = pool_create(search->pool);
    lrtdp_algorithm.converge(scratch, search);
    pool_free(scratch);
    if (eliminate_traps(search, search->root))
        search_converge(search, &lrtdp_algorithm);
    return search->graph.values.items[search->root];
}
