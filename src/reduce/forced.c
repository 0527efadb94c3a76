// Finds and takes the actions that are forced in a state.
#include "forced.h"

#include "cgilao/limits.h"
#include "cgilao/successors.h"

static bool is_forced(const struct forced_actions *forced, uint32_t token, const word *state) {
    const struct action *owner = &forced->ssp->actions.items[forced->owner[token]];
    if (condition_holds(forced->ssp, &owner->precondition, state))
        EACH_LISTED (goal, forced->witnesses, token)
            if (!literal_holds(state, *goal))
                return true;
    return false;
}

uint32_t forced_action(const struct forced_actions *forced, const word *state) {
    for (uint32_t i = 0; i < forced->ssp->words; i++)
        for (word rest = state[i] & forced->tokens[i]; rest; rest &= rest - 1) {
            uint32_t token = i * WORD_BITS + (uint32_t)__builtin_ctzll(rest);
            if (is_forced(forced, token, state))
                return forced->owner[token];
        }
    return NO_ID;
}

double take_forced_actions(const struct forced_actions *forced, word *state) {
    const struct ssp *ssp = forced->ssp;
    double cost = 0;
    for (uint32_t id; (id = forced_action(forced, state)) != NO_ID;) {
        limits_poll();
        const struct action *action = &ssp->actions.items[id];
        apply_outcome(ssp, &ssp->outcomes.items[action->outcomes.first], state);
        cost += action->cost;
    }
    return cost;
}

double forced_actions_allowance(const struct forced_actions *forced) {
    return forced->allowance;
}
