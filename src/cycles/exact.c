#include "cgilao/cycles/exact.h"

#include "mdp.h"

// Elimination takes longer for each state the more there are, so a component first gets a sweep of
// value iteration for every so many of its states.
enum { STATES_PER_SWEEP = 4, MOST_SWEEPS = 1000 };

struct exact_solver {
    struct pool *pool;
    struct graph *graph;
    struct mdp mdp;
    double accuracy;
    bool has_failed;
};

struct exact_solver *exact_solver_create(struct graph *graph) {
    return MAKE(graph->pool, struct exact_solver, .pool = graph->pool, .graph = graph);
}

static void add_exit(struct option *option, double probability, double value) {
    option->leaving += probability;
    wide_add_product(value > 0 ? &option->loss : &option->gain, widened(probability),
                     widened(fabs(value)));
}

// The option repeats the choice until the state changes. Its total is 0 if that is hopeless.
static struct option option_for(struct exact_solver *s, const struct components *components,
                                uint32_t state, const struct choice *choice) {
    const struct lottery *lottery = lottery_of(s->graph, choice);
    double moving = 0;
    bool may_stay = false;
    for (uint64_t i = 0; i < lottery->count; i++) {
        may_stay |= choice->successors[i] == state;
        moving += choice->successors[i] == state ? 0 : lottery->probabilities[i];
    }
    if (is_hopeless(lottery->cost, moving))
        return (struct option){0};
    moving = may_stay ? moving : 1;
    struct option option = {.loss = widened(lottery->cost / moving),
                            .cost = lottery->cost / moving,
                            .first_link = (uint32_t)s->mdp.links.count,
                            .choice = offset_of(s->graph, choice)};
    for (uint64_t i = 0; i < lottery->count; i++) {
        uint32_t next = choice->successors[i], member = components_member(components, next);
        if (next == state)
            continue;
        double probability = lottery->probabilities[i] / moving;
        if (member == NO_ID)
            add_exit(&option, probability, s->graph->values.items[next]);
        else
            PUSH(s->pool, s->mdp.links, (struct step){member, probability});
        option.total += probability;
    }
    option.end_link = (uint32_t)s->mdp.links.count;
    return option;
}

static double exit_value(const struct option *exit) {
    return net_loss(exit) / exit->total;
}

// Of the ways to leave at once, giving up among them, only the best is kept.
static void add_options(struct exact_solver *s, const struct components *components,
                        uint32_t state) {
    struct mdp *mdp = &s->mdp;
    const struct node *node = node_at(s->graph, state);
    size_t first = mdp->options.count;
    struct option exit = {.total = 1, .choice = GIVE_UP};
    add_exit(&exit, 1, no_choice_yet(s->graph, state).value);
    PUSH(s->pool, mdp->options, exit);
    EACH_CHOICE (choice, s->graph, node->first, node->end) {
        struct option option = option_for(s, components, state, choice);
        if (option.end_link > option.first_link)
            PUSH(s->pool, mdp->options, option);
        else if (option.total > 0 && exit_value(&option) < exit_value(&mdp->options.items[first]))
            mdp->options.items[first] = option;
    }
    PUSH(s->pool, mdp->first_option, (uint32_t)mdp->options.count);
}

static void describe(struct exact_solver *s, const struct components *components,
                     const uint32_t *members, size_t count) {
    struct mdp *mdp = &s->mdp;
    mdp->first_option.count = mdp->options.count = mdp->links.count = 0;
    PUSH(s->pool, mdp->first_option, 0);
    for (size_t i = 0; i < count; i++) {
        limits_poll();
        add_options(s, components, members[i]);
    }
    spend(LOOKUP * (2 * count + mdp->options.count) + 3 * STEP * mdp->links.count);
}

static void take_choice(struct graph *graph, uint32_t state, uint32_t choice) {
    node_at(graph, state)->policy = choice;
    if (choice != GIVE_UP && !choice_at(graph, choice)->active) {
        choice_at(graph, choice)->active = true;
        graph_regroup(graph, state);
    }
}

struct greedy best_choice(const struct graph *graph, uint32_t state) {
    const struct node *node = node_at(graph, state);
    struct greedy greedy = no_choice_yet(graph, state);
    EACH_CHOICE (choice, graph, node->first, node->end)
        consider(graph, &greedy, choice, expected_cost(graph, choice));
    return greedy;
}

