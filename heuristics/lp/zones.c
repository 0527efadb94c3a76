#include "zones.h"

#include "../relaxation/landmarks.h"
#include "../relaxation/pairs.h"
#include "cgilao/pace/log.h"
#include "cgilao/pace/pacer.h"
#include "cgilao/support/hash.h"
#include "cgilao/support/limits.h"

#include <math.h>

// For each link that pairs may add to the relaxation.
static const double WORK_PER_LINK = 80, BYTES_PER_LINK = 24;

struct zone_finder {
    struct pool *pool;
    const struct ssp *ssp;
    const struct relaxation *relaxation; // NULL before the first lesson
    struct lists givers;                 // by atom
    struct landmarks *landmarks;
    struct zone zone;                 // in hand
    id_vector atoms, payers, actions; // its own, and those that enter it
    bool *is_inside;                  // by atom
    bool *enters;                     // by payer
    double *chances;                  // by action
};

struct zone_finder *zone_finder_create(struct pool *pool, const struct ssp *ssp) {
    return MAKE(pool, struct zone_finder, pool, ssp);
}

// They are kept for good, so beyond a modest size they wait for a search that is far larger.
static double affordable_links(void) {
    double bytes = fmin((double)limits_spare_bytes(), 2.5e8 + (double)pool_bytes_in_use()) / 4;
    return fmin(funds_left() / WORK_PER_LINK, bytes / BYTES_PER_LINK);
}

bool prepare_zone_finder(struct zone_finder *f) {
    struct pool *pool = f->pool;
    if (f->relaxation && f->relaxation->pairs.count)
        return false;
    const struct relaxation *plain =
        f->relaxation
            ? f->relaxation
            : relaxation_create(pool, f->ssp,
                                (struct relaxation_settings){.operator_per_outcome = true});
    const struct relaxation *r = with_pairs(pool, plain, affordable_links());
    if (r == f->relaxation)
        return false;
    log_line("zones", "the relaxation has %zu pairs of facts and %u operators", r->pairs.count,
             r->operator_count);
    *f = (struct zone_finder){pool,
                              f->ssp,
                              r,
                              relaxation_givers(pool, r),
                              landmarks_in(pool, r, true),
                              {pool},
                              .is_inside = NEW_ARRAY(pool, bool, r->atom_count),
                              .enters = NEW_ARRAY(pool, bool, r->costs.count),
                              .chances = NEW_ARRAY(pool, double, f->ssp->actions.count)};
    return true;
}

static bool needs_the_zone(const struct zone_finder *f, uint32_t op) {
    spend(STEP * list_length(f->relaxation->needs, op));
    EACH_LISTED (need, f->relaxation->needs, op)
        if (f->is_inside[*need])
            return true;
    return false;
}

static double chance_in_tree(const struct zone_finder *f, const struct term *effect) {
    if (effect->kind == TERM_LITERAL)
        return f->is_inside[effect->literal];
    if (effect->kind == TERM_WHEN)
        return chance_in_tree(f, when_effect(effect));
    double sum = 0;
    EACH_SUBTERM (part, effect)
        sum += chance_in_tree(f, part);
    return fmin(1, sum) * (effect->kind == TERM_BRANCH ? effect->number : 1);
}

static double chance_of_entering(const struct zone_finder *f, uint32_t payer) {
    const struct action *action = &f->ssp->actions.items[f->relaxation->actions.items[payer]];
    return is_flat(action) ? f->relaxation->chances.items[payer]
                           : chance_in_tree(f, &f->ssp->terms.items[action->effect]);
}

// An outcome enters if one of its operators gives an atom of the zone and needs none.
static void weigh_entries(struct zone_finder *f, struct zone *zone) {
    const struct relaxation *r = f->relaxation;
    f->payers.count = f->actions.count = 0;
    EACH (atom, f->atoms)
        EACH_LISTED (op, f->givers, *atom) {
            uint32_t payer = r->payers.items[*op], action = r->actions.items[payer];
            if (f->enters[payer] || needs_the_zone(f, *op))
                continue;
            f->enters[payer] = true;
            PUSH(f->pool, f->payers, payer);
            double chance = chance_of_entering(f, payer);
            if (f->chances[action] == 0 && chance > 0)
                PUSH(f->pool, f->actions, action);
            f->chances[action] += chance;
        }
    EACH (payer, f->payers)
        f->enters[*payer] = false;
    EACH (action, f->actions) {
        PUSH(f->pool, zone->entries, (struct lp_entry){*action, fmin(1, f->chances[*action])});
        f->chances[*action] = 0;
    }
}

bool begin_zones(struct zone_finder *f, const word *state, const double *costs) {
    return landmarks_begin(f->landmarks, state, costs);
}

const struct zone *next_zone(struct zone_finder *f) {
    if (funds_left() <= 0 || next_landmark(f->landmarks) < 0)
        return NULL;
    atoms_beyond_cut(f->pool, landmarks_finder(f->landmarks), &f->atoms);
    const struct relaxation *r = f->relaxation;
    struct zone *zone = &f->zone;
    zone->hash = zone->literals.count = zone->pairs.count = zone->entries.count = 0;
    EACH (atom, f->atoms) {
        f->is_inside[*atom] = true;
        zone->hash = hash_step(zone->hash + 1, *atom);
        if (*atom < r->always)
            PUSH(f->pool, zone->literals, *atom);
        else if (!is_helper(r, *atom))
            PUSH(f->pool, zone->pairs, r->pairs.items[*atom - r->first_pair]);
    }
    weigh_entries(f, zone);
    EACH (atom, f->atoms)
        f->is_inside[*atom] = false;
    return zone;
}

void add_zone(struct pool *pool, zone_vector *zones, const struct zone *zone) {
    EACH (other, *zones)
        if (other->hash == zone->hash)
            return;
    struct zone copy = {pool_create(pool), zone->hash};
    APPEND(copy.pool, copy.literals, zone->literals.items, zone->literals.count);
    APPEND(copy.pool, copy.pairs, zone->pairs.items, zone->pairs.count);
    APPEND(copy.pool, copy.entries, zone->entries.items, zone->entries.count);
    PUSH(pool, *zones, copy);
}
