// The dense loops of the simplex method, in the widest vectors that the processor has.
// Lengths are multiples of KERNEL_LANES. Results are the same, to the bit, at every width.
#pragma once

#include <stddef.h>

enum { KERNEL_LANES = 8 };

// to += factor * from
void kernel_add_scaled(double *to, const double *from, double factor, size_t length);

double kernel_dot(const double *a, const double *b, size_t length);

// The index of the least value if that is below `bound`, else `length`.
size_t kernel_least_below(const double *values, double bound, size_t length);

static inline size_t padded_length(size_t length) {
    return (length + KERNEL_LANES - 1) / KERNEL_LANES * KERNEL_LANES;
}
