#include "collection.h"

#include "cgilao/pace/log.h"

#include <math.h>
#include <stdlib.h>

enum { MAX_ORDERS = 8, MAX_TRIES = 24, REPEATED = 3 };

// How the projections are ranked, and the share of the remaining penalty that each may take. A
// table with dead ends keeps all the penalty that it is offered: much of it lets one table see a
// risk in full, and little lets many tables add up. The potential needs little of it, and leaves
// the tables whatever h-roc does not see.
enum ranking { STRONGEST, THRIFTIEST, SMALLEST, LARGEST };
struct strategy {
    enum ranking ranking;
    bool is_on_potential;
    double penalty_share;
};
static const struct strategy strategies[] = {
    {STRONGEST, false, 1}, {THRIFTIEST, false, 0.2}, {STRONGEST, true, 1}, {SMALLEST, false, 0.1},
    {LARGEST, false, 0.1}, {STRONGEST, false, 0.3},  {LARGEST, false, 1}};

struct table {
    uint32_t order;
    double *values;
};

struct database {
    struct abstraction abstraction;
    bool *is_dead_end; // NULL if it has none
    VECTOR(struct table) tables;
};

struct collection {
    VECTOR(struct database) databases;
    uint32_t order_count;
    const struct potential *potential;
    unsigned on_potential; // the set of the orders that begin with it
};

// What a projection achieves when it has all the costs to itself.
struct solo {
    double *sample_values;
    double sample_sum, costs_taken;
};

struct partitioner {
    struct pool *pool;
    struct workshop *workshop;
    struct collection *collection;
    struct solo *solos;
    double *scores, *best, *sums; // by projection; by sample; by sample
    uint32_t *order;
    double **tables; // by projection, for the order in hand
};

static double value_in_sample(const struct workshop *w, size_t index, const double *values,
                              size_t sample) {
    return values[w->projections.items[index]->samples[sample]];
}

static struct solo play_solo(struct workshop *w, size_t index) {
    const struct projection *p = w->projections.items[index];
    struct solo solo = {NEW_ARRAY(w->pool, double, w->projector.evidence->count)};
    double *values = pool_resize(w->pool, NULL, p->state_count, sizeof *values);
    solve_roughly(&w->saturator, p, &w->full_costs, values);
    for (size_t sample = 0; sample < w->projector.evidence->count; sample++)
        solo.sample_sum += solo.sample_values[sample] = value_in_sample(w, index, values, sample);
    solo.costs_taken = costs_needed(&w->saturator, p, values);
    pool_release(values);
    return solo;
}

// The first round of strategies is for all the samples, and each later try for one. Only the first
// few strategies are repeated.
static double score(const struct partitioner *p, size_t index, enum ranking ranking, size_t try) {
    const struct solo *solo = &p->solos[index];
    double worth = try < COUNT_OF(strategies)
                       ? solo->sample_sum
                       : solo->sample_values[(try - COUNT_OF(strategies)) %
                                             p->workshop->projector.evidence->count];
    double states = p->workshop->projections.items[index]->state_count;
    return ranking == STRONGEST    ? worth
           : ranking == THRIFTIEST ? worth / (solo->costs_taken + 1e-30)
           : ranking == LARGEST    ? states
                                   : -states;
}

static int compare_scores(const void *left, const void *right, void *context) {
    const double *scores = context;
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return scores[a] != scores[b] ? (scores[a] < scores[b] ? 1 : -1) : (a > b) - (a < b);
}

static struct remaining_costs begin_order(struct pool *pool, struct partitioner *p,
                                          const struct potential *potential) {
    const struct projector *projector = &p->workshop->projector;
    struct remaining_costs remaining = full_costs(pool, projector->ssp);
    for (size_t sample = 0; sample < projector->evidence->count; sample++)
        p->sums[sample] = potential ? potential_of(potential, sample_of(projector, sample)) : 0;
    if (potential) {
        memcpy(remaining.actions, potential->costs, projector->ssp->actions.count * sizeof(double));
        remaining.penalty = potential->penalty;
    }
    return remaining;
}

static void partition_costs(struct partitioner *p, struct strategy strategy) {
    struct workshop *w = p->workshop;
    struct pool *scratch = pool_create(w->pool);
    struct remaining_costs remaining =
        begin_order(scratch, p, strategy.is_on_potential ? p->collection->potential : NULL);
    for (size_t i = 0; i < w->projections.count; i++) {
        uint32_t index = p->order[i];
        const struct projection *projection = w->projections.items[index];
        double *values = pool_resize(p->pool, NULL, projection->state_count, sizeof *values),
               sum = 0;
        bool is_useful = remaining.penalty > 0 && p->solos[index].sample_sum > 0 &&
                         saturate(&w->saturator, projection, &remaining,
                                  strategy.penalty_share * remaining.penalty, values);
        for (size_t sample = 0; is_useful && sample < w->projector.evidence->count; sample++) {
            double value = value_in_sample(w, index, values, sample);
            p->sums[sample] += value;
            sum += value;
        }
        p->tables[index] = sum > 0 ? values : NULL;
        if (sum == 0)
            pool_release(values);
    }
    pool_free(scratch);
}

