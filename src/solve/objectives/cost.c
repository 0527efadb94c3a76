// The least expected cost, which takes one stage.
#include "../tolerance.h"
#include "objective.h"

static void pursue(struct solver *solver) {
    run_stage(solver, (struct stage){.task = solver->ssp,
                                     .settings = solver->settings,
                                     .tolerance = tolerance_of_cost});
    warn_if_apart(&solver->stage);
}

double bound_as_it_stands(const struct solver *solver, double stage_bound) {
    return stage_bound - solver->stage.goal_value;
}

const struct objective_kind cost_objective = {pursue, bound_as_it_stands};
