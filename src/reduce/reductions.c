// The table of reductions. --without, --help and the tests all follow from it.
#include "reduction.h"

extern const struct reduction erase_reduction, doomed_reduction, relevance_reduction,
    commit_reduction, fuse_reduction, deliver_reduction, forced_reduction, pass_through_reduction,
    automorphisms_reduction, symmetry_reduction;

// A forced action overrides what the earlier ones have narrowed down, and renaming comes last.
const struct reduction *const reductions[] = {
    &erase_reduction,
    &doomed_reduction,
    &relevance_reduction,
    &commit_reduction,
    &fuse_reduction,
    &deliver_reduction,
    &forced_reduction,
    &pass_through_reduction,
    &automorphisms_reduction,
    &symmetry_reduction,
    NULL,
};
