/* Seeded draws from GSL's Mersenne Twister, whose stream is the same in every version. */
#ifndef EG_BASE_RANDOM_H
#define EG_BASE_RANDOM_H

#include "base/formula.h"
#include <gsl/gsl_rng.h>

/* Release with gsl_rng_free. GSL reads the seed 0 as 4357, so every seed moves up by one. */
static inline gsl_rng *eg_random_new(long seed)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, (unsigned long)seed + 1);
    return random;
}

/* From low to high, both included. */
static inline long eg_random_between(gsl_rng *random, long low, long high)
{
    return low + (long)gsl_rng_uniform_int(random, (unsigned long)(high - low + 1));
}

/* From -size to size, but not 0. */
static inline long eg_random_nonzero(gsl_rng *random, long size)
{
    const long draw = eg_random_between(random, -size, size - 1);
    return draw < 0 ? draw : draw + 1;
}

/* Entries in (-1, 1), none of them 0: from a stream, or from a seed. */
arb_ptr eg_random_draw(eg_pool *pool, slong length, gsl_rng *random);
arb_ptr eg_random_vector(eg_pool *pool, slong length, long seed);

#endif
