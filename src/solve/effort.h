// The account of a run's work, which may span several searches.
#pragma once

#include "setup.h"

// Adds the search's Q-values and heuristic calls, and its heuristic's time by the wall clock.
void add_effort(struct solution *solution, const struct setup *setup);

// Sets the counts of states and actions.
void count_graph(struct solution *solution, const struct setup *setup);

// Splits the CPU time since the start between the heuristic and the search.
void share_out_time(struct solution *solution, double started_cpu, double started_wall);
