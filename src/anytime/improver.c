// Each turn closes the likeliest open outcomes, as RFF does (Teichteil-Königsbuch, Kuter and
// Infantes 2010), tries other ways from states on the policy, and evaluates the sketch again.
#include "cgilao/anytime/improver.h"

#include "cgilao/pace/pacer.h"
#include "scout.h"

#include <math.h>

// So that a policy can be written within a limit's margin.
enum { MAX_NODES = 400000, MAX_FACTS = 12000000 };
enum { MAX_FAILURES = 30 };
// A turn takes at least this much, and a few times what evaluating the sketch does.
static const double SHORTEST_TURN = 2e5;
// What a search may take, in relaxed plans.
enum { GUESSES_PER_REJOIN = 50, GUESSES_PER_PATH = 300 };
// Shares of the root's value: an open node that may lose less is left, and a smaller gain is none.
static const double NEGLIGIBLE = 1e-9, GAIN = 1e-6, NEARLY_CLOSED = 0.1;

struct improver {
    struct pool *pool;
    const struct ssp *real;
    struct reducer *reducer;
    struct relaxed_planner *planner;
    struct sketch sketch;
    struct scout scout;
    struct random random;
    word *aim; // NULL for the initial states
    struct account rejoining;
    double work; // of its turns so far
    double guess_work, evaluation_work, replan_work;
    double max_work; // of one search in this turn
    double best;     // the sure value of the latest policy
    size_t max_nodes;
    struct pool *policy_pool;
};

// A tenth of the cheapest action; or, where all are free, so little that risk comes first.
static double least_guiding_cost(const struct ssp *task) {
    double least = INFINITY;
    EACH (action, task->actions)
        least = action->cost > 0 ? fmin(least, action->cost) : least;
    return isinf(least) ? task->penalty / 1000 : least / 10;
}

static void set_roots(struct improver *m) {
    m->sketch.roots.count = 0;
    if (m->aim)
        sketch_add_root(&m->sketch, m->aim, 1);
    for (size_t i = 0; !m->aim && i < m->real->initial_probabilities.count; i++)
        sketch_add_root(&m->sketch, initial_state(m->real, i),
                        m->real->initial_probabilities.items[i]);
    sketch_evaluate(&m->sketch);
}

static void start_sketch(struct improver *m) {
    pool_free(m->sketch.pool);
    m->sketch = (struct sketch){pool_create(m->pool), m->reducer, reduced_task(m->reducer),
                                m->real->penalty, m->sketch.least_cost};
    sketch_init(&m->sketch);
    m->scout = (struct scout){&m->sketch, m->planner};
    set_roots(m);
}

struct improver *improver_create(struct pool *pool, const struct ssp *task, unsigned reductions,
                                 uint64_t seed) {
    struct improver *m = NEW(pool, struct improver);
    *m = (struct improver){
        pool,
        task,
        reducer_create(pool, task, reductions & reductions_that_unroll_in_place(), seed),
        .sketch = {.least_cost = least_guiding_cost(task)},
        .random = {seed},
        .rejoining = open_account((struct technique){"rejoin", .share = 0.1, .advance = 1e7}),
        .best = task->penalty};
    m->planner = relaxed_planner_create(pool, reduced_task(m->reducer), m->sketch.least_cost);
    uint64_t started = work_done;
    plan_relaxed(m->planner, initial_state(task, 0));
    m->guess_work = work_since(started);
    size_t facts = 1;
    EACH_TRUE_FACT (fact, initial_state(task, 0), task->fact_words)
        facts++;
    m->max_nodes = MAX_FACTS / facts < MAX_NODES ? MAX_FACTS / facts : MAX_NODES;
    start_sketch(m);
    return m;
}

