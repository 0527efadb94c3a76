#include "fixtures.h"

#include "cgilao/ssp/successors.h"
#include "cgilao/support/size_limits.h"

#include <math.h>

struct ssp *ground_files(struct pool *pool, const char *domain, const char *problem,
                         struct ground_settings settings) {
    struct source *sources[] = {source_read(pool, domain, MAX_FILE_BYTES),
                                problem ? source_read(pool, problem, MAX_FILE_BYTES) : NULL};
    return ground(pool, task_read(pool, sources, problem ? 2 : 1, (struct reading_settings){0}),
                  settings);
}

struct ssp *ground_text(struct pool *pool, const char *text, struct ground_settings settings) {
    struct source *source = source_decode(pool, "text", (const uint8_t *)text, strlen(text));
    return ground(pool, task_read(pool, &source, 1, (struct reading_settings){0}), settings);
}

struct registry reachable_states(struct pool *pool, const struct ssp *ssp, size_t limit) {
    struct registry states = registry_create(pool, ssp->words);
    struct successors successors = {.pool = pool};
    for (size_t i = 0; i < ssp->initial_probabilities.count; i++)
        registry_add(&states, initial_state(ssp, i));
    for (uint32_t id = 0; id < states.count && states.count < limit; id++)
        EACH (action, ssp->actions) {
            const word *state = registry_state(&states, id);
            if (is_goal(ssp, state) || !condition_holds(ssp, &action->precondition, state))
                continue;
            apply_action(ssp, action, state, &successors);
            for (size_t i = 0; i < successors.probabilities.count; i++)
                registry_add(&states, successor_state(ssp, &successors, i));
        }
    return states;
}

uint32_t fact_named(const struct ssp *ssp, const char *name) {
    for (uint32_t fact = 0; fact < ssp->fact_count; fact++)
        if (strcmp(fact_name(ssp, fact), name) == 0)
            return fact;
    return NO_ID;
}

struct solver_settings default_settings(void) {
    return (struct solver_settings){.algorithm = algorithms[0],
                                    .heuristic = heuristic_kinds[0],
                                    .epsilon = 1e-4,
                                    .gap = INFINITY,
                                    .reductions = ALL_SHORTCUTS,
                                    .shortcuts = ALL_SHORTCUTS};
}
