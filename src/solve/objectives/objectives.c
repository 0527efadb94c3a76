#include "objective.h"

extern const struct objective_kind cost_objective, maxprob_objective, mcmp_objective,
    bounded_objective;

static const struct objective_kind *const objectives[] = {
    [OBJECTIVE_COST] = &cost_objective,
    [OBJECTIVE_MAXPROB] = &maxprob_objective,
    [OBJECTIVE_MCMP] = &mcmp_objective,
    [OBJECTIVE_BOUNDED] = &bounded_objective,
};

const struct objective_kind *objective_for(const struct ssp *task, enum objective objective) {
    return objectives[task->bounds ? OBJECTIVE_BOUNDED : objective];
}
