#include "hazards.h"

#include "cgilao/pace/pacer.h"
#include "cgilao/ssp/exploration.h"
#include "cgilao/ssp/successors.h"

struct survey {
    struct pool *pool;
    const struct ssp *ssp;
    const struct variables *variables;
    const word *start;
    word *state;
    struct exploration *exploration; // NULL until it is needed
};

// As if the action had applied at the start.
static bool is_dead_after(struct survey *s, const struct action *action,
                          const struct outcome *outcome) {
    if (!s->exploration)
        s->exploration = exploration_create(
            s->pool, relaxation_create(s->pool, s->ssp, (struct relaxation_settings){0}));
    copy_state(s->state, s->start, s->ssp->words);
    apply_outcome(s->ssp, &(struct outcome){.literals = action->precondition.literals}, s->state);
    apply_outcome(s->ssp, outcome, s->state);
    return !explore_to_goal(s->exploration, s->state);
}

static const struct outcome *lucky_outcome(struct survey *s, const struct action *action) {
    EACH_OUTCOME (outcome, s->ssp, action)
        if (!is_dead_after(s, action, outcome))
            return outcome;
    return NULL;
}

static void add_if_usable(const struct survey *s, uint32_t literal, word *pattern) {
    if (s->variables->variable_of[fact_of(literal)] != NO_ID)
        add_fact(pattern, fact_of(literal));
}

// The pattern has what the bad luck changes, and the goals that are lost by it.
static void weigh(struct survey *s, const struct action *action, const struct outcome *outcome,
                  struct hazard *worst) {
    const struct outcome *lucky = lucky_outcome(s, action);
    if (!lucky || !is_dead_after(s, action, outcome))
        return;
    *worst = (struct hazard){outcome->probability, NEW_ARRAY(s->pool, word, s->ssp->words)};
    EACH_LITERAL (literal, s->ssp, outcome->literals)
        if (!span_has(s->ssp, lucky->literals, *literal))
            add_if_usable(s, *literal, worst->pattern);
    EACH_LITERAL (goal, s->ssp, s->ssp->goal.literals)
        if (!s->exploration->reached[*goal])
            add_if_usable(s, *goal, worst->pattern);
}

static struct hazard hazard_of(struct survey *s, uint32_t goal) {
    uint32_t variable = s->variables->variable_of[fact_of(goal)];
    struct hazard worst = {0};
    if (variable != NO_ID)
        EACH_LISTED (id, s->variables->changers, variable) {
            const struct action *action = &s->ssp->actions.items[*id];
            EACH_OUTCOME (outcome, s->ssp, action)
                if (action->outcomes.count > 1 && outcome->probability > worst.chance &&
                    span_has(s->ssp, outcome->literals, goal) && funds_left() > 0)
                    weigh(s, action, outcome, &worst);
        }
    if (worst.pattern)
        add_fact(worst.pattern, fact_of(goal));
    return worst;
}

// A policy may put the lost goals first, and is then open to their own hazards.
static word *joined_with_others(const struct survey *s, const struct hazard *by_goal, uint32_t n) {
    struct span goals = s->ssp->goal.literals;
    word *pattern = NEW_ARRAY(s->pool, word, s->ssp->words);
    spend(STEP * goals.count);
    for (uint32_t other = 0; other < goals.count; other++)
        if (by_goal[other].pattern &&
            has_fact(by_goal[n].pattern, fact_of(s->ssp->literals.items[goals.first + other])))
            include_facts(pattern, by_goal[other].pattern, s->ssp->words);
    return pattern;
}

hazard_vector find_hazards(struct pool *pool, const struct projector *projector) {
    const struct ssp *ssp = projector->ssp;
    struct survey s = {pool, ssp, projector->variables, sample_of(projector, 0),
                       NEW_ARRAY(pool, word, ssp->words)};
    hazard_vector all = {0};
    struct span goals = ssp->goal.literals;
    struct hazard *by_goal = NEW_ARRAY(pool, struct hazard, goals.count);
    for (uint32_t n = 0; n < goals.count; n++)
        by_goal[n] = hazard_of(&s, ssp->literals.items[goals.first + n]);
    for (uint32_t n = 0; n < goals.count; n++) {
        if (!by_goal[n].pattern)
            continue;
        struct hazard new = {by_goal[n].chance, joined_with_others(&s, by_goal, n)};
        PUSH(pool, all, new);
        for (size_t at = all.count - 1; at > 0 && all.items[at - 1].chance < new.chance; at--) {
            all.items[at] = all.items[at - 1];
            all.items[at - 1] = new;
        }
    }
    return all;
}
