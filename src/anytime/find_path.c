// Weighted A* through any outcomes. An action waits under its state's guide until it is tried.
// Those of the relaxed plan also wait in a queue that is served more while the guide falls (Richter
// and Helmert 2009), and in one that is served most if their state is fresh. That gets across
// plateaus.
#include "paths.h"
#include "trail.h"

#include "cgilao/support/lists.h"

#include <math.h>

enum { BOOST = 100, MOST_OUTCOMES = 16, MOST_NOISE = 30 };
static const double TRUST =
    0.8; // a state is dropped if even this share of its plan's cost is too much

struct waiting {
    uint32_t waypoint, action : 31, is_tried : 1;
};

struct sighting {
    double plan_cost, guide;
    struct span actions; // in `offered`, with whether the relaxed plan has each
    bool is_made, is_offered;
};

struct path_search {
    struct trail trail;
    struct sketch *sketch;
    struct relaxed_planner *planner;
    struct path_request request;
    struct random random;
    VECTOR(struct sighting) sightings; // by waypoint
    pair_vector offered;
    VECTOR(struct waiting) waiting;
    struct cost_queue all, preferred, fresh;
    double *nearness;  // by fact: the most of any state that has it
    double step_price; // the mean of the first relaxed plan
    double least_guide;
    uint64_t progress_work, paused_work; // when the guide last fell and at the pause
    int64_t boost;
    uint32_t nearest;   // the waypoint with the cheapest relaxed plan
    uint32_t leap_from; // a waypoint with a new least guide, or NO_ID
    bool is_complete;   // it has left no outcome out
    id_vector outcomes, taken;
};

struct tactic tactic_for_attempt(uint32_t attempt) {
    static const struct tactic tactics[] = {{.weight = 10, .sum_share = 0.1},
                                            {.weight = 5, .sum_share = 1, .leaps = true},
                                            {.weight = 100, .step_share = 1, .leaps = true},
                                            {.weight = 100, .sum_share = 0.1, .step_share = 0.9},
                                            {.weight = 100, .sum_share = 0.02}};
    struct tactic tactic = tactics[attempt % COUNT_OF(tactics)];
    tactic.noise = fmin(attempt, MOST_NOISE);
    return tactic;
}

static double guide(struct path_search *p, struct guess guess) {
    if (guess.plan_cost == 0 || isinf(guess.plan_cost))
        return guess.plan_cost;
    double steps = (double)relaxed_plan_actions(p->planner)->count;
    p->step_price = p->step_price > 0 ? p->step_price : guess.plan_cost / fmax(1, steps);
    struct tactic tactic = p->request.tactic;
    return (1 - tactic.sum_share - tactic.step_share) * guess.plan_cost +
           tactic.sum_share * guess.sum_cost + tactic.step_share * p->step_price * steps;
}

static void look_at(struct path_search *p, uint32_t id) {
    struct sketch *s = p->sketch;
    RESERVE(p->trail.pool, p->sightings, 1);
    EXTEND_TO(p->trail.pool, p->sightings, p->trail.waypoints.count);
    struct sighting *sighting = &p->sightings.items[id];
    const word *state = registry_state(&p->trail.states, id);
    if (sighting->is_made || is_goal(s->task, state))
        return;
    struct guess guess = plan_relaxed(p->planner, state);
    *sighting = (struct sighting){guess.plan_cost, guide(p, guess), .is_made = true};
    if (isinf(guess.plan_cost))
        return;
    const id_vector *actions = reducer_actions(s->reducer, state);
    sighting->actions = (struct span){(uint32_t)p->offered.count, (uint32_t)actions->count};
    EACH (action, *actions)
        PUSH(p->trail.pool, p->offered,
             (struct pair){*action, is_in_relaxed_plan(p->planner, *action)});
}

// Whether some fact of it has so far been seen only farther from the goal (Katz and others 2017).
static bool is_fresh(struct path_search *p, uint32_t id) {
    double nearness = 1 / (p->sightings.items[id].plan_cost + p->sketch->least_cost);
    bool fresh = false;
    EACH_TRUE_FACT (fact, registry_state(&p->trail.states, id), p->sketch->task->fact_words)
        if (nearness > p->nearness[fact] * (1 + 1e-9)) {
            p->nearness[fact] = nearness;
            fresh = true;
        }
    return fresh;
}

