#include "counting.h"

#include "cgilao/support/warnings.h"
#include "zone_index.h"

#include <math.h>

// Lowering estimates by their rounding would break ties, and so change the paper's counts.
static const double FORGIVEN_AS_PUBLISHED = 1e-6;

struct counting {
    const struct ssp *ssp;
    struct roc_model model;
    struct lp *lp;
    double *amounts;          // by column
    struct zone_index *zones; // NULL if there are none
    uint32_t zone_words;
    word *loaded, *loaded_zones; // the state that the LP's bounds are set for, and its zones
};

static void set_bound(struct counting *c, uint32_t literal, bool holds) {
    uint32_t row = c->model.row_of[literal];
    if (row != NO_ID)
        lp_set_bound(c->lp, row, (int)c->model.is_goal[literal] - (int)holds);
}

struct counting *counting_create(struct pool *pool, const struct ssp *ssp, zone_vector zones,
                                 bool as_published, bool always_glpk) {
    struct counting *c = MAKE(pool, struct counting, ssp,
                              .zones = zones.count ? zone_index_create(pool, ssp, zones) : NULL,
                              words_for(zones.count), NEW_ARRAY(pool, word, ssp->words),
                              NEW_ARRAY(pool, word, words_for(zones.count)));
    roc_model_build(pool, ssp, zones, &c->model);
    c->model.lp.forgiven = as_published ? FORGIVEN_AS_PUBLISHED : 0;
    c->amounts = NEW_ARRAY(pool, double, c->model.lp.costs.count);
    c->lp = lp_create(pool, &c->model.lp, always_glpk);
    for (uint32_t literal = 0; literal < 2 * ssp->fact_count; literal++)
        if (c->model.is_goal[literal] != is_negated(literal))
            set_bound(c, literal, is_negated(literal));
    for (uint32_t zone = 0; zone < zones.count; zone++)
        set_bound(c, 2 * ssp->fact_count + zone, false);
    return c;
}

static void load_state(struct counting *c, const word *state) {
    EACH_BIT (fact, i, c->ssp->words, state[i] ^ c->loaded[i]) {
        set_bound(c, make_literal(fact, false), has_fact(state, fact));
        set_bound(c, make_literal(fact, true), !has_fact(state, fact));
    }
    copy_state(c->loaded, state, c->ssp->words);
    if (!c->zones)
        return;
    const word *inside = zones_around(c->zones, state);
    EACH_BIT (zone, i, c->zone_words, inside[i] ^ c->loaded_zones[i])
        set_bound(c, 2 * c->ssp->fact_count + zone, has_fact(inside, zone));
    copy_state(c->loaded_zones, inside, c->zone_words);
}

double counting_estimate(struct counting *c, const word *state, enum lp_effort effort) {
    load_state(c, state);
    double bound = lp_solve(c->lp, effort);
    if (lp_has_failed(c->lp))
        warn_once("the numbers of this task are too far apart for h-roc's LP; going on with weaker "
                  "estimates, which can only cost time");
    return bound < c->ssp->penalty ? bound : INFINITY;
}

bool zone_has_price(const struct counting *c, uint32_t zone) {
    return lp_price(c->lp, c->model.row_of[2 * c->ssp->fact_count + zone]) > 0;
}

double reduced_cost(const struct counting *c, uint32_t action) {
    uint32_t column = c->model.column_of[action];
    return c->ssp->actions.items[action].cost -
           (column == NO_ID || !lp_has_prices(c->lp) ? 0 : lp_column_worth(c->lp, column));
}

void expected_uses(const struct counting *c, double *uses) {
    lp_amounts(c->lp, c->amounts);
    for (uint32_t action = 0; action < c->ssp->actions.count; action++)
        uses[action] =
            c->model.column_of[action] == NO_ID ? 0 : c->amounts[c->model.column_of[action]];
}

// Prices need a goal row, and with one, giving up has the last column.
double reduced_penalty(const struct counting *c) {
    if (!lp_has_prices(c->lp))
        return 0;
    uint32_t giving_up = (uint32_t)c->model.lp.costs.count - 1;
    return fmax(0, c->ssp->penalty - lp_column_worth(c->lp, giving_up) - lp_rounding(c->lp));
}

// A reduced cost is a difference, so rounding may have added to it.
bool counting_bound_actions(struct counting *c, const word *state, const id_vector *actions,
                            enum lp_effort effort, double *bounds) {
    double estimate = counting_estimate(c, state, effort);
    if (!lp_has_prices(c->lp))
        return false;
    for (size_t i = 0; i < actions->count; i++) {
        double extra = reduced_cost(c, actions->items[i]) - lp_rounding(c->lp);
        bounds[i] = extra > 0 ? estimate + extra : estimate;
    }
    return true;
}
