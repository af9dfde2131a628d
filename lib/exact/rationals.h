/* Vectors and sums of rationals. */
#ifndef EG_EXACT_RATIONALS_H
#define EG_EXACT_RATIONALS_H

#include <endgame/flint.h>

/* Vectors of rationals that may be empty, which FLINT's may not. */
fmpq *eg_rationals_init(slong length);
void eg_rationals_clear(fmpq *vector, slong length);
void eg_rationals_set(fmpq *vector, const fmpq *source, slong length);
void eg_rationals_dot(fmpq_t product, const fmpq *u, const fmpq *v, slong length);

/* A sum of products. In an LP their denominators mostly divide one determinant, so keeping a common
 * one saves a long gcd for each term. The total is valid only after the end. */
typedef struct {
    fmpq *total;
    fmpz_t below, factor, rest;
} eg_sum;

void eg_sum_begin(eg_sum *sum, fmpq_t total);
void eg_sum_add_product(eg_sum *sum, const fmpq_t u, const fmpq_t v);
void eg_sum_end(eg_sum *sum);

/* About log2 |x|. */
static inline slong eg_binary_exponent(const fmpq_t x)
{
    return (slong)fmpz_bits(fmpq_numref(x)) - (slong)fmpz_bits(fmpq_denref(x));
}

#endif
