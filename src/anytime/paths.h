// Two ways to find a path from a node of the sketch. Both push its moves on `path`, whose memory is
// the sketch's.
#pragma once

#include "sketch.h"

// rejoin.c: heads for the target, as most mishaps are mended in a few steps without any estimate.
// It may end in any anchored node instead, if that beats `to_beat`. False if it finds no path.
bool rejoin(struct sketch *sketch, uint32_t from, uint32_t target, double to_beat, double max_work,
            move_vector *path);

struct path_request {
    uint32_t from;
    double to_beat; // INFINITY for any path
    double weight;  // of the guide, against the cost so far
    bool is_bold;   // its guide is the sum of costs, and it follows relaxed plans as far as they go
    double patience; // it fails after so much work in which the guide has not fallen
};

enum path_result { PATH_FOUND, PATH_PAUSED, PATH_NOT_YET, PATH_NONE };

// find_path.c: heads for the goal, and ends in any anchored node
struct path_search *path_search_start(struct sketch *sketch, struct path_request request);
// It pauses once funds_left() is spent, and may be run again.
enum path_result path_search_run(struct path_search *search);
// The path that it has found, or else the way to where it has come nearest.
void path_search_push(const struct path_search *search, move_vector *path);
void path_search_free(struct path_search *search);
