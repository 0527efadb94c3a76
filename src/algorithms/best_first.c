// Where failing only ever means trying again, a choice has one successor once its self-loop is
// solved. Passes would then walk the same paths over and over, for what a queue knows at once.
#include "best_first.h"

#include "cgilao/support/cost_queue.h"

struct way {
    double cost;             // from the root
    uint32_t parent, choice; // the offset of the parent's
};

struct best_first {
    struct pool *pool;
    struct graph *graph;
    double tie_break; // a share of the estimate that is added, so that deeper states go first
    VECTOR(struct way) ways;
    struct cost_queue open;
};

static double priority(const struct best_first *b, uint32_t state) {
    double value = b->graph->values.items[state];
    return b->ways.items[state].cost + value + b->tie_break * (value - b->graph->goal_value);
}

// False if a choice has several successors.
static bool reach_successors(struct best_first *b, uint32_t state) {
    struct graph *graph = b->graph;
    const struct node *node = node_at(graph, state);
    while (b->ways.count < graph->nodes.count)
        PUSH(b->pool, b->ways, (struct way){INFINITY});
    EACH_CHOICE (choice, graph, node->first, node->end) {
        const struct lottery *lottery = lottery_of(graph, choice);
        uint32_t next = choice->successors[0];
        if (lottery->count > 1)
            return false;
        graph->q_values++;
        spend(LOOKUP);
        double cost = b->ways.items[state].cost + lottery->cost;
        if (cost >= less_rounding(b->ways.items[next].cost) ||
            node_at(graph, next)->kind == NODE_DEAD_END)
            continue;
        b->ways.items[next] = (struct way){cost, state, offset_of(graph, choice)};
        queue_push(&b->open, (struct queued){priority(b, next), next});
    }
    return true;
}

// Without the tie-break, no path is cheaper than that through some state that is still open.
static double least_open_cost(struct best_first *b, uint32_t goal) {
    const double *values = b->graph->values.items;
    double least = b->ways.items[goal].cost + values[goal];
    double enough = least + b->tie_break * (least - b->graph->goal_value);
    for (struct queued next; queue_pop(&b->open, &next) && next.cost <= enough;)
        if (next.cost <= priority(b, next.id))
            least = fmin(least, b->ways.items[next.id].cost + values[next.id]);
    return least;
}

// A state on the way is worth at least the root's value less the way to it.
static void take_way_to(struct best_first *b, uint32_t goal) {
    struct graph *graph = b->graph;
    double *values = graph->values.items;
    values[graph->root] = fmax(values[graph->root], least_open_cost(b, goal));
    for (uint32_t state = goal; state != graph->root;) {
        struct way way = b->ways.items[state];
        state = way.parent;
        node_at(graph, state)->policy = way.choice;
        values[state] = fmax(values[state], values[graph->root] - b->ways.items[state].cost);
    }
}

bool search_best_first(struct pool *pool, struct search *search) {
    struct graph *graph = search->graph;
    double span = graph->penalty - graph->goal_value;
    struct best_first b = {pool, graph, fmin(graph->epsilon / span, 1e-6) / 4,
                           .open = {.pool = pool}};
    RESERVE(pool, b.ways, graph->nodes.count);
    while (b.ways.count < graph->nodes.count)
        PUSH(pool, b.ways, (struct way){b.ways.count == graph->root ? 0 : INFINITY});
    queue_push(&b.open, (struct queued){priority(&b, graph->root), graph->root});
    for (struct queued next; queue_pop(&b.open, &next);) {
        limits_poll();
        spend(4 * LOOKUP);
        if (!may_go_on(search->leash))
            return true;
        // Its way may have got shorter since it was queued, or its estimate higher.
        double now = priority(&b, next.id);
        if (now > next.cost && node_at(graph, next.id)->kind != NODE_DEAD_END)
            queue_push(&b.open, (struct queued){now, next.id});
        if (now != next.cost)
            continue;
        double bound = graph->goal_value + (now - graph->goal_value) / (1 + b.tie_break);
        if (bound >= graph->penalty)
            break;
        graph->values.items[graph->root] = fmax(graph->values.items[graph->root], bound);
        if (node_at(graph, next.id)->kind == NODE_GOAL) {
            take_way_to(&b, next.id);
            return true;
        }
        if (is_fringe(graph, next.id))
            expand(search->expander, next.id);
        if (!reach_successors(&b, next.id))
            return false;
    }
    if (is_fringe(graph, graph->root)) // it was worth the penalty from the start
        expand(search->expander, graph->root);
    graph->values.items[graph->root] = graph->penalty;
    node_at(graph, graph->root)->policy = GIVE_UP;
    return true;
}
