// One large table, and a small one for each goal variable that it lacks. As a function of what is
// left, a table's chance is the distribution of a toll that no policy undercuts. Each action counts
// in one table only, so those tolls add up like independent ones. docs/budgets.md has the
// argument.
#include "odds.h"

#include "cgilao/pace/log.h"
#include "cgilao/support/limits.h"
#include "growth.h"
#include "odds_table.h"

#include <float.h>
#include <math.h>

static const struct technique ODDS = {"odds", .share = 0.5, .advance = 5e6};

// With more to spare than there are layers, the bound is 1. The small tables' tolls are told apart
// up to so many terms, and the dearest toll is at most so many grains.
enum { MAX_LAYERS = 256, MAX_TERMS = 32, MAX_GRAINS = 64 };
// For each unit of a projection's size.
static const double WORK_PER_SIZE = 200, BYTES_PER_SIZE = 100;
// An edition has paid if it lowers the samples' bounds by this share on average.
static const double WORTHWHILE = 0.02;
static const double ROUNDED_UP = 1 + 1e-12;

struct edition {
    struct pool *pool;
    const struct variables *variables;
    VECTOR(struct odds_table) tables; // the large one first
    uint32_t layers;
    uint32_t *values, *places; // of the state in hand: by variable, and by table
};

struct odds {
    struct pool *pool;
    const struct ssp *ssp;
    double grain;
    struct account account;
    double price, work_per_size; // of the next lesson
    struct edition edition;
    double *uses; // by action: how often the large tables have taken it on a sample's cheapest way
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
    struct odds *odds = NEW(pool, struct odds);
    *odds = (struct odds){pool,
                          ssp,
                          grain_of(ssp),
                          open_account(ODDS),
                          WORK_PER_SIZE * task_size(ssp),
                          WORK_PER_SIZE,
                          .uses = NEW_ARRAY(pool, double, ssp->actions.count)};
    return odds;
}

// The grains that are left beyond the least tolls. It also finds the state's places.
static double to_spare(const struct odds *odds, const struct edition *e, const word *state,
                       int64_t left) {
    double spare = floor((double)left / odds->grain);
    read_values(e->variables, state, odds->ssp->words, e->values);
    spend(LOOKUP + 4 * STEP * e->tables.count);
    for (size_t i = 0; i < e->tables.count; i++) {
        const struct odds_table *table = &e->tables.items[i];
        e->places[i] = abstract_state(&table->pattern, table->strides, e->values);
        spare -= e->places[i] == NO_ID ? 0 : table->least_tolls[e->places[i]];
    }
    return spare;
}

// `chances` are those of each sum of losses so far. Returns how many of them may now be above 0.
static uint32_t add_losses(const struct odds_table *table, uint32_t state, double *chances,
                           uint32_t count, uint32_t terms, uint32_t spare) {
    double sums[MAX_TERMS], below = 0;
    if (chance_in(table, state, 0) == 1)
        return count;
    memset(sums, 0, terms * sizeof *sums);
    for (uint32_t loss = 0; loss < terms; loss++) {
        double within = chance_in(table, state, loss), exactly = within - below;
        for (uint32_t i = 0; exactly > 0 && i < count && loss + i < terms; i++)
            sums[loss + i] += exactly * chances[i];
        below = within;
    }
    if (terms <= spare) { // a higher loss may still do, and is taken to be the last
        sums[terms - 1] = 1;
        for (uint32_t i = 0; i + 1 < terms; i++)
            sums[terms - 1] -= sums[i];
        sums[terms - 1] += ROUNDED_UP - 1;
    }
    spend((uint64_t)terms * (STEP + count / 2));
    memcpy(chances, sums, terms * sizeof *sums);
    return terms;
}

static double bound_by(const struct odds *odds, const struct edition *e, const word *state,
                       int64_t left) {
    double grains = e->pool ? to_spare(odds, e, state, left) : INFINITY;
    if (grains < 0 || grains >= e->layers)
        return grains >= 0;
    uint32_t spare = (uint32_t)grains, count = 1, terms = spare < MAX_TERMS ? spare + 1 : MAX_TERMS;
    double chances[MAX_TERMS], bound = 0;
    chances[0] = 1;
    for (size_t i = 1; i < e->tables.count; i++)
        if (e->places[i] != NO_ID)
            count = add_losses(&e->tables.items[i], e->places[i], chances, count, terms, spare);
    for (uint32_t loss = 0; loss < count; loss++)
        bound +=
            chances[loss] *
            (e->places[0] == NO_ID ? 1 : chance_in(e->tables.items, e->places[0], spare - loss));
    // A chance that is too small for a double is not yet none.
    return fmin(1, fmax(bound * ROUNDED_UP, DBL_MIN));
}

double odds_of(struct odds *odds, const word *state, int64_t left) {
    return bound_by(odds, &odds->edition, state, left);
}

