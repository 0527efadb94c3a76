// Weighted A* through any outcomes. An action waits under its state's guide until it is tried.
// Those of the relaxed plan also wait in a second queue (Richter and Helmert 2009), and in a third
// if their state is fresh. That one is served most, and gets across plateaus.
#include "paths.h"
#include "trail.h"

#include "cgilao/support/lists.h"

#include <math.h>

enum { MOST_OUTCOMES = 16 }; // of an action; where it has more, about so many are drawn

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
    struct path_request request;
    VECTOR(struct sighting) sightings; // by waypoint
    pair_vector offered;
    VECTOR(struct waiting) waiting;
    struct cost_queue all, preferred, fresh;
    double *nearness; // by fact: the most of any state that has it
    double idle_work; // since the guide last fell
    uint32_t nearest; // the waypoint with the least guide
    bool may_leap;    // from there
    bool has_gaps;    // it has left an outcome out
    id_vector taken;
    // The action in hand. Its outcomes are looked at one by one, so the search can pause among
    // them.
    struct move tried;
    VECTOR(struct step) outcomes; // whose `rule` is a waypoint, or NO_ID if it was not drawn
    size_t seen;
};

static void look_at(struct path_search *p, uint32_t id) {
    struct sketch *s = p->sketch;
    RESERVE(p->trail.pool, p->sightings, 1);
    EXTEND_TO(p->trail.pool, p->sightings, p->trail.waypoints.count);
    struct sighting *sighting = &p->sightings.items[id];
    const word *state = trail_state(&p->trail, id);
    if (sighting->is_made || is_goal(s->task, state))
        return;
    struct guess guess = plan_relaxed(s->planner, state);
    double guide = p->request.is_bold ? guess.sum_cost : guess.plan_cost;
    *sighting = (struct sighting){guess.plan_cost, guide, .is_made = true};
    if (isinf(guess.plan_cost))
        return;
    const id_vector *actions = reducer_actions(s->reducer, state);
    sighting->actions = (struct span){(uint32_t)p->offered.count, (uint32_t)actions->count};
    EACH (action, *actions)
        PUSH(p->trail.pool, p->offered,
             (struct pair){*action, is_in_relaxed_plan(s->planner, *action)});
}

// Whether some fact of it has so far been seen only farther from the goal (Katz and others 2017).
static bool is_fresh(struct path_search *p, uint32_t id) {
    double nearness = 1 / (p->sightings.items[id].plan_cost + p->sketch->least_cost);
    bool fresh = false;
    EACH_TRUE_FACT (fact, trail_state(&p->trail, id), p->sketch->task->fact_words)
        if (nearness > p->nearness[fact] * (1 + NEGLIGIBLE)) {
            p->nearness[fact] = nearness;
            fresh = true;
        }
    return fresh;
}

