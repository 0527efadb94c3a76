// From the lifted task to the ground one.
#pragma once

#include "cgilao/parser/task.h"
#include "cgilao/ssp/ssp.h"

struct ground_settings {
    enum cost_model cost_model;
    double penalty; // 0 for the default
    bool names_every_atom;
    bool maximises_reward; // which overrides the cost model and the penalty
    bool warns_of_wishes;  // those of a :metric or a :goal-reward that is not what gets optimised
    struct allowance allowance;  // its kind and amount, and a cost model if the other is COST_ZERO
    double discount;             // 0 for the problem's own
    bool is_for_single_steps;    // so outcomes keep their own costs, and the caller ends a run
    const struct bounds *bounds; // NULL for none; they must outlive the result
};

// The result refers to nothing in the task, which may be freed.
struct ssp *ground(struct pool *pool, const struct task *task, struct ground_settings settings);
