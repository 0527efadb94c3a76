// The search for a path from one open node, which goes on from turn to turn.
//
// A run cannot wait for it. So the run follows a lead: the way to the nearest state so far, from
// whose end the search then goes on. Where the run strays, a way back is put in front of the lead.
#pragma once

#include "paths.h"

// Set the first two fields and zero the rest.
struct scout {
    struct sketch *sketch;
    struct relaxed_planner *planner;
    id_vector nodes;            // where each move of the lead starts, and then where the last ends
    move_vector moves;          // of the lead
    struct path_search *search; // from the last node, or NULL
};

// The node that it seeks a path from, or NO_ID.
static inline uint32_t scout_node(const struct scout *scout) {
    return scout->nodes.count ? scout->nodes.items[0] : NO_ID;
}

// Goes on with its search, or starts the one that is requested, at the lead's end. A path that it
// finds joins the sketch, with the lead. It forgets both unless it pauses, and for another node.
enum path_result scout_search(struct scout *scout, struct path_request request, double max_work);

// Drops the search and the lead.
void scout_forget(struct scout *scout);

// The run has gone on to this open node, which becomes the scout's. False if it finds no way back.
bool scout_follow(struct scout *scout, uint32_t node, double max_work);

// The first action on the way from its node to the nearest state, or NO_ID.
uint32_t scout_advice(const struct scout *scout);
