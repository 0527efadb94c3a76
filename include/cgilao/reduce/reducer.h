// The task as the search sees it: smaller, but with the same optimal value. The reductions that
// make it so stay behind these functions. docs/shortcuts.md has their arguments.
#pragma once

#include "cgilao/policy/policy.h"

struct reduction_label {
    const char *name, *summary;
};

// That of the nth reduction, or NULL past the last. A set of reductions has bit n for it.
const struct reduction_label *reduction_label(size_t n);

// What keeps a reduction from some uses.
enum reduction_trait {
    CHANGES_VALUES = 1 << 0,     // of states other than the initial ones
    NEEDS_NO_ALLOWANCE = 1 << 1, // it takes paying early, or trying again, to be harmless
    SKIPS_STATES = 1 << 2,       // some real states have no reduced one that stands for them
    SWELLS_POLICY = 1 << 3,      // a rule may become many once it is unrolled
    BARS_THE_WAY_BACK = 1 << 4,  // after a mishap, it may do for good what the plan does later
};

// The set of those that have none of these traits.
unsigned reductions_without(unsigned traits);

struct reducer;

// The seed orders the actions.
struct reducer *reducer_create(struct pool *pool, const struct ssp *task, unsigned reductions,
                               uint64_t seed);

const struct ssp *reduced_task(const struct reducer *reducer);

// The set of those that have had something to work on.
unsigned reductions_at_work(const struct reducer *reducer);

// The actions that the search has to consider, valid until the next call.
const id_vector *reducer_actions(struct reducer *reducer, const word *state);

// A state becomes its representative in three steps. A successor is first moved on past what needs
// no decision, at the cost that is returned. Every state is then tidied, which is cheap.
double reducer_advance(struct reducer *reducer, word *state);
uint32_t reducer_longest_advance(const struct reducer *reducer); // in actions
void reducer_tidy(struct reducer *reducer, word *state);

// The rest is only for a state that is no goal, and that the search does not know as it stands.
// False for a dead end. `parent` is the representative that it came from, or NULL.
bool reducer_maps_new_states(const struct reducer *reducer);
bool reducer_represent(struct reducer *reducer, word *state, const word *parent);

// Shows it a new representative. True if another reduction has now proved that it pays, and is on.
// States from before do not go with those from after in one policy.
bool reducer_learn(struct reducer *reducer, const struct registry *known, uint32_t newest);

// Whether a search may start from this state, which need not be an initial one. A reduction that
// does not hold there is taken out of `reductions`.
bool reducer_suits(const struct reducer *reducer, const word *state, unsigned *reductions);

// Whether an optimal policy of the reduced task is one of the real task. A reduction that cannot
// vouch for that is taken out of `reductions`.
bool reducer_vouches_for(const struct reducer *reducer, const struct policy *policy,
                         unsigned *reductions);

// An evaluated policy of the reduced task, as one for real states that is no worse. It has
// renamings if a reduction renames objects. A `compact` one always has, and leaves out all that it
// may.
struct policy *reducer_unroll(struct reducer *reducer, struct pool *pool,
                              const struct policy *policy, bool compact);
