#include "zone_search.h"

#include "../relaxation/landmarks.h"
#include "cgilao/pace/log.h"
#include "cgilao/support/interner.h"
#include "counting.h"

#include <math.h>

enum { STATES_PER_ROUND = 3, MAX_ZONES = 400 };
static const double FAINT = 1e-9; // of a cost: so little left over is rounding

// A set of zones, and the LP that has them.
struct edition {
    struct pool *pool;
    struct interner zones;
    struct counting *counting;
};

struct zone_search {
    struct pool *pool;
    const struct ssp *ssp;
    bool always_glpk;
    struct edition kept;
    double latest;               // estimate
    struct landmarks *landmarks; // NULL before the first search
    bool *is_goal;               // by literal
    double *costs;               // by action
    id_vector literals;
};

static struct edition new_edition(const struct zone_search *s) {
    struct pool *pool = pool_create(s->pool);
    return (struct edition){pool, {.pool = pool}};
}

static void copy_zone(struct edition *to, const struct edition *from, uint32_t zone) {
    interner_add(&to->zones, interner_key(&from->zones, zone), from->zones.keys.items[zone].bytes);
}

static void build_lp(struct zone_search *s, struct edition *e) {
    pair_vector members = {0};
    struct zones zones = {interner_count(&e->zones)};
    for (uint32_t zone = 0; zone < zones.count; zone++) {
        const uint32_t *literals = interner_key(&e->zones, zone);
        for (size_t i = 0; i < e->zones.keys.items[zone].bytes / sizeof *literals; i++)
            PUSH(e->pool, members, (struct pair){literals[i], zone});
    }
    if (zones.count)
        zones.containing = lists_from_pairs(e->pool, &members, 2 * (size_t)s->ssp->fact_count);
    e->counting = counting_create(e->pool, s->ssp, zones, false, s->always_glpk);
}

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    struct zone_search *s = NEW(pool, struct zone_search);
    *s = (struct zone_search){pool, ssp, settings->always_glpk};
    s->kept = new_edition(s);
    build_lp(s, &s->kept);
    return s;
}

static double estimate(void *self, const word *state) {
    struct zone_search *s = self;
    return s->latest = counting_estimate(s->kept.counting, state, LP_IF_CHEAP);
}

static double with_risk(void *self, double risk) {
    const struct zone_search *s = self;
    return s->latest + risk * reduced_penalty(s->kept.counting);
}

static bool bound_actions(void *self, const word *state, const id_vector *actions, double *bounds) {
    const struct zone_search *s = self;
    return counting_bound_actions(s->kept.counting, state, actions, LP_IF_CHEAP, bounds);
}

static const char *parts_used(const void *self) {
    return interner_count(&((const struct zone_search *)self)->kept.zones) ? "roc,lm-cut" : "roc";
}

static void prepare(struct zone_search *s) {
    s->landmarks = landmarks_create(s->pool, s->ssp, true);
    s->costs = NEW_ARRAY(s->pool, double, s->ssp->actions.count);
    s->is_goal = NEW_ARRAY(s->pool, bool, 2 * (size_t)s->ssp->fact_count);
    EACH_LITERAL (literal, s->ssp, s->ssp->goal.literals)
        s->is_goal[*literal] = true;
}

static double estimate_in(const struct zone_search *s, const struct edition *e, const word *state) {
    return fmin(counting_estimate(e->counting, state, LP_FOR_THE_BOOK), s->ssp->penalty);
}

static bool has_goal(const struct zone_search *s) {
    EACH (literal, s->literals)
        if (s->is_goal[*literal])
            return true;
    return false;
}

static void add_unpaid_zones(struct zone_search *s, const struct edition *known, const word *state,
                             struct edition *next) {
    if (estimate_in(s, known, state) >= s->ssp->penalty)
        return;
    for (uint32_t action = 0; action < s->ssp->actions.count; action++) {
        double cost = s->ssp->actions.items[action].cost,
               left = reduced_cost(known->counting, action);
        s->costs[action] = left > FAINT * cost ? left : 0;
    }
    if (!landmarks_begin(s->landmarks, state, s->costs))
        return;
    while (interner_count(&next->zones) < MAX_ZONES && next_landmark(s->landmarks) >= 0) {
        literals_beyond_cut(s->pool, landmarks_finder(s->landmarks), &s->literals);
        if (has_goal(s))
            interner_add(&next->zones, s->literals.items, s->literals.count * sizeof(uint32_t));
    }
}

// Compares the editions on as many samples as the funds allow.
static bool is_worth_its_rows(const struct zone_search *s, const struct edition *e,
                              const struct evidence *evidence) {
    double before = 0, gain = 0, values = 0;
    for (size_t i = 0; i < evidence->count && funds_left() > 0; i++) {
        const word *state = evidence->states + i * s->ssp->words;
        double old = estimate_in(s, &s->kept, state);
        gain += fmax(0, estimate_in(s, e, state) - old);
        before += old;
        values += evidence->values[i];
    }
    return gain > before / 1000 && gain > WELL_CLOSED * (values - before);
}

static void replace(struct zone_search *s, struct edition *old, struct edition new) {
    if (old->pool != s->kept.pool)
        pool_free(old->pool);
    *old = new;
}

// Each round has the initial state. Rounds go on through the states until the funds are spent, or
// all have yielded nothing new.
static struct edition grow(struct zone_search *s, const struct evidence *evidence) {
    struct edition best = s->kept;
    for (size_t at = 0, idle = 0; funds_left() > 0 && idle < evidence->count;) {
        struct edition next = new_edition(s);
        uint32_t known = interner_count(&best.zones);
        for (uint32_t zone = 0; zone < known; zone++)
            copy_zone(&next, &best, zone);
        if (at > 0)
            add_unpaid_zones(s, &best, evidence->states, &next);
        for (size_t end = at + STATES_PER_ROUND; at < end && funds_left() > 0; at++, idle++)
            add_unpaid_zones(s, &best, evidence->states + at % evidence->count * s->ssp->words,
                             &next);
        if (interner_count(&next.zones) == known) {
            pool_free(next.pool);
            continue;
        }
        idle = 0;
        build_lp(s, &next);
        replace(s, &best, next);
    }
    return best;
}

static bool learn(void *self, const struct evidence *evidence) {
    struct zone_search *s = self;
    if (!s->landmarks)
        prepare(s);
    // Without a comparison all would be in vain, so half of the funds are left for that.
    struct account growing = open_account((struct technique){"zones", .advance = funds_left() / 2});
    if (!begin_step(&growing, 0))
        return false;
    struct edition grown = grow(s, evidence);
    end_step(&growing, 0);
    if (grown.pool == s->kept.pool)
        return false;
    if (!is_worth_its_rows(s, &grown, evidence)) {
        pool_free(grown.pool);
        return false;
    }
    pool_free(s->kept.pool);
    s->kept = grown;
    log_line("zones", "the LP has %u landmark rows", interner_count(&grown.zones));
    return true;
}

const struct heuristic_kind zoned_roc_heuristic = {
    .name = "roc",
    .create = create,
    .estimate = estimate,
    .bound_actions = bound_actions,
    .with_risk = with_risk,
    .learn = learn,
    .parts_used = parts_used,
};
