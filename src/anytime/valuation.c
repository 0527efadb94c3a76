// Both valuations come down from above, and a node changes its choice only for a clearly better
// one. So each value is at least that of its policy, and no policy loops for ever.
#include "sketch.h"

#include "cgilao/support/components.h"
#include "cgilao/support/limits.h"

#include <math.h>

enum { MAX_SWEEPS = 64 }; // of a component; the next evaluation goes on from there

struct sweeper {
    struct sketch *sketch;
    id_vector order;   // a node comes after those that it leads to, cycles aside
    id_vector ends;    // in `order`: of each strongly connected component
    bool only_hopeful; // and not every choice, leads on
    struct valuation *valuation;
    double *arriving; // by node: flow that it has not passed on yet
};

static void push_successors(void *context, uint32_t id, struct components *components) {
    const struct sweeper *w = context;
    const struct sketch *s = w->sketch;
    const struct sketch_node *node = &s->nodes.items[id];
    uint32_t choice = w->only_hopeful ? s->hopeful.policy.items[id] : node->first_choice;
    spend(3 * LOOKUP);
    if (!w->only_hopeful && choice == NO_ID && node->kin != NO_ID)
        PUSH(components->pool, components->edges, node->kin);
    for (; choice != NO_ID; choice = w->only_hopeful ? NO_ID : s->choices.items[choice].next)
        EACH_STEP (step, s, &s->choices.items[choice])
            PUSH(components->pool, components->edges, step->rule);
}

static struct sweeper order_nodes(struct pool *pool, struct sketch *s, bool only_hopeful) {
    struct components components = {pool, &(struct sweeper){s, .only_hopeful = only_hopeful},
                                    push_successors};
    PUSH(pool, components.ends, 0);
    EACH (root, s->roots)
        components_from(&components, root->rule);
    return (struct sweeper){s, components.finished, components.ends, only_hopeful, &s->sure};
}

static double q_value(const struct sketch *s, const double *values, uint32_t node,
                      const struct sketch_choice *choice) {
    double sum = choice->cost, leaving = 0;
    EACH_STEP (step, s, choice)
        if (step->rule != node) {
            sum += step->probability * values[step->rule];
            leaving += step->probability;
        }
    spend(2 * STEP * (2 + choice->steps.count));
    return leaving > 0 ? sum / leaving : INFINITY;
}

// True if its value fell by much.
static bool lower(const struct sweeper *w, uint32_t id) {
    const struct sketch *s = w->sketch;
    struct valuation *v = w->valuation;
    const struct sketch_node *node = &s->nodes.items[id];
    double *values = v->values.items, old = values[id];
    if (v == &s->hopeful && is_open(s, id))
        values[id] = fmin(old, node->guess + (node->kin == NO_ID ? 0 : values[node->kin]));
    for (uint32_t choice = node->first_choice; choice != NO_ID;
         choice = s->choices.items[choice].next) {
        double q = q_value(s, values, id, &s->choices.items[choice]);
        if (q < values[id] * (choice == v->policy.items[id] ? 1 : 1 - NEGLIGIBLE)) {
            values[id] = q;
            v->policy.items[id] = choice;
        }
    }
    return old - values[id] > AT_REST * fmin(old, s->penalty - values[id]);
}

// True if that was much of the node's flow so far.
static bool pass_on(const struct sweeper *w, uint32_t id) {
    struct sketch *s = w->sketch;
    double *arriving = w->arriving, flow = arriving[id], leaving = 0;
    arriving[id] = 0;
    s->nodes.items[id].flow += flow;
    if (flow == 0 || s->hopeful.policy.items[id] == GIVE_UP)
        return false;
    const struct sketch_choice *choice = &s->choices.items[s->hopeful.policy.items[id]];
    EACH_STEP (step, s, choice)
        leaving += step->rule == id ? 0 : step->probability;
    EACH_STEP (step, s, choice)
        arriving[step->rule] += step->rule == id ? 0 : flow * step->probability / leaving;
    spend(3 * STEP * (2 + choice->steps.count));
    return flow > AT_REST * s->nodes.items[id].flow;
}

// Sweeps each component until it is at rest: those near the goal first, or else those near the
// roots.
static inline void sweep(const struct sweeper *w, bool (*visit)(const struct sweeper *, uint32_t),
                         bool from_roots) {
    for (size_t n = 1; n < w->ends.count; n++) {
        size_t end = from_roots ? w->ends.count - n : n;
        uint32_t from = w->ends.items[end - 1], count = w->ends.items[end] - from;
        bool is_moving = true;
        for (int left = count > 1 ? MAX_SWEEPS : 1; is_moving && left > 0; left--) {
            limits_poll();
            is_moving = false;
            for (uint32_t i = 0; i < count; i++)
                is_moving |= visit(w, w->order.items[from + (from_roots ? count - 1 - i : i)]);
        }
    }
}

static void find_flows(struct pool *pool, struct sketch *s) {
    struct sweeper w = order_nodes(pool, s, true);
    w.arriving = NEW_ARRAY(pool, double, s->nodes.count);
    EACH (node, s->nodes)
        node->flow = 0;
    EACH (root, s->roots)
        w.arriving[root->rule] += root->probability;
    sweep(&w, pass_on, true);
    queue_clear(&s->open);
    EACH (id, w.order)
        sketch_enqueue(s, *id);
}

void sketch_evaluate(struct sketch *s) {
    struct pool *pool = pool_create(s->pool);
    spend(64 * LOOKUP + 2 * STEP * s->nodes.count); // for what it allocates and clears
    struct sweeper w = order_nodes(pool, s, false);
    sweep(&w, lower, false);
    EACH (id, w.order) {
        s->hopeful.values.items[*id] = s->sure.values.items[*id];
        s->hopeful.policy.items[*id] = s->sure.policy.items[*id];
    }
    w.valuation = &s->hopeful;
    sweep(&w, lower, false);
    find_flows(pool, s);
    pool_free(pool);
}

static void add_step(struct pool *pool, struct policy *policy, size_t from, struct step step,
                     uint32_t *rule_of) {
    step.rule = step.rule == GOAL_NODE ? GOAL_RULE : step.rule;
    policy_step_to(pool, policy, from, step, NO_RENAMING, rule_of);
}

struct policy *sketch_policy(struct pool *pool, const struct sketch *s) {
    struct policy *policy = policy_create(pool, s->task, &s->states);
    policy->penalty = s->penalty;
    uint32_t *rule_of = NEW_ARRAY(pool, uint32_t, s->nodes.count);
    EACH (root, s->roots)
        add_step(pool, policy, START_RULE, *root, rule_of);
    for (size_t id = START_RULE + 1; id < policy->rules.count; id++) {
        uint32_t chosen = s->sure.policy.items[policy->rules.items[id].state];
        if (chosen == GIVE_UP)
            continue;
        const struct sketch_choice *choice = &s->choices.items[chosen];
        set_action(policy, id, choice->action, choice->cost);
        EACH_STEP (step, s, choice)
            add_step(pool, policy, id, *step, rule_of);
    }
    return policy;
}
