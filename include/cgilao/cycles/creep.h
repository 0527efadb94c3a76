// Values creep in a cycle that is seldom left. This decides when it pays to lift the graph's
// components, or to solve them exactly, instead of waiting.
#pragma once

#include "cgilao/cycles/lift.h"

struct creep_watch *creep_watch_create(struct graph *graph, bool lifts, bool solves);

// Call it between passes or steps. It acts if the pacer allows. True if it has tried to solve them.
bool hasten_cycles(struct creep_watch *watch);

// The same for the one component that is being reported.
void hasten_component(struct creep_watch *watch, const struct components *components,
                      const uint32_t *members, size_t count);
