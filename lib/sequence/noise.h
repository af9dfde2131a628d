/* How far the numbers of a trace may be from what its solver meant. */
#ifndef EG_SEQUENCE_NOISE_H
#define EG_SEQUENCE_NOISE_H

#include "formats/trace/iterates.h"
#include "sequence/sequence.h"

typedef struct {
    slong digits, decimals; /* the most in any number */
    slong float_bits;       /* 24 or 53 if every number is a float of that size, and else 0 */
} eg_noise;

eg_noise eg_noise_of(const eg_iterates *iterates);

/* values - origin, with the noise of the values as radii. The origin may be NULL, for 0. */
arb_ptr eg_noisy_offset(eg_pool *pool, eg_noise noise, const fmpq *values, const fmpq *origin,
                        slong length);

/* Enough bits for such offsets. */
slong eg_noise_bits(eg_noise noise);

/* An empty sequence for errors from this origin. */
eg_sequence eg_noisy_sequence(eg_noise noise, const fmpq *origin, slong length);

/* Gives it the count of iterations of these rows, and their breakdown. */
void eg_sequence_follow(eg_sequence *sequence, const eg_iterates *iterates);

/* Adds the norm of the midpoints to the sequence, with that of the radii as its noise. Both are
 * returned, in this order. */
arb_ptr eg_observe_norm(eg_sequence *sequence, eg_pool *pool, arb_srcptr offset, slong length);

#endif
