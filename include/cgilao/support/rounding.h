// When an error of the size of rounding can be forgiven.
//
// Estimates that break an action's constraint by such an error are wrong by that much each time the
// action is used. A cost limits how often that can be. A free action can be used 1e20 times,
// though, where rare outcomes multiply: a gain of ordinary size is then spread so thin that
// rounding hides it. But it gets there in steps, each a product with one probability. So if no
// probability is rare and no two values differ by a faint amount, between rounding and the
// ordinary, nothing is hidden.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define ROUNDING 4e-15  // of a value: the error that one backup may leave
#define NOISE 1e-13     // of the terms of a sum: what rounding may add up to
#define DRIFT 1e-12     // likewise, over a long chain of sums
#define CLEAR 1e-11     // of a figure: a difference that rounding does not explain
#define HARMLESS 5e-10  // of an estimate or a cost: an error that no reported bound can show
#define NEGLIGIBLE 1e-9 // of any figure: two that differ by less count as the same
#define ORDINARY 1e-6   // of the largest value: the least difference that is not faint
#define RARE (NOISE / ORDINARY)

// The least difference among the values and 0 that is more than noise, as a share of the largest.
// None is negative. This sorts them.
double least_difference(double *values, size_t count);

static inline bool have_faint_difference(double *values, size_t count) {
    return least_difference(values, count) < ORDINARY;
}
