// Chooses the cost model. docs/ppddl.md has the table that this follows.
#include "grounder.h"

static bool changes(const struct task *task, uint32_t function) {
    return function != NO_ID && task->functions.items[function].changes;
}

// The metrics of the competitions that say nothing about the cost of an action.
static bool is_about_the_goal(const struct syntax *metric) {
    static const char *const subjects[] = {"total-time", "goal-achieved", "goal-probability"};
    for (size_t i = 0; i < COUNT_OF(subjects); i++)
        if (strcmp(metric->first->text, subjects[i]) == 0)
            return true;
    return false;
}

// The function that costs are read from, or NO_ID if no action has a cost effect.
static uint32_t cost_function_of(const struct task *task) {
    if (changes(task, task->metric_function))
        return task->metric_function;
    if (changes(task, FUNCTION_REWARD))
        return FUNCTION_REWARD;
    return changes(task, FUNCTION_TOTAL_COST) ? FUNCTION_TOTAL_COST : NO_ID;
}

// The schema of a reachable action with an outcome that can gain on balance, or NULL.
static const struct schema *find_gain(struct grounder *g) {
    for (size_t at = 0; at < g->instances.count;) {
        at = bind_instance(g, at);
        if (!g->schema->may_gain[g->cost_function])
            continue;
        instantiate_effect(g, g->schema->effect);
        if (term_cost_range(g->builder.terms.items).least_outcome < -COST_ROUNDING)
            return g->schema;
    }
    return NULL;
}

static enum cost_model automatic_model(struct grounder *g) {
    const struct task *task = g->task;
    if (g->cost_function == NO_ID)
        return COST_UNIT;
    const struct schema *gainer = find_gain(g);
    if (gainer) {
        warn_at(gainer->place,
                "action '%s' can gain reward, which is not a cost; using --cost unit",
                gainer->name);
        return COST_UNIT;
    }
    if (g->cost_function == task->metric_function)
        return COST_METRIC;
    if (g->cost_function == FUNCTION_REWARD)
        return COST_METRIC_PLUS_ONE;
    warn("actions change total-cost but no :metric minimises it; using --cost unit (see --cost "
         "metric)");
    return COST_UNIT;
}

enum cost_model choose_cost_model(struct grounder *g, enum cost_model wanted) {
    const struct task *task = g->task;
    g->cost_function = wanted == COST_UNIT || wanted == COST_ZERO ? NO_ID : cost_function_of(task);
    if (g->cost_function != NO_ID && task->metric && task->metric_function == NO_ID &&
        !is_about_the_goal(task->metric))
        fail_at(task->metric->place, STATUS_UNSUPPORTED,
                "this :metric is not supported: use maximize (reward) or minimize (total-cost), or "
                "pass --cost unit");
    enum cost_model model = wanted == COST_AUTO ? automatic_model(g) : wanted;
    if (model == COST_UNIT)
        g->cost_function = NO_ID;
    if (model == COST_METRIC && g->cost_function == NO_ID)
        warn("no action has a cost effect, so --cost metric makes every action free");
    return model;
}
