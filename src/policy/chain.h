#pragma once

#include "cgilao/policy/policy.h"
#include "cgilao/support/components.h"

typedef void component_visitor(void *context, const struct components *components,
                               const uint32_t *rules, size_t count);

// Visits the strongly connected components of a policy's rules, each after those that it leads to.
void policy_components(struct pool *pool, const struct policy *policy, component_visitor *visit,
                       void *context);
