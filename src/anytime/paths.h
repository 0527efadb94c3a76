// Two ways to find a path from a node of the sketch to an anchored one, and add it to the sketch.
#pragma once

#include "relaxed_plan.h"
#include "sketch.h"

// rejoin.c: heads for the node's kin. Most mishaps are mended in a few steps, without any estimate.
bool rejoin(struct sketch *sketch, uint32_t from, double max_work);

// The same search, for a way to any one node. It leaves the sketch as it is.
bool find_way(struct pool *pool, struct sketch *sketch, uint32_t from, uint32_t to, double max_work,
              move_vector *way);

struct tactic {
    double weight; // of the guide, against the cost so far
    // The guide is a relaxed plan's cost, mixed with its sum of costs and with its number of steps.
    double sum_share, step_share;
    double noise; // in least costs
    bool leaps;   // it also follows relaxed plans as far as they go
};

struct path_request {
    uint32_t from;
    double to_beat; // INFINITY for any path
    struct tactic tactic;
    double patience; // it fails after so much work in which the guide has not fallen
    uint64_t seed;
};

enum path_result { PATH_FOUND, PATH_PAUSED, PATH_NOT_YET, PATH_NONE };

// No one guide gets through every domain, so each attempt has another kind.
struct tactic tactic_for_attempt(uint32_t attempt);

// find_path.c: heads for the goal
struct path_search *path_search_start(struct sketch *sketch, struct relaxed_planner *planner,
                                      struct path_request request);
// After PATH_PAUSED it may be run again.
enum path_result path_search_run(struct path_search *search, double max_work);
// The way to where it has come nearest. That lasts as long as the search.
move_vector path_search_lead(const struct path_search *search);
// Frees it. A path that it has found joins the sketch.
void path_search_end(struct path_search *search);
