#include "cgilao/heuristics/heuristic.h"

static void *create(struct pool *pool, const struct ssp *ssp,
                    const struct heuristic_settings *settings) {
    (void)pool, (void)ssp, (void)settings;
    return NULL;
}

static double estimate(void *self, const word *state) {
    (void)self, (void)state;
    return 0;
}

const struct heuristic_kind zero_heuristic = {
    .name = "zero",
    .aliases = "h-zero blind",
    .summary = "no guidance at all",
    .create = create,
    .estimate = estimate,
};
