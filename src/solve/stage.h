// One task solved under one penalty, until its bounds are close. An objective may take several.
#pragma once

#include "setup.h"

// Set the first eight fields, and `bound` to what is known already.
struct stage {
    struct pool *pool;
    const struct ssp *task;
    struct solver_settings settings;
    double goal_value; // as in the graph; the values below are counted in the same way
    // How far apart the bounds may stay.
    double (*tolerance)(const struct stage *stage, struct prospect prospect);
    const word *start;       // NULL for the initial states
    struct leash leash;      // for its searches
    struct solution *effort; // gets the work of the searches that are dropped

    double bound, search_value, initial_heuristic;
    struct setup *setup;         // NULL while there is no search
    const struct policy *policy; // of the reduced task; NULL until it has finished
    struct pool *policy_pool;
};

// It goes on with the search that it has, if any. False if it was told to leave.
bool stage_run(struct stage *stage);

// Frees the search and its policy.
void stage_drop_search(struct stage *stage);

// For a stage that was cut short. It allocates nothing.
void stage_salvage_bound(struct stage *stage);

// The best that is known without any work.
double stage_bound(const struct stage *stage);

double stage_value_of(const struct stage *stage, struct prospect prospect);

// Of the finished stage's policy.
double stage_value(const struct stage *stage);
