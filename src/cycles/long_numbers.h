// GMP's numbers, in a pool. GMP cannot be told that memory has run out, nor be left by fail(). So
// all that it will ask for is allocated before it is called.
#pragma once

#include "cgilao/equations/wide.h"
#include "cgilao/support/pool.h"

#include <gmp.h>

// Numbers of this many bits can be made until the returned pool is freed, which frees them.
// There is one such pool at a time.
struct pool *long_numbers_open(struct pool *parent, mp_bitcnt_t bits);

// It starts as 0, and needs no mpf_clear().
void long_number_init(mpf_t number);

void long_number_set(mpf_t number, struct wide value);
