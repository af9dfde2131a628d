/* Sums of long integers times small ones, by BLAS. The long ones are cut into digits so short that
 * every sum is exact in doubles, so the result is the same on any processor. */
#ifndef EG_KERNEL_DENSE_DIGITS_H
#define EG_KERNEL_DENSE_DIGITS_H

#include <endgame/flint.h>
#include <gsl/gsl_matrix.h>
#include <stdbool.h>

/* The first m rows of a matrix of integers, in doubles. */
typedef struct {
    gsl_matrix *a; /* NULL unless they are small and dense enough to be exact, and to pay */
    slong bits;    /* in a digit */
} eg_small_rows;

eg_small_rows eg_small_rows_of(const fmpz_mat_t integers, slong m);

/* The rows, or their transpose, times v. False, with nothing done, if there are no such rows, or if
 * the entries of v differ too much in size. The result may not be v. */
bool eg_small_product(arb_ptr product, const eg_small_rows *rows, bool transposed, arb_srcptr v,
                      slong prec);

/* x is within `error` of fixed 2^unit. */
void eg_cut_to_unit(fmpz_t fixed, mag_t error, const arb_t x, slong unit);

/* x = +-limbs 2^unit, rounded. */
void eg_set_limbs(arb_t x, const mp_limb_t *limbs, slong width, bool negative, slong unit,
                  slong prec);

typedef struct {
    const eg_small_rows *rows;
    gsl_matrix *weights, *scaled, *sums; /* a digit in each column */
} eg_digits;

/* For the m weights of a Gram matrix. */
void eg_digits_init(eg_digits *digits, const eg_small_rows *rows, const fmpz *weights);
void eg_digits_clear(eg_digits *digits);

/* For each j <= i, writes the sum of w_kappa a_kappa,i a_kappa,j at sums + 2 j width if it is
 * positive, and else its absolute value `width` limbs further on. The limbs must be zero before,
 * and hold the sum with its sign. */
void eg_digits_row(mp_limb_t *sums, const eg_digits *digits, slong i, slong width);

#endif
