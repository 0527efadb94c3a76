#include "efforts.h"

#include "cgilao/support/limits.h"

#include <math.h>

// In average tolls: what even a free action counts, and a literal that none makes true.
static const double LEAST = 0.1, BEYOND_REACH = 4;

static double mean_toll(const struct ssp *ssp, const struct action *action) {
    double toll = 0;
    EACH_OUTCOME (outcome, ssp, action)
        toll += outcome->probability * outcome->toll;
    return toll;
}

// `chances` is all zeros, before and after.
static void offer_tries(const struct ssp *ssp, const struct action *action, double each,
                        double *chances, double *efforts) {
    EACH_OUTCOME (outcome, ssp, action)
        EACH_LITERAL (literal, ssp, outcome->literals)
            chances[*literal] += outcome->probability;
    EACH_OUTCOME (outcome, ssp, action)
        EACH_LITERAL (literal, ssp, outcome->literals) {
            spend(2 * STEP);
            if (chances[*literal] > 0)
                efforts[*literal] = fmin(efforts[*literal], each / chances[*literal]);
            chances[*literal] = 0;
        }
}

// The root of the least expected toll, since the whole of it would drown the cheap literals that
// make the dear ones necessary.
double *find_efforts(struct pool *pool, const struct ssp *ssp) {
    size_t literals = 2 * (size_t)ssp->fact_count;
    double *efforts = NEW_ARRAY(pool, double, literals),
           *chances = NEW_ARRAY(pool, double, literals), average = 0;
    EACH (action, ssp->actions)
        average += mean_toll(ssp, action) / (double)ssp->actions.count;
    for (size_t literal = 0; literal < literals; literal++)
        efforts[literal] = INFINITY;
    EACH (action, ssp->actions) {
        limits_poll();
        double share = average > 0 ? mean_toll(ssp, action) / average : 1;
        offer_tries(ssp, action, (share + LEAST) / (1 + LEAST), chances, efforts);
    }
    for (size_t literal = 0; literal < literals; literal++)
        efforts[literal] = sqrt(isinf(efforts[literal]) ? BEYOND_REACH : efforts[literal]);
    return efforts;
}
