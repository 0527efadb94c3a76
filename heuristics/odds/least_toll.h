// A lower bound on the toll of any way to the goal, through any outcomes: their LM-cut.
#pragma once

#include "cgilao/ssp/ssp.h"

// The task has tolls, and states of facts alone.
struct landmarks *toll_landmarks_create(struct pool *pool, const struct ssp *ssp);

// INFINITY if there is no way. It stops once it has passed `enough`.
double least_toll(struct landmarks *landmarks, const word *state, double enough);
