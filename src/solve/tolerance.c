#include "tolerance.h"

#include "cgilao/support/warnings.h"

// Shares of the figure that is optimised.
static const double WIDEST = 1e-3, FOUR_DIGITS = 2e-5;

double gap_for(const struct solver_settings *settings, double figure) {
    if (settings->relative_gap > 0)
        return settings->relative_gap * figure;
    if (!settings->gap_follows_value)
        return settings->gap;
    return fmax(NEGLIGIBLE * figure, fmin(settings->gap, WIDEST * figure));
}

// A relative gap holds for the chance of failing, and for that of succeeding.
static double gap_of_chance(const struct solver_settings *settings, double failing,
                            struct prospect prospect) {
    double gap = gap_for(settings, failing);
    if (settings->relative_gap > 0)
        return fmin(gap, settings->relative_gap * prospect.goal_probability);
    return settings->gap_follows_value ? fmin(gap, FOUR_DIGITS * prospect.goal_probability) : gap;
}

// Under MCMP only a start is known to be safest, and whatever never gives up.
bool is_close_enough(const struct solver_settings *settings, struct prospect prospect,
                     double penalty, double slack) {
    double value = prospect.action_cost + penalty * prospect.give_up_probability;
    slack = fmin(slack, value);
    if (settings->objective == OBJECTIVE_MAXPROB)
        return slack <= gap_of_chance(settings, value - slack, prospect);
    return slack <= gap_for(settings, value - slack) &&
           (settings->objective != OBJECTIVE_MCMP || prospect.give_up_probability == 0);
}

double tolerance_of_cost(const struct stage *stage, struct prospect prospect) {
    double offset = stage->settings.value_offset;
    if (offset == 0)
        return gap_for(&stage->settings, stage->bound);
    double least_size =
        fmax(0, fmax(stage->bound - offset, offset - stage_value_of(stage, prospect)));
    return fmax(gap_for(&stage->settings, least_size), NEGLIGIBLE * offset);
}

bool has_small_chance(const struct stage *stage) {
    return stage->goal_value == 0 && stage->bound > 1 - SMALL_CHANCE;
}

double tolerance_of_chance(const struct stage *stage, struct prospect prospect) {
    if (has_small_chance(stage))
        return INFINITY;
    return gap_of_chance(&stage->settings, stage->bound - stage->goal_value, prospect);
}

double tolerance_of_best_chance(const struct stage *stage, struct prospect prospect) {
    if (has_small_chance(stage))
        return INFINITY;
    return NEGLIGIBLE * fmin(prospect.goal_probability, prospect.give_up_probability);
}

double tolerance_of_action_cost(const struct stage *stage, struct prospect prospect) {
    return gap_for(&stage->settings, prospect.action_cost);
}

void warn_of_rounding(double tolerance) {
    warn("the bounds are further apart than %g, but as close as floating point lets them be",
         tolerance);
}

void warn_if_apart(const struct stage *stage) {
    double tolerance = stage->tolerance(stage, stage->policy->prospects[START_RULE]);
    double unseen = stage->tolerance == tolerance_of_action_cost && tolerance > 0
                        ? ROUNDING * fabs(stage->bound)
                        : 0;
    if (stage_value(stage) - stage->bound + unseen > tolerance)
        warn_of_rounding(tolerance);
}
