// Tasks for tests.
#pragma once

#include "cgilao/ground/ground.h"
#include "cgilao/solve/solver.h"
#include "cgilao/ssp/registry.h"

// The problem may be NULL, if the domain's file holds it.
struct ssp *ground_files(struct pool *pool, const char *domain, const char *problem,
                         struct ground_settings settings);
struct ssp *ground_text(struct pool *pool, const char *text, struct ground_settings settings);

// Reachable states, breadth first, by testing every action. It stops soon after `limit`.
struct registry reachable_states(struct pool *pool, const struct ssp *ssp, size_t limit);

// NO_ID if there is no such fact.
uint32_t fact_named(const struct ssp *ssp, const char *name);

struct solver_settings default_settings(void);
