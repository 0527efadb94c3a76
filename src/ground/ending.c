// How a run ends: at a horizon, by a discount, and where a problem without a goal leaves no action.
#include "cgilao/ssp/allowance.h"
#include "grounder.h"

#include <math.h>

static struct allowance allowance_for(struct grounder *g, struct ground_settings settings) {
    const struct syntax *section = g->task->horizon;
    if (!section || settings.allowance.kind == HORIZON)
        return settings.allowance;
    double steps = value_of(g, section->first);
    if (!(steps >= 0 && steps <= MAX_UNITS && steps == floor(steps)))
        fail_at(section->place, STATUS_INPUT,
                "a :horizon must be a whole number from 0 to %g, but this is %g", MAX_UNITS, steps);
    if (settings.allowance.kind == BUDGET)
        fail_at(section->place, STATUS_UNSUPPORTED,
                "a :horizon together with --budget is not supported");
    return (struct allowance){HORIZON, fabs(steps)};
}

static double discount_of_problem(struct grounder *g) {
    const struct syntax *section = g->task->discount;
    double discount = section ? value_of(g, section->first) : 0;
    if (section && !(discount > 0 && discount <= 1))
        fail_at(section->place, STATUS_INPUT,
                "a :discount must be above 0 and at most 1, but this is %g", discount);
    return discount;
}

void choose_ending(struct grounder *g, struct ssp *ssp, struct ground_settings settings) {
    const struct task *task = g->task;
    ssp->discount = settings.discount > 0 ? settings.discount : discount_of_problem(g);
    ssp->lacks_goal = task->lacks_goal;
    ssp->allowance = allowance_for(g, settings);
    bool ends =
        is_discounted(ssp) || ssp->allowance.kind == HORIZON || settings.is_for_single_steps;
    if (ssp->lacks_goal && !(ends && settings.maximises_reward))
        fail_at(task->goal->place, STATUS_UNSUPPORTED,
                "problem '%s' has no :goal, so it needs --objective reward%s", task->problem_name,
                ends ? "" : ", with --horizon N or a --discount G below 1");
}

void instantiate_goal(struct grounder *g) {
    if (!g->task->lacks_goal) {
        instantiate_plain_condition(g, g->task->goal, true);
        return;
    }
    size_t none_applies = term_open(&g->builder, TERM_AND, 0);
    for (size_t at = 0; at < g->instances.count;) {
        at = bind_instance(g, at);
        if (g->schema->is_rule)
            continue;
        size_t part = g->builder.terms.count;
        instantiate_plain_condition(g, g->schema->precondition, false);
        if (term_join(&g->builder, none_applies, part))
            break;
    }
    g->schema = NULL;
    term_close(&g->builder, none_applies);
}
