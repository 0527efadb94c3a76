// Finds pairs of facts that are never true together: h² reachability (Haslum and Geffner 2000).
#pragma once

#include "cgilao/ssp/ssp.h"

// Sets the ssp's `compatible` table and drops the actions that it rules out. Changes nothing where
// the task is too large for that to be quick.
void analyse_mutexes(struct pool *pool, struct ssp *ssp);