// A run cannot circle for ever without a path: it costs the scout its search at most once in each
// state, and any other search ends with a path, or with more patience for the next.
static void take_scout_along(struct improver *m, uint32_t from, uint32_t to, double max_work) {
    struct sketch *s = &m->sketch;
    if (scout_node(&m->scout) == NO_ID || from == to)
        return;
    struct sketch_node scouted = s->nodes.items[scout_node(&m->scout)];
    if (!is_open(s, from) || !is_open(s, to)) {
        // It may go on preparing for a mishap, while that can happen and the run has a path.
        if (is_open(s, to) || scouted.flow == 0)
            scout_forget(&m->scout);
        return;
    }
    bool has_followed = scout_follow(&m->scout, to, max_work);
    struct sketch_node *node = &s->nodes.items[to];
    if (node->failures < scouted.failures)
        node->failures = scouted.failures;
    if (!has_followed && !node->has_lost_lead)
        scout_forget(&m->scout);
    node->has_lost_lead |= !has_followed;
}

void improver_aim(struct improver *m, const word *state, double max_work) {
    struct sketch *s = &m->sketch;
    uint32_t from = s->roots.items[0].rule;
    m->aim = m->aim ? m->aim : NEW_ARRAY(m->pool, word, m->real->words);
    copy_state(m->aim, state, m->real->words);
    m->best = m->real->penalty;
    if (s->nodes.count > m->max_nodes / 2) {
        start_sketch(m);
    } else {
        set_roots(m);
        take_scout_along(m, from, s->roots.items[0].rule, max_work);
    }
}

static double at_root(const struct sketch *s, const struct valuation *valuation) {
    double value = 0;
    EACH (root, s->roots)
        value += root->probability * valuation->values.items[root->rule];
    return value;
}

static bool has_room(const struct improver *m) {
    return m->sketch.nodes.count < m->max_nodes && !m->sketch.is_stale;
}

static double path_work(const struct improver *m, int doublings) {
    return ldexp(GUESSES_PER_PATH * m->guess_work, doublings);
}

// It saves a search for a whole path.
static bool try_rejoining(struct improver *m, uint32_t id) {
    if (m->sketch.nodes.items[id].kin == NO_ID || !begin_step(&m->rejoining, 0))
        return false;
    double most = fmin(m->max_work, fmax(2 * SHORTEST_TURN, GUESSES_PER_REJOIN * m->guess_work));
    bool has_rejoined = rejoin(&m->sketch, id, most);
    end_step(&m->rejoining, has_rejoined ? fmax(path_work(m, 0), 8 * most) : 0);
    return has_rejoined;
}

static void close_node(struct improver *m, uint32_t id) {
    struct sketch *s = &m->sketch;
    int failures = s->nodes.items[id].failures;
    if (failures == 0 && try_rejoining(m, id))
        return;
    struct path_request request = {id, INFINITY, tactic_for_attempt((uint32_t)failures),
                                   path_work(m, failures / 2), random_bits(&m->random)};
    enum path_result result = scout_search(&m->scout, request, m->max_work);
    struct sketch_node *node = &s->nodes.items[id];
    node->failures += result == PATH_NOT_YET;
    node->is_hopeless = result == PATH_NONE || node->failures >= MAX_FAILURES;
    sketch_enqueue(s, id);
}

// The scout's node comes first, so that its search is not lost.
static uint32_t next_to_close(struct improver *m, double least_flow) {
    struct sketch *s = &m->sketch;
    if (scout_node(&m->scout) != NO_ID && is_open(s, scout_node(&m->scout)))
        return scout_node(&m->scout);
    scout_forget(&m->scout);
    for (struct queued next; queue_pop(&s->open, &next) && -next.cost > least_flow;)
        if (is_open(s, next.id))
            return next.id;
    return NO_ID;
}

static void close_likeliest(struct improver *m, double work) {
    struct sketch *s = &m->sketch;
    uint64_t started = work_done;
    double least = NEGLIGIBLE * at_root(s, &s->hopeful) / s->penalty;
    for (uint32_t id;
         work_since(started) < work && has_room(m) && (id = next_to_close(m, least)) != NO_ID;)
        close_node(m, id);
}

// An anchored node, drawn by its flow; or NO_ID.
static uint32_t draw_node(struct improver *m) {
    const struct sketch *s = &m->sketch;
    uint32_t drawn = NO_ID;
    double sum = 0;
    EACH (id, s->reached) {
        double flow = *id != GOAL_NODE && is_anchored(s, *id) ? s->nodes.items[*id].flow : 0;
        sum += flow;
        drawn = random_fraction(&m->random) * sum < flow ? *id : drawn;
    }
    spend(3 * STEP * s->reached.count);
    return drawn;
}

