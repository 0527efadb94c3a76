// A portfolio of estimates, with a dead-end test in front and a look ahead for risk behind.
#include "lp/zone_search.h"
#include "odds/resource.h"
#include "pdb/library.h"
#include "portfolio.h"
#include "relaxation/risk.h"

#include <math.h>

static const struct part parts[] = {
    {&zoned_roc_heuristic, {.share = 0.3, .advance = 2e7}, {"zones", .share = 0.35}},
    {&library_heuristic, .lessons = {"patterns", .share = 0.15}},
    {0},
};

struct automatic {
    struct portfolio *portfolio;
    struct dead_end_test *dead_ends;
    struct risk_test *risk;
    struct resource *resource;
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    struct automatic *a = NEW(pool, struct automatic);
    a->portfolio = portfolio_create(pool, ssp, settings, parts);
    a->dead_ends = dead_end_test_create(pool, ssp, settings->skip_idle_tests);
    a->risk = risk_test_create(pool, ssp, a->dead_ends);
    a->resource = resource_create(pool, ssp);
    return a;
}

static struct portfolio *portfolio_of(const void *self) {
    return ((const struct automatic *)self)->portfolio;
}

static double estimate(void *self, const word *state) {
    struct automatic *a = self;
    double best = resource_estimate(a->resource, state);
    if (isinf(best) || is_dead_end(a->dead_ends, state))
        return INFINITY;
    best = fmax(best, portfolio_estimate(a->portfolio, state));
    double risk = isfinite(best) ? unavoidable_risk(a->risk, state) : 0;
    return risk > 0 ? fmax(best, portfolio_with_risk(a->portfolio, risk)) : best;
}

static bool bound_actions(void *self, const word *state, const id_vector *actions, double *bounds) {
    return portfolio_bound_actions(portfolio_of(self), state, actions, bounds);
}

static bool learn(void *self, const struct evidence *evidence) {
    struct automatic *a = self;
    bool is_stronger = resource_learn(a->resource, evidence);
    return portfolio_learn(a->portfolio, evidence) || is_stronger;
}

static bool wants_lesson(void *self) {
    struct automatic *a = self;
    return portfolio_wants_lesson(a->portfolio) || resource_wants_lesson(a->resource);
}

static const char *parts_used(const void *self) {
    return portfolio_parts_used(portfolio_of(self));
}

const struct heuristic_kind auto_heuristic = {
    .name = "auto",
    .aliases = "",
    .summary = "starts cheap, and adds what the search shows to pay",
    .create = create,
    .estimate = estimate,
    .bound_actions = bound_actions,
    .learn = learn,
    .wants_lesson = wants_lesson,
    .parts_used = parts_used,
};