static void offer_actions(struct path_search *p, uint32_t id) {
    struct sighting sighting = p->sightings.items[id];
    double cost = p->trail.waypoints.items[id].cost;
    p->sightings.items[id].is_offered = true;
    if (sighting.is_offered || isinf(sighting.plan_cost) ||
        cost + TRUST * sighting.plan_cost >= p->trail.total)
        return;
    if (sighting.plan_cost < p->sightings.items[p->nearest].plan_cost)
        p->nearest = id;
    if (sighting.guide < p->least_guide) {
        p->least_guide = sighting.guide;
        p->boost = BOOST;
        p->leap_from = p->request.tactic.leaps ? id : NO_ID;
        p->progress_work = work_done;
    }
    spend(LOOKUP * sighting.actions.count);
    bool fresh = is_fresh(p, id);
    for (uint32_t i = 0; i < sighting.actions.count; i++) {
        struct pair offer = p->offered.items[sighting.actions.first + i];
        double jitter =
            p->request.tactic.noise * p->sketch->least_cost * random_fraction(&p->random);
        struct queued entry = {cost + p->request.tactic.weight * sighting.guide + jitter,
                               (uint32_t)p->waiting.count};
        PUSH(p->trail.pool, p->waiting, (struct waiting){id, offer.key});
        queue_push(&p->all, entry);
        if (offer.item)
            queue_push(&p->preferred, entry);
        if (offer.item && fresh)
            queue_push(&p->fresh, entry);
    }
}

// What it costs to go on from this outcome. Either the others are as much dearer as they seem, or
// the action is repeated until it turns out as well. The higher figure counts.
static double move_cost(const struct path_search *p, uint32_t parent, size_t meant) {
    const struct sketch *s = p->sketch;
    const double *chances = s->successors.probabilities.items;
    double own = fmin(p->sightings.items[p->outcomes.items[meant]].plan_cost, s->penalty);
    double cost = guiding_cost(s, s->successors.cost), excess = 0, leaving = 0, as_good = 0;
    for (size_t i = 0; i < p->outcomes.count; i++) {
        if (p->outcomes.items[i] == parent)
            continue;
        double other = p->outcomes.items[i] == NO_ID
                           ? own
                           : fmin(p->sightings.items[p->outcomes.items[i]].plan_cost, s->penalty);
        leaving += chances[i];
        as_good += other <= own ? chances[i] : 0;
        excess += chances[i] * (other - own);
    }
    return fmax((cost + excess) / leaving, cost / sqrt(as_good * chances[meant]));
}

static void try_action(struct path_search *p, struct waiting waiting) {
    struct sketch *s = p->sketch;
    sketch_apply(s, trail_visit(&p->trail, waiting.waypoint), waiting.action);
    size_t count = s->successors.probabilities.count;
    p->outcomes.count = 0;
    for (size_t i = 0; i < count; i++) {
        const word *next = successor_state(s->task, &s->successors, i);
        bool is_drawn =
            count <= MOST_OUTCOMES ||
            random_fraction(&p->random) < MOST_OUTCOMES * s->successors.probabilities.items[i];
        p->is_complete &= is_drawn;
        uint32_t id = is_drawn ? trail_add(&p->trail, next) : NO_ID;
        if (is_drawn)
            look_at(p, id);
        PUSH(p->trail.pool, p->outcomes, id);
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t id = p->outcomes.items[i];
        if (id == NO_ID || id == waiting.waypoint)
            continue;
        struct move move = {waiting.action, i, move_cost(p, waiting.waypoint, i)};
        trail_reach(&p->trail, id, waiting.waypoint, move);
        offer_actions(p, id);
    }
}

