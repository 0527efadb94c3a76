#include "cgilao/hash.h"
#include "cgilao/reduce.h"

struct ssp *shuffle_actions(struct pool *pool, const struct ssp *ssp, uint64_t seed) {
    struct ssp *copy = NEW(pool, struct ssp);
    *copy = *ssp;
    memset(&copy->actions, 0, sizeof copy->actions);
    APPEND(pool, copy->actions, ssp->actions.items, ssp->actions.count);
    struct random random = {.seed = seed};
    struct action *actions = copy->actions.items;
    for (uint32_t left = (uint32_t)copy->actions.count; left > 1; left--) {
        uint32_t drawn = random_below(&random, left);
        struct action last = actions[left - 1];
        actions[left - 1] = actions[drawn];
        actions[drawn] = last;
    }
    return copy;
}
