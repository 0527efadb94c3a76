#include "library.h"

#include "cgilao/support/limits.h"
#include "collection.h"

#include <math.h>

// The work that a projection takes for each unit of its size, from building it to the last order.
static const double WORK_PER_SIZE = 600, BYTES_PER_SIZE = 200, MAX_SIZE = 2e7;
// Shares of the budget, and of the size that it allows.
static const double PRICING = 0.2, CHOOSING = 0.5, REFINED = 0.1;
static const double WORTHWHILE = 0.002; // of the estimates

struct library {
    struct pool *pool, *edition_pool;
    const struct ssp *ssp;
    bool always_glpk;
    const struct variables *variables; // NULL until the first lesson
    struct collection *collection;     // likewise
    uint64_t attempts;
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    return MAKE(pool, struct library, pool, .ssp = ssp, settings->always_glpk);
}

static double estimate(void *self, const word *state) {
    const struct library *library = self;
    return library->collection ? collection_estimate(library->collection, state) : 0;
}

static double sum_of_estimates(const struct collection *collection, const struct ssp *ssp,
                               const struct evidence *evidence) {
    double sum = 0;
    for (size_t i = 0; collection && i < evidence->count; i++)
        sum +=
            fmin(ssp->penalty, collection_estimate(collection, evidence->states + i * ssp->words));
    return sum;
}

static struct collection *build(struct library *library, struct pool *lasting,
                                const struct evidence *evidence) {
    struct pool *pool = pool_create(lasting);
    const struct ssp *ssp = library->ssp;
    struct workshop workshop = {pool,
                                {ssp, library->variables, evidence},
                                full_costs(pool, ssp),
                                saturator_for(pool, ssp),
                                {library->attempts++}};
    double size = fmin(fmin(fmax(0, funds_left()) / WORK_PER_SIZE, MAX_SIZE),
                       (double)limits_spare_bytes() / 4 / BYTES_PER_SIZE);
    struct account part;
    begin_part(&part, PRICING * funds_left());
    const struct potential *potential = potential_for(lasting, ssp, evidence, library->always_glpk);
    end_step(&part, 0);
    begin_part(&part, CHOOSING * size * WORK_PER_SIZE);
    add_refined_patterns(&workshop, REFINED * size);
    end_step(&part, 0);
    struct collection *collection = collection_create(lasting, &workshop, potential);
    pool_free(pool);
    return collection;
}

static bool learn(void *self, const struct evidence *evidence) {
    struct library *library = self;
    if (!library->variables)
        library->variables = variables_create(library->pool, library->ssp);
    struct pool *pool = pool_create(library->pool);
    struct collection *new = build(library, pool, evidence);
    bool is_better =
        sum_of_estimates(new, library->ssp, evidence) >
        (1 + WORTHWHILE) * sum_of_estimates(library->collection, library->ssp, evidence);
    pool_free(is_better ? library->edition_pool : pool);
    if (is_better) {
        library->edition_pool = pool;
        library->collection = new;
    }
    return is_better;
}

const struct heuristic_kind library_heuristic = {
    .name = "pdb", .create = create, .estimate = estimate, .learn = learn};
