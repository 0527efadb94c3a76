// One large table, and a small one for each goal that it lacks. Together they bound the chance.
#pragma once

#include "odds_table.h"

// With more to spare than there are layers, the bound is 1.
enum { MAX_LAYERS = 256 };

struct edition {
    struct pool *pool; // NULL if there is none yet
    double grain;
    VECTOR(struct odds_table) tables; // the large one first
    uint32_t layers;
    uint32_t *places; // of the state in hand, by table
};

// `lefts` are the amounts of the projector's samples. The tables' drafts last as long as `large`.
struct edition edition_create(struct pool *parent, const struct projector *projector,
                              struct projection *large, double grain, const int64_t *lefts);

// The grains that are left beyond the least tolls. It also finds the state's places.
double grains_to_spare(const struct edition *edition, const word *state, int64_t left);

double chance_by(const struct edition *edition, const word *state, int64_t left);
