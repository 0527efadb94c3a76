// Evaluates a policy one strongly connected component at a time, the last ones first.
#include "cgilao/policy/policy.h"
#include "cgilao/ssp/bounds.h"
#include "cgilao/support/failure.h"
#include "cgilao/support/rounding.h"

// What an evaluation adds up.
struct measure {
    double discount;
    bool counts_gains;      // in place of costs; the equations keep their digits with one sign only
    const bool *is_counted; // by rule: its giving up counts; NULL for all
    const uint32_t *counter; // whose rises count in place of costs, or NULL
};

struct evaluation {
    struct pool *pool;
    struct policy *policy;
    struct measure measure;
    struct linear_system system;
    VECTOR(struct wide) vast_costs; // by rule, where a prospect's is infinite
    uint32_t endless;               // a rule of a component with no way out
};

// A cost beyond a double still counts for little where it is seldom met. A chance that is too
// small for one counts for no more in the rules that lead to it.
static void keep_prospect(struct evaluation *e, uint32_t id, const struct wide_prospect *prospect) {
    e->policy->prospects[id] = narrowed_prospect(prospect);
    if (isinf(e->policy->prospects[id].action_cost)) {
        EXTEND_TO(e->pool, e->vast_costs, e->policy->rules.count);
        e->vast_costs.items[id] = prospect->action_cost;
    }
}

static struct wide_prospect kept_prospect(const struct evaluation *e, uint32_t id) {
    if (id == GOAL_RULE)
        return (struct wide_prospect){.goal_probability = widened(1)};
    struct wide_prospect prospect = widened_prospect(e->policy->prospects[id]);
    if (isinf(prospect.action_cost.digits))
        prospect.action_cost = e->vast_costs.items[id];
    return prospect;
}

static double amount_of(const struct evaluation *e, const struct rule *rule) {
    const struct ssp *ssp = e->policy->ssp;
    if (e->measure.counter && rule->action != GIVE_UP)
        return expected_rise(ssp, &ssp->actions.items[rule->action], rule_state(e->policy, rule),
                             *e->measure.counter);
    return fmax(0, e->measure.counts_gains ? -rule->cost : rule->cost);
}

static void add_equation(struct evaluation *e, const struct components *components, uint32_t id) {
    const struct policy *policy = e->policy;
    const struct rule *rule = &policy->rules.items[id];
    const bool *is_counted = e->measure.is_counted;
    struct equation equation = {{widened(amount_of(e, rule))}, .first_link = e->system.links.count};
    if (gives_up(policy, rule))
        equation =
            (struct equation){{.give_up_probability = widened(!is_counted || is_counted[id])},
                              1,
                              equation.first_link};
    double lapse = 0; // the chance that the discount ends the run
    EACH_STEP (step, policy, rule) {
        double kept = id == START_RULE || step->rule == GOAL_RULE ? 1 : e->measure.discount,
               probability = kept * step->probability;
        lapse += (1 - kept) * step->probability;
        uint32_t member =
            step->rule == GOAL_RULE ? NO_ID : components_member(components, step->rule);
        if (member == NO_ID) {
            struct wide_prospect next = tamed_prospect(kept_prospect(e, step->rule));
            add_tame_prospect(&equation.constant, tamed(widened(probability)), &next);
            equation.leaving += probability;
        } else if (step->rule != id) {
            PUSH(e->pool, e->system.links, (struct step){member, probability});
        }
    }
    if (lapse > 0) {
        bool is_lost = discount_forgoes_goal(policy->ssp);
        struct wide_prospect end = widened_prospect((struct prospect){0, !is_lost, is_lost});
        add_tame_prospect(&equation.constant, tamed(widened(lapse)), &end);
        equation.leaving += lapse;
    }
    equation.end_link = e->system.links.count;
    PUSH(e->pool, e->system.equations, equation);
}

static void evaluate_component(void *context, const struct components *components,
                               const uint32_t *members, size_t count) {
    struct evaluation *e = context;
    double leaving = 0;
    e->system.equations.count = e->system.links.count = 0;
    for (size_t i = 0; i < count; i++) {
        add_equation(e, components, members[i]);
        leaving += LAST(e->system.equations).leaving;
    }
    if (leaving == 0) {
        e->endless = e->endless == NO_ID ? members[count - 1] : e->endless;
        return;
    }
    linear_system_solve(e->pool, &e->system, SIZE_MAX);
    for (size_t i = 0; i < count; i++)
        keep_prospect(e, members[i], &e->system.equations.items[i].constant);
}

static uint32_t evaluate(struct pool *pool, struct policy *policy, struct measure measure) {
    policy->prospects = NEW_ARRAY(pool, struct prospect, policy->rules.count);
    struct evaluation evaluation = {
        pool_create(pool), policy, measure, {.accuracy = DRIFT}, .endless = NO_ID};
    components_from(&(struct components){evaluation.pool, policy, following_rules,
                                         evaluate_component, &evaluation},
                    START_RULE);
    pool_free(evaluation.pool);
    return evaluation.endless;
}

// Loops that are never left count for nothing.
static const struct prospect *prospects_by(struct pool *pool, const struct policy *policy,
                                           struct measure measure) {
    struct policy copy = *policy;
    evaluate(pool, &copy, measure);
    return copy.prospects;
}

uint32_t policy_evaluate(struct pool *pool, struct policy *policy) {
    double discount = is_discounted(policy->ssp) ? policy->ssp->discount : 1;
    uint32_t endless = evaluate(pool, policy, (struct measure){discount});
    policy->undiscounted =
        discount < 1 ? prospects_by(pool, policy, (struct measure){1}) : policy->prospects;
    if (policy->ssp->has_gains) {
        const struct prospect *gains = prospects_by(pool, policy, (struct measure){discount, true});
        for (size_t id = 0; id < policy->rules.count; id++)
            policy->prospects[id].action_cost -= gains[id].action_cost;
    }
    if (policy->ssp->bounds)
        policy->rises = NEW_ARRAY(pool, double, counter_count(policy->ssp));
    for (uint32_t n = 0; n < counter_count(policy->ssp); n++)
        policy->rises[n] =
            prospects_by(pool, policy, (struct measure){1, .counter = &n})[START_RULE].action_cost;
    return endless;
}

double policy_chance_of(struct pool *pool, const struct policy *policy, const bool *is_marked) {
    return prospects_by(pool, policy, (struct measure){1, .is_counted = is_marked})[START_RULE]
        .give_up_probability;
}

void evaluate_proper_policy(struct pool *pool, struct policy *policy) {
    if (policy_evaluate(pool, policy) != NO_ID)
        fail(STATUS_INTERNAL, "the search stopped with a policy that loops forever");
}
