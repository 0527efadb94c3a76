// The next variable is the one that is most wanted. A goal that is open at the start wants its
// variable once, and each member wants another by the share of its own changers that test it. Those
// in use count for more, so that of many roads it takes one that is on the way.
#include "growth.h"

#include "cgilao/support/limits.h"

#include <math.h>

static const double OPEN_GOAL = 0.9, MET_GOAL = 0.01, IN_USE = 0.25;

static void want_causes(const struct ssp *ssp, const struct variables *variables, uint32_t member,
                        const double *uses, double *wants) {
    double share = 1.0 / list_length(variables->changers, member), total = 1;
    EACH_LISTED (action, variables->changers, member)
        total += uses[*action];
    EACH_LISTED (action, variables->changers, member)
        EACH_LITERAL (literal, ssp, ssp->actions.items[*action].precondition.literals) {
            spend(STEP);
            if (variables->variable_of[fact_of(*literal)] != NO_ID)
                wants[variables->variable_of[fact_of(*literal)]] +=
                    share + IN_USE * uses[*action] / total;
        }
}

// NO_ID if none is wanted. It is not wanted again.
static uint32_t take_most_wanted(double *wants, uint32_t count) {
    uint32_t best = NO_ID;
    spend(STEP * (uint64_t)count);
    for (uint32_t variable = 0; variable < count; variable++)
        if (wants[variable] > (best == NO_ID ? 0 : wants[best]))
            best = variable;
    if (best != NO_ID)
        wants[best] = -INFINITY;
    return best;
}

struct growth grow_pattern(struct pool *pool, const struct ssp *ssp,
                           const struct variables *variables, const word *start, const double *uses,
                           double size, double max_size) {
    double *wants = NEW_ARRAY(pool, double, variables->count);
    EACH_LITERAL (literal, ssp, ssp->goal.literals)
        if (variables->variable_of[fact_of(*literal)] != NO_ID)
            wants[variables->variable_of[fact_of(*literal)]] =
                literal_holds(start, *literal) ? MET_GOAL : OPEN_GOAL;
    struct growth growth = {.size = 1, .next_size = INFINITY};
    for (uint32_t next; (next = take_most_wanted(wants, variables->count)) != NO_ID;) {
        limits_poll();
        struct pattern larger = growth.pattern;
        if (!extend_pattern(&larger, next))
            break;
        double larger_size = projection_size(ssp, variables, &larger);
        if (larger_size > max_size)
            continue;
        if (larger_size > size) {
            growth.next_size = larger_size;
            break;
        }
        growth = (struct growth){larger, larger_size, INFINITY};
        want_causes(ssp, variables, next, uses, wants);
    }
    return growth;
}
