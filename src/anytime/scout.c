#include "scout.h"

static void drop_search(struct scout *scout) {
    if (scout->search)
        path_search_end(scout->search);
    scout->search = NULL;
}

void scout_forget(struct scout *scout) {
    drop_search(scout);
    scout->nodes.count = scout->moves.count = 0;
}

static enum path_result search_on(struct scout *scout, struct path_request request,
                                  double max_work) {
    request.from = LAST(scout->nodes);
    if (is_anchored(scout->sketch, request.from))
        return PATH_FOUND;
    if (!scout->search)
        scout->search = path_search_start(scout->sketch, scout->planner, request);
    return path_search_run(scout->search, max_work);
}

enum path_result scout_search(struct scout *scout, struct path_request request, double max_work) {
    struct sketch *s = scout->sketch;
    if (request.from != scout_node(scout)) {
        scout_forget(scout);
        PUSH(s->pool, scout->nodes, request.from);
    }
    enum path_result result = search_on(scout, request, max_work);
    if (result == PATH_PAUSED)
        return result;
    drop_search(scout);
    if (result == PATH_FOUND && !s->is_stale)
        sketch_add_path(s, request.from, &scout->moves);
    if (result == PATH_NONE && scout->moves.count)
        result = PATH_NOT_YET; // only the lead was a dead end
    scout_forget(scout);
    return result;
}

static void extend(struct scout *scout, const struct move *moves, size_t count) {
    struct sketch *s = scout->sketch;
    for (size_t i = 0; i < count; i++) {
        const struct move *move = &moves[i];
        copy_state(s->state, registry_state(&s->states, LAST(scout->nodes)), s->task->words);
        sketch_apply(s, s->state, move->action);
        uint32_t next = sketch_node_of(s, successor_state(s->task, &s->successors, move->outcome));
        PUSH(s->pool, scout->nodes, next);
        PUSH(s->pool, scout->moves, *move);
    }
}

// Its last place on the lead, or NO_ID.
static uint32_t place_of(const struct scout *scout, uint32_t node) {
    for (uint32_t place = (uint32_t)scout->nodes.count; place-- > 0;)
        if (scout->nodes.items[place] == node)
            return place;
    return NO_ID;
}

// Only a run that has left the lead's end commits to a longer lead, as a search that goes on from
// there has lost its other branches.
static void lengthen_lead(struct scout *scout) {
    if (!scout->search || scout->moves.count)
        return;
    move_vector way = path_search_lead(scout->search);
    extend(scout, way.items, way.count);
    if (way.count)
        drop_search(scout);
}

bool scout_follow(struct scout *scout, uint32_t node, double max_work) {
    struct sketch *s = scout->sketch;
    lengthen_lead(scout);
    struct pool *pool = pool_create(s->pool);
    move_vector way = {0};
    uint32_t place = place_of(scout, node), meant = scout->moves.count ? 1 : 0;
    if (place == NO_ID && find_way(pool, s, node, scout->nodes.items[meant], max_work, &way))
        place = meant;
    if (place != NO_ID) {
        for (size_t i = place; i < scout->moves.count; i++)
            PUSH(pool, way, scout->moves.items[i]);
        scout->nodes.count = scout->moves.count = 0;
        PUSH(s->pool, scout->nodes, node);
        extend(scout, way.items, way.count);
    }
    pool_free(pool);
    return place != NO_ID;
}

uint32_t scout_advice(const struct scout *scout) {
    move_vector way =
        scout->moves.count || !scout->search ? scout->moves : path_search_lead(scout->search);
    return way.count ? way.items[0].action : NO_ID;
}
