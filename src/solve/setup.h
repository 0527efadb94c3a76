// Puts one search of a task together from its parts.
#pragma once

#include "cgilao/solve/solver.h"

struct setup {
    struct pool *pool; // holds all of it
    struct solver_settings settings;
    bool needs_policy; // and not only values
    struct reducer *reducer;
    struct estimator estimator;
    struct graph graph; // it has no root yet
    struct search search;
    struct leash leash;
    struct account diving;
    double earlier_work; // of the bare search, before this graph
};

struct setup *set_up_search(struct pool *parent, const struct ssp *task,
                            const struct solver_settings *settings, double goal_value,
                            bool needs_policy);

// Replaces the graph by an empty one. The reducer and the heuristic keep what they have learnt.
void renew_search(struct setup *setup);

struct estimator estimator_create(struct pool *pool, const struct ssp *task,
                                  const struct solver_settings *settings);

// Runs the algorithm until the greedy policy from the root is consistent and leaves every cycle.
// False if the leash ends it first.
bool converge(struct search *search, const struct algorithm *algorithm);

// Adds the search's Q-values and heuristic calls, and its heuristic's time by the wall clock.
void add_effort(struct solution *solution, const struct setup *setup);
