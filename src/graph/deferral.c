#include "deferral.h"

#include "cgilao/graph/backup.h"
#include "cgilao/graph/evaluation.h"

// A node takes the actions that are tied for the least bound, but at first only a few of them.
enum { FIRST_BATCH = 4, BATCH_GROWTH = 4, FEWEST_DEFERRED = 3 };
// Bounding takes an estimate and deferring a node, which so many actions that are never generated
// make up for. After the first so many expansions, it rests while it is behind.
enum { ACTIONS_PER_BOUNDING = 2, ACTIONS_PER_NODE = 1, FREE_ACTIONS = 200, PROBE_EVERY = 64 };

struct waiting_action {
    double bound;
    uint32_t action;
} __attribute__((packed, aligned(4)));

struct deferral {
    uint32_t owner;
    uint32_t batch;    // the most ties that it takes
    size_t first, end; // in `waiting`
};

struct deferrals {
    struct graph *graph;
    struct estimator *estimator;
    bool is_on;
    VECTOR(struct deferral) all;
    VECTOR(struct waiting_action) waiting;
    struct deferral rest; // that the expansion in hand leaves out
    int64_t balance;      // in actions
    id_vector chosen;
    number_vector bounds;
    word *key;
};

struct deferrals *deferrals_create(struct graph *graph, struct estimator *estimator, bool is_on) {
    struct deferrals *d = NEW(graph->pool, struct deferrals);
    *d = (struct deferrals){graph, estimator, is_on && estimator->kind.bound_actions,
                            .balance = FREE_ACTIONS,
                            .key = NEW_ARRAY(graph->pool, word, graph->states.words)};
    return d;
}

// In place of a state, such a node has its deferral's number, and every other bit set.
static const struct deferral *deferral_at(const struct deferrals *d, uint32_t node) {
    return &d->all.items[(uint32_t)registry_state(&d->graph->states, node)[0]];
}

uint32_t owner_of(const struct deferrals *d, uint32_t node) {
    return has_own_state(d->graph, node) ? node : deferral_at(d, node)->owner;
}

static double least_bound(const struct deferrals *d, struct deferral from) {
    double least = INFINITY;
    for (size_t i = from.first; i < from.end; i++)
        least = d->waiting.items[i].bound < least ? d->waiting.items[i].bound : least;
    return least;
}

static const id_vector *take_batch(struct deferrals *d, uint32_t node, struct deferral from) {
    struct waiting_action *waiting = d->waiting.items;
    double level = fmax(d->graph->values.items[node], least_bound(d, from));
    size_t end = from.first;
    // A state that has just turned out dearer than it seemed may never be wanted again.
    bool has_risen = node == from.owner && exceeds(d->graph, level, d->graph->values.items[node]);
    for (size_t i = from.first; !has_risen && i < from.end && end < from.first + from.batch; i++)
        if (!exceeds(d->graph, waiting[i].bound, level)) {
            struct waiting_action taken = waiting[i];
            waiting[i] = waiting[end];
            waiting[end++] = taken;
        }
    end = from.end - end < FEWEST_DEFERRED ? from.end : end;
    d->chosen.count = 0;
    for (size_t i = from.first; i < end; i++)
        PUSH(d->graph->pool, d->chosen, waiting[i].action);
    d->balance -= (int64_t)d->chosen.count;
    d->rest = (struct deferral){
        from.owner, from.batch < NO_ID / BATCH_GROWTH ? from.batch * BATCH_GROWTH : from.batch, end,
        from.end};
    return &d->chosen;
}

static bool find_bounds(struct deferrals *d, uint32_t node, const id_vector *actions) {
    struct estimator *estimator = d->estimator;
    RESERVE(d->graph->pool, d->bounds, actions->count);
    double started = wall_seconds();
    bool has_bounds = estimator->kind.bound_actions(
        estimator->self, registry_state(&d->graph->states, node), actions, d->bounds.items);
    estimator->wall_seconds += wall_seconds() - started;
    return has_bounds;
}

const id_vector *first_actions(struct deferrals *d, uint32_t node, const id_vector *applicable) {
    struct graph *graph = d->graph;
    d->rest = (struct deferral){0};
    if (!d->is_on || applicable->count <= FEWEST_DEFERRED ||
        (d->balance < 0 && graph->expansions % PROBE_EVERY != 0) ||
        !find_bounds(d, node, applicable))
        return applicable;
    size_t first = d->waiting.count;
    for (size_t i = 0; i < applicable->count; i++)
        PUSH(graph->pool, d->waiting,
             (struct waiting_action){value_of_estimate(graph, d->bounds.items[i]),
                                     applicable->items[i]});
    d->balance += (int64_t)applicable->count - ACTIONS_PER_BOUNDING;
    take_batch(d, node, (struct deferral){node, FIRST_BATCH, first, d->waiting.count});
    d->waiting.count = d->rest.first == d->rest.end ? first : d->waiting.count;
    return &d->chosen;
}

const id_vector *further_actions(struct deferrals *d, uint32_t node) {
    return take_batch(d, node, *deferral_at(d, node));
}

// With fewer actions a state is no cheaper, so the node's own value is a bound too.
void defer_the_rest(struct deferrals *d, uint32_t node) {
    struct graph *graph = d->graph;
    double bound = least_bound(d, d->rest);
    if (bound >= graph->penalty)
        return;
    memset(d->key, 0xff, graph->states.words * sizeof(word));
    d->key[0] = d->key[0] << 32 | d->all.count;
    PUSH(graph->pool, d->all, d->rest);
    uint32_t rest = graph_add_node(graph, d->key, NODE_FRINGE);
    graph->values.items[rest] = fmax(graph->values.items[node], bound);
    graph_append_choice(graph, &graph->choices, (struct draft){DEFER, 0, 1, &rest, (double[]){1}},
                        NO_ID);
    graph->deferrals++;
    d->balance -= ACTIONS_PER_NODE;
}
