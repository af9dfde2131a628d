/* Sums of long integers times small ones, by BLAS. The long ones are cut into digits so short that
 * every sum is exact in doubles, so the result is the same on any processor. */
#ifndef EG_KERNEL_DIGITS_H
#define EG_KERNEL_DIGITS_H

#include "kernel/rows.h"
#include <gsl/gsl_matrix.h>
#include <stdbool.h>

typedef struct {
    slong bits;                          /* in a digit */
    gsl_matrix *a;                       /* m by n: the rows' integers */
    gsl_matrix *weights, *scaled, *sums; /* a digit in each column */
} eg_digits;

/* Whether the rows are small and dense enough for this to be exact, and to pay. */
bool eg_digits_suit(const eg_rows *rows);

/* The m weights are nonnegative, and every sum must fit in `width` limbs with its sign. */
void eg_digits_init(eg_digits *digits, const eg_rows *rows, const fmpz *weights, slong width);
void eg_digits_clear(eg_digits *digits);

/* For each j <= i, writes the sum of w_kappa a_kappa,i a_kappa,j at sums + 2 j width if it is
 * positive, and else its absolute value `width` limbs further on. The limbs must be zero before. */
void eg_digits_row(mp_limb_t *sums, const eg_digits *digits, slong i, slong width);

#endif
