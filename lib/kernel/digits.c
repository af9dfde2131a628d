#include "kernel/digits.h"

#include <gsl/gsl_blas.h>
#include <stdint.h>

enum {
    EXACT_BITS = 53,
    SMALLEST_N = 16
};

static slong digit_bits(const eg_rows *rows)
{
    slong tallest = 0;
    for (slong kappa = 0; kappa < rows->m; kappa++)
        tallest = FLINT_MAX(tallest, rows->height[kappa]);
    const slong room = EXACT_BITS - 2 * tallest - (slong)FLINT_BIT_COUNT((ulong)rows->m);
    return room >= 32 ? 32 : room >= 16 ? 16 : 0;
}

bool eg_digits_suit(const eg_rows *rows)
{
    return FLINT_BITS == 64 && rows->n >= SMALLEST_N &&
           2 * rows->start[rows->m] > rows->m * rows->n && digit_bits(rows) > 0;
}

void eg_digits_init(eg_digits *digits, const eg_rows *rows, const fmpz *weights, slong width)
{
    const slong bits = digit_bits(rows), n = rows->n, m = rows->m;
    const slong count = FLINT_ABS(_fmpz_vec_max_bits(weights, m)) / FLINT_MAX(bits, 1) + 1;
    *digits = (eg_digits){
        bits, gsl_matrix_alloc((size_t)m, (size_t)n), gsl_matrix_alloc((size_t)m, (size_t)count),
        gsl_matrix_alloc((size_t)m, (size_t)count), gsl_matrix_alloc((size_t)n, (size_t)count)};
    mp_limb_t *limbs = flint_malloc((size_t)width * sizeof *limbs);
    for (slong kappa = 0; kappa < m; kappa++) {
        for (slong j = 0; j < n; j++) /* a small fmpz is its own value */
            digits->a->data[kappa * n + j] = (double)*fmpz_mat_entry(rows->integers, kappa, j);
        fmpz_get_ui_array(limbs, width, weights + kappa);
        for (slong d = 0; d < count; d++)
            digits->weights->data[kappa * count + d] =
                (double)(int64_t)((limbs[d * bits / FLINT_BITS] >> (d * bits % FLINT_BITS)) &
                                  ((UWORD(1) << bits) - 1));
    }
    flint_free(limbs);
}

void eg_digits_clear(eg_digits *digits)
{
    gsl_matrix_free(digits->a);
    gsl_matrix_free(digits->weights);
    gsl_matrix_free(digits->scaled);
    gsl_matrix_free(digits->sums);
}

/* Carries the digit sums into two's complement limbs, and returns whether the total is negative. */
static bool carry(mp_limb_t *limbs, slong width, const double *sums, slong count, slong bits)
{
    const int64_t base = (int64_t)1 << bits;
    int64_t running = 0;
    for (slong d = 0, at = 0; at < width * FLINT_BITS; d++, at += bits) {
        running += d < count ? (int64_t)sums[d] : 0;
        limbs[at / FLINT_BITS] |= ((mp_limb_t)running & (mp_limb_t)(base - 1)) << (at % FLINT_BITS);
        running = running >= 0 ? running >> bits : ~(~running >> bits);
    }
    return running < 0;
}

void eg_digits_row(mp_limb_t *sums, const eg_digits *digits, slong i, slong width)
{
    const size_t m = digits->a->size1, count = digits->weights->size2;
    for (size_t kappa = 0; kappa < m; kappa++) {
        const double a = gsl_matrix_get(digits->a, kappa, (size_t)i);
        const double *restrict weight = digits->weights->data + kappa * count;
        double *restrict scaled = digits->scaled->data + kappa * count;
        for (size_t d = 0; d < count; d++)
            scaled[d] = a * weight[d];
    }
    gsl_matrix_view columns = gsl_matrix_submatrix(digits->a, 0, 0, m, (size_t)i + 1);
    gsl_matrix_view totals = gsl_matrix_submatrix(digits->sums, 0, 0, (size_t)i + 1, count);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, &columns.matrix, digits->scaled, 0, &totals.matrix);
    for (slong j = 0; j <= i; j++) {
        mp_limb_t *plus = sums + 2 * j * width;
        if (carry(plus, width, digits->sums->data + (size_t)j * count, (slong)count,
                  digits->bits)) {
            mpn_neg(plus + width, plus, width);
            mpn_zero(plus, width);
        }
    }
}
