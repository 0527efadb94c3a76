// Strengthens h-roc's LP by landmark rows. In sampled states, LM-cut runs on the costs that the
// LP's prices leave over, so each of its cuts is one that the LP does not pay for yet.
#pragma once

#include "cgilao/heuristics/heuristic.h"
#include "counting.h"

struct zone_search *zone_search_create(struct pool *pool, const struct ssp *ssp, bool always_glpk);

// The LP with the zones that were kept. It lasts until the next search.
struct counting *zoned_counting(const struct zone_search *search);
uint32_t zone_count(const struct zone_search *search);

// Works for about `budget`. True if it has found zones that are worth their rows.
bool find_zones(struct zone_search *search, const struct evidence *evidence, double budget);
