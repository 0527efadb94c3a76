// How the driver keeps in touch with a running search, and gets it to return early.
#pragma once

#include <stdbool.h>

enum order {
    GO_ON,
    START_AGAIN, // with an empty graph
    LEAVE,       // the graph is kept, and the search may be resumed
};

struct leash {
    enum order order;
    enum order (*pause)(void *context); // does the driver's own work; or NULL
    void *context;
};

// An algorithm asks often, wherever the graph is whole, and returns soon after a no.
static inline bool may_go_on(struct leash *leash) {
    if (leash->order == GO_ON && leash->pause)
        leash->order = leash->pause(leash->context);
    return leash->order == GO_ON;
}
