// The table of algorithms. Option parsing, --help and the tests all follow from it.
#include "cgilao/algorithms/algorithm.h"

extern const struct algorithm cg_ilao_algorithm, ilao_algorithm, lrtdp_algorithm, ftvi_algorithm,
    vi_algorithm;

const struct algorithm *const algorithms[] = {
    &cg_ilao_algorithm, &ilao_algorithm, &lrtdp_algorithm, &ftvi_algorithm, &vi_algorithm, NULL,
};
