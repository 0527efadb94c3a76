#include "library.h"

#include "cgilao/support/limits.h"
#include "collection.h"

#include <math.h>

// The work that a projection takes for each unit of its size, from building it to the last order.
static const double WORK_PER_SIZE = 600, BYTES_PER_SIZE = 200, MAX_SIZE = 2e7;
// Shares of the budget, and of the size that it allows.
static const double CHOOSING = 0.25, REFINED = 0.1, CLIMBED = 0.5;
static const double WORTHWHILE = 0.002; // of the estimates

struct edition {
    struct pool *pool;
    const struct variables *variables;
    struct collection *collection;
    uint32_t *values; // by variable, in the state in hand
};

struct library {
    struct pool *pool;
    const struct ssp *ssp;
    struct edition edition;
    uint64_t attempts;
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)settings;
    struct library *library = NEW(pool, struct library);
    *library = (struct library){pool, ssp};
    return library;
}

static double estimate_by(const struct edition *edition, const struct ssp *ssp, const word *state) {
    if (!edition->collection)
        return 0;
    read_values(edition->variables, state, ssp->words, edition->values);
    return collection_estimate(edition->collection, edition->values);
}

static double estimate(void *self, const word *state) {
    const struct library *library = self;
    return estimate_by(&library->edition, library->ssp, state);
}

static double sum_of_estimates(const struct edition *edition, const struct ssp *ssp,
                               const struct evidence *evidence) {
    double sum = 0;
    for (size_t i = 0; i < evidence->count; i++)
        sum += fmin(ssp->penalty, estimate_by(edition, ssp, evidence->states + i * ssp->words));
    return sum;
}

static struct workshop open_workshop(struct library *library, const struct variables *variables,
                                     const struct evidence *evidence) {
    struct pool *pool = pool_create(library->pool);
    const struct ssp *ssp = library->ssp;
    struct workshop w = {pool,
                         ssp,
                         variables,
                         evidence,
                         NEW_ARRAY(pool, uint32_t, evidence->count * variables->count),
                         full_costs(pool, ssp),
                         saturator_for(pool, ssp),
                         {library->attempts++},
                         {.pool = pool}};
    for (size_t i = 0; i < evidence->count; i++)
        read_values(variables, evidence->states + i * ssp->words, ssp->words,
                    w.sample_values + i * variables->count);
    return w;
}

static bool learn(void *self, const struct evidence *evidence) {
    struct library *library = self;
    const struct ssp *ssp = library->ssp;
    struct edition new = {pool_create(library->pool)};
    new.variables = variables_create(new.pool, ssp, evidence->states, evidence->count);
    new.values = NEW_ARRAY(new.pool, uint32_t, new.variables->count);

    double size = fmin(fmin(fmax(0, funds_left()) / WORK_PER_SIZE, MAX_SIZE),
                       (double)limits_spare_bytes() / 4 / BYTES_PER_SIZE);
    double budget = size * WORK_PER_SIZE;
    struct workshop workshop = open_workshop(library, new.variables, evidence);
    add_refined_patterns(&workshop, REFINED * size, CHOOSING * budget);
    add_climbed_patterns(&workshop, CLIMBED * size, CHOOSING * budget);
    if (library->edition.collection)
        pass_on_patterns(library->edition.collection, &workshop, 2 * size);
    new.collection = collection_create(new.pool, &workshop);
    pool_free(workshop.pool);

    bool is_better = sum_of_estimates(&new, ssp, evidence) >
                     (1 + WORTHWHILE) * sum_of_estimates(&library->edition, ssp, evidence);
    pool_free(is_better ? library->edition.pool : new.pool);
    library->edition = is_better ? new : library->edition;
    return is_better;
}

const struct heuristic_kind library_heuristic = {
    .name = "pdb", .create = create, .estimate = estimate, .learn = learn};
