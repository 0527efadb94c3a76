// The table of reductions. --without, --help and the tests all follow from it.
#include "reduction.h"

extern const struct reduction erase_reduction, doomed_reduction, forced_reduction;

const struct reduction *const reductions[] = {
    &erase_reduction,
    &doomed_reduction,
    &forced_reduction,
    NULL,
};
