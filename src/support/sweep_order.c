#include "cgilao/support/sweep_order.h"

id_vector sweep_order(struct pool *pool, struct free_steps steps) {
    struct components components = {pool, steps.context, steps.successors};
    for (uint32_t state = 0; state < steps.state_count; state++)
        if (steps.has_cost(steps.context, state))
            components_from(&components, state);
    for (uint32_t state = 0; state < steps.state_count; state++)
        components_from(&components, state);
    return components.finished;
}
