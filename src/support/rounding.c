#include "cgilao/support/rounding.h"

#include <stdlib.h>

static int compare_numbers(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

bool have_faint_difference(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_numbers);
    for (size_t i = 0; i < count; i++) {
        double difference = values[i] - (i ? values[i - 1] : 0), largest = values[count - 1];
        if (difference > NOISE * largest && difference < ORDINARY * largest)
            return true;
    }
    return false;
}