// By the action's likeliest outcome that changes something. NO_ID unless that is new ground.
static uint32_t step_blindly(struct path_search *p, uint32_t from, uint32_t action) {
    struct sketch *s = p->sketch;
    const word *state = trail_visit(&p->trail, from);
    sketch_apply(s, state, action);
    const double *chances = s->successors.probabilities.items;
    uint32_t best = NO_ID;
    for (uint32_t i = 0; i < s->successors.probabilities.count; i++)
        if (!same_state(successor_state(s->task, &s->successors, i), state, s->task->words) &&
            (best == NO_ID || chances[i] > chances[best]))
            best = i;
    if (best == NO_ID)
        return NO_ID;
    uint32_t id = trail_add(&p->trail, successor_state(s->task, &s->successors, best));
    struct move move = {action, best, guiding_cost(s, s->successors.cost) / chances[best]};
    return trail_reach(&p->trail, id, from, move) ? id : NO_ID;
}

static uint32_t planned_action(struct path_search *p, uint32_t waypoint) {
    const id_vector *actions =
        reducer_actions(p->sketch->reducer, registry_state(&p->trail.states, waypoint));
    spend(LOOKUP * actions->count);
    EACH (action, *actions) {
        bool is_free = actions->count == 1 || is_in_relaxed_plan(p->planner, *action);
        for (size_t i = 0; is_free && i < p->taken.count; i++)
            is_free = p->taken.items[i] != *action;
        if (is_free)
            return *action;
    }
    return NO_ID;
}

// Takes the relaxed plan's actions while any applies, and guesses only at the end (Vidal 2004).
static void leap(struct path_search *p) {
    uint32_t at = p->leap_from;
    p->leap_from = NO_ID;
    p->taken.count = 0;
    plan_relaxed(p->planner, registry_state(&p->trail.states, at));
    for (uint32_t action; p->trail.end == NO_ID && (action = planned_action(p, at)) != NO_ID;) {
        PUSH(p->trail.pool, p->taken, action);
        uint32_t next = step_blindly(p, at, action);
        at = next == NO_ID ? at : next;
    }
    look_at(p, at);
    offer_actions(p, at);
}

static bool pop(struct path_search *p, struct queued *next) {
    if (random_below(&p->random, 4) > 0 && queue_pop(&p->fresh, next))
        return true;
    bool prefers = p->boost-- > 0 || p->boost % 2;
    return (prefers && queue_pop(&p->preferred, next)) || queue_pop(&p->all, next);
}

struct path_search *path_search_start(struct sketch *s, struct relaxed_planner *planner,
                                      struct path_request request) {
    struct trail trail = trail_create(s, request.from, request.to_beat);
    struct path_search *p = NEW(trail.pool, struct path_search);
    *p = (struct path_search){trail,
                              s,
                              planner,
                              request,
                              {request.seed},
                              .nearness = NEW_ARRAY(trail.pool, double, s->task->fact_count),
                              .least_guide = INFINITY,
                              .leap_from = NO_ID,
                              .is_complete = true};
    p->fresh.pool = p->all.pool = p->preferred.pool = trail.pool;
    look_at(p, 0);
    offer_actions(p, 0);
    p->progress_work = p->paused_work = work_done;
    return p;
}

enum path_result path_search_run(struct path_search *p, double max_work) {
    uint64_t started = work_done;
    p->progress_work += work_done - p->paused_work;
    for (struct queued next; p->trail.end == NO_ID;) {
        p->paused_work = work_done;
        if (work_since(p->progress_work) >= p->request.patience)
            return PATH_NOT_YET;
        if (work_since(started) >= max_work)
            return PATH_PAUSED;
        if (p->leap_from != NO_ID) {
            leap(p);
        } else if (!pop(p, &next)) {
            return p->is_complete ? PATH_NONE : PATH_NOT_YET;
        } else if (!p->waiting.items[next.id].is_tried) {
            p->waiting.items[next.id].is_tried = true;
            try_action(p, p->waiting.items[next.id]);
        }
    }
    return PATH_FOUND;
}

move_vector path_search_lead(const struct path_search *p) {
    return trail_path_to(&p->trail, p->nearest);
}

void path_search_end(struct path_search *p) {
    struct trail trail = p->trail; // as its pool holds the search
    trail_finish(&trail);
}
