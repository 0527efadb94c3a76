// Each turn closes the likeliest open outcomes, as RFF does (Teichteil-Königsbuch, Kuter and
// Infantes 2010), tries other ways from states on the policy, and evaluates the sketch again.
#include "cgilao/anytime/improver.h"

#include "scout.h"

#include <math.h>

// So that a policy can be written within a limit's margin.
enum { MAX_NODES = 400000, MAX_FACTS = 12000000 };
enum { PATIENCE = 300 }; // relaxed plans that get no nearer, before a search tries another guide
enum { GREED = 10 };     // the weight of the guide, where any path will do

const struct technique IMPROVING = {"improver", .share = 0.2, .advance = 1e6};
static const struct technique REJOINING = {"rejoin", .share = 0.1, .advance = 1e7};

struct improver {
    struct pool *pool;
    const struct ssp *real;
    struct sketch sketch;
    struct scout closer, replanner;
    word *aim; // NULL for the initial states
    struct account rejoining;
    double patience, evaluation_work; // both are amounts of work
    double best;                      // the sure value of the latest policy
    size_t max_nodes;
    struct pool *policy_pool;
};

// A tenth of the cheapest action; or, where all are free, so little that risk comes first.
static double least_guiding_cost(const struct ssp *task) {
    double least = action_costs(task).least_positive;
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
    sketch_start(m->pool, &m->sketch);
    m->closer = m->replanner = (struct scout){&m->sketch, NO_ID};
    set_roots(m);
}

struct improver *improver_create(struct pool *pool, const struct ssp *task, unsigned reductions,
                                 uint64_t seed) {
    struct improver *m = MAKE(pool, struct improver, pool, task,
                              .rejoining = open_account(REJOINING), .best = task->penalty);
    struct sketch *s = &m->sketch;
    *s = (struct sketch){.penalty = task->penalty, least_guiding_cost(task), {seed}};
    s->reducer = reducer_create(
        pool, task,
        reductions & reductions_without(SKIPS_STATES | SWELLS_POLICY | BARS_THE_WAY_BACK), seed);
    s->task = reduced_task(s->reducer);
    s->planner = relaxed_planner_create(pool, s->task, s->least_cost);
    uint64_t started = work_done;
    plan_relaxed(s->planner, initial_state(task, 0));
    m->patience = PATIENCE * work_since(started);
    size_t facts = 1;
    EACH_TRUE_FACT (fact, initial_state(task, 0), task->fact_words)
        facts++;
    m->max_nodes = MAX_FACTS / facts < MAX_NODES ? MAX_FACTS / facts : MAX_NODES;
    start_sketch(m);
    return m;
}

