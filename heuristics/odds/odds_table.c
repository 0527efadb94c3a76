// An outcome's loss is its toll, less what it brings the least toll down by. Each layer is one
// sweep, as an outcome with a loss leads to an earlier layer, and the others are put in order.
#include "odds_table.h"

#include "cgilao/support/components.h"
#include "cgilao/support/cost_queue.h"
#include "cgilao/support/limits.h"

#include <math.h>

struct label {
    uint32_t first_toll; // of its outcomes, in `tolls`
    bool is_taken;       // by another table
};

// An outcome, once the states are in order. The last of a move ends it.
struct branch {
    double probability;
    uint32_t state, loss : 31, is_last : 1;
};

struct draft {
    struct pool *pool;
    const struct projection *projection;
    VECTOR(struct label) labels;
    number_vector tolls;
    const double *least_tolls;
    uint32_t *steps; // by state: of a way of least toll
    uint32_t layers;

    // States that reach each other without loss form a group, and share all their moves.
    id_vector members, member_ends, branch_ends;
    VECTOR(struct branch) branches;
};

// The actions of a label have the same outcomes in the same order.
static void add_label(struct draft *d, const struct ssp *ssp, uint32_t id, double grain,
                      const uint32_t *owners, uint32_t number) {
    struct label label = {(uint32_t)d->tolls.count};
    EACH_LISTED (action, d->projection->actions, id) {
        label.is_taken |= owners[*action] != number;
        size_t at = label.first_toll;
        EACH_OUTCOME (outcome, ssp, &ssp->actions.items[*action]) {
            if (at == d->tolls.count)
                PUSH(d->pool, d->tolls, INFINITY);
            d->tolls.items[at] = fmin(d->tolls.items[at], floor(outcome->toll / grain));
            at++;
        }
    }
    for (size_t at = label.first_toll; label.is_taken && at < d->tolls.count; at++)
        d->tolls.items[at] = 0;
    PUSH(d->pool, d->labels, label);
}

static uint32_t toll_index(const struct draft *d, const struct abstract_transition *transition,
                           uint32_t at) {
    return d->labels.items[transition->label].first_toll + at - transition->first_target;
}

struct source {
    uint32_t state, toll; // the second is a place in `tolls`
};

// Dijkstra's algorithm, backwards from the goals.
static void find_least_tolls(const struct draft *d, double *least) {
    const struct projection *p = d->projection;
    struct pool *pool = pool_create(d->pool);
    struct cost_queue queue = {.pool = pool};
    pair_vector arrivals = {0};
    VECTOR(struct source) sources = {0};
    RESERVE(pool, sources, p->targets.count);
    for (uint32_t state = 0; state < p->state_count; state++) {
        limits_poll();
        least[state] = p->is_goal[state] ? 0 : INFINITY;
        if (p->is_goal[state])
            queue_push(&queue, (struct queued){0, state});
        EACH_TRANSITION (transition, p, state)
            EACH_TARGET (at, transition)
                if (p->targets.items[at].state != state) {
                    PUSH(pool, arrivals,
                         (struct pair){p->targets.items[at].state, (uint32_t)sources.count});
                    PUSH(pool, sources, (struct source){state, toll_index(d, transition, at)});
                }
    }
    struct lists into = lists_from_pairs(pool, &arrivals, p->state_count);
    for (struct queued next; queue_pop(&queue, &next);) {
        limits_poll();
        if (next.cost > least[next.id])
            continue;
        EACH_LISTED (arrival, into, next.id) {
            struct source from = sources.items[*arrival];
            double toll = next.cost + d->tolls.items[from.toll];
            if (toll >= least[from.state])
                continue;
            d->steps[from.state] = d->steps[next.id] + 1;
            queue_push(&queue, (struct queued){least[from.state] = toll, from.state});
        }
    }
    spend(LOOKUP * (p->state_count + sources.count));
    pool_free(pool);
}

struct odds_table odds_table_create(struct pool *pool, struct projection *p, double grain,
                                    const uint32_t *owners, uint32_t number) {
    struct pool *scratch = p->pool;
    struct odds_table table = {abstraction_copy(pool, &p->abstraction), p->state_count,
                               .least_tolls = NEW_ARRAY(pool, double, p->state_count),
                               .draft = NEW(scratch, struct draft)};
    *table.draft = (struct draft){scratch, p, .least_tolls = table.least_tolls,
                                  NEW_ARRAY(scratch, uint32_t, p->state_count)};
    RESERVE(scratch, table.draft->labels, p->label_count);
    RESERVE(scratch, table.draft->tolls, 0);
    for (uint32_t label = 0; label < p->label_count; label++)
        add_label(table.draft, p->abstraction.ssp, label, grain, owners, number);
    find_least_tolls(table.draft, table.least_tolls);
    return table;
}

