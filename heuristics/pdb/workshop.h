// What the ways of choosing patterns share: the task, sampled states, and the projections so far.
#pragma once

#include "cgilao/heuristics/heuristic.h"
#include "cgilao/support/hash.h"
#include "cgilao/support/interner.h"
#include "saturate.h"

struct workshop {
    struct pool *pool;
    const struct ssp *ssp;
    const struct variables *variables;
    const struct evidence *evidence;
    uint32_t *sample_values; // by sample, then by variable
    struct remaining_costs full_costs;
    struct saturator saturator;
    struct random random;
    struct interner patterns; // of the projections that are kept
    VECTOR(struct projection *) projections;
};

// A projection with its values under the full costs, in a pool of its own.
struct draft_table {
    struct pool *pool;
    struct projection *projection;
    double *values;
    double sample_sum;
};

struct draft_table draft_table(struct workshop *workshop, const struct pattern *pattern);

// Keeps the table's projection, unless its pattern is there already. Either way it is used up.
void keep_table(struct workshop *workshop, struct draft_table table);

// False if the pattern is there already.
bool keep_pattern(struct workshop *workshop, const struct pattern *pattern);

// NO_ID if the projection does not cover the sample.
uint32_t abstract_sample(const struct workshop *workshop, const struct projection *projection,
                         size_t sample);

// Each adds patterns, and works for about `budget`. Sizes are as projection_size() has them.
void add_refined_patterns(struct workshop *workshop, double max_size, double budget);
void add_climbed_patterns(struct workshop *workshop, double max_size, double budget);
