// Chooses the cost model. docs/ppddl.md has the table that this follows.
#include "grounder.h"

#include <math.h>

// What costs are read from.
enum cost_source { NO_SOURCE, FROM_METRIC, FROM_REWARD, FROM_TOTAL_COST };

struct costs {
    enum cost_source source;
    struct weights weights;
    bool is_sum;     // the metric is a weighted sum, though perhaps of nothing that changes
    bool is_of_time; // and of total-time alone
    bool has_warned; // that the metric is not what is optimised
};

static bool changes(const struct task *task, uint32_t function) {
    return task->functions.items[function].changes;
}

static bool metric_is(const struct task *task, const char *subject, double sense) {
    if (!task->metric)
        return false;
    const struct syntax *part = task->metric->first;
    for (; strcmp(part->text, "-") == 0 && part->first == part->last; part = part->first)
        sense = -sense;
    return strcmp(part->text, subject) == 0 && (sense == 0 || sense == task->metric->number);
}

static bool is_about_the_goal(const struct task *task) {
    return metric_is(task, "goal-achieved", 0) || metric_is(task, "goal-probability", 0);
}

static struct costs find_source(struct grounder *g, bool prefers_reward) {
    const struct task *task = g->task;
    struct costs costs = {NO_SOURCE};
    costs.is_sum = task->metric && weigh_metric(g, &costs.weights);
    bool has_counters = costs.is_sum && costs.weights.of_keys.count > 0;
    costs.is_of_time = costs.is_sum && !has_counters && costs.weights.of_step > 0;
    if (prefers_reward && (changes(task, FUNCTION_REWARD) || metric_is(task, "reward", 0)))
        costs.source = FROM_REWARD;
    else if (has_counters)
        costs.source = FROM_METRIC;
    else if (changes(task, FUNCTION_REWARD) || changes(task, FUNCTION_TOTAL_COST))
        costs.source = changes(task, FUNCTION_REWARD) ? FROM_REWARD : FROM_TOTAL_COST;
    if (costs.source == FROM_REWARD)
        costs.weights = weights_of_function(g, FUNCTION_REWARD, -1);
    else if (costs.source == FROM_TOTAL_COST)
        costs.weights = weights_of_function(g, FUNCTION_TOTAL_COST, 1);
    else if (costs.source == NO_SOURCE)
        costs.weights = (struct weights){0};
    return costs;
}

static bool has_counter(const struct task *task) {
    EACH (function, task->functions)
        if (function->changes)
            return true;
    return false;
}

// False if it plainly never lowers the cost. A counter with arguments may have weights of both
// signs.
static bool may_gain(struct grounder *g, const struct syntax *effect) {
    if (effect->kind == SYNTAX_UPDATE)
        return effect->first->first || effect->last->kind != SYNTAX_NUMBER || effect->number == 0 ||
               weight_of(g, effect) * effect->last->number < 0;
    EACH_CHILD (part, effect)
        if (may_gain(g, part))
            return true;
    return false;
}

static void note_gain(struct grounder *g, size_t effect, void *gains) {
    double least = term_cost_range(&g->builder.terms.items[effect]).least_outcome;
    *(bool *)gains |= g->weights.of_step + least < -COST_ROUNDING;
}

static bool can_gain(struct grounder *g) {
    bool gains = false;
    if (g->numeric) {
        visit_numeric_cases(g, (struct case_visitor){note_gain, &gains});
    } else {
        g->builder.terms.count = 0;
        instantiate_effect(g, g->schema->effect);
        note_gain(g, 0, &gains);
    }
    return gains;
}

// The schema of a reachable action with an outcome that can gain on balance, or NULL.
static const struct schema *find_gain(struct grounder *g) {
    bool *is_suspect = NEW_ARRAY(g->pool, bool, g->task->schemas.count);
    EACH (schema, g->task->schemas)
        is_suspect[schema - g->task->schemas.items] =
            !schema->is_rule && (g->weights.of_step < 0 || may_gain(g, schema->effect));
    for (size_t at = 0; at < g->instances.count;) {
        at = bind_instance(g, at);
        if (is_suspect[g->schema - g->task->schemas.items] && can_gain(g))
            return g->schema;
    }
    return NULL;
}

