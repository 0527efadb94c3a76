// Strengthens h-roc's LP by landmark rows. In sampled states, LM-cut runs on the costs that the
// LP's prices leave over, so each of its cuts is one that the LP does not pay for yet.
#pragma once

#include "cgilao/heuristics/heuristic.h"

// For a portfolio. Its lessons find the rows.
extern const struct heuristic_kind zoned_roc_heuristic;
