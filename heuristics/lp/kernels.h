// The dense loops of the simplex method, in the widest vectors that the processor has.
// Lengths are multiples of KERNEL_LANES. Results are the same, to the bit, at every width.
#pragma once

#include "cgilao/support/pool.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { KERNEL_LANES = 8 };

void kernel_scale(double *values, double factor, size_t length);

// to -= factor * from. Each word of `nonzeros` then has `bit` if its entry of `to` is not zero.
void kernel_eliminate(double *to, const double *from, double factor, uint64_t *nonzeros,
                      uint64_t bit, size_t length);

// costs -= factor * from, but never below zero.
void kernel_reprice(double *costs, const double *from, double factor, size_t length);

double kernel_dot(const double *a, const double *b, size_t length);

// Whether values + margin * sizes <= allowance * limits holds everywhere.
bool kernel_fits(const double *values, const double *sizes, double margin, const double *limits,
                 double allowance, size_t length);

// Sets a bit of `found` for each value that is below `bound`, and clears the others. False if none
// is.
bool kernel_find_below(const double *values, double bound, uint64_t *found, size_t length);

// The ratio test: the index of the least cost / -entry among the entries below `bound`, which is
// negative, or else `length`. Of equal ratios it takes the largest pivot, which is the most stable.
size_t kernel_least_ratio(const double *costs, const double *entries, double bound, double *ratios,
                          size_t length);

// Zeroed room for this many doubles or words and their padding. It starts on a cache line, because
// a vector that straddles two takes twice as long.
void *kernel_array(struct pool *pool, size_t length);

static inline size_t padded_length(size_t length) {
    return (length + KERNEL_LANES - 1) / KERNEL_LANES * KERNEL_LANES;
}

// to += factor * from
void kernel_add(double *restrict to, const double *restrict from, double factor, size_t length);

// The index of about the greatest value that is not negative. The length is at most 4096.
size_t kernel_greatest(const double *values, size_t length);
