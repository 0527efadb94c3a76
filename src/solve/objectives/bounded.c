// The best lottery that meets the task's bounds, by column generation. In each round the master's
// prices become costs and a penalty, and the usual search finds the policy of the least score.
#include "../tolerance.h"
#include "cgilao/pace/log.h"
#include "cgilao/policy/plenty.h"
#include "cgilao/support/warnings.h"
#include "master.h"
#include "objective.h"

// How near to the highest goal probability a search has to come that shows it to be too low.
static const double CHANCE_GAP = 5e-7;

struct rounds {
    struct master *master;
    double lower_bound;     // on the value
    double least_shortfall; // proved, of the goal probability; below 0 it says nothing
    bool is_infeasible;
    // Of the stage in hand: its values less this are scores.
    double offset;
    bool counts_costs;
};

static double tolerance_as_set(const struct stage *stage, struct prospect prospect) {
    (void)prospect;
    return stage->settings.gap;
}

static double best_value(const struct master *master) {
    return rule_value(master->best, START_RULE);
}

// A small chance is counted from giving up, as under MaxProb.
static struct stage plan_for(struct solver *solver, struct prices prices) {
    struct rounds *r = solver->rounds;
    const struct ssp *real = solver->ssp;
    struct ssp *task = priced_task(solver->pool, real, prices.counts_costs, prices.counters);
    double own_penalty = prices.counts_costs ? real->penalty : 0, chance = r->master->least_chance;
    task->penalty = own_penalty + prices.chance;
    bool is_small = chance < SMALL_CHANCE && prices.chance > own_penalty;
    struct stage plan = {
        .task = task, .settings = solver->settings, .goal_value = is_small ? -task->penalty : 0};
    plan.bound = plan.goal_value;
    r->counts_costs = prices.counts_costs;
    r->offset = is_small ? -own_penalty - prices.chance * chance : prices.chance * (1 - chance);
    for (uint32_t counter = 0; counter < counter_count(real); counter++)
        r->offset += prices.counters[counter] * real->bounds->counters[counter].most;
    return plan;
}

static const struct policy *as_real(struct solver *solver, const struct policy *policy) {
    const struct ssp *task = counts_left(policy->ssp) ? solver->whole : solver->facts;
    if (policy->renamings && counter_count(solver->ssp) > 0)
        fail(STATUS_UNSUPPORTED, "--at-most needs a policy that is not compact, and this one has "
                                 "too many rules for that");
    if (policy->renamings) // its own objects go with its search
        policy->renamings->objects = objects_create(solver->pool, task);
    struct policy *real = policy_in_task(solver->pool, policy, task);
    real->proof = (struct proof){0}; // which was for other costs
    return real;
}

// Within this gap, or as the settings say if that is NAN.
static const struct policy *best_at(struct solver *solver, struct prices prices, double gap) {
    struct rounds *r = solver->rounds;
    stage_drop_search(&solver->stage);
    solver->stage.bound = -INFINITY;
    struct stage plan = plan_for(solver, prices);
    plan.tolerance = isnan(gap) ? tolerance_of_cost : tolerance_as_set;
    if (!isnan(gap)) {
        plan.settings.gap = fmax(gap, ROUNDING * fabs(r->offset));
        plan.settings.value_offset = r->offset - plan.goal_value;
    }
    if (!prices.counts_costs)
        plan.settings.epsilon = fmin(plan.settings.epsilon, MAXPROB_EPSILON);
    if (solver->incumbent) {
        incumbent_retire(solver->incumbent);
        solver->incumbent = incumbent_create(solver->pool, plan.task, &solver->settings);
    }
    run_stage(solver, plan);
    double *proved = prices.counts_costs ? &r->lower_bound : &r->least_shortfall;
    *proved = fmax(*proved, solver->stage.bound - r->offset);
    return as_real(solver, solver_real_policy(solver, solver->settings.keeps_compact));
}

