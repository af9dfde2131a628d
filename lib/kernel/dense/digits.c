#include "kernel/dense/digits.h"

#include <gsl/gsl_blas.h>
#include <math.h>
#include <stdint.h>

enum {
    EXACT_BITS = 53,
    SMALLEST_N = 16,
    SPARE_BITS = 16
};

eg_small_rows eg_small_rows_of(const fmpz_mat_t integers, slong m)
{
    const slong n = fmpz_mat_ncols(integers);
    eg_small_rows rows = {0};
    if (FLINT_BITS != 64 || n < SMALLEST_N)
        return rows;
    const fmpz *entries = fmpz_mat_entry(integers, 0, 0);
    const slong tallest = FLINT_ABS(_fmpz_vec_max_bits(entries, m * n)),
                room = EXACT_BITS - 2 * tallest - (slong)FLINT_BIT_COUNT((ulong)FLINT_MAX(m, n));
    slong nonzeros = 0;
    for (slong i = 0; i < m * n; i++)
        nonzeros += !fmpz_is_zero(entries + i);
    if (room < 16 || 2 * nonzeros <= m * n)
        return rows;
    rows = (eg_small_rows){gsl_matrix_alloc((size_t)m, (size_t)n), room >= 32 ? 32 : 16};
    for (slong i = 0; i < m * n; i++) /* a small fmpz is its own value */
        rows.a->data[i] = (double)entries[i];
    return rows;
}

/* A row for each integer, with its digits, which all have its sign. */
static gsl_matrix *cut_into_digits(const fmpz *integers, slong length, slong bits)
{
    const slong count = FLINT_ABS(_fmpz_vec_max_bits(integers, length)) / bits + 1,
                width = count * bits / FLINT_BITS + 1;
    gsl_matrix *digits = gsl_matrix_alloc((size_t)length, (size_t)count);
    mp_limb_t *limbs = flint_malloc((size_t)width * sizeof *limbs);
    fmpz_t size;
    fmpz_init(size);
    for (slong i = 0; i < length; i++) {
        const int64_t sign = fmpz_sgn(integers + i);
        fmpz_abs(size, integers + i);
        fmpz_get_ui_array(limbs, width, size);
        for (slong d = 0; d < count; d++)
            digits->data[i * count + d] = (double)(sign * (int64_t)((limbs[d * bits / FLINT_BITS] >>
                                                                     (d * bits % FLINT_BITS)) &
                                                                    ((UWORD(1) << bits) - 1)));
    }
    fmpz_clear(size);
    flint_free(limbs);
    return digits;
}

void eg_digits_init(eg_digits *digits, const eg_small_rows *rows, const fmpz *weights)
{
    gsl_matrix *cut = cut_into_digits(weights, (slong)rows->a->size1, rows->bits);
    *digits = (eg_digits){rows, cut, gsl_matrix_alloc(cut->size1, cut->size2),
                          gsl_matrix_alloc(rows->a->size2, cut->size2)};
}

void eg_digits_clear(eg_digits *digits)
{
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
    const size_t m = digits->rows->a->size1, count = digits->weights->size2;
    for (size_t kappa = 0; kappa < m; kappa++) {
        const double a = gsl_matrix_get(digits->rows->a, kappa, (size_t)i);
        const double *restrict weight = digits->weights->data + kappa * count;
        double *restrict scaled = digits->scaled->data + kappa * count;
        for (size_t d = 0; d < count; d++)
            scaled[d] = a * weight[d];
    }
    gsl_matrix_view columns = gsl_matrix_submatrix(digits->rows->a, 0, 0, m, (size_t)i + 1);
    gsl_matrix_view totals = gsl_matrix_submatrix(digits->sums, 0, 0, (size_t)i + 1, count);
    gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, &columns.matrix, digits->scaled, 0, &totals.matrix);
    for (slong j = 0; j <= i; j++) {
        mp_limb_t *plus = sums + 2 * j * width;
        if (carry(plus, width, digits->sums->data + (size_t)j * count, (slong)count,
                  digits->rows->bits)) {
            mpn_neg(plus + width, plus, width);
            mpn_zero(plus, width);
        }
    }
}

void eg_cut_to_unit(fmpz_t fixed, mag_t error, const arb_t x, slong unit)
{
    mag_set(error, arb_radref(x));
    if (arf_get_fmpz_fixed_si(fixed, arb_midref(x), unit))
        mag_add_ui_2exp_si(error, error, 1, unit);
}

