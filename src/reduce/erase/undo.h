#pragma once

#include "cgilao/ssp/relaxation.h"

// Whether one action that is applicable in `child` needs every fact that it gained over `parent`,
// and gives back every fact that it lost. The relaxation, which must ignore negations, then reaches
// the same from both, and the gained facts matter.
bool can_be_undone(const struct relaxation *relaxation, const word *parent, const word *child);
