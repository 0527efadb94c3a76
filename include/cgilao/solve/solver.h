// Solving a ground task: search, then evaluate the policy and prove a lower bound.
#pragma once

#include "cgilao/algorithms/algorithm.h"
#include "cgilao/heuristics/heuristic.h"

// What the published algorithms do not do, beside the reductions. None changes the optimal value.
enum shortcut {
    SHORTCUT_SELF_LOOPS = 1 << 0,
    SHORTCUT_LIFT = 1 << 1,
    SHORTCUT_DIVE = 1 << 2,
    SHORTCUT_IDLE_TESTS = 1 << 3,
    SHORTCUT_EAGER = 1 << 4,
    SHORTCUT_EXACT = 1 << 5,
    SHORTCUT_LAZY = 1 << 6,
    SHORTCUT_SETTLE = 1 << 7,
    SHORTCUT_BEST_FIRST = 1 << 8,
    SHORTCUT_TOO_DEAR = 1 << 9,
    SHORTCUT_ODDS = 1 << 10,
    SHORTCUT_SURE = 1 << 11,
};
#define ALL_SHORTCUTS (~0U) // as a set of reductions too

// MaxProb needs a task without costs. MCMP chooses a penalty of its own. A task with bounds gets
// the last one, whatever the settings say.
enum objective { OBJECTIVE_COST, OBJECTIVE_MAXPROB, OBJECTIVE_MCMP, OBJECTIVE_BOUNDED };

struct solver_settings {
    enum objective objective;
    const struct algorithm *algorithm;
    const struct heuristic_kind *heuristic;
    enum expansion_rule expansion_rule;
    double epsilon;
    double gap;             // to close between the bounds; INFINITY for none
    bool gap_follows_value; // it narrows for a small value, and widens for a huge one
    double relative_gap;    // a share of the value that will do as well; 0 for none
    double value_offset;    // by which the task's value exceeds the one that such shares are of
    bool is_anytime;    // a policy is kept at hand, and ends the search once it is within the gap
    bool keeps_compact; // the policies of which a lottery is made
    uint64_t seed;
    unsigned reductions, shortcuts;
    bool as_published, always_glpk;
    double pert_weight;
};

enum { DENSITY_BINS = 20 };

// What is known of a run, finished or not. Unknown figures are NAN.
struct solution {
    double lower_bound, goal_probability_bound, search_value, initial_heuristic;
    double penalty; // that the bound is for
    double gap;     // at least that which was to be closed
    double search_seconds, heuristic_seconds;
    uint64_t q_values, heuristic_calls, states, expanded_states, partial_actions, potential_actions;
    uint64_t density[DENSITY_BINS]; // bin k counts the states with a density in (k, k + 1] / bins
    char heuristics_used[128];      // separated by commas
    unsigned reductions, shortcuts; // those that were not switched off
};

struct solver;

struct solver *solver_create(struct pool *pool, const struct ssp *ssp,
                             const struct solver_settings *settings);

// The policy is that of the reduced task. It has the right prospects, but cannot be executed.
// For a task with bounds it is a real one. Fails with STATUS_INFEASIBLE if none meets them.
const struct policy *solver_run(struct solver *solver);

// The same for real states. Past some millions of rules it warns, and makes a compact one anyway.
const struct policy *solver_real_policy(struct solver *solver, bool compact);

// Like solver_run, from any state that respects the mutexes. The searches of earlier calls are
// kept, but not their policies. NULL if solver_leave() ended it.
const struct policy *solver_run_from(struct solver *solver, const word *state);

// Where plenty is left, either may return a policy of the facts alone. That needs so many units.
double solver_plenty(const struct solver *solver);

// While solver_run_from is running: has it return at the next point from which it can be resumed.
void solver_leave(struct solver *solver);

// The chance that the policy gives up where a short search still finds a way to the goal.
double chance_of_giving_up_early(struct pool *pool, const struct policy *policy,
                                 uint64_t max_states);

// Whether a rule of this prospect is as near to optimal as was asked for, given its slack.
bool is_close_enough(const struct solver_settings *settings, struct prospect prospect,
                     double penalty, double slack);

// Cheap enough for a progress line. Unknown figures are NAN.
struct progress {
    uint64_t states;
    double search_value, lower_bound, best_value;
    unsigned reductions; // those at work
};
struct progress solver_progress(const struct solver *solver);

// After a failure: frees the search, and returns the policy that was at hand, or NULL.
const struct policy *solver_rescue(struct solver *solver);

// Also valid after solver_run failed. It allocates nothing.
struct solution solver_solution(struct solver *solver);
