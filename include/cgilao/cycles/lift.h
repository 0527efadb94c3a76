// In a set of states with no good way out, backups raise V by one action's cost at a time.
// Lifting raises the whole set at once to the cost of its best exit.
#pragma once

#include "cgilao/graph/backup.h"
#include "cgilao/support/components.h"

// Of the component that is being reported. All its members must be expanded.
void lift_set(struct graph *graph, const struct components *components, const uint32_t *members,
              size_t count);
