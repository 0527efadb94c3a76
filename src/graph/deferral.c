#include "deferral.h"

#include "cgilao/graph/backup.h"
#include "cgilao/graph/evaluation.h"

#include <stdlib.h>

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
    VECTOR(struct waiting_action) waiting; // each state's by their bounds
    struct deferral rest;                  // that the expansion in hand leaves out
    int64_t balance;                       // in actions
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

static const id_vector *take_batch(struct deferrals *d, uint32_t node, struct deferral from) {
    const struct waiting_action *waiting = d->waiting.items;
    double level = fmax(d->graph->values.items[node], waiting[from.first].bound);
    size_t end = from.first + 1;
    while (end < from.end && end < from.first + from.batch &&
           !exceeds(d->graph, waiting[end].bound, level))
        end++;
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

static int compare_bounds(const void *left, const void *right) {
    const struct waiting_action *a = left, *b = right;
    return a->bound != b->bound ? (a->bound > b->bound ? 1 : -1)
                                : (a->action > b->action) - (a->action < b->action);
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
    qsort(d->waiting.items + first, applicable->count, sizeof *d->waiting.items, compare_bounds);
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
    if (d->rest.first == d->rest.end || d->waiting.items[d->rest.first].bound >= graph->penalty)
        return;
    memset(d->key, 0xff, graph->states.words * sizeof(word));
    d->key[0] = d->key[0] << 32 | d->all.count;
    PUSH(graph->pool, d->all, d->rest);
    uint32_t rest = graph_add_node(graph, d->key, NODE_FRINGE);
    graph->values.items[rest] =
        fmax(graph->values.items[node], d->waiting.items[d->rest.first].bound);
    graph_append_choice(graph, &graph->choices, (struct draft){DEFER, 0, 1, &rest, (double[]){1}},
                        NO_ID);
    graph->deferrals++;
    d->balance -= ACTIONS_PER_NODE;
}
