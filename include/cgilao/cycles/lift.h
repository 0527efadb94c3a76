// In a set of states with no good way out, backups raise V by one action's cost at a time.
// Lifting raises the whole set at once to the cost of its best exit.
#pragma once

#include "cgilao/graph/backup.h"
#include "cgilao/support/components.h"

// Unless it is `scheduled`, no lift is ever due.
struct lifter *lifter_create(struct graph *graph, bool scheduled);

// Lifts the component that is being reported, and its parts. All its members must be expanded.
void lift_component(struct lifter *lifter, const struct components *components,
                    const uint32_t *members, size_t count);

// Lifts every component of the graph, if the backups since the last time have outweighed that.
void lift_if_due(struct lifter *lifter);

// The same for the one component that is being reported.
void lift_component_if_due(struct lifter *lifter, const struct components *components,
                           const uint32_t *members, size_t count);