static void offer_actions(struct path_search *p, uint32_t id) {
    struct sketch *s = p->sketch;
    struct sighting sighting = p->sightings.items[id];
    double cost = p->trail.waypoints.items[id].cost, weight = p->request.weight;
    p->sightings.items[id].is_offered = true;
    if (sighting.is_offered || cost + sighting.plan_cost >= p->trail.total)
        return;
    if (sighting.guide < p->sightings.items[p->nearest].guide) {
        p->nearest = id;
        p->may_leap = p->request.is_bold;
        p->idle_work = 0;
    }
    spend(LOOKUP * sighting.actions.count);
    bool fresh = is_fresh(p, id);
    for (uint32_t i = 0; i < sighting.actions.count; i++) {
        struct pair offer = p->offered.items[sighting.actions.first + i];
        double own = guiding_cost(s, s->task->actions.items[offer.key].cost);
        double jitter = own * random_fraction(&s->random) / weight; // so that searches differ
        struct queued entry = {cost + weight * sighting.guide + jitter, (uint32_t)p->waiting.count};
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
static double move_cost(const struct path_search *p, const struct step *meant) {
    double penalty = p->sketch->penalty,
           own = fmin(p->sightings.items[meant->rule].plan_cost, penalty);
    double cost = p->tried.cost, excess = 0, leaving = 0, as_good = 0;
    EACH (outcome, p->outcomes) {
        uint32_t id = outcome->rule;
        if (id == p->tried.from)
            continue;
        double other = id == NO_ID ? own : fmin(p->sightings.items[id].plan_cost, penalty);
        leaving += outcome->probability;
        as_good += other <= own ? outcome->probability : 0;
        excess += outcome->probability * (other - own);
    }
    return fmax((cost + excess) / leaving, cost / sqrt(as_good * meant->probability));
}

static void try_action(struct path_search *p, struct waiting waiting) {
    struct sketch *s = p->sketch;
    sketch_apply(s, trail_state(&p->trail, waiting.waypoint), waiting.action);
    p->tried = (struct move){waiting.waypoint, waiting.action,
                             .cost = guiding_cost(s, s->successors.cost)};
    p->outcomes.count = p->seen = 0;
    size_t count = s->successors.probabilities.count;
    for (size_t i = 0; i < count; i++) {
        double chance = s->successors.probabilities.items[i];
        bool is_drawn =
            count <= MOST_OUTCOMES || random_fraction(&s->random) < MOST_OUTCOMES * chance;
        p->has_gaps |= !is_drawn;
        uint32_t id =
            is_drawn ? trail_add(&p->trail, successor_state(s->task, &s->successors, i)) : NO_ID;
        PUSH(p->trail.pool, p->outcomes, (struct step){id, chance});
    }
}

static void see_next_outcome(struct path_search *p) {
    uint32_t id = p->outcomes.items[p->seen++].rule;
    if (id != NO_ID)
        look_at(p, id);
    if (p->seen < p->outcomes.count)
        return;
    EACH (outcome, p->outcomes)
        if (outcome->rule != NO_ID && outcome->rule != p->tried.from) {
            trail_reach(&p->trail, (struct move){p->tried.from, p->tried.action, outcome->rule,
                                                 move_cost(p, outcome)});
            offer_actions(p, outcome->rule);
        }
}

// By the action's likeliest outcome that changes something. It stays unless that is new ground.
static uint32_t step_blindly(struct path_search *p, uint32_t from, uint32_t action) {
    struct sketch *s = p->sketch;
    const word *state = trail_state(&p->trail, from);
    sketch_apply(s, state, action);
    const double *chances = s->successors.probabilities.items;
    uint32_t best = NO_ID;
    for (uint32_t i = 0; i < s->successors.probabilities.count; i++)
        if (!same_state(successor_state(s->task, &s->successors, i), state, s->task->words) &&
            (best == NO_ID || chances[i] > chances[best]))
            best = i;
    if (best == NO_ID)
        return from;
    uint32_t id = trail_add(&p->trail, successor_state(s->task, &s->successors, best));
    struct move move = {from, action, id, guiding_cost(s, s->successors.cost) / chances[best]};
    return trail_reach(&p->trail, move) ? id : from;
}

static uint32_t planned_action(struct path_search *p, uint32_t at) {
    const id_vector *actions = reducer_actions(p->sketch->reducer, trail_state(&p->trail, at));
    spend(LOOKUP * actions->count);
    EACH (action, *actions) {
        bool is_free = actions->count == 1 || is_in_relaxed_plan(p->sketch->planner, *action);
        for (size_t i = 0; is_free && i < p->taken.count; i++)
            is_free = p->taken.items[i] != *action;
        if (is_free)
            return *action;
    }
    return NO_ID;
}

// Takes the relaxed plan's actions while any applies, and guesses only at the end (Vidal 2004).
static void leap(struct path_search *p) {
    uint32_t at = p->nearest;
    p->may_leap = false;
    p->taken.count = 0;
    plan_relaxed(p->sketch->planner, trail_state(&p->trail, at));
    for (uint32_t action; p->trail.end == NO_ID && (action = planned_action(p, at)) != NO_ID;) {
        PUSH(p->trail.pool, p->taken, action);
        at = step_blindly(p, at, action);
    }
    look_at(p, at);
    offer_actions(p, at);
}

// Each queue mostly goes before the next.
static bool pop(struct path_search *p, struct queued *next) {
    return (random_below(&p->sketch->random, 4) && queue_pop(&p->fresh, next)) ||
           (random_below(&p->sketch->random, 4) && queue_pop(&p->preferred, next)) ||
           queue_pop(&p->all, next);
}

struct path_search *path_search_start(struct sketch *s, struct path_request request) {
    struct trail trail = trail_create(s, request.from, request.to_beat);
    struct path_search *p =
        MAKE(trail.pool, struct path_search, trail, s, request, .may_leap = request.is_bold);
    p->nearness = NEW_ARRAY(trail.pool, double, s->task->fact_count);
    p->fresh.pool = p->all.pool = p->preferred.pool = trail.pool;
    look_at(p, 0);
    offer_actions(p, 0);
    return p;
}

enum path_result path_search_run(struct path_search *p) {
    for (struct queued next; p->trail.end == NO_ID;) {
        uint64_t before = work_done;
        if (p->seen < p->outcomes.count) {
            see_next_outcome(p);
        } else if (p->idle_work >= p->request.patience) {
            return PATH_NOT_YET;
        } else if (p->may_leap) {
            leap(p);
        } else if (!pop(p, &next)) {
            return p->has_gaps ? PATH_NOT_YET : PATH_NONE;
        } else if (!p->waiting.items[next.id].is_tried) {
            p->waiting.items[next.id].is_tried = true;
            try_action(p, p->waiting.items[next.id]);
        }
        p->idle_work += work_since(before);
        if (p->trail.end == NO_ID && funds_left() <= 0)
            return PATH_PAUSED;
    }
    return PATH_FOUND;
}

void path_search_push(const struct path_search *p, move_vector *path) {
    trail_push_path(&p->trail, p->trail.end == NO_ID ? p->nearest : p->trail.end, path);
}

void path_search_free(struct path_search *p) {
    pool_free(p ? p->trail.pool : NULL);
}
