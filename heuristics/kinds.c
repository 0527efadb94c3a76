// The table of heuristics. Option parsing, --help and the tests all follow from it.
#include "cgilao/heuristics/heuristic.h"

extern const struct heuristic_kind auto_heuristic, roc_heuristic, lm_cut_heuristic, h_max_heuristic,
    pdb_heuristic, zero_heuristic, pert_heuristic;

const struct heuristic_kind *const heuristic_kinds[] = {
    &auto_heuristic, &roc_heuristic,  &lm_cut_heuristic, &h_max_heuristic,
    &pdb_heuristic,  &zero_heuristic, &pert_heuristic,   NULL,
};
