// Has nauty (McKay and Piperno 2014) find renamings that may be symmetries.
#pragma once

#include "cgilao/ssp/objects.h"

// At most so many renamings back to back, which leave the fixed objects alone. They still have to
// be tested. It stops once funds_left() is spent.
id_vector find_generators(struct pool *pool, struct objects *objects, const bool *is_fixed,
                          size_t most);
