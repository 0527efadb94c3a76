// The inside of the reducer, which unrolling shares.
#pragma once

#include "reduction.h"

#include "cgilao/reduce/stand_ins.h"

// A longer chain of actions that are taken at once may well be a cycle, and is not followed.
enum { LONGEST_CHAIN = 1024 };

struct working {
    struct reduction steps;
    void *self;
    unsigned bit;
    bool is_on, has_tidied, pays_early;
    struct account account;
    bool awaits_trial;
    struct trial *trial; // while it is on trial; otherwise NULL
};

struct reducer {
    struct pool *pool;
    struct ssp task, facts; // the reductions see only the second
    const struct ssp *real;
    struct generator *generator;
    VECTOR(struct working) working;
    unsigned rewriters;
    bool maps_new_states, advances;
    word *before_advancing;
};

// The action that a successor takes at once under these reductions, or NO_ID. The one that takes it
// joins `movers`.
uint32_t reducer_next_action(struct reducer *reducer, const word *state, unsigned wanted,
                             unsigned *movers);

// Takes all such actions.
struct stand_in advance_by(struct reducer *reducer, word *state, unsigned wanted);

// By those reductions that are on. False for a dead end.
bool represent_newcomer(struct reducer *reducer, const struct newcomer *newcomer);
