#include "counting.h"

#include <math.h>

// Lowering estimates by their rounding would break ties, and so change the paper's counts.
static const double FORGIVEN_AS_PUBLISHED = 1e-6;

struct counting {
    const struct ssp *ssp;
    struct zones zones;
    struct roc_model model;
    struct lp *lp;
    word *loaded;      // the state that the LP's bounds are set for
    uint32_t *holding; // by zone: how many of its literals hold there
};

static void set_bound(struct counting *c, uint32_t literal, bool holds) {
    uint32_t row = c->model.row_of[literal];
    if (row != NO_ID)
        lp_set_bound(c->lp, row, (int)c->model.is_goal[literal] - (int)holds);
}

static void count_in_zones(struct counting *c, uint32_t literal, bool holds) {
    spend(STEP * list_length(c->zones.containing, literal));
    EACH_LISTED (zone, c->zones.containing, literal)
        if (holds ? c->holding[*zone]++ == 0 : --c->holding[*zone] == 0)
            set_bound(c, 2 * c->ssp->fact_count + *zone, holds);
}

struct counting *counting_create(struct pool *pool, const struct ssp *ssp, struct zones zones,
                                 bool as_published, bool always_glpk) {
    struct counting *c = NEW(pool, struct counting);
    *c = (struct counting){ssp, zones, .loaded = NEW_ARRAY(pool, word, ssp->words),
                           .holding = NEW_ARRAY(pool, uint32_t, zones.count)};
    roc_model_build(pool, ssp, zones, &c->model);
    c->model.lp.forgiven = as_published ? FORGIVEN_AS_PUBLISHED : 0;
    c->lp = lp_create(pool, &c->model.lp, always_glpk);
    for (uint32_t literal = 0; literal < 2 * ssp->fact_count; literal++)
        if (c->model.is_goal[literal] != is_negated(literal))
            set_bound(c, literal, is_negated(literal));
    for (uint32_t zone = 0; zone < zones.count; zone++)
        set_bound(c, 2 * ssp->fact_count + zone, false);
    for (uint32_t fact = 0; zones.count && fact < ssp->fact_count; fact++)
        count_in_zones(c, make_literal(fact, true), true);
    return c;
}

// Zones gain their literals first, so that one which keeps holding is not touched.
static void load_state(struct counting *c, const word *state) {
    for (int gains = 1; gains >= !c->zones.count; gains--)
        for (uint32_t i = 0; i < c->ssp->words; i++)
            for (word changed = state[i] ^ c->loaded[i]; changed; changed &= changed - 1) {
                uint32_t fact = i * WORD_BITS + (uint32_t)__builtin_ctzll(changed);
                bool holds = has_fact(state, fact);
                if (gains) {
                    set_bound(c, make_literal(fact, false), holds);
                    set_bound(c, make_literal(fact, true), !holds);
                }
                if (c->zones.count)
                    count_in_zones(c, make_literal(fact, holds != gains), gains);
            }
    copy_state(c->loaded, state, c->ssp->words);
}

double counting_estimate(struct counting *c, const word *state, enum lp_effort effort) {
    load_state(c, state);
    double bound = lp_solve(c->lp, effort);
    return bound < c->ssp->penalty ? bound : INFINITY;
}

double reduced_cost(const struct counting *c, uint32_t action) {
    uint32_t column = c->model.column_of[action];
    return c->ssp->actions.items[action].cost -
           (column == NO_ID || !lp_has_prices(c->lp) ? 0 : lp_column_worth(c->lp, column));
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
