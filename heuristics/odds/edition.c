// As a function of what is left, a table's chance is the distribution of a toll that no policy
// undercuts. Each action counts in one table only, so those tolls add up like independent ones.
// docs/budgets.md has the argument.
#include "edition.h"

#include "cgilao/support/rounding.h"

#include <float.h>
#include <math.h>

// The small tables' tolls are told apart up to so many terms.
enum { MAX_TERMS = 32 };

double grains_to_spare(const struct edition *e, const word *state, int64_t left) {
    double spare = floor((double)left / e->grain);
    spend(LOOKUP + 4 * STEP * e->tables.count);
    for (size_t i = 0; i < e->tables.count; i++) {
        const struct odds_table *table = &e->tables.items[i];
        e->places[i] = abstract_state(&table->abstraction, state);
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
        sums[terms - 1] += DRIFT;
    }
    spend((uint64_t)terms * (STEP + count / 2));
    memcpy(chances, sums, terms * sizeof *sums);
    return terms;
}

double chance_by(const struct edition *e, const word *state, int64_t left) {
    double grains = e->pool ? grains_to_spare(e, state, left) : INFINITY;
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
    return fmin(1, fmax(bound * (1 + DRIFT), DBL_MIN));
}

// An action counts for the goal whose variable has the fewest changers, of those that it changes.
// So a shared one, such as a hand, does not take it from its block. NO_ID stands for the large
// table.
static uint32_t *find_owners(const struct projector *projector, const struct projection *large) {
    const struct variables *v = projector->variables;
    uint32_t *owners = no_ids(large->pool, projector->ssp->actions.count),
             *fewest = no_ids(large->pool, projector->ssp->actions.count);
    EACH (goal, v->goals) {
        uint32_t changers = list_length(v->changers, v->variable_of[*goal]);
        EACH_LISTED (action, v->changers, v->variable_of[*goal])
            if (changers < fewest[*action]) {
                fewest[*action] = changers;
                owners[*action] = has_fact(large->abstraction.pattern, *goal) ? NO_ID : *goal;
            }
    }
    return owners;
}

static void add_tables(struct edition *e, const struct projector *projector,
                       struct projection *large) {
    const uint32_t *owners = find_owners(projector, large);
    PUSH(e->pool, e->tables, odds_table_create(e->pool, large, e->grain, owners, NO_ID));
    EACH (goal, projector->variables->goals) {
        if (has_fact(large->abstraction.pattern, *goal))
            continue;
        word *pattern = NEW_ARRAY(large->pool, word, projector->ssp->fact_words);
        add_variable(projector->variables, projector->variables->variable_of[*goal], pattern);
        struct projection *small = projection_create(large->pool, projector, pattern, INFINITY);
        PUSH(e->pool, e->tables, odds_table_create(e->pool, small, e->grain, owners, *goal));
    }
}

// No run gains anything to spare, so the samples show how many layers are needed.
struct edition edition_create(struct pool *parent, const struct projector *projector,
                              struct projection *large, double grain, const int64_t *lefts) {
    struct edition e = {pool_create(parent), grain};
    add_tables(&e, projector, large);
    e.places = NEW_ARRAY(e.pool, uint32_t, e.tables.count);
    double most = 0;
    for (size_t n = 0; n < projector->evidence->count; n++)
        most = fmax(most, grains_to_spare(&e, sample_of(projector, n), lefts[n]));
    e.layers = (uint32_t)fmin(most + 1, MAX_LAYERS);
    EACH (table, e.tables)
        odds_table_solve(e.pool, table, e.layers);
    return e;
}
