// How far apart a stage's bounds may stay, for each objective. docs/algorithms.md states them.
#pragma once

#include "stage.h"

// Below this goal probability, values are counted from giving up.
#define SMALL_CHANCE 1e-4
// Chances that differ by less than this share are the same to MCMP.
#define SAME_CHANCE 1e-9

double tolerance_of_cost(const struct stage *stage, struct prospect prospect);
double tolerance_of_chance(const struct stage *stage, struct prospect prospect);

// The two halves of MCMP.
double tolerance_of_best_chance(const struct stage *stage, struct prospect prospect);
double tolerance_of_action_cost(const struct stage *stage, struct prospect prospect);

// Whether a MaxProb stage has proved a chance too small for its own way of counting.
bool has_small_chance(const struct stage *stage);
