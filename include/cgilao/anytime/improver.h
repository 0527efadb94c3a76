// Finds a complete policy quickly, and then better ones. Nothing that it does is proved, but each
// policy is evaluated exactly.
#pragma once

#include "cgilao/pace/pacer.h"
#include "cgilao/reduce/reducer.h"

struct improver;

// For the account that pays for its turns.
extern const struct technique IMPROVING;

// It starts from the initial states, and uses those of the reductions that suit it.
struct improver *improver_create(struct pool *pool, const struct ssp *task, unsigned reductions,
                                 uint64_t seed);

// Starts from this state instead. It keeps what it knows, and its unfinished search if funds_left()
// is enough to connect the state with that.
void improver_aim(struct improver *improver, const word *state);

// Works for funds_left(), which must be finite. Returns an evaluated policy of its
// reducer's task if it has found a better one, which is valid until the next call; otherwise NULL.
const struct policy *improver_turn(struct improver *improver);

// The funds that a turn should wait for. INFINITY once it has no room left.
double improver_price(const struct improver *improver);

struct reducer *improver_reducer(const struct improver *improver);

// What it would do first, in the real task, although its policy may still give up. Or GIVE_UP.
uint32_t improver_advice(struct improver *improver);
