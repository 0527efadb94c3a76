#include "least_toll.h"

#include "../relaxation/landmarks.h"
#include "cgilao/ssp/allowance.h"

#include <math.h>

// Each outcome is an action of its own, which costs its toll.
struct landmarks *toll_landmarks_create(struct pool *pool, const struct ssp *ssp) {
    struct ssp *sure = NEW(pool, struct ssp);
    *sure = *ssp;
    memset(&sure->actions, 0, sizeof sure->actions);
    EACH (action, ssp->actions) {
        struct action own = *action;
        own.cost = toll_range(ssp, action).least;
        if (!is_flat(action))
            PUSH(pool, sure->actions, own);
        EACH_OUTCOME (outcome, ssp, action) {
            own.outcomes = (struct span){(uint32_t)(outcome - ssp->outcomes.items), 1};
            own.cost = outcome->toll;
            PUSH(pool, sure->actions, own);
        }
    }
    return landmarks_create(pool, sure, false);
}

double least_toll(struct landmarks *landmarks, const word *state, double enough) {
    if (!landmarks_begin(landmarks, state, NULL))
        return INFINITY;
    double total = 0;
    for (double worth; total <= enough && (worth = next_landmark(landmarks)) >= 0;)
        total += worth;
    return total;
}