// False if it has found nothing new. Where plenty is left, the facts alone are searched until a
// policy may overspend; the bounds that they gave still hold.
static bool search_at(struct solver *solver, struct prices prices, double gap) {
    struct rounds *r = solver->rounds;
    const struct policy *policy = best_at(solver, prices, gap);
    if (may_overspend(solver->pool, policy)) {
        solver->ssp = solver->whole;
        policy = best_at(solver, prices, gap);
    }
    bool is_new = master_offer(r->master, policy);
    log_line("bounds", "%zu policies, lower bound %.11g, their best lottery at %.11g",
             r->master->policies.count, r->lower_bound,
             r->master->best ? best_value(r->master) : INFINITY);
    return is_new;
}

// Where giving up is free, the first search is the usual one, at the default penalty.
static struct prices first_prices(const struct ssp *task) {
    struct prices prices = {.counts_costs = true};
    if (task->bounds->has_chance && task->penalty <= LEAST_PENALTY)
        prices.chance = fmin(MAX_COST, PENALTY_FACTOR * fmax(1, action_costs(task).most));
    return prices;
}

static void reach_the_chance(struct solver *solver) {
    struct rounds *r = solver->rounds;
    const struct master *master = r->master;
    for (bool is_new = true; !master->best;) {
        double gap = fmin(master->shortfall / 4, CHANCE_GAP);
        r->is_infeasible = !is_new || master->shortfall - r->least_shortfall <= gap;
        if (r->is_infeasible)
            fail(STATUS_INFEASIBLE,
                 "no policy reaches the goal with probability %.11g%s; the best that can be had "
                 "is %.9g",
                 master->least_chance, counter_count(solver->ssp) ? " within --at-most" : "",
                 fmax(0, master->least_chance - master->shortfall));
        is_new = search_at(solver, master->prices, gap);
    }
}

static void pursue(struct solver *solver) {
    struct rounds *r = MAKE(solver->pool, struct rounds, master_create(solver->pool, solver->whole),
                            .least_shortfall = -1);
    solver->rounds = r;
    search_at(solver, first_prices(solver->ssp), NAN);
    reach_the_chance(solver);
    for (bool is_new = true;;) {
        double value = best_value(r->master), gap = gap_for(&solver->settings, r->lower_bound);
        if (value - r->lower_bound <= gap + LEAST_PENALTY)
            break;
        if (!is_new) {
            warn_of_rounding(gap);
            break;
        }
        is_new = search_at(solver, r->master->prices,
                           fmin(gap_for(&solver->settings, value), value) / 2);
    }
    solver->answer = r->master->best;
}

static double lower_bound(const struct solver *solver, double stage_bound) {
    const struct rounds *r = solver->rounds;
    return r ? fmax(r->lower_bound, r->counts_costs ? stage_bound - r->offset : 0) : 0;
}

static void report(const struct solver *solver, struct solution *solution) {
    const struct rounds *r = solver->rounds;
    solution->lower_bound = fmin(lower_bound(solver, solver->stage.bound),
                                 r && r->master->best ? best_value(r->master) : INFINITY);
    solution->search_value = solution->initial_heuristic = NAN;
    solution->penalty = solver->ssp->penalty;
    solution->gap =
        solver->settings.relative_gap > 0
            ? INFINITY
            : fmax(solver->settings.gap, gap_for(&solver->settings, solution->lower_bound));
    if (solver->ssp->cost_model == COST_ZERO)
        solution->goal_probability_bound = 1 - solution->lower_bound;
    if (r && r->is_infeasible) {
        solution->lower_bound = NAN;
        solution->goal_probability_bound =
            fmin(1, fmax(0, r->master->least_chance - r->least_shortfall));
    }
}

static const struct policy *rescue(struct solver *solver, const struct policy *at_hand) {
    if (!solver->rounds)
        return NULL;
    master_offer(solver->rounds->master, as_real(solver, at_hand));
    return solver->rounds->master->best;
}

const struct objective_kind bounded_objective = {pursue, lower_bound, report, rescue};
