// A lesson adds zones to h-roc's LP in rounds, as cutting planes, and drops those that stay idle.
#include "zone_search.h"

#include "cgilao/pace/log.h"
#include "cgilao/support/rounding.h"
#include "counting.h"

#include <math.h>

// A zone goes if it has had no price for so many rounds, or none in its first.
enum { STATES_PER_ROUND = 3, MOST_IDLE_ROUNDS = 20, MAX_ZONES = 400 };
static const double VIOLATED = 0.95; // a zone that the solution enters less often
// Of a lesson's funds. Without a comparison all would be in vain, so the rest is left for that.
static const double GROWING = 0.7;

// An LP, and how many zones it has.
struct edition {
    struct pool *pool;
    size_t zone_count;
    struct counting *counting;
};

struct zone_search {
    struct pool *pool;
    const struct ssp *ssp;
    bool always_glpk;
    struct edition kept, draft; // lessons go on from the second, which may be the same
    double latest;              // estimate
    struct zone_finder *finder;
    zone_vector next;     // for the next edition: those of the draft, then the new ones
    double *costs, *uses; // by action
};

static struct edition new_edition(const struct zone_search *s) {
    struct edition e = {pool_create(s->pool), s->next.count};
    e.counting = counting_create(e.pool, s->ssp, s->next, false, s->always_glpk);
    return e;
}

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    struct zone_search *s = MAKE(pool, struct zone_search, pool, ssp, settings->always_glpk,
                                 .finder = zone_finder_create(pool, ssp),
                                 .costs = NEW_ARRAY(pool, double, ssp->actions.count),
                                 .uses = NEW_ARRAY(pool, double, ssp->actions.count));
    s->kept = s->draft = new_edition(s);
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
    return ((const struct zone_search *)self)->kept.zone_count ? "roc,lm-cut" : "roc";
}

static double estimate_in(const struct zone_search *s, const struct edition *e, const word *state) {
    return fmin(counting_estimate(e->counting, state, LP_FOR_THE_BOOK), s->ssp->penalty);
}

// How often the LP's solution enters it.
static double entries_into(const struct zone_search *s, const struct zone *zone) {
    double sum = 0;
    EACH (entry, zone->entries)
        sum += entry->value * s->uses[entry->index];
    return sum;
}

// The landmarks under `costs` that the LP's solution enters less often than this.
static void add_zones(struct zone_search *s, const word *state, double entries) {
    const struct zone *zone;
    if (begin_zones(s->finder, state, s->costs))
        while (s->next.count < MAX_ZONES && (zone = next_zone(s->finder)))
            if (isinf(entries) || entries_into(s, zone) < entries)
                add_zone(s->pool, &s->next, zone);
}

// Landmarks under the reduced costs. Each is sure to raise the estimate.
static void add_unpaid_zones(struct zone_search *s, const struct counting *lp, const word *state) {
    for (uint32_t action = 0; action < s->ssp->actions.count; action++) {
        double cost = s->ssp->actions.items[action].cost, left = reduced_cost(lp, action);
        s->costs[action] = left > NEGLIGIBLE * cost ? left : 0;
    }
    add_zones(s, state, INFINITY);
}

// Far more actions are paid for in full than the solution uses. These landmarks go round those
// that it uses more often than `least`, so it has to change, though it may get no dearer.
static void add_missed_zones(struct zone_search *s, const word *state, double least) {
    for (uint32_t action = 0; action < s->ssp->actions.count; action++)
        s->costs[action] = s->uses[action] > least ? 0 : s->ssp->actions.items[action].cost;
    add_zones(s, state, VIOLATED);
}

static void study(struct zone_search *s, const word *state, bool digs_deeper) {
    const struct counting *lp = s->draft.counting;
    if (funds_left() <= 0 || estimate_in(s, &s->draft, state) >= s->ssp->penalty)
        return;
    for (uint32_t zone = 0; zone < s->draft.zone_count; zone++)
        if (zone_has_price(lp, zone))
            s->next.items[zone].rounds_left = MOST_IDLE_ROUNDS;
    size_t before = s->next.count;
    add_unpaid_zones(s, lp, state);
    expected_uses(lp, s->uses);
    for (int halves = 0; digs_deeper && halves < 2 && s->next.count == before; halves++)
        add_missed_zones(s, state, NEGLIGIBLE + halves / 2.0);
}

static void renew_draft(struct zone_search *s, bool ends_round) {
    size_t kept = 0;
    for (size_t zone = 0; zone < s->next.count; zone++)
        if (zone >= s->draft.zone_count || !ends_round || s->next.items[zone].rounds_left-- > 0)
            s->next.items[kept++] = s->next.items[zone];
        else
            pool_free(s->next.items[zone].pool);
    s->next.count = kept;
    if (s->draft.pool != s->kept.pool)
        pool_free(s->draft.pool);
    s->draft = new_edition(s);
}

static const word *sample(const struct zone_search *s, const struct evidence *evidence, size_t n) {
    return evidence->states + n % evidence->count * s->ssp->words;
}

// Most states have a part of the initial one's way before them, so its zones come first.
static void raise_the_start(struct zone_search *s, const word *start) {
    for (double before = -1; funds_left() > 0;) {
        double estimate = estimate_in(s, &s->draft, start);
        if (estimate <= before * (1 + LEAST_GAIN))
            return;
        before = estimate;
        study(s, start, false);
        if (s->next.count > s->draft.zone_count)
            renew_draft(s, false);
    }
}

// A round has the initial state, those whose zones are new, and some more. It digs deeper after one
// that found nothing. Rounds go on until the funds are spent, or no state yields anything.
static void grow(struct zone_search *s, const struct evidence *evidence) {
    for (size_t at = 1, idle = 0; funds_left() > 0 && idle < evidence->count;
         at += STATES_PER_ROUND) {
        raise_the_start(s, evidence->states);
        study(s, evidence->states, idle > 0);
        for (size_t n = at > 1 && !idle ? at - STATES_PER_ROUND : at; n < at + STATES_PER_ROUND;
             n++)
            study(s, sample(s, evidence, n), idle > 0);
        idle = s->next.count == s->draft.zone_count ? idle + STATES_PER_ROUND : 0;
        if (!idle)
            renew_draft(s, funds_left() > 0);
    }
}

// Compares the editions on as many samples as the funds allow.
static bool is_worth_its_rows(const struct zone_search *s, const struct evidence *evidence) {
    double before = 0, gain = 0, values = 0;
    for (size_t n = 0; n < evidence->count && funds_left() > 0; n++) {
        double old = estimate_in(s, &s->kept, sample(s, evidence, n));
        gain += fmax(0, estimate_in(s, &s->draft, sample(s, evidence, n)) - old);
        before += old;
        values += evidence->values[n];
    }
    return gain > before / 1000 && gain > WELL_CLOSED * (values - before);
}

static bool learn(void *self, const struct evidence *evidence) {
    struct zone_search *s = self;
    // Zones without pairs would take the prices that better ones need.
    if (prepare_zone_finder(s->finder) && s->next.count) {
        while (s->next.count)
            pool_free(POP(s->next).pool);
        renew_draft(s, false);
    }
    struct account growing;
    begin_part(&growing, GROWING * funds_left());
    grow(s, evidence);
    end_step(&growing, 0);
    if (s->draft.pool == s->kept.pool || !is_worth_its_rows(s, evidence))
        return false;
    pool_free(s->kept.pool);
    s->kept = s->draft;
    log_line("zones", "the LP has %zu landmark rows", s->kept.zone_count);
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