// An action counts for the goal variable that has the fewest changers, of those that it changes. So
// a shared one, such as a hand, does not take it from its block. The others go to the large table.
static uint32_t *find_owners(const struct edition *e, size_t actions, const struct pattern *large) {
    const struct lists changers = e->variables->changers;
    uint32_t *owners = no_ids(e->pool, actions);
    EACH (goal, e->variables->goals)
        EACH_LISTED (action, changers, *goal)
            if (owners[*action] == NO_ID ||
                list_length(changers, *goal) < list_length(changers, owners[*action]))
                owners[*action] = *goal;
    for (size_t action = 0; action < actions; action++)
        owners[action] = owners[action] == NO_ID ? large->variables[0] : owners[action];
    return owners;
}

static void add_tables(const struct odds *odds, struct edition *e, const struct pattern *large) {
    const struct ssp *ssp = odds->ssp;
    const uint32_t *owners = find_owners(e, ssp->actions.count, large);
    PUSH(e->pool, e->tables,
         odds_table_create(e->pool, ssp, e->variables, large, odds->grain, owners));
    EACH (goal, e->variables->goals)
        if (!pattern_has(large, *goal))
            PUSH(e->pool, e->tables,
                 odds_table_create(e->pool, ssp, e->variables, &(struct pattern){1, {*goal}},
                                   odds->grain, owners));
    e->values = NEW_ARRAY(e->pool, uint32_t, e->variables->count);
    e->places = NEW_ARRAY(e->pool, uint32_t, e->tables.count);
}

static const word *sample(const struct odds *odds, const struct evidence *evidence, size_t n) {
    return evidence->states + n * odds->ssp->words;
}

// No run gains anything to spare, so the samples show how many layers are needed.
static void solve_tables(const struct odds *odds, struct edition *e,
                         const struct evidence *evidence, const int64_t *lefts) {
    double most = 0;
    for (size_t n = 0; n < evidence->count; n++) {
        most = fmax(most, to_spare(odds, e, sample(odds, evidence, n), lefts[n]));
        if (e->places[0] != NO_ID)
            count_uses(e->tables.items, e->places[0], odds->uses);
    }
    e->layers = (uint32_t)fmin(most + 1, MAX_LAYERS);
    EACH (table, e->tables)
        odds_table_solve(e->pool, table, e->layers);
}

// The mean share by which the edition lowers the samples' bounds.
static double gain_of(const struct odds *odds, const struct edition *new,
                      const struct evidence *evidence, const int64_t *lefts) {
    double gain = 0;
    for (size_t n = 0; n < evidence->count; n++) {
        double before = bound_by(odds, &odds->edition, sample(odds, evidence, n), lefts[n]),
               after = bound_by(odds, new, sample(odds, evidence, n), lefts[n]);
        gain += before == after ? 0 : (before - after) / fmax(before, after);
    }
    return gain / (double)evidence->count;
}

bool odds_want_lesson(struct odds *odds) {
    return funds(&odds->account) > odds->price;
}

bool odds_learn(struct odds *odds, const struct evidence *evidence, const int64_t *lefts) {
    if (!begin_step(&odds->account, odds->price))
        return false;
    struct edition new = {pool_create(odds->pool)};
    new.variables = variables_create(new.pool, odds->ssp, evidence->states, evidence->count);
    double layers = odds->edition.pool ? odds->edition.layers
                                       : fmin((double)lefts[0] / odds->grain + 1, MAX_LAYERS);
    struct growth growth = grow_pattern(
        new.pool, odds->ssp, new.variables, evidence->states, odds->uses,
        funds_left() / odds->work_per_size,
        fmin(NO_ID / MAX_LAYERS, (double)limits_spare_bytes() / 4 / (BYTES_PER_SIZE + 8 * layers)));
    add_tables(odds, &new, &growth.pattern);
    solve_tables(odds, &new, evidence, lefts);
    double gain = gain_of(odds, &new, evidence, lefts);
    log_line(
        ODDS.name,
        "%u variables, %u states and %u layers lower the bounds by %.0f%%, to %.6g at the start",
        growth.pattern.length, new.tables.items[0].state_count, new.layers, 100 * gain,
        bound_by(odds, &new, evidence->states, lefts[0]));
    bool is_better = gain > 0;
    pool_free(is_better ? odds->edition.pool : new.pool);
    odds->edition = is_better ? new : odds->edition;
    odds->work_per_size =
        fmin(WORK_PER_SIZE + STEP * layers, step_cost(&odds->account) / growth.size);
    odds->price = fmax(1.1 * odds->work_per_size * growth.next_size, 2 * step_cost(&odds->account));
    end_step(&odds->account, gain > WORTHWHILE ? step_cost(&odds->account) : 0);
    return is_better;
}
