// The dense loops of the simplex method, in the widest vectors that the processor has.
// Lengths are multiples of KERNEL_LANES. Results are the same, to the bit, at every width.
#pragma once

#include "cgilao/support/pool.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { KERNEL_LANES = 8 };

// What is left when a difference cancels this far is rounding. Making it 0 keeps columns sparse,
// and ties between costs exact.
static const double ENTRY_CANCELS = 1e-11, COST_CANCELS = 1e-14;

static inline void add_or_cancel(double *to, double term) {
    double sum = *to + term;
    *to = fabs(sum) > ENTRY_CANCELS * fabs(term) ? sum : 0;
}

// Zeroes each sum that is only rounding beside the size of its terms.
void kernel_clean(double *sums, const double *sizes, size_t length);

void kernel_scale(double *values, double factor, size_t length);

// to -= factor * from
void kernel_eliminate(double *to, const double *from, double factor, size_t length);

// A bit for each of up to 64 values that is not zero.
uint64_t kernel_nonzeros(const double *values, size_t length);

// Sets these bits in each word whose value is not zero.
void kernel_mark(uint64_t *words, const double *values, uint64_t bits, size_t length);

// costs -= factor * from. What is left of one is 0 unless it is above the leeway.
void kernel_reprice(double *costs, const double *from, double factor, double leeway, size_t length);

double kernel_dot(const double *a, const double *b, size_t length);

// Whether values + margin * sizes <= allowance * limits holds everywhere.
bool kernel_fits(const double *values, const double *sizes, double margin, const double *limits,
                 double allowance, size_t length);

// Sets a bit of `found` for each value that is below `bound`, and clears the others. False if none
// is.
bool kernel_find_below(const double *values, double bound, uint64_t *found, size_t length);

// The ratio test: the index of the least cost / -entry among the entries below `bound`, which is
// negative, or else `length`. It takes the largest pivot, which is the most stable, of those that
// bring no cost more than `leeway` below zero (Harris 1973).
size_t kernel_least_ratio(const double *costs, const double *entries, double bound, double leeway,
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
