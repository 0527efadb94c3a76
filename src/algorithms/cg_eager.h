#pragma once

#include "cgilao/algorithms/algorithm.h"

// CG-iLAO* with each constraint checked as soon as it could be violated.
void converge_eagerly(struct pool *pool, struct search *search);