static double loss_of(const struct draft *d, uint32_t state,
                      const struct abstract_transition *transition, uint32_t at) {
    return d->tolls.items[toll_index(d, transition, at)] +
           d->least_tolls[d->projection->targets.items[at].state] - d->least_tolls[state];
}

static void list_lossless(void *context, uint32_t state, struct components *components) {
    const struct draft *d = context;
    const struct projection *p = d->projection;
    limits_poll();
    EACH_TRANSITION (transition, p, state)
        EACH_TARGET (at, transition)
            if (loss_of(d, state, transition, at) == 0)
                PUSH(components->pool, components->edges, p->targets.items[at].state);
}

// An outcome that stays in the group without loss is another try for nothing. One that loses more
// than any layer has is left out, as its chance is 0.
static void add_move(struct draft *d, const struct components *components, uint32_t state,
                     const struct abstract_transition *transition) {
    bool is_wished = d->labels.items[transition->label].is_taken;
    size_t first = d->branches.count;
    double leaving = 0;
    EACH_TARGET (at, transition) {
        struct target target = d->projection->targets.items[at];
        double loss = loss_of(d, state, transition, at);
        if (loss == 0 && components_member(components, target.state) != NO_ID)
            continue;
        leaving += target.probability;
        if (loss < d->layers)
            PUSH(d->pool, d->branches,
                 (struct branch){target.probability, target.state, (uint32_t)loss, is_wished});
    }
    for (size_t i = first; i < d->branches.count; i++) {
        struct branch *branch = &d->branches.items[i];
        branch->probability = is_wished ? 1 : branch->probability / leaving;
        branch->is_last |= i + 1 == d->branches.count;
    }
}

static void add_group(void *context, const struct components *components, const uint32_t *members,
                      size_t count) {
    struct draft *d = context;
    if (d->projection->is_goal[members[0]])
        return;
    for (size_t i = 0; i < count; i++)
        EACH_TRANSITION (transition, d->projection, members[i])
            add_move(d, components, members[i], transition);
    APPEND(d->pool, d->members, members, count);
    PUSH(d->pool, d->member_ends, (uint32_t)d->members.count);
    PUSH(d->pool, d->branch_ends, (uint32_t)d->branches.count);
}

static void solve_layer(const struct draft *d, struct odds_table *table, uint32_t layer) {
    double *chances = table->chances + (size_t)layer * table->state_count;
    for (uint32_t state = 0; state < table->state_count; state++)
        chances[state] = d->projection->is_goal[state];
    for (size_t group = 0, at = 0, member = 0; group < d->member_ends.count; group++) {
        limits_poll();
        double best = 0, sum = 0;
        for (; at < d->branch_ends.items[group]; at++) {
            struct branch branch = d->branches.items[at];
            if (branch.loss <= layer)
                sum += branch.probability * chance_in(table, branch.state, layer - branch.loss);
            best = sum > best ? sum : best;
            sum = branch.is_last ? 0 : sum;
        }
        for (; member < d->member_ends.items[group]; member++)
            chances[d->members.items[member]] = best;
    }
    spend(STEP * (d->branches.count + 2 * (size_t)table->state_count));
}

void odds_table_solve(struct pool *pool, struct odds_table *table, uint32_t layers) {
    struct draft *d = table->draft;
    d->layers = layers;
    struct components components = {d->pool, d, list_lossless, add_group};
    for (uint32_t state = 0; state < table->state_count; state++)
        if (isfinite(table->least_tolls[state]))
            components_from(&components, state);
    spend(LOOKUP * d->projection->targets.count);
    table->chances = NEW_ARRAY(pool, double, (size_t)layers * table->state_count);
    for (uint32_t layer = 0; layer < layers; layer++)
        solve_layer(d, table, layer);
}

// Half a grain is added to an outcome that comes no nearer, so that free moves do not go round.
double rate_move(const struct odds_table *table, uint32_t layer, uint32_t state,
                 const struct abstract_transition *transition) {
    const struct draft *d = table->draft;
    double chance = 0, best = 0, least_loss = INFINITY;
    EACH_TARGET (at, transition) {
        struct target target = d->projection->targets.items[at];
        double loss = loss_of(d, state, transition, at),
               rest = loss <= layer ? chance_in(table, target.state, layer - (uint32_t)loss) : 0;
        chance += target.probability * rest;
        best = fmax(best, rest);
        least_loss = fmin(least_loss, loss + (d->steps[target.state] >= d->steps[state]) / 2.0);
    }
    chance = d->labels.items[transition->label].is_taken ? best : chance;
    return chance > 0 ? 1 - log(chance) + least_loss / 20 : INFINITY;
}
