#include "deferral.h"

#include "cgilao/graph/backup.h"
#include "cgilao/graph/evaluation.h"
#include "cgilao/pace/pacer.h"

// A node takes the actions that are tied for the least bound, but at first only a few of them.
enum { BATCH_GROWTH = 4 };
static const struct technique LAZY = {"lazy", .share = 0.1};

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
    struct account account;
    uint64_t began_at;  // of the expansion in hand
    size_t handed_out;  // its actions
    double action_work; // a running mean, of generating one action and estimating its successors
    id_vector chosen;
    number_vector bounds;
    word *key;
};

struct deferrals *deferrals_create(struct graph *graph, struct estimator *estimator, bool is_on) {
    return MAKE(graph->pool, struct deferrals, graph, estimator,
                is_on && estimator->kind.bound_actions, .account = open_account(LAZY),
                .key = NEW_ARRAY(graph->pool, word, graph->states.words));
}

size_t deferred_node_count(const struct deferrals *d) {
    return d->all.count;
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
    end = from.end - end < BATCH_GROWTH - 1 ? from.end : end;
    d->chosen.count = 0;
    for (size_t i = from.first; i < end; i++)
        PUSH(d->graph->pool, d->chosen, waiting[i].action);
    d->rest = (struct deferral){
        from.owner, from.batch < NO_ID / BATCH_GROWTH ? from.batch * BATCH_GROWTH : from.batch, end,
        from.end};
    return &d->chosen;
}

static bool find_bounds(struct deferrals *d, uint32_t node, const id_vector *actions) {
    struct estimator *estimator = d->estimator;
    RESERVE(d->graph->pool, d->bounds, actions->count);
    start_timing(estimator);
    bool has_bounds = estimator->kind.bound_actions(
        estimator->self, registry_state(&d->graph->states, node), actions, d->bounds.items);
    stop_timing(estimator);
    return has_bounds;
}

static const id_vector *rank_actions(struct deferrals *d, uint32_t node, const id_vector *actions) {
    size_t first = d->waiting.count;
    spend(LOOKUP * 4 + 4 * STEP * actions->count);
    for (size_t i = 0; i < actions->count; i++)
        PUSH(d->graph->pool, d->waiting,
             (struct waiting_action){value_of_estimate(d->graph, d->bounds.items[i]),
                                     actions->items[i]});
    take_batch(d, node, (struct deferral){node, BATCH_GROWTH, first, d->waiting.count});
    d->waiting.count = d->rest.first == d->rest.end ? first : d->waiting.count;
    return &d->chosen;
}

static const id_vector *hand_out(struct deferrals *d, const id_vector *actions) {
    d->began_at = work_done;
    d->handed_out = actions->count;
    return actions;
}

// An action counts as saved until it is generated after all.
const id_vector *first_actions(struct deferrals *d, uint32_t node, const id_vector *applicable) {
    d->rest = (struct deferral){0};
    if (!d->is_on || applicable->count < BATCH_GROWTH || !begin_step(&d->account, 0))
        return hand_out(d, applicable);
    const id_vector *chosen =
        find_bounds(d, node, applicable) ? rank_actions(d, node, applicable) : applicable;
    end_step(&d->account, d->action_work * (double)(applicable->count - chosen->count));
    return hand_out(d, chosen);
}

const id_vector *further_actions(struct deferrals *d, uint32_t node) {
    const id_vector *chosen = take_batch(d, node, *deferral_at(d, node));
    credit(&d->account, -d->action_work * (double)(1 + chosen->count));
    return hand_out(d, chosen);
}

// With fewer actions a state is no cheaper, so the node's own value is a bound too.
void defer_the_rest(struct deferrals *d, uint32_t node) {
    struct graph *graph = d->graph;
    if (d->handed_out)
        update_mean(&d->action_work, work_since(d->began_at) / (double)d->handed_out);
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
}
