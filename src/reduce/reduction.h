// One way to shrink the search. docs/architecture.md shows how to add one.
#pragma once

#include "cgilao/pace/pacer.h"
#include "cgilao/reduce/reducer.h"
#include "cgilao/ssp/generator.h"

// A state on its way to its representative.
struct newcomer {
    word *state;
    const word *parent; // a representative of which it is a successor, or NULL
    uint32_t *renaming; // if not NULL, it is renamed along with the state
};

// Any function may be left out. The `task` has facts alone; the `real` one may count what is left.
struct reduction {
    struct reduction_label label;
    // If not 0, `represent` is applied only once a trial shows that it pays. This is about what
    // its first looks take, in ticks for each unit of the task's size.
    double trial_price;
    const struct reduction *part_of; // it is off whenever that is
    unsigned traits;                 // of `enum reduction_trait`; SWELLS_POLICY is derived
    bool prunes_rules;               // a saved policy may leave out the facts that it erases

    // The next two should stop looking once funds_left() is spent.
    // Changes the task's actions, before any reduction is created. False if it changed nothing.
    bool (*rewrite)(struct pool *pool, struct ssp *task);
    // What it returns is `self` below. NULL if it has nothing to work on.
    void *(*create)(struct pool *pool, struct ssp *task, const struct ssp *real);

    // A deterministic action that is taken at once in a successor, or NO_ID.
    uint32_t (*next_action)(void *self, const word *state);
    // Cheap, and applied to every state. False if it changed nothing.
    bool (*tidy)(void *self, word *state);
    // Only for a state that is no goal, and that the search does not know. False for a dead end.
    bool (*represent)(void *self, const struct newcomer *newcomer);
    // Drops some of a representative's applicable actions.
    void (*narrow)(void *self, const word *state, id_vector *actions);

    // Whether it holds for a search from this state, as it does from the initial ones.
    bool (*suits)(const void *self, const word *state);
    // Those that `represent` renames.
    struct objects *(*objects)(void *self);
};

// An action that is taken early is wasted on a run that gives up. So `create` lowers the penalty by
// the most that can be wasted, and the reducer then vouches only for a policy that never gives up.
// docs/shortcuts.md has the argument. False, and nothing is changed, if the waste may be too much.
bool lower_penalty(struct ssp *task, double wasted);

// Every reduction in the order in which each step applies them, then NULL.
extern const struct reduction *const reductions[];