static void report_gain(const struct task *task, enum cost_source source,
                        const struct schema *gainer) {
    if (source == FROM_REWARD || (source == FROM_METRIC && metric_is(task, "reward", -1)))
        warn_at(gainer->place,
                "action '%s' can gain reward, which is not a cost; using --cost unit",
                gainer->name);
    else if (source == FROM_TOTAL_COST || metric_is(task, "total-cost", 1))
        warn_at(gainer->place,
                "action '%s' can lower total-cost, and a negative cost is not supported; using "
                "--cost unit",
                gainer->name);
    else
        fail_at(
            task->metric->place, STATUS_UNSUPPORTED,
            "this :metric is not supported, as it gives action '%s' a negative cost; try --cost "
            "unit",
            gainer->name);
}

static enum cost_model automatic_model(struct grounder *g, struct costs *costs) {
    if (costs->source == NO_SOURCE)
        return COST_UNIT;
    const struct schema *gainer = find_gain(g);
    if (gainer)
        report_gain(g->task, costs->source, gainer);
    else if (costs->source == FROM_TOTAL_COST)
        warn("actions change total-cost but no :metric minimises it; using --cost unit (see --cost "
             "metric)");
    else
        return costs->source == FROM_METRIC ? COST_METRIC : COST_METRIC_PLUS_ONE;
    costs->has_warned = gainer != NULL;
    return COST_UNIT;
}

static void warn_of_wishes(const struct task *task, const struct costs *costs,
                           enum cost_model model) {
    if (task->goal_reward)
        warn(
            "the :goal-reward plays no part in the expected cost; --objective reward maximises the "
            "reward with it");
    if (!task->metric || costs->has_warned ||
        (costs->source == FROM_METRIC && model == COST_METRIC) ||
        (costs->is_of_time && model == COST_UNIT) ||
        (task->goal_reward && metric_is(task, "reward", -1)))
        return;
    warn("the :metric is not what gets optimised, which is the expected cost under --cost %s; %s",
         cost_model_names[model],
         is_about_the_goal(task)        ? "--objective maxprob would fit it"
         : costs->is_of_time            ? "--cost unit would fit it"
         : costs->source == FROM_METRIC ? "--cost metric would fit it"
         : costs->is_sum                ? "no action changes what it is about"
                                        : "only a weighted sum of counters would fit");
}

static double goal_reward(struct grounder *g) {
    const struct syntax *section = g->task->goal_reward;
    double reward = section ? value_of(g, section->first) : 0;
    if (section && (reward < 0 || reward > MAX_PENALTY))
        fail_at(section->place, STATUS_UNSUPPORTED,
                "a :goal-reward must be from 0 to %g, but this is %g", MAX_PENALTY, reward);
    if (section && g->task->lacks_goal)
        warn_at(section->place, "without a :goal, the :goal-reward is never earned");
    return g->task->lacks_goal ? 0 : reward;
}

void choose_costs(struct grounder *g, struct ssp *ssp, struct ground_settings settings) {
    const struct task *task = g->task;
    struct costs costs = find_source(g, settings.maximises_reward);
    enum cost_model model = settings.maximises_reward ? COST_METRIC : settings.cost_model;
    if (model != COST_UNIT && model != COST_ZERO && !settings.maximises_reward && task->metric &&
        has_counter(task) && !costs.is_sum && !is_about_the_goal(task))
        fail_at(
            task->metric->place, STATUS_UNSUPPORTED,
            "this :metric is not supported: use a weighted sum of counters that actions add to, "
            "such as minimize (total-cost), or pass --cost unit");
    g->weights = costs.weights;
    model = model == COST_AUTO ? automatic_model(g, &costs) : model;
    if (model == COST_UNIT || model == COST_ZERO)
        g->weights = (struct weights){0};
    if (settings.cost_model == COST_METRIC && costs.source == NO_SOURCE)
        warn("no action has a cost effect, so --cost metric makes every action free");
    if (settings.warns_of_wishes)
        warn_of_wishes(task, &costs, model);
    ssp->cost_model = model;
    ssp->step_cost = g->weights.of_step + (model == COST_UNIT || model == COST_METRIC_PLUS_ONE);
    ssp->goal_reward = settings.maximises_reward ? goal_reward(g) : NAN;
}
