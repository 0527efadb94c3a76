#pragma once

#include "cgilao/graph/graph.h"
#include "cgilao/support/components.h"

// Reports the strongly connected components of the expanded states that any choices reach from the
// root, each after those that it leads to.
void each_component(struct graph *graph,
                    void (*found)(void *context, const struct components *components,
                                  const uint32_t *members, size_t count),
                    void *context);
