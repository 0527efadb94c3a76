#include "paying_early.h"

#include <math.h>

// Rounded down, because the proof needs all of the difference, however high the penalty.
bool lower_penalty(struct ssp *task, double wasted) {
    if (wasted > task->penalty / 2)
        return false;
    double lowered = task->penalty - wasted;
    task->penalty = task->penalty - lowered < wasted ? nextafter(lowered, 0) : lowered;
    return true;
}

bool wastes_nothing(const struct policy *policy, double wasted) {
    EACH (rule, policy->rules)
        if (wasted > 0 && gives_up(policy, rule))
            return false;
    return true;
}
