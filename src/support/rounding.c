#include "cgilao/support/rounding.h"

#include <math.h>
#include <stdlib.h>

static int compare_numbers(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

double least_difference(double *values, size_t count) {
    double least = 1;
    qsort(values, count, sizeof *values, compare_numbers);
    for (size_t i = 0; i < count; i++) {
        double share = (values[i] - (i ? values[i - 1] : 0)) / values[count - 1];
        least = share > NOISE ? fmin(least, share) : least;
    }
    return least;
}
