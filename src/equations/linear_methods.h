// The two ways of solving a linear system. Each adds what it does to `work`, in links, and returns
// false, changing nothing, once that passes `max_work`. Iteration also does if a cost is beyond a
// double.
#pragma once

#include "cgilao/equations/linear_system.h"

// Elimination may always do this much work, and keep a sixteenth as many links.
enum { FREE_ELIMINATION_WORK = 50000000 };

bool solve_by_elimination(struct pool *pool, struct linear_system *system, size_t max_work,
                          size_t *work);
bool solve_by_iteration(struct pool *pool, struct linear_system *system, size_t max_work,
                        size_t *work);
