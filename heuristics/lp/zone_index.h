// Tells which zones a state is in, all at once.
#pragma once

#include "zones.h"

struct zone_index *zone_index_create(struct pool *pool, const struct ssp *ssp, zone_vector zones);

// A bit for each zone. It is valid until the next call.
const word *zones_around(struct zone_index *index, const word *state);
