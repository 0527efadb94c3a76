// The paper's heuristic of adjustable quality: V*(s) times a number drawn from (w, 1].
#include "cgilao/heuristics/heuristic.h"
#include "cgilao/support/hash.h"

struct pert {
    struct heuristic_settings settings;
    uint32_t words;
};

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    return MAKE(pool, struct pert, *settings, ssp->words);
}

static double estimate(void *self, const word *state, double optimum) {
    const struct pert *pert = self;
    // The draw depends on the state and the seed alone, so every algorithm sees the same values.
    struct random random = {pert->settings.seed, hash_words(state, pert->words)};
    double factor = 1 - (1 - pert->settings.pert_weight) * random_fraction(&random);
    return factor * optimum;
}

const struct heuristic_kind pert_heuristic = {
    .name = "pert",
    .aliases = "h-pert",
    .summary = "V* times a random factor in (W, 1], for experiments",
    .create = create,
    .estimate_from_optimum = estimate,
};
