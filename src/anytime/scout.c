#include "scout.h"

static void drop_search(struct scout *scout) {
    path_search_free(scout->search);
    scout->search = NULL;
}

static void start_at(struct scout *scout, uint32_t node) {
    drop_search(scout);
    scout->node = node;
    scout->lead.count = 0;
}

enum path_result scout_search(struct scout *scout, struct path_request request) {
    struct sketch *s = scout->sketch;
    if (request.from != scout->node)
        start_at(scout, request.from);
    size_t led = scout->lead.count;
    request.from = led ? scout->lead.items[0].to : request.from;
    if (!scout->search)
        scout->search = path_search_start(s, request);
    enum path_result result = path_search_run(scout->search);
    if (result == PATH_FOUND) {
        path_search_push(scout->search, &s->path);
        APPEND(s->pool, s->path, scout->lead.items, led);
        sketch_add_path(s);
    }
    if (result != PATH_PAUSED)
        start_at(scout, NO_ID);
    return result == PATH_NONE && led ? PATH_NOT_YET : result; // only the lead was a dead end
}

// Only a run that has left the lead's end commits to a longer lead, as a search that goes on from
// there has lost its other branches.
static bool lead_from(struct scout *scout, uint32_t node) {
    move_vector *lead = &scout->lead;
    if (scout->search && !lead->count) {
        path_search_push(scout->search, lead);
        if (lead->count)
            drop_search(scout);
    }
    size_t count = lead->count;
    for (lead->count = 0; lead->count < count; lead->count++)
        if (lead->items[lead->count].to == node)
            return true;
    uint32_t meant = count ? POP(*lead).to : scout->node;
    if (rejoin(scout->sketch, node, meant, 0, funds_left(), lead))
        return true;
    lead->count = count;
    return false;
}

// A run cannot circle for ever without a path: it costs the scout its search at most once in each
// state, and any other search ends with a path, or with more patience for the next.
void scout_follow(struct scout *scout, uint32_t from, uint32_t to) {
    struct sketch *s = scout->sketch;
    if (scout->node == NO_ID || scout->node == to || from == to)
        return;
    struct sketch_node scouted = s->nodes.items[scout->node];
    if (!is_open(s, from) || !is_open(s, to)) {
        // It may go on preparing for a mishap, while that can happen and the run has a path.
        if (is_open(s, to) || scouted.flow == 0)
            start_at(scout, NO_ID);
        return;
    }
    bool has_followed = lead_from(scout, to);
    struct sketch_node *node = &s->nodes.items[to];
    if (node->failures < scouted.failures)
        node->failures = scouted.failures;
    if (has_followed)
        scout->node = to;
    else if (!node->has_lost_lead)
        start_at(scout, NO_ID);
    node->has_lost_lead |= !has_followed;
}

uint32_t scout_advice(struct scout *scout, uint32_t node) {
    if (node != scout->node || !is_open(scout->sketch, node))
        return NO_ID;
    size_t led = scout->lead.count;
    if (scout->search && !led)
        path_search_push(scout->search, &scout->lead);
    uint32_t action = scout->lead.count ? LAST(scout->lead).action : NO_ID;
    scout->lead.count = led;
    return action;
}