void improver_aim(struct improver *m, const word *state) {
    struct sketch *s = &m->sketch;
    uint32_t from = s->roots.items[0].rule;
    m->aim = m->aim ? m->aim : NEW_ARRAY(m->pool, word, m->real->words);
    copy_state(m->aim, state, m->real->words);
    m->best = m->real->penalty;
    if (s->nodes.count > m->max_nodes / 2)
        start_sketch(m);
    else
        set_roots(m);
    scout_follow(&m->closer, from, s->roots.items[0].rule);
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

// It saves a search for a whole path, and may take as long.
static bool try_rejoining(struct improver *m, uint32_t id) {
    struct sketch *s = &m->sketch;
    uint32_t kin = s->nodes.items[id].kin;
    double most = fmin(funds_left(), m->patience);
    if (kin == NO_ID || kin == GOAL_NODE || !begin_step(&m->rejoining, 0))
        return false;
    bool has_rejoined = rejoin(s, id, kin, INFINITY, fmin(most, funds_left()), &s->path);
    if (has_rejoined)
        sketch_add_path(s);
    end_step(&m->rejoining, has_rejoined ? m->patience : 0);
    return has_rejoined;
}

// The scout's node comes first, so that its search is not lost.
static uint32_t next_to_close(struct improver *m) {
    struct sketch *s = &m->sketch;
    if (m->closer.node != NO_ID && is_open(s, m->closer.node))
        return m->closer.node;
    double least = NEGLIGIBLE * at_root(s, &s->hopeful) / s->penalty;
    for (struct queued next; queue_pop(&s->open, &next) && -next.cost > least;)
        if (is_open(s, next.id))
            return next.id;
    return NO_ID;
}

// No one guide gets through every domain. So every other attempt is bold, and each pair is greedier
// and more patient than the last. False if no node is worth it.
static bool close_node(struct improver *m) {
    struct sketch *s = &m->sketch;
    uint32_t id = next_to_close(m);
    if (id == NO_ID)
        return false;
    int failures = s->nodes.items[id].failures;
    if (failures == 0 && id != m->closer.node && try_rejoining(m, id))
        return true;
    int round = failures / 2;
    struct path_request request = {id, INFINITY, pow(GREED, 1 + round), failures % 2,
                                   ldexp(m->patience, round)};
    enum path_result result = scout_search(&m->closer, request);
    struct sketch_node *node = &s->nodes.items[id];
    node->failures += result == PATH_NOT_YET;
    node->is_hopeless = result == PATH_NONE || ldexp(1, -node->failures) < NEGLIGIBLE;
    sketch_enqueue(s, id);
    return true;
}

// An anchored node, drawn by what is spent from there on; or NO_ID.
static uint32_t draw_node(struct sketch *s) {
    uint32_t drawn = NO_ID;
    double sum = 0;
    for (uint32_t id = 0; id < s->nodes.count; id++) {
        double stake = is_anchored(s, id) * s->nodes.items[id].flow * s->hopeful.values.items[id];
        sum += stake;
        drawn = stake > 0 && random_fraction(&s->random) * sum < stake ? id : drawn;
    }
    spend(STEP * s->nodes.count);
    return drawn;
}

// Under guidance that varies from plain A* to greed. False if there is no node to start from.
static bool replan(struct improver *m) {
    struct sketch *s = &m->sketch;
    uint32_t from = m->replanner.node != NO_ID ? m->replanner.node : draw_node(s);
    if (from == NO_ID)
        return false;
    double weight = pow(GREED, random_fraction(&s->random));
    struct path_request request = {from, s->hopeful.values.items[from] * (1 - AT_REST), weight,
                                   random_below(&s->random, 2), m->patience};
    scout_search(&m->replanner, request);
    return true;
}

// Evaluating is to be a small part of a turn.
double improver_price(const struct improver *m) {
    return m->sketch.nodes.count < m->max_nodes ? 7 * m->evaluation_work : INFINITY;
}

// It does one piece even without funds, so that short turns add up.
static void work_on(struct improver *m, bool (*piece)(struct improver *), double work) {
    struct account part;
    begin_part(&part, work);
    while (has_room(m) && piece(m) && funds_left() > 0)
        continue;
    end_step(&part, 0);
}

const struct policy *improver_turn(struct improver *m) {
    struct sketch *s = &m->sketch;
    double half = (funds_left() - m->evaluation_work) / 2;
    work_on(m, close_node, half);
    // Cheaper ways matter little while the open nodes lose much.
    double sure = at_root(s, &s->sure);
    work_on(m, replan, sure > 0 ? half * at_root(s, &s->hopeful) / sure : half);
    if (s->is_stale) {
        start_sketch(m);
        return NULL;
    }
    uint64_t started = work_done;
    sketch_evaluate(s);
    m->evaluation_work = work_since(started);
    double value = at_root(s, &s->sure);
    if (m->best - value <= AT_REST * fmin(value, s->penalty - value))
        return NULL;
    m->best = value;
    pool_free(m->policy_pool);
    m->policy_pool = pool_create(m->pool);
    struct policy *policy = sketch_policy(m->policy_pool, s);
    spend(64 * LOOKUP * policy->rules.count); // with evaluating and unrolling it
    m->evaluation_work = work_since(started);
    return policy_evaluate(m->policy_pool, policy) == NO_ID ? policy : NULL;
}

struct reducer *improver_reducer(const struct improver *m) {
    return m->sketch.reducer;
}

uint32_t improver_advice(struct improver *m) {
    const struct sketch *s = &m->sketch;
    uint32_t root = s->roots.items[0].rule, choice = s->hopeful.policy.items[root];
    if (choice != GIVE_UP)
        return s->task->actions.items[s->choices.items[choice].action].origin;
    uint32_t scouted = scout_advice(&m->closer, root);
    if (scouted != NO_ID)
        return s->task->actions.items[scouted].origin;
    const word *state = registry_state(&s->states, root);
    if (!is_open(s, root) || isinf(plan_relaxed(s->planner, state).plan_cost))
        return GIVE_UP;
    const id_vector *actions = reducer_actions(s->reducer, state);
    EACH (action, *actions)
        if (is_in_relaxed_plan(s->planner, *action) || action == &LAST(*actions))
            return s->task->actions.items[*action].origin;
    return GIVE_UP;
}
