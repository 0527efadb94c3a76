#include "cgilao/cycles/creep.h"

#include "cgilao/cycles/exact.h"
#include "cgilao/pace/pacer.h"

// A corner is what so many passes have visited, if each took at most this share of the graph.
enum { PASSES_PER_CORNER = 4 };
static const double CORNER_SHARE = 0.125;
// A solve of a graph that is nearly whole may be the last, so it earns so many times as much.
enum { LAST_SOLVE_BONUS = 5 };

struct remedy {
    bool is_allowed;
    double price; // for each word of graph; of a corner, for each Q-value of a pass
    double pay;   // all that it can save is backups, so it earns this share of their work
    struct account account;
};

struct creep_watch {
    struct graph *graph;
    struct exact_solver *solver;
    struct remedy lifting, solving, solving_corner, *due;
    struct components corner;
    uint32_t corner_start;         // its states are those that were visited since
    uint64_t q_values, expansions; // when it was last asked
    uint64_t pass;                 // the Q-values since then
    int passes;                    // since the latest corner
    number_vector old_values;
    // What creeping would have taken at least to do the latest remedy's work: the backups of all
    // the states that it raised, and the most that one on the greedy policy needed, each of them a
    // whole pass.
    double saved_backups, saved_passes;
};

static void count_savings(struct creep_watch *w, const uint32_t *members, size_t count) {
    const struct graph *graph = w->graph;
    for (size_t i = 0; graph->dearest_cost > 0 && i < count; i++) {
        double steps =
            (graph->values.items[members[i]] - w->old_values.items[i]) / graph->dearest_cost;
        w->saved_backups += fmax(0, steps);
        if (was_visited(graph, members[i]))
            w->saved_passes = fmax(w->saved_passes, steps);
    }
}

// What moves by less than this is left to the end of the search, if it matters at all.
static bool is_at_rest(const struct graph *graph, const uint32_t *members, size_t count) {
    for (size_t i = 0; i < count; i++) {
        spend(STEP * (node_at(graph, members[i])->end - node_at(graph, members[i])->first));
        double least = best_choice(graph, members[i]).value;
        double value = graph->values.items[members[i]];
        if (value < clearly_below(graph, least) ||
            (graph->may_overestimate && least < clearly_below(graph, value)))
            return false;
    }
    return true;
}

static void treat(void *context, const struct components *components, const uint32_t *members,
                  size_t count) {
    struct creep_watch *w = context;
    bool solves = w->due != &w->lifting && count > 1;
    if (solves && is_at_rest(w->graph, members, count))
        return;
    w->old_values.count = 0;
    for (size_t i = 0; i < count; i++)
        PUSH(w->graph->pool, w->old_values, w->graph->values.items[members[i]]);
    if (!solves)
        lift_set(w->graph, components, members, count);
    else if (!raise_to_optimum(w->solver, components, members, count))
        ask_for_more(&w->due->account);
    if (count > 1)
        count_savings(w, members, count);
}

// Any set of states will do, so it may end where the funds do.
static void corner_successors(void *context, uint32_t state, struct components *components) {
    const struct creep_watch *w = context;
    const struct node *node = node_at(w->graph, state);
    spend(lookup_among(w->graph->nodes.count) * 2 + 3 * STEP * (node->end - node->first));
    if (funds_left() > 0)
        push_expanded_successors(w->graph, state, w->corner_start, components);
}

static struct account account_for(const char *remedy) {
    return open_account((struct technique){remedy, .share = 0.02});
}

struct creep_watch *creep_watch_create(struct graph *graph, bool lifts, bool solves) {
    struct creep_watch *watch = NEW(graph->pool, struct creep_watch);
    *watch = (struct creep_watch){
        graph,
        exact_solver_create(graph),
        .lifting = {lifts, .price = 3 * LOOKUP, .pay = 0.25, account_for("lift")},
        .solving = {solves, .price = 4 * LOOKUP, .pay = 2, account_for("exact")},
        .solving_corner = {solves, .price = 8 * LOOKUP, .pay = 2, account_for("corner")},
        .corner = {graph->pool, watch, corner_successors, treat}};
    return watch;
}

static bool begin_remedy(struct creep_watch *w, struct remedy *remedy, size_t words) {
    if (!remedy->is_allowed || !begin_step(&remedy->account, remedy->price * (double)words))
        return false;
    w->due = remedy;
    w->saved_backups = w->saved_passes = 0;
    return true;
}

static void end_remedy(struct creep_watch *w) {
    double saved = LOOKUP * (w->saved_backups + w->saved_passes * (double)w->pass);
    end_proven_step(&w->due->account, saved >= step_cost(&w->due->account));
}

// A solve of the whole graph is paid only for the backups that outweigh the expansions.
static bool choose_remedy(struct creep_watch *w, size_t words) {
    const struct graph *graph = w->graph;
    w->pass = graph->q_values - w->q_values;
    double backups = (double)(lookup_among(graph->nodes.count) * w->pass),
           opening = expansion_work() * (double)(graph->expansions - w->expansions),
           excess = fmax(0, backups - opening) * (is_nearly_whole(graph) ? LAST_SOLVE_BONUS : 1);
    w->q_values = graph->q_values;
    w->expansions = graph->expansions;
    grant(&w->lifting.account, w->lifting.pay * backups);
    grant(&w->solving_corner.account, w->solving_corner.pay * backups);
    grant(&w->solving.account, w->solving.pay * excess);
    return w->pass > 0 &&
           (begin_remedy(w, &w->solving, words) || begin_remedy(w, &w->lifting, words));
}

// Passes often circle in a corner of the graph, for less than a remedy for all of it would cost.
static bool solve_corner(struct creep_watch *w) {
    if (w->pass == 0 || (double)w->pass > CORNER_SHARE * (double)w->graph->expansions ||
        ++w->passes < PASSES_PER_CORNER || !begin_remedy(w, &w->solving_corner, w->pass))
        return false;
    components_from(&w->corner, w->graph->root);
    components_reset(&w->corner);
    end_remedy(w);
    w->corner_start = w->graph->next_visit;
    w->passes = 0;
    return true;
}

bool hasten_cycles(struct creep_watch *w) {
    if (!is_expanded(w->graph, w->graph->root))
        return false;
    if (!choose_remedy(w, w->graph->choices.count))
        return solve_corner(w);
    struct components whole = {pool_create(w->graph->pool), w->graph, expanded_successors, treat,
                               w};
    components_from(&whole, w->graph->root);
    pool_free(whole.pool);
    end_remedy(w);
    return w->due == &w->solving;
}

void hasten_component(struct creep_watch *w, const struct components *components,
                      const uint32_t *members, size_t count) {
    size_t words = 0;
    for (size_t i = 0; i < count; i++)
        words += node_at(w->graph, members[i])->end - node_at(w->graph, members[i])->first;
    if (!choose_remedy(w, words))
        return;
    treat(w, components, members, count);
    end_remedy(w);
}
