// Finds LM-cut's cuts. The justification graph has an edge from each operator's supporter to each
// of its gifts. The goal zone holds the atoms that lead to the goal by free edges. The cut holds
// the operators that enter it from an atom which the state reaches without passing through it.
#pragma once

#include "relaxed_costs.h"

struct cut_finder;

struct cut_finder *cut_finder_create(struct pool *pool, const struct relaxed_costs *costs);

// The goal must cost more than 0. An operator may be listed twice.
const id_vector *find_cut(struct cut_finder *finder);

// Replaces `atoms` by those that the state reaches only through the latest cut, as far as known.
// Each way to derive a helper among them needs another of them.
void atoms_beyond_cut(struct pool *pool, struct cut_finder *finder, id_vector *atoms);
