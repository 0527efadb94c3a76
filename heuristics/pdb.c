// Probability-aware pattern databases alone, with about as much work in them as in the search.
#include "pdb/library.h"
#include "portfolio.h"

static const struct part parts[] = {
    {&library_heuristic, .lessons = {"patterns", .share = 0.4, .advance = 1e7}}, {0}};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    return portfolio_create(pool, ssp, settings, parts);
}

const struct heuristic_kind pdb_heuristic = {
    .name = "pdb",
    .aliases = "h-pdb",
    .summary = "pattern databases with saturated cost partitioning",
    .create = create,
    .estimate = portfolio_estimate,
    .learn = portfolio_learn,
    .wants_lesson = portfolio_wants_lesson,
};