// Mostly close to plain A*, with ties broken afresh.
static struct tactic draw_tactic(struct random *random) {
    struct tactic tactic = {1 + 2 * pow(random_fraction(random), 2), .noise = 10};
    tactic.sum_share = 0.2 * random_fraction(random);
    tactic.step_share = random_fraction(random) < 0.33 ? 1 - tactic.sum_share : 0;
    tactic.leaps = random_fraction(random) < 0.25;
    return tactic;
}

static void replan(struct improver *m, double work) {
    struct sketch *s = &m->sketch;
    for (m->replan_work -= work; m->replan_work < 0 && has_room(m);) {
        uint64_t started = work_done;
        uint32_t from = draw_node(m);
        if (from == NO_ID)
            break;
        if (random_below(&m->random, 4) == 0 && s->roots.items[0].rule != GOAL_NODE)
            from = s->roots.items[0].rule;
        int doublings = __builtin_ctzll(random_bits(&m->random) | 1 << 12);
        struct path_request request = {from, s->hopeful.values.items[from] * (1 - GAIN),
                                       draw_tactic(&m->random), path_work(m, doublings),
                                       random_bits(&m->random)};
        double max_work = fmin(m->max_work, path_work(m, 0) + m->work / 4);
        struct path_search *search = path_search_start(s, m->planner, request);
        path_search_run(search, max_work);
        path_search_end(search);
        m->replan_work += work_since(started);
    }
}

static const struct policy *take_turn(struct improver *m, double max_work) {
    struct sketch *s = &m->sketch;
    m->max_work = max_work / 3;
    double work = fmin(m->max_work, fmax(SHORTEST_TURN, 3 * m->evaluation_work));
    close_likeliest(m, work);
    if (at_root(s, &s->sure) > (1 + NEARLY_CLOSED) * at_root(s, &s->hopeful) ||
        m->best == s->penalty)
        work /= 8;
    replan(m, work);
    if (s->is_stale) {
        start_sketch(m);
        return NULL;
    }
    uint64_t started = work_done;
    sketch_evaluate(s);
    m->evaluation_work = work_since(started);
    spend((uint64_t)SHORTEST_TURN / 10);
    double value = at_root(s, &s->sure);
    if (m->best - value <= GAIN * fmin(value, s->penalty - value))
        return NULL;
    m->best = value;
    pool_free(m->policy_pool);
    m->policy_pool = pool_create(m->pool);
    struct policy *policy = sketch_policy(m->policy_pool, s);
    spend(64 * LOOKUP * policy->rules.count); // with evaluating and unrolling it
    m->evaluation_work = work_since(started);
    return policy_evaluate(m->policy_pool, policy) == NO_ID ? policy : NULL;
}

const struct policy *improver_turn(struct improver *m, double max_work) {
    uint64_t started = work_done;
    const struct policy *policy = take_turn(m, max_work);
    m->work += work_since(started);
    return policy;
}

struct reducer *improver_reducer(const struct improver *m) {
    return m->reducer;
}

bool improver_is_full(const struct improver *m) {
    return m->sketch.nodes.count >= m->max_nodes;
}

uint32_t improver_advice(struct improver *m) {
    const struct sketch *s = &m->sketch;
    uint32_t root = s->roots.items[0].rule, choice = s->hopeful.policy.items[root];
    if (choice != GIVE_UP)
        return s->task->actions.items[s->choices.items[choice].action].origin;
    const word *state = registry_state(&s->states, root);
    if (!is_open(s, root) || isinf(plan_relaxed(m->planner, state).plan_cost))
        return GIVE_UP;
    uint32_t scouted = scout_node(&m->scout) == root ? scout_advice(&m->scout) : NO_ID;
    if (scouted != NO_ID)
        return s->task->actions.items[scouted].origin;
    const id_vector *actions = reducer_actions(m->reducer, state);
    EACH (action, *actions)
        if (is_in_relaxed_plan(m->planner, *action) || action == &LAST(*actions))
            return s->task->actions.items[*action].origin;
    return GIVE_UP;
}
