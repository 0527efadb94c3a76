#include "setup.h"

#include "cgilao/graph/evaluation.h"
#include "cgilao/heuristics/rationed.h"
#include "cgilao/ssp/allowance.h"
#include "oracle.h"

struct estimator estimator_create(struct pool *pool, const struct ssp *task,
                                  const struct solver_settings *settings) {
    const struct heuristic_kind *kind = settings->heuristic;
    struct heuristic_settings wanted = {
        .skip_idle_tests = settings->shortcuts & SHORTCUT_IDLE_TESTS,
        .as_published = settings->as_published,
        .always_glpk = settings->always_glpk,
        .seed = settings->seed,
        .pert_weight = settings->pert_weight,
    };
    double started = wall_seconds();
    const struct ssp *facts = facts_of_task(pool, task);
    struct estimator estimator = {kind->create(pool, facts, &wanted), *kind, facts->words};
    if (kind->estimate_from_optimum)
        estimator = estimator_with_oracle(pool, task, kind, estimator.self);
    else if (counts_left(task))
        estimator = rationed_estimator(pool, task, estimator,
                                       (struct rationing){settings->shortcuts & SHORTCUT_TOO_DEAR,
                                                          settings->shortcuts & SHORTCUT_ODDS});
    estimator.wall_seconds = wall_seconds() - started;
    return estimator;
}

void renew_search(struct setup *s) {
    const struct solver_settings *settings = &s->settings;
    const struct ssp *reduced = reduced_task(s->reducer);
    struct graph old = s->graph;
    graph_init(&s->graph, pool_create(s->pool), reduced, old.goal_value, settings->epsilon);
    s->graph.q_values = old.q_values;
    s->leash.order = GO_ON;
    s->diving = open_account((struct technique){"dive", .share = 0.05});
    s->earlier_work = ledger_entry(0)->work;
    struct expansion_settings expansion = {settings->shortcuts & SHORTCUT_SELF_LOOPS,
                                           settings->shortcuts & SHORTCUT_LAZY,
                                           s->needs_policy ? &s->leash : NULL};
    s->search = (struct search){
        .graph = &s->graph,
        .expander = expander_create(&s->graph, s->reducer, &s->estimator, expansion),
        .leash = &s->leash,
        .creep = creep_watch_create(&s->graph, settings->shortcuts & SHORTCUT_LIFT,
                                    settings->shortcuts & SHORTCUT_EXACT),
        .traps = traps_create(&s->graph, reduced),
        .random = {.seed = ~settings->seed},
        .expansion_rule = settings->expansion_rule,
        .diving = settings->shortcuts & SHORTCUT_DIVE ? &s->diving : NULL,
        .settles = settings->shortcuts & SHORTCUT_SETTLE,
        .tries_best_first = settings->shortcuts & SHORTCUT_BEST_FIRST,
        .is_eager = settings->shortcuts & SHORTCUT_EAGER,
    };
    s->graph.values_only_rise = traps_are_possible(s->search.traps);
    pool_free(old.pool); // only now, as a report after a failure above reads the old search
}

struct setup *set_up_search(struct pool *parent, const struct ssp *task,
                            const struct solver_settings *settings, double goal_value,
                            bool needs_policy) {
    struct pool *pool = pool_create(parent);
    struct setup *s = MAKE(pool, struct setup, pool, *settings, needs_policy,
                           reducer_create(pool, task, settings->reductions, settings->seed),
                           .graph = {.goal_value = goal_value});
    s->estimator = estimator_create(pool, reduced_task(s->reducer), settings);
    renew_search(s);
    return s;
}

bool converge(struct search *search, const struct algorithm *algorithm) {
    do {
        pool_free(search->scratch);
        search->scratch = NULL;
        search->scratch = pool_create(search->graph->pool);
        graph_clear_marks(search->graph);
        algorithm->converge(search->scratch, search);
        search->has_new_root = false;
    } while (search->leash->order == GO_ON && eliminate_traps(search->traps, search->graph->root));
    pool_free(search->scratch);
    search->scratch = NULL;
    return search->leash->order == GO_ON;
}

void add_effort(struct solution *solution, const struct setup *setup) {
    solution->q_values += setup->graph.q_values;
    solution->heuristic_calls += setup->estimator.calls;
    solution->heuristic_seconds += estimator_seconds(&setup->estimator);
}
