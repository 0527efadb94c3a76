// A zone is a set of literals and of pairs of facts, one of which holds in every goal state. A run
// that starts where none holds has to enter it or give up, which is one more row for h-roc's LP.
#pragma once

#include "cgilao/ssp/relaxation.h"
#include "lp.h"

struct zone {
    struct pool *pool; // its own, or the finder's
    uint64_t hash;     // of its members
    id_vector literals;
    pair_vector pairs;
    VECTOR(struct lp_entry) entries; // by action: its chance of entering, at most
    uint32_t rounds_left;            // for the lessons' own use
};
typedef VECTOR(struct zone) zone_vector;

// Finds zones with LM-cut.
struct zone_finder *zone_finder_create(struct pool *pool, const struct ssp *ssp);

// Call before a lesson. It takes pairs of facts in once it can afford them. True if it is new.
bool prepare_zone_finder(struct zone_finder *finder);

// The state's landmarks under these costs of the actions. False if the goal is out of reach.
bool begin_zones(struct zone_finder *finder, const word *state, const double *costs);

// NULL if there are no more, or no funds. It is valid until the next call.
const struct zone *next_zone(struct zone_finder *finder);

// Appends a copy, unless it is among them already.
void add_zone(struct pool *pool, zone_vector *zones, const struct zone *zone);