// It aims for what could still switch a choice. The choices are brought up to date too, or each
// pass would find the next layer of stale ones.
static bool approach(struct exact_solver *s, const struct components *components,
                     const uint32_t *members, size_t count) {
    describe(s, components, members, count);
    s->mdp.values.count = 0;
    for (size_t i = 0; i < count; i++)
        PUSH(s->pool, s->mdp.values, s->graph->values.items[members[i]]);
    bool has_arrived = approach_from_below(s->pool, &s->mdp, -clearly_below(s->graph, 0),
                                           fmin((double)count / STATES_PER_SWEEP, MOST_SWEEPS));
    for (size_t i = 0; i < count; i++)
        s->graph->values.items[members[i]] = s->mdp.values.items[i];
    for (size_t i = 0; i < count; i++)
        if (!node_at(s->graph, members[i])->marked)
            take_choice(s->graph, members[i], best_choice(s->graph, members[i]).choice);
    return has_arrived;
}

// An inconsistent heuristic can hold states above the component's optimum, and the others would
// creep up towards those. Their values are admissible too, so they may as well be ways out.
static bool pin_held_states(struct exact_solver *s, const uint32_t *members) {
    struct mdp *mdp = &s->mdp;
    bool any = false;
    for (uint32_t i = 0; i < mdp_state_count(mdp); i++) {
        double value = s->graph->values.items[members[i]];
        if (!exceeds(s->graph, value, mdp->values.items[i] + s->accuracy * fabs(value)))
            continue;
        struct option exit = {.total = 1, .choice = GIVE_UP};
        add_exit(&exit, 1, value);
        for (uint32_t at = mdp->first_option.items[i]; at < mdp->first_option.items[i + 1]; at++)
            mdp->options.items[at] = exit;
        any = true;
    }
    return any;
}

static void adopt_values(struct exact_solver *s, const uint32_t *members, bool replaces) {
    double *values = s->graph->values.items;
    for (size_t i = 0; i < mdp_state_count(&s->mdp); i++) {
        if (replaces || values[members[i]] < s->mdp.values.items[i])
            values[members[i]] = s->mdp.values.items[i];
        // Without the choices that earn them, backups would only raise such values again.
        if (replaces)
            take_choice(s->graph, members[i], s->mdp.options.items[s->mdp.policy.items[i]].choice);
    }
}

static bool solve(struct exact_solver *s, const struct components *components,
                  const uint32_t *members, size_t count, bool replaces) {
    describe(s, components, members, count);
    if (!solve_mdp(s->pool, &s->mdp, s->accuracy))
        return false;
    adopt_values(s, members, replaces);
    return true;
}

// Backups soon make up for a faint lack. Under a huge penalty, though, even that is many backups.
static double accuracy_of_raising(const struct graph *graph) {
    double one_step = graph->dearest_cost / (graph->penalty - graph->goal_value);
    return one_step > 0 ? fmax(NOISE, fmin(ORDINARY, one_step)) : ORDINARY;
}

bool raise_to_optimum(struct exact_solver *s, const struct components *components,
                      const uint32_t *members, size_t count) {
    bool replaces = s->graph->may_overestimate;
    s->accuracy = replaces ? NOISE : accuracy_of_raising(s->graph);
    if (count > 100 && !replaces && funds_left() > 0 && approach(s, components, members, count))
        return true;
    if (funds_left() <= 0 || !solve(s, components, members, count, replaces))
        return false;
    if (!replaces && pin_held_states(s, members) && solve_mdp(s->pool, &s->mdp, s->accuracy))
        adopt_values(s, members, false);
    return true;
}

void push_expanded_successors(const struct graph *graph, uint32_t state, uint32_t since,
                              struct components *components) {
    const struct node *node = node_at(graph, state);
    EACH_CHOICE (choice, graph, node->first, node->end)
        EACH_SUCCESSOR (next, graph, choice)
            if (is_expanded(graph, *next) && node_at(graph, *next)->visit >= since)
                PUSH(components->pool, components->edges, *next);
}

void expanded_successors(void *graph, uint32_t state, struct components *components) {
    push_expanded_successors(graph, state, 0, components);
}

static void settle(void *context, const struct components *components, const uint32_t *members,
                   size_t count) {
    struct exact_solver *s = context;
    s->has_failed = s->has_failed || !solve(s, components, members, count, true);
}

bool solve_graph_exactly(struct graph *graph, double accuracy) {
    struct exact_solver solver = {pool_create(graph->pool), graph, .accuracy = accuracy};
    if (is_expanded(graph, graph->root))
        components_from(
            &(struct components){solver.pool, graph, expanded_successors, settle, &solver},
            graph->root);
    pool_free(solver.pool);
    return !solver.has_failed;
}
