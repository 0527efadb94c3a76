// CG-iLAO*: Algorithm 2 of Schmalz and Trevizan, "Efficient Constraint Generation for Stochastic
// Shortest Path Problems" (AAAI 2024).
#include "cg_eager.h"
#include "cgilao/graph/pass.h"
#include "cgilao/graph/predecessors.h"
#include "expansion_rules.h"

struct cg_ilao {
    struct pool *pool;
    struct search *search;
    struct graph *graph;
    struct predecessors predecessors;
    // Γ, the constraints that may be violated: the suspect choices of these states, which are
    // marked.
    id_vector gamma;
    id_vector lowered;
};

static void suspect(struct cg_ilao *cg, uint32_t state, struct choice *choice) {
    choice->suspect = true;
    if (!node_at(cg->graph, state)->marked)
        PUSH(cg->pool, cg->gamma, state);
    node_at(cg->graph, state)->marked = true;
}

// Ext-Succs: after V(s) rises, an action outside the partial SSP may be better.
static void suspect_external_choices(struct cg_ilao *cg, uint32_t state) {
    const struct node *node = node_at(cg->graph, state);
    EACH_CHOICE (choice, cg->graph, node->active_end, node->end)
        suspect(cg, state, choice);
}

// Preds: after V(s) falls, so may the Q-value of any action that leads to it.
static void suspect_predecessors(struct cg_ilao *cg, uint32_t state) {
    EACH_PREDECESSOR (link, &cg->predecessors, state) {
        const struct node *node = node_at(cg->graph, link->state);
        EACH_CHOICE (choice, cg->graph, node->first, node->end)
            EACH_SUCCESSOR (next, cg->graph, choice)
                if (*next == state)
                    suspect(cg, link->state, choice);
    }
}

// A backup has just enforced the constraints of the active choices, so they can leave Γ.
static void clear_active_choices(struct cg_ilao *cg, uint32_t state) {
    const struct node *node = node_at(cg->graph, state);
    if (node->marked)
        EACH_CHOICE (choice, cg->graph, node->first, node->active_end)
            choice->suspect = false;
}

// Partly-Expand-Fringes, for one state. Its value is then the least over all its actions.
static void add_to_partial_ssp(void *context, uint32_t state, enum activation which) {
    struct cg_ilao *cg = context;
    double old = cg->graph->values.items[state];
    expand(cg->search->expander, state);
    activate_choices(cg->graph, state, which);
    predecessors_add(&cg->predecessors, cg->graph, state);
    if (exceeds(cg->graph, old, cg->graph->values.items[state]))
        suspect_predecessors(cg, state);
}

static void open_state(void *context, uint32_t state) {
    const struct cg_ilao *cg = context;
    expand_by_rule(cg->search, state, add_to_partial_ssp, context);
}

// The body of CG-Backups, for one state.
static struct backup cg_backup(void *context, uint32_t state) {
    struct cg_ilao *cg = context;
    struct backup result = backup(cg->graph, state);
    clear_active_choices(cg, state);
    if (result.rose)
        suspect_external_choices(cg, state);
    else if (result.fell)
        suspect_predecessors(cg, state);
    return result;
}

// Enforces a state's suspect constraints. True if one was violated.
static bool fix_state(struct cg_ilao *cg, uint32_t state) {
    struct node *node = node_at(cg->graph, state);
    double *value = &cg->graph->values.items[state];
    bool violated = false, grown = false;
    node->marked = false;
    EACH_CHOICE (choice, cg->graph, node->first, node->end) {
        if (!choice->suspect)
            continue;
        choice->suspect = false;
        double q = q_value(cg->graph, choice);
        if (!exceeds(cg->graph, *value, q))
            continue;
        grown |= !choice->active;
        choice->active = true;
        violated = true;
        *value = q;
        node->policy = offset_of(cg->graph, choice);
    }
    if (grown)
        graph_regroup(cg->graph, state);
    return violated;
}

// Fix-Constrs. True if a constraint was violated.
static bool fix_constraints(struct cg_ilao *cg) {
    cg->lowered.count = 0;
    EACH (state, cg->gamma) {
        limits_poll();
        if (fix_state(cg, *state))
            PUSH(cg->pool, cg->lowered, *state);
    }
    cg->gamma.count = 0;
    EACH (state, cg->lowered)
        suspect_predecessors(cg, *state);
    return cg->lowered.count > 0;
}

// Changes below epsilon never enter Γ but can add up, so every constraint is checked at the end.
static bool fix_all_constraints(struct cg_ilao *cg) {
    for (uint32_t state = 0; state < cg->graph->nodes.count; state++) {
        limits_poll();
        const struct node *node = node_at(cg->graph, state);
        EACH_CHOICE (choice, cg->graph, node->first, node->end)
            suspect(cg, state, choice);
    }
    return fix_constraints(cg);
}

static void converge_as_published(struct pool *pool, struct search *search) {
    struct cg_ilao cg = {
        .pool = pool, .search = search, .graph = search->graph, .predecessors = {.pool = pool}};
    struct passer passer = {pool,       search->graph, search->leash, &cg,
                            open_state, cg_backup,     search->diving};
    search->graph->may_overestimate = true;
    search->graph->values_only_rise = false;
    for (uint32_t state = 0; state < cg.graph->nodes.count; state++)
        predecessors_add(&cg.predecessors, cg.graph, state);
    for (bool done = false; !done;) {
        struct pass pass;
        bool was_solved; // with all actions, so what still rises now is missing one
        do {
            if (!may_go_on(search->leash))
                return;
            was_solved = hasten_cycles(search->creep);
            pass = run_pass(&passer);
        } while (pass.changed_value && !pass.switched && !pass.expanded && !was_solved);
        bool violated = fix_constraints(&cg);
        done = is_settled(pass) && !violated &&
               !eliminate_traps(search->traps, search->graph->root) && !fix_all_constraints(&cg);
    }
}

static void converge(struct pool *pool, struct search *search) {
    if (search->is_eager)
        converge_eagerly(pool, search);
    else
        converge_as_published(pool, search);
}

const struct algorithm cg_ilao_algorithm = {
    .name = "cg-ilao",
    .aliases = "cgilao cg-ilao*",
    .summary = "iLAO* that adds an action only when it would improve V",
    .converge = converge,
};
