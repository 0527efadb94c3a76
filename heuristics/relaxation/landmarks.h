// LM-cut's landmarks, one after another, each paid for out of what the earlier ones left.
//
// Every run that does not give up has an outcome in each cut. An action whose outcomes in the cut
// have probability w gives one for c / w on average, so the cut is worth the least of those.
#pragma once

#include "cut_finder.h"

// Unless it `heeds_chances`, each outcome is an action of its own that always happens.
struct landmarks *landmarks_create(struct pool *pool, const struct ssp *ssp, bool heeds_chances);

// The same in a given relaxation, which has an operator for each outcome.
struct landmarks *landmarks_in(struct pool *pool, const struct relaxation *relaxation,
                               bool heeds_chances);

// `costs` are by action, or NULL for the task's own. False if the goal cannot be reached.
bool landmarks_begin(struct landmarks *landmarks, const word *state, const double *costs);

// What the next landmark is worth. Below 0 if there is none.
double next_landmark(struct landmarks *landmarks);

// Of them all, under the task's own costs, or INFINITY. It stops once it has passed `enough`.
double landmarks_worth(struct landmarks *landmarks, const word *state, double enough);

struct cut_finder *landmarks_finder(const struct landmarks *landmarks);
