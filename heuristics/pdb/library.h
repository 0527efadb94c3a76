// Pattern databases that get better the more work they are given.
#pragma once

#include "cgilao/heuristics/heuristic.h"

// For a portfolio. It estimates 0 until it has had a lesson.
extern const struct heuristic_kind library_heuristic;
