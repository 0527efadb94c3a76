// The greatest of several estimates. The pacer says when each is set up and has a lesson, and the
// search's own states say which are worth consulting. It may be none.
#pragma once

#include "cgilao/heuristics/heuristic.h"

struct part {
    const struct heuristic_kind *kind;
    struct technique use; // named after the kind; without a share, it is set up at once, and not
                          // consulted before a lesson
    struct technique lessons; // if it learns
};

// A row without a kind ends the parts. The functions below are as in a `heuristic_kind`.
struct portfolio *portfolio_create(struct pool *pool, const struct ssp *ssp,
                                   const struct heuristic_settings *settings,
                                   const struct part *parts);
double portfolio_estimate(void *portfolio, const word *state);
double portfolio_with_risk(void *portfolio, double risk);
bool portfolio_bound_actions(void *portfolio, const word *state, const id_vector *actions,
                             double *bounds);
bool portfolio_wants_lesson(void *portfolio);
bool portfolio_learn(void *portfolio, const struct evidence *evidence);
const char *portfolio_parts_used(const void *portfolio);
