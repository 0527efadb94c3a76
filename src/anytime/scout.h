// The search for a path from one node, which goes on from turn to turn.
//
// A run cannot wait for it. So the run follows a lead: the way to the nearest state so far, from
// whose end the search then goes on. Where the run strays, a way back is put in front of the lead.
#pragma once

#include "paths.h"

// Set the first two fields and zero the rest.
struct scout {
    struct sketch *sketch;
    uint32_t node; // that it seeks a path from, or NO_ID
    move_vector lead;
    struct path_search *search; // from the lead's end, or NULL
};

// Goes on with its search, or starts the one that is requested, at the lead's end. A path that it
// finds joins the sketch, with the lead. It forgets both unless it pauses, and for another node.
enum path_result scout_search(struct scout *scout, struct path_request request);

// The run has gone on from one node to another. The scout goes along if it can.
void scout_follow(struct scout *scout, uint32_t from, uint32_t to);

// The first action on the way to the nearest state, if the node is its own and open; or NO_ID.
uint32_t scout_advice(struct scout *scout, uint32_t node);