static void keep_if_best_somewhere(struct partitioner *p, struct strategy strategy) {
    bool is_kept = false;
    for (size_t sample = 0; sample < p->workshop->projector.evidence->count; sample++)
        is_kept |= p->sums[sample] > p->best[sample] * (1 + LEAST_GAIN);
    for (size_t sample = 0; is_kept && sample < p->workshop->projector.evidence->count; sample++)
        p->best[sample] = fmax(p->best[sample], p->sums[sample]);
    for (size_t index = 0; index < p->workshop->projections.count; index++) {
        struct database *database = &p->collection->databases.items[index];
        if (p->tables[index] && is_kept)
            PUSH(p->pool, database->tables,
                 (struct table){p->collection->order_count, p->tables[index]});
        else if (p->tables[index])
            pool_release(p->tables[index]);
    }
    p->collection->on_potential |= (unsigned)(is_kept && strategy.is_on_potential)
                                   << p->collection->order_count;
    p->collection->order_count += is_kept;
}

static void try_order(struct partitioner *p, size_t try) {
    size_t count = p->workshop->projections.count;
    struct strategy strategy = strategies[try < COUNT_OF(strategies) ? try : try % REPEATED];
    if (strategy.is_on_potential && !p->collection->potential)
        return;
    for (uint32_t index = 0; index < count; index++) {
        p->order[index] = index;
        p->scores[index] = score(p, index, strategy.ranking, try);
    }
    qsort_r(p->order, count, sizeof *p->order, compare_scores, p->scores);
    partition_costs(p, strategy);
    keep_if_best_somewhere(p, strategy);
}

static bool sees_dead_sample(const struct workshop *w, const struct projection *projection) {
    for (size_t sample = 0; sample < w->projector.evidence->count; sample++)
        if (projection->is_dead_end[projection->samples[sample]])
            return true;
    return false;
}

// A database without tables is kept only for dead ends that the samples show to occur.
static void finish_databases(struct partitioner *p) {
    const struct workshop *w = p->workshop;
    size_t kept = 0;
    for (size_t index = 0; index < w->projections.count; index++) {
        const struct projection *projection = w->projections.items[index];
        struct database database = p->collection->databases.items[index];
        if (!database.tables.count && !sees_dead_sample(w, projection))
            continue;
        database.abstraction = abstraction_copy(p->pool, &projection->abstraction);
        if (memchr(projection->is_dead_end, true, projection->state_count))
            database.is_dead_end = COPY(p->pool, projection->is_dead_end, projection->state_count);
        p->collection->databases.items[kept++] = database;
    }
    p->collection->databases.count = kept;
}

struct collection *collection_create(struct pool *pool, struct workshop *w,
                                     const struct potential *potential) {
    size_t count = w->projections.count, samples = w->projector.evidence->count;
    struct partitioner p = {pool,
                            w,
                            NEW(pool, struct collection),
                            NEW_ARRAY(w->pool, struct solo, count),
                            NEW_ARRAY(w->pool, double, count),
                            NEW_ARRAY(w->pool, double, samples),
                            NEW_ARRAY(w->pool, double, samples),
                            NEW_ARRAY(w->pool, uint32_t, count),
                            NEW_ARRAY(w->pool, double *, count)};
    p.collection->potential = potential;
    EXTEND_TO(pool, p.collection->databases, count);
    for (size_t index = 0; index < count; index++)
        p.solos[index] = play_solo(w, index);
    for (size_t try = 0; try < MAX_TRIES && p.collection->order_count < MAX_ORDERS &&
                         (try == 0 || funds_left() > 0);
         try++)
        try_order(&p, try);
    finish_databases(&p);
    log_line("patterns", "built %zu databases in %u orders from %zu projections",
             p.collection->databases.count, p.collection->order_count, count);
    return p.collection;
}

double collection_estimate(const struct collection *collection, const word *state) {
    double sums[MAX_ORDERS] = {0}, best = 0;
    spend(2 * STEP * collection->databases.count);
    EACH (database, collection->databases) {
        uint32_t view = abstract_state(&database->abstraction, state);
        if (view == NO_ID)
            continue;
        if (database->is_dead_end && database->is_dead_end[view])
            return INFINITY;
        EACH (table, database->tables)
            sums[table->order] += table->values[view];
    }
    double potential = collection->on_potential ? potential_of(collection->potential, state) : 0;
    for (uint32_t order = 0; order < collection->order_count; order++) {
        double sum = sums[order] + (collection->on_potential >> order & 1 ? potential : 0);
        best = sum > best ? sum : best;
    }
    return best;
}
