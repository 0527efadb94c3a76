#include "kernels.h"

#include <stdint.h>

// The loader picks one of the clones, so that one binary runs on every x86-64.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(CGILAO_SANITIZE) && !defined(__clang__)
#define CLONED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define CLONED
#endif

typedef double lanes
    __attribute__((vector_size(KERNEL_LANES * sizeof(double)), aligned(8), may_alias));
typedef int64_t lane_masks __attribute__((vector_size(sizeof(lanes))));

#define LANES_AT(pointer) (*(lanes *)(pointer))

CLONED void kernel_add_scaled(double *to, const double *from, double factor, size_t length) {
    for (size_t i = 0; i < length; i += KERNEL_LANES)
        LANES_AT(to + i) += factor * LANES_AT(from + i);
}

CLONED double kernel_dot(const double *a, const double *b, size_t length) {
    lanes sum = {0};
    for (size_t i = 0; i < length; i += KERNEL_LANES)
        sum += LANES_AT(a + i) * LANES_AT(b + i);
    return ((sum[0] + sum[4]) + (sum[2] + sum[6])) + ((sum[1] + sum[5]) + (sum[3] + sum[7]));
}

CLONED size_t kernel_least_below(const double *values, double bound, size_t length) {
    // Usually none is below, which the sign bits of the differences show without a branch.
    lane_masks signs = {0};
    for (size_t i = 0; i < length; i += KERNEL_LANES)
        signs |= (lane_masks)(LANES_AT(values + i) - bound);
    size_t least = length;
    double least_value = bound;
    for (size_t lane = 0; lane < KERNEL_LANES; lane++)
        for (size_t i = lane; signs[lane] < 0 && i < length; i += KERNEL_LANES)
            if (values[i] < least_value) {
                least_value = values[i];
                least = i;
            }
    return least;
}
