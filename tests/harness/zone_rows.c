// zone_rows FILE: finds the zones of every reachable state, and checks each one's row
// against every transition. Prints how many there were, had pairs, and broke their promise.
#include "cgilao/ssp/successors.h"
#include "fixtures.h"
#include "heuristics/lp/zones.h"

#include <stdio.h>

static bool is_inside(const struct zone *zone, const word *state) {
    bool holds = false;
    EACH (literal, zone->literals)
        holds |= literal_holds(state, *literal);
    EACH (pair, zone->pairs)
        holds |= has_fact(state, pair->key) && has_fact(state, pair->item);
    return holds;
}

static bool is_sound_in(const struct ssp *ssp, const struct zone *zone, const word *state,
                        struct successors *next) {
    if (is_inside(zone, state))
        return true;
    for (uint32_t id = 0; id < ssp->actions.count; id++) {
        if (!condition_holds(ssp, &ssp->actions.items[id].precondition, state))
            continue;
        double excess = 0;
        apply_action(ssp, &ssp->actions.items[id], state, next);
        for (size_t i = 0; i < next->probabilities.count; i++)
            excess += next->probabilities.items[i] * is_inside(zone, successor_state(ssp, next, i));
        EACH (entry, zone->entries)
            excess -= entry->index == id ? entry->value : 0;
        if (excess > 1e-12)
            return false;
    }
    return !is_goal(ssp, state);
}

// Random costs give other zones than the task's own would.
static zone_vector all_zones(struct pool *pool, const struct ssp *ssp,
                             const struct registry *states) {
    struct zone_finder *finder = zone_finder_create(pool, ssp);
    prepare_zone_finder(finder);
    struct random random = {0};
    double *costs = NEW_ARRAY(pool, double, ssp->actions.count);
    zone_vector zones = {0};
    for (uint32_t id = 0; id < states->count; id++) {
        for (size_t action = 0; action < ssp->actions.count; action++)
            costs[action] = random_below(&random, 3);
        if (begin_zones(finder, registry_state(states, id), costs))
            for (const struct zone *zone; (zone = next_zone(finder));)
                add_zone(pool, &zones, zone);
    }
    return zones;
}

int main(int argc, char **argv) {
    if (argc != 2)
        return STATUS_USAGE;
    struct pool *pool = pool_create(NULL);
    const struct ssp *ssp = ground_files(pool, argv[1], NULL, (struct ground_settings){COST_UNIT});
    struct registry states = reachable_states(pool, ssp, SIZE_MAX);
    zone_vector zones = all_zones(pool, ssp, &states);
    struct successors next = {.pool = pool};
    size_t paired = 0, faults = 0;
    EACH (zone, zones) {
        paired += zone->pairs.count > 0;
        for (uint32_t id = 0; id < states.count; id++)
            faults += !is_sound_in(ssp, zone, registry_state(&states, id), &next);
    }
    printf("%zu %zu %zu\n", zones.count, paired, faults);
    pool_free(pool);
    return 0;
}
