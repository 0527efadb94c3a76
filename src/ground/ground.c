// The steps of grounding, in order.
#include "cgilao/ground/mutex.h"
#include "cgilao/ssp/allowance.h"
#include "cgilao/ssp/successors.h"
#include "compile.h"
#include "grounder.h"

#include <math.h>

// A reachable atom is a fact unless it is derived, or true at the start and never deleted.
static void number_facts(struct grounder *g, struct pool *pool, struct ssp *ssp,
                         bool names_every_atom) {
    for (uint32_t id = 0; id < g->atoms.count; id++) {
        struct atom *atom = &g->atoms.items[id];
        const uint32_t *key = interner_key(&g->atom_keys, id);
        const struct signature *predicate = &g->task->predicates.items[key[0]];
        bool is_fact = !predicate->is_derived && (!atom->certain || atom->deleted);
        if (!is_fact && !names_every_atom)
            continue;
        id_vector *names = is_fact ? &ssp->fact_names : &ssp->other_atom_names;
        PUSH(pool, *names,
             append_name(pool, &ssp->names, g->task, predicate->name, key + 1, predicate->arity));
        atom->fact = is_fact ? ssp->fact_count++ : NO_ID;
    }
    ssp->words = ssp->fact_words = words_for(ssp->fact_count);
    g->facts_known = true;
}

static void name_static_values(struct grounder *g, struct pool *pool, struct ssp *ssp) {
    for (uint32_t id = 0; id < g->values.count; id++) {
        const uint32_t *key = interner_key(&g->value_keys, id);
        const struct signature *function = &g->task->functions.items[key[0]];
        struct rational value = g->values.items[id].exact;
        if (key[0] >= COST_FUNCTIONS && !function->changes && !function->is_drawn &&
            !is_fault(value))
            PUSH(pool, ssp->other_atom_names,
                 append_value_name(pool, &ssp->names, g->task, key, value));
    }
}

static void check_costs(const struct grounder *g, const struct compiler *compiler,
                        const char *name) {
    struct cost_range costs = compiler->costs;
    if (costs.least < -COST_ROUNDING && isnan(compiler->ssp->goal_reward))
        fail_at(g->schema->place, STATUS_UNSUPPORTED,
                "action %s can have a negative cost (%g), which is not supported; try --cost unit",
                name, costs.least);
    if (costs.least_outcome < -COST_ROUNDING && compiler->ssp->allowance.kind == BUDGET)
        fail_at(g->schema->place, STATUS_UNSUPPORTED,
                "an outcome of action %s can have a negative cost (%g), which --budget does not "
                "support",
                name, costs.least_outcome);
    if (!(costs.most <= MAX_COST && costs.least >= -MAX_COST))
        fail_at(g->schema->place, STATUS_UNSUPPORTED,
                "the cost of action %s is past the limit of %g", name, MAX_COST);
}

// The cases of one action share its name.
struct action_in_hand {
    struct compiler *compiler;
    uint32_t name; // NO_ID until it is needed
};

static void build_case(struct grounder *g, size_t effect, void *context) {
    struct action_in_hand *action = context;
    struct compiler *compiler = action->compiler;
    struct ssp *ssp = compiler->ssp;
    if (action->name == NO_ID)
        action->name = append_name(compiler->pool, &ssp->names, g->task, g->schema->name,
                                   g->binding, syntax_child_count(g->schema->parameters));
    size_t size = ssp->literals.count + ssp->outcomes.count + ssp->terms.count;
    if (compile_action(compiler, effect, action->name))
        check_costs(g, compiler, ssp->names.items + action->name);
    count_size(g, ssp->literals.count + ssp->outcomes.count + ssp->terms.count - size);
}

static void build_action(struct grounder *g, struct compiler *compiler) {
    struct action_in_hand action = {compiler, NO_ID};
    if (g->numeric) {
        visit_numeric_cases(g, (struct case_visitor){build_case, &action});
        return;
    }
    g->builder.terms.count = 0;
    instantiate_condition(g, g->schema->precondition, true);
    if (term_is_constant(g->builder.terms.items, false))
        return;
    size_t effect = g->builder.terms.count;
    instantiate_effect(g, g->schema->effect);
    build_case(g, effect, &action);
}

static void build_actions(struct grounder *g, struct compiler *compiler) {
    for (size_t at = 0; at < g->instances.count;) {
        at = bind_instance(g, at);
        if (!g->schema->is_rule)
            build_action(g, compiler);
    }
    g->schema = NULL;
}

