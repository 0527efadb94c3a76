// Probability-aware pattern databases: the greatest of a few saturated cost partitionings.
#include "cgilao/heuristics/heuristic.h"
#include "pdb/patterns.h"
#include "pdb/saturate.h"

#include <math.h>

// An order of the projections, and the share of the remaining penalty that each may take. A table
// with dead ends keeps all the penalty that it is offered: much of it lets one table see a risk in
// full, and little lets many tables add up.
struct strategy {
    bool longest_first;
    double penalty_share;
};
static const struct strategy strategies[] = {{false, 0.1}, {true, 0.1}, {true, 1}};

struct table {
    uint32_t strategy;
    double *values;
};

struct database {
    struct pattern pattern;
    uint32_t strides[MAX_PATTERN_LENGTH];
    bool *is_dead_end; // NULL if it has none
    VECTOR(struct table) tables;
};

struct pdb {
    const struct ssp *ssp;
    const struct variables *variables;
    VECTOR(struct database) databases;
    uint32_t *values; // by variable, in the state in hand
};

typedef VECTOR(struct projection *) projection_vector;

static void partition_costs(struct pool *pool, struct pool *scratch, struct pdb *pdb,
                            projection_vector projections, uint32_t strategy) {
    const struct ssp *ssp = pdb->ssp;
    struct remaining_costs remaining = {NEW_ARRAY(scratch, double, ssp->actions.count),
                                        ssp->penalty,
                                        NEW_ARRAY(scratch, double, ssp->actions.count)};
    for (size_t action = 0; action < ssp->actions.count; action++)
        remaining.actions[action] = ssp->actions.items[action].cost;
    for (size_t i = 0; i < projections.count && remaining.penalty > 0; i++) {
        size_t index = strategies[strategy].longest_first ? projections.count - 1 - i : i;
        double *values =
            pool_resize(pool, NULL, projections.items[index]->state_count, sizeof *values);
        if (saturate(scratch, ssp, projections.items[index], &remaining,
                     strategies[strategy].penalty_share * remaining.penalty, values))
            PUSH(pool, pdb->databases.items[index].tables, (struct table){strategy, values});
        else
            pool_release(values);
    }
}

static struct database database_for(struct pool *pool, const struct projection *projection) {
    struct database database = {.pattern = projection->pattern};
    memcpy(database.strides, projection->strides, sizeof database.strides);
    if (memchr(projection->is_dead_end, true, projection->state_count))
        database.is_dead_end = memcpy(NEW_ARRAY(pool, bool, projection->state_count),
                                      projection->is_dead_end, projection->state_count);
    return database;
}

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)settings;
    struct pdb *pdb = NEW(pool, struct pdb);
    *pdb = (struct pdb){.ssp = ssp, .variables = variables_create(pool, ssp)};
    pdb->values = NEW_ARRAY(pool, uint32_t, pdb->variables->count);

    struct pool *scratch = pool_create(pool);
    pattern_vector patterns = choose_patterns(scratch, ssp, pdb->variables);
    projection_vector projections = {0};
    EACH (pattern, patterns) {
        PUSH(scratch, projections, projection_create(scratch, ssp, pdb->variables, pattern));
        PUSH(pool, pdb->databases, database_for(pool, LAST(projections)));
    }
    for (uint32_t strategy = 0; strategy < COUNT_OF(strategies); strategy++)
        partition_costs(pool, scratch, pdb, projections, strategy);
    pool_free(scratch);

    size_t kept = 0;
    EACH (database, pdb->databases)
        if (database->tables.count || database->is_dead_end)
            pdb->databases.items[kept++] = *database;
    pdb->databases.count = kept;
    return pdb;
}

static double estimate(void *self, const word *state) {
    struct pdb *pdb = self;
    memset(pdb->values, 0, pdb->variables->count * sizeof *pdb->values);
    EACH_TRUE_FACT (fact, state, pdb->ssp->words)
        if (pdb->variables->variable_of[fact] != NO_ID)
            pdb->values[pdb->variables->variable_of[fact]] = pdb->variables->value_of[fact];
    double sums[COUNT_OF(strategies)] = {0}, best = 0;
    EACH (database, pdb->databases) {
        uint32_t abstract = 0;
        for (uint32_t place = 0; place < database->pattern.length; place++)
            abstract += database->strides[place] * pdb->values[database->pattern.variables[place]];
        if (database->is_dead_end && database->is_dead_end[abstract])
            return INFINITY;
        EACH (table, database->tables)
            sums[table->strategy] += table->values[abstract];
    }
    for (size_t strategy = 0; strategy < COUNT_OF(strategies); strategy++)
        best = fmax(best, sums[strategy]);
    return best;
}

const struct heuristic_kind pdb_heuristic = {
    .name = "pdb",
    .aliases = "h-pdb",
    .summary = "pattern databases with saturated cost partitioning",
    .create = create,
    .estimate = estimate,
};
