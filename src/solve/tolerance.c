#include "tolerance.h"

// Shares of the figure that is optimised.
static const double WIDEST = 1e-3, NARROWEST = 1e-9, FOUR_DIGITS = 2e-5;

static double gap_for(const struct solver_settings *settings, double figure) {
    if (!settings->gap_follows_value)
        return settings->gap;
    return fmax(NARROWEST * figure, fmin(settings->gap, WIDEST * figure));
}

double tolerance_of_cost(const struct stage *stage, struct prospect prospect) {
    (void)prospect;
    return gap_for(&stage->settings, stage->bound);
}

bool has_small_chance(const struct stage *stage) {
    return stage->goal_value == 0 && stage->bound > 1 - SMALL_CHANCE;
}

double tolerance_of_chance(const struct stage *stage, struct prospect prospect) {
    if (has_small_chance(stage))
        return INFINITY;
    double gap = gap_for(&stage->settings, stage->bound - stage->goal_value);
    return stage->settings.gap_follows_value ? fmin(gap, FOUR_DIGITS * prospect.goal_probability)
                                             : gap;
}

double tolerance_of_best_chance(const struct stage *stage, struct prospect prospect) {
    if (has_small_chance(stage))
        return INFINITY;
    return SAME_CHANCE * fmin(prospect.goal_probability, prospect.give_up_probability);
}

double tolerance_of_action_cost(const struct stage *stage, struct prospect prospect) {
    return gap_for(&stage->settings, prospect.action_cost);
}
