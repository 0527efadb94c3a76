// Each edition's large pattern is the last one's, with what its best policy has overlooked.
#include "odds.h"

#include "../pdb/flaws.h"
#include "cgilao/pace/log.h"
#include "cgilao/support/limits.h"
#include "edition.h"
#include "efforts.h"

#include <math.h>

// Several editions in a row often gain nothing before one gains much, and no other estimate sees
// what is left. So it never rests deeply.
static const struct technique ODDS = {"odds", .share = 0.5, .advance = 5e6, .least_share = 0.25};
// Until a goal joins, its actions are free in the large table. So goals come early, met ones too.
static const struct mending MENDING = {.open_goal = 8, .met_goal = 8, .growth = 3};

enum { MAX_GRAINS = 64 }; // in the dearest toll
// For each unit of a projection's size.
static const double WORK_PER_SIZE = 200, BYTES_PER_SIZE = 100;
// An edition has paid if it lowers the samples' bounds by this share on average.
static const double WORTHWHILE = 0.02;

struct odds {
    struct pool *pool;
    struct projector projector; // its variables wait for the first lesson
    struct mending mending;     // and so do its efforts
    double grain;
    struct account account;
    struct edition edition;
    word *pattern; // of the next edition
    double price;  // likewise
    struct random random;
};

static double grain_of(const struct ssp *ssp) {
    double divisor = 0, dearest = 0;
    EACH (outcome, ssp->outcomes) {
        dearest = fmax(dearest, outcome->toll);
        for (double rest = outcome->toll; rest > 0;) {
            double next = fmod(divisor, rest);
            divisor = rest;
            rest = next;
        }
    }
    return fmax(1, fmax(divisor, ceil(dearest / MAX_GRAINS)));
}

struct odds *odds_create(struct pool *pool, const struct ssp *ssp) {
    return MAKE(pool, struct odds, pool, {ssp, .keeps_outcomes = true}, MENDING, grain_of(ssp),
                open_account(ODDS), .pattern = NEW_ARRAY(pool, word, ssp->fact_words),
                WORK_PER_SIZE * task_size(ssp));
}

double odds_of(struct odds *odds, const word *state, int64_t left) {
    return chance_by(&odds->edition, state, left);
}

// The mean share by which the edition lowers the samples' bounds.
static double gain_of(const struct odds *odds, const struct edition *new, const int64_t *lefts) {
    double gain = 0;
    for (size_t n = 0; n < odds->projector.evidence->count; n++) {
        double before = chance_by(&odds->edition, sample_of(&odds->projector, n), lefts[n]),
               after = chance_by(new, sample_of(&odds->projector, n), lefts[n]);
        gain += before == after ? 0 : (before - after) / fmax(before, after);
    }
    return gain / (double)odds->projector.evidence->count;
}

struct gambler {
    const struct odds_table *table;
    uint32_t *layers; // by sample
};

static double rate(void *self, size_t sample, uint32_t state,
                   const struct abstract_transition *transition) {
    const struct gambler *gambler = self;
    return rate_move(gambler->table, gambler->layers[sample], state, transition);
}

static double choose_next_pattern(struct odds *odds, const struct edition *e,
                                  const struct projection *large, const int64_t *lefts,
                                  double max_size) {
    size_t samples = odds->projector.evidence->count;
    struct gambler gambler = {e->tables.items, NEW_ARRAY(large->pool, uint32_t, samples)};
    for (size_t n = 0; n < samples; n++)
        gambler.layers[n] = (uint32_t)fmin(
            e->layers - 1, fmax(0, grains_to_spare(e, sample_of(&odds->projector, n), lefts[n])));
    return mend_pattern(&odds->projector, (struct guide){large, &gambler, rate}, odds->mending,
                        max_size, &odds->random, odds->pattern);
}

// Raises `best_gain` to the edition's. False if there is no next pattern to build.
static bool build_edition(struct odds *odds, const int64_t *lefts, double *best_gain) {
    uint64_t began_at = work_done;
    double max_size = fmin(NO_ID / MAX_LAYERS, (double)limits_spare_bytes() / 4 /
                                                   (BYTES_PER_SIZE + 8 * odds->edition.layers));
    struct projection *large = projection_create(odds->pool, &odds->projector, odds->pattern,
                                                 fmin(max_size, funds_left() / WORK_PER_SIZE));
    if (!large)
        return false;
    struct edition new = edition_create(odds->pool, &odds->projector, large, odds->grain, lefts);
    double gain = gain_of(odds, &new, lefts),
           growth = choose_next_pattern(odds, &new, large, lefts, max_size);
    log_line(ODDS.name,
             "%u facts, %u states and %u layers lower the bounds by %.0f%%, to %.6g at the start",
             large->abstraction.width, large->state_count, new.layers, 100 * gain,
             chance_by(&new, sample_of(&odds->projector, 0), lefts[0]));
    pool_free(large->pool);
    pool_free(gain > 0 ? odds->edition.pool : new.pool);
    odds->edition = gain > 0 ? new : odds->edition;
    // An edition that is cut short is lost, so its price has a margin.
    odds->price = growth > 0 ? 1.4 * growth * work_since(began_at) : odds->price;
    *best_gain = fmax(*best_gain, gain);
    return growth > 0;
}

bool odds_want_lesson(struct odds *odds) {
    return can_afford(&odds->account, odds->price);
}

bool odds_learn(struct odds *odds, const struct evidence *evidence, const int64_t *lefts) {
    if (!begin_step(&odds->account, odds->price))
        return false;
    odds->projector.evidence = evidence;
    if (!odds->projector.variables) {
        odds->projector.variables = variables_create(odds->pool, odds->projector.ssp);
        odds->mending.efforts = find_efforts(odds->pool, odds->projector.ssp);
    }
    double gain = 0;
    bool may_go_on = true;
    do
        may_go_on = build_edition(odds, lefts, &gain);
    while (may_go_on && funds_left() > odds->price);
    if (!may_go_on)
        ask_for_more(&odds->account);
    end_step(&odds->account, gain > WORTHWHILE ? step_cost(&odds->account) : 0);
    return gain > 0;
}