static void build_start_and_goal(struct grounder *g, struct compiler *compiler) {
    struct ssp *ssp = compiler->ssp;
    g->builder.terms.count = 0;
    instantiate_goal(g);
    ssp->goal = compile_condition(compiler, g->builder.terms.items);
    if (!ssp->lacks_goal && term_is_constant(g->builder.terms.items, false))
        ssp->obstacle = find_obstacle(g, compiler->pool);
    if (!ssp->lacks_goal && (ssp->has_gains || is_discounted(ssp))) {
        g->builder.terms.count = 0;
        instantiate_plain_condition(g, g->task->goal, false);
        ssp->non_goal = (uint32_t)ssp->terms.count;
        APPEND(compiler->pool, ssp->terms, g->builder.terms.items, g->builder.terms.count);
    }

    instantiate_init(g);
    struct successors start = {.pool = g->pool};
    apply_effect(ssp, g->builder.terms.items, ":init", NEW_ARRAY(g->pool, word, ssp->words),
                 &start);
    APPEND(compiler->pool, ssp->initial_probabilities, start.probabilities.items,
           start.probabilities.count);
    APPEND(compiler->pool, ssp->initial_states, start.states.items, start.states.count);
}

static double dearest_cost(const struct ssp *ssp) {
    double dearest = 1;
    EACH (action, ssp->actions)
        dearest = fmax(dearest, is_flat(action)
                                    ? action->cost
                                    : ssp->step_cost +
                                          term_cost_range(&ssp->terms.items[action->effect]).most);
    return dearest;
}

// Without a goal no run may stop, so giving up costs more than any way of going on.
static double choose_penalty(const struct ssp *ssp, struct ground_settings settings) {
    if (ssp->lacks_goal)
        return 2 * dearest_cost(ssp) *
               (is_discounted(ssp) ? 1 / (1 - ssp->discount) : 1 + ssp->allowance.amount);
    if (!settings.maximises_reward)
        return settings.penalty > 0 ? settings.penalty : PENALTY_FACTOR * dearest_cost(ssp);
    if (ssp->goal_reward == 0 && !ssp->has_gains)
        warn("without a positive :goal-reward, nothing earns more than stopping at once");
    return fmax(ssp->goal_reward, LEAST_PENALTY);
}

struct ssp *ground(struct pool *pool, const struct task *task, struct ground_settings settings) {
    struct ssp *ssp = NEW(pool, struct ssp);
    ssp->domain_name = pool_copy_text(pool, task->domain_name, strlen(task->domain_name));
    ssp->problem_name = pool_copy_text(pool, task->problem_name, strlen(task->problem_name));
    RESERVE(pool, ssp->literals, 0); // so that empty spans point somewhere
    RESERVE(pool, ssp->outcomes, 0);

    struct pool *scratch = pool_create(pool);
    struct interner empty = {.pool = scratch};
    struct grounder g = {.pool = scratch,
                         .task = task,
                         .atom_keys = empty,
                         .value_keys = empty,
                         .list_keys = empty,
                         .builder = {.pool = scratch}};
    find_reachable(&g);
    number_facts(&g, pool, ssp, settings.names_every_atom);
    if (task->has_numeric_state)
        ground_numeric_state(&g, pool, ssp, settings.names_every_atom);
    if (settings.names_every_atom)
        name_static_values(&g, pool, ssp);
    count_hidden_repairs(task->repairs);
    choose_ending(&g, ssp, settings);
    if (settings.maximises_reward || is_discounted(ssp))
        ssp->words = ssp->fact_words =
            words_for(ssp->fact_count + 1); // restating it takes one more fact
    g.size = 0;                             // the first phase only estimated it
    define_derived_atoms(&g, pool, ssp);
    bool is_free = settings.cost_model == COST_ZERO;
    if (is_free && settings.allowance.kind == BUDGET)
        settings.cost_model = settings.allowance.cost_model;
    choose_costs(&g, ssp, settings);
    ssp->allowance.cost_model = ssp->cost_model;
    find_counters(&g, ssp->bounds = settings.bounds);
    struct compiler compiler = {.pool = pool,
                                .ssp = ssp,
                                .builder = &g.builder,
                                .facts = NEW_ARRAY(scratch, enum truth, ssp->fact_count),
                                .keeps_costs = settings.is_for_single_steps};
    build_actions(&g, &compiler);
    EACH (action, ssp->actions)
        ssp->has_gains |= action->cost < 0;
    build_start_and_goal(&g, &compiler);
    pool_free(scratch);

    analyse_mutexes(pool, ssp);
    for (size_t a = 0; a < ssp->actions.count; a++)
        ssp->named_action_count +=
            a == 0 || ssp->actions.items[a].name != ssp->actions.items[a - 1].name;
    ssp->penalty = choose_penalty(ssp, settings);
    if (ssp->allowance.kind && !settings.is_for_single_steps)
        impose_allowance(pool, ssp);
    return is_free && ssp->cost_model != COST_ZERO ? without_costs(pool, ssp) : ssp;
}
