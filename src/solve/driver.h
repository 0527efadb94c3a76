// The inside of the solver, which its objectives and its report share.
#pragma once

#include "incumbent.h"
#include "stage.h"

struct solver {
    struct pool *pool;
    const struct ssp *ssp;           // one of the next two
    const struct ssp *whole, *facts; // the same, unless what is left is counted
    double plenty;                   // for the stage's policy, if that is of the facts alone
    struct solver_settings settings;
    const struct objective_kind *objective;
    double started_cpu, started_wall;
    struct stage stage;
    struct stage earlier; // with a start of its own, it keeps one more search
    struct solution effort;
    double best_chance;          // under MCMP, a bound on it once the first half is done
    const struct ssp *free_task; // for that half
    struct rounds *rounds;       // of a task with bounds
    const struct policy *answer; // a real one, if it is not the last stage's

    word *start; // NULL for the initial states
    bool is_leaving;
    struct incumbent *incumbent; // NULL unless it is anytime, or looks for a sure policy
    bool has_settled_for_it;     // the stage's policy is the incumbent's, and so a real one
    bool is_rescued;
    struct solution rescued;
};

// Takes the task, and what it is to be solved for, from `plan`. Fails with STATUS_LEAVE if it is
// left.
struct prospect run_stage(struct solver *solver, struct stage plan);

// Drops an incumbent that was only there to find a sure policy. Its policy stays valid.
void stop_seeking_sure_policy(struct solver *solver);
