#include "kernels.h"

#include <math.h>
#include <string.h>

// The loader picks one of the clones, so that one binary runs on every x86-64.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(CGILAO_SANITIZE) && !defined(__clang__)
#define CLONED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CLONED
#endif

// Told that the length is a whole number of lanes, the compiler writes no loop for a remainder.
#define EACH_INDEX(i, length) for (size_t i = 0; i < (length) / KERNEL_LANES * KERNEL_LANES; i++)

// Doubles without a sign are ordered as their bits are, NAN last. The compiler vectorises a search
// for the least of many integers, but not of many doubles.
static inline int64_t bits_of(double value) {
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

void *kernel_array(struct pool *pool, size_t length) {
    char *room = (char *)NEW_ARRAY(pool, double, padded_length(length) + KERNEL_LANES);
    return room + -(uintptr_t)room % (KERNEL_LANES * sizeof(double));
}

CLONED void kernel_clean(double *restrict sums, const double *restrict sizes, size_t length) {
    EACH_INDEX (i, length)
        sums[i] = fabs(sums[i]) > ENTRY_CANCELS * sizes[i] ? sums[i] : 0;
}

CLONED void kernel_scale(double *values, double factor, size_t length) {
    EACH_INDEX (i, length)
        values[i] *= factor;
}

CLONED void kernel_eliminate(double *restrict to, const double *restrict from, double factor,
                             size_t length) {
    EACH_INDEX (i, length) {
        double rest = to[i] - factor * from[i];
        to[i] = fabs(rest) > ENTRY_CANCELS * fabs(to[i]) ? rest : 0;
    }
}

CLONED uint64_t kernel_nonzeros(const double *values, size_t length) {
    uint64_t bits = 0;
    EACH_INDEX (i, length)
        bits |= (uint64_t)(values[i] != 0) << i;
    return bits;
}

CLONED void kernel_mark(uint64_t *restrict words, const double *restrict values, uint64_t bits,
                        size_t length) {
    EACH_INDEX (i, length)
        words[i] |= values[i] != 0 ? bits : 0;
}

CLONED void kernel_reprice(double *restrict costs, const double *restrict from, double factor,
                           double leeway, size_t length) {
    EACH_INDEX (i, length) {
        double rest = costs[i] - factor * from[i];
        costs[i] = rest > COST_CANCELS * costs[i] + leeway ? rest : 0;
    }
}

CLONED double kernel_dot(const double *a, const double *b, size_t length) {
    double sum[KERNEL_LANES] = {0};
    for (size_t i = 0; i < length; i += KERNEL_LANES)
        for (size_t lane = 0; lane < KERNEL_LANES; lane++)
            sum[lane] += a[i + lane] * b[i + lane];
    return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
}

CLONED bool kernel_fits(const double *values, const double *sizes, double margin,
                        const double *limits, double allowance, size_t length) {
    int64_t signs = 0;
    EACH_INDEX (i, length)
        signs |= bits_of(allowance * limits[i] - (values[i] + margin * sizes[i]));
    return signs >= 0;
}

CLONED bool kernel_find_below(const double *values, double bound, uint64_t *found, size_t length) {
    // Usually none is, which the sign bits of the differences show sooner.
    int64_t signs = 0;
    EACH_INDEX (i, length)
        signs |= bits_of(values[i] - bound);
    for (size_t first = 0; signs < 0 && first < length; first += 64) {
        uint64_t bits = 0;
        EACH_INDEX (i, length - first < 64 ? length - first : 64)
            bits |= (uint64_t)bits_of(values[first + i] - bound) >> 63 << i;
        found[first / 64] = bits;
    }
    return signs < 0;
}

// Ranks larger sizes higher, and of about equal ones the first. The index is in the low half.
static inline int64_t ranked(double size, size_t index) {
    return bits_of(size) >> 32 << 32 | (int64_t)(UINT32_MAX - index);
}

CLONED size_t kernel_least_ratio(const double *restrict costs, const double *restrict entries,
                                 double bound, double leeway, size_t length) {
    int64_t least = bits_of(INFINITY);
    EACH_INDEX (i, length) {
        double ratio = (costs[i] + leeway) / -entries[i];
        int64_t bits = bits_of(entries[i] < bound ? ratio : NAN);
        least = bits < least ? bits : least;
    }
    double step;
    memcpy(&step, &least, sizeof step);
    step *= 1 + COST_CANCELS;
    int64_t best = ranked(0, length);
    EACH_INDEX (i, length) {
        int fits = (entries[i] < bound) & (costs[i] <= step * -entries[i]);
        int64_t rank = fits ? ranked(-entries[i], i) : 0;
        best = rank > best ? rank : best;
    }
    return UINT32_MAX - (uint32_t)best;
}

CLONED void kernel_add(double *restrict to, const double *restrict from, double factor,
                       size_t length) {
    EACH_INDEX (i, length)
        to[i] += factor * from[i];
}

CLONED size_t kernel_greatest(const double *values, size_t length) {
    enum { INDEX_BITS = 12 };
    int64_t best = 0;
    EACH_INDEX (i, length) {
        int64_t rank = (bits_of(values[i]) & -(1 << INDEX_BITS)) | (int64_t)i;
        best = rank > best ? rank : best;
    }
    return (size_t)best % (1 << INDEX_BITS);
}
