// How far apart a stage's bounds may stay, for each objective. docs/algorithms.md states them.
#pragma once

#include "stage.h"

// Below this goal probability, values are counted from giving up.
#define SMALL_CHANCE 1e-4

// For a figure of this size.
double gap_for(const struct solver_settings *settings, double figure);

double tolerance_of_cost(const struct stage *stage, struct prospect prospect);
double tolerance_of_chance(const struct stage *stage, struct prospect prospect);

// The two halves of MCMP.
double tolerance_of_best_chance(const struct stage *stage, struct prospect prospect);
double tolerance_of_action_cost(const struct stage *stage, struct prospect prospect);

// Says so if a finished stage has not met its tolerance.
void warn_if_apart(const struct stage *stage);
void warn_of_rounding(double tolerance);

// Whether a MaxProb stage has proved a chance too small for its own way of counting.
bool has_small_chance(const struct stage *stage);