void eg_set_limbs(arb_t x, const mp_limb_t *limbs, slong width, bool negative, slong unit,
                  slong prec)
{
    while (width > 0 && limbs[width - 1] == 0)
        width--;
    arb_zero(x);
    if (width > 0)
        arf_set_mpn(arb_midref(x), limbs, width, negative);
    arb_mul_2exp_si(x, x, unit);
    arb_set_round(x, x, prec);
}

/* A power of two whose multiples give each midpoint `prec` bits, or all that it has. False if the
 * largest would then take over twice as many. */
static bool find_unit(slong *unit, arb_srcptr v, slong length, slong prec)
{
    slong top = -ARF_PREC_EXACT / 2;
    *unit = ARF_PREC_EXACT / 2;
    for (slong j = 0; j < length; j++) {
        if (!arb_is_finite(v + j))
            return false;
        if (arf_is_zero(arb_midref(v + j)))
            continue;
        const slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(v + j));
        top = FLINT_MAX(top, exponent);
        *unit = FLINT_MIN(*unit, exponent - FLINT_MIN(arb_bits(v + j), prec + SPARE_BITS));
    }
    return top > *unit && top - *unit <= 2 * (prec + SPARE_BITS);
}

/* The sums of |a| times the errors, in doubles, with a margin far above their rounding. */
static void add_errors(arb_ptr product, const gsl_matrix *a, bool transposed, mag_srcptr errors)
{
    const size_t length = transposed ? a->size1 : a->size2,
                 count = transposed ? a->size2 : a->size1;
    double *sizes = flint_calloc(length + count, sizeof *sizes), *sums = sizes + length;
    mag_t largest, share;
    mag_init(largest);
    mag_init(share);
    for (size_t j = 0; j < length; j++)
        mag_max(largest, largest, errors + j);
    for (size_t j = 0; j < length && !mag_is_zero(largest); j++) {
        mag_div(share, errors + j, largest);
        sizes[j] = mag_get_d(share); /* which rounds up, also in place of an underflow */
    }
    for (size_t i = 0; i < a->size1 && !mag_is_zero(largest); i++)
        for (size_t j = 0; j < a->size2; j++)
            sums[transposed ? j : i] += fabs(a->data[i * a->size2 + j]) * sizes[transposed ? i : j];
    for (size_t i = 0; i < count; i++) {
        mag_set_d(share, sums[i] * (1 + 1e-6));
        mag_addmul(arb_radref(product + i), share, largest);
    }
    mag_clear(largest);
    mag_clear(share);
    flint_free(sizes);
}

bool eg_small_product(arb_ptr product, const eg_small_rows *rows, bool transposed, arb_srcptr v,
                      slong prec)
{
    if (rows->a == NULL)
        return false;
    const slong length = (slong)(transposed ? rows->a->size1 : rows->a->size2),
                count = (slong)(transposed ? rows->a->size2 : rows->a->size1);
    slong unit = 0;
    if (!find_unit(&unit, v, length, prec))
        return false;
    fmpz *fixed = _fmpz_vec_init(length);
    mag_ptr errors = _mag_vec_init(length);
    for (slong j = 0; j < length; j++)
        eg_cut_to_unit(fixed + j, errors + j, v + j, unit);
    gsl_matrix *digits = cut_into_digits(fixed, length, rows->bits),
               *sums = gsl_matrix_alloc((size_t)count, digits->size2);
    gsl_blas_dgemm(transposed ? CblasTrans : CblasNoTrans, CblasNoTrans, 1, rows->a, digits, 0,
                   sums);
    const slong columns = (slong)sums->size2, width = columns * rows->bits / FLINT_BITS + 2;
    mp_limb_t *limbs = flint_malloc((size_t)width * sizeof *limbs);
    for (slong i = 0; i < count; i++) {
        mpn_zero(limbs, width);
        const bool negative = carry(limbs, width, sums->data + i * columns, columns, rows->bits);
        if (negative)
            mpn_neg(limbs, limbs, width);
        eg_set_limbs(product + i, limbs, width, negative, unit, prec);
    }
    add_errors(product, rows->a, transposed, errors);
    flint_free(limbs);
    gsl_matrix_free(sums);
    gsl_matrix_free(digits);
    _mag_vec_clear(errors, length);
    _fmpz_vec_clear(fixed, length);
    return true;
}
