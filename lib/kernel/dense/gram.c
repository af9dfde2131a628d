#include "kernel/dense/gram.h"

#include "base/formula.h"
#include <string.h>

/* The weights are cut to integers on one binary scale, and the sums are then exact: each term is
 * one pass of GMP's multiply-and-add over a weight's limbs. BLAS does the same sums faster where
 * the rows are small and dense. What was cut goes into the radius. */

/* A magnitude that starts `offset` limbs up. */
typedef struct {
    const mp_limb_t *limbs;
    slong size, offset;
} magnitude;

typedef struct {
    const eg_rows *rows;
    slong unit;    /* the weight of row kappa's integers is about fixed[kappa] 2^unit */
    fmpz *fixed;   /* m, without their low zero limbs */
    slong *offset; /* m: the limbs that were taken off */
    mag_ptr error; /* m */
    slong width;   /* limbs in a sum */
    mp_limb_t *sums, *product;
    eg_digits digits; /* if the rows are small */
} plan;

static magnitude magnitude_of(const fmpz_t x, mp_limb_t *spare)
{
    if (!COEFF_IS_MPZ(*x)) {
        *spare = (mp_limb_t)FLINT_ABS(*x);
        return (magnitude){spare, 1, 0};
    }
    const __mpz_struct *big = COEFF_TO_PTR(*x);
    return (magnitude){mpz_limbs_read(big), (slong)mpz_size(big), 0};
}

static void cut_weights(plan *p, arb_srcptr weights, slong prec)
{
    const eg_rows *rows = p->rows;
    eg_pool pool = {0};
    arb_ptr w = eg_vector(&pool, rows->m);
    slong top = -ARF_PREC_EXACT / 2, tallest = 0;
    for (slong kappa = 0; kappa < rows->m; kappa++) {
        eg_rows_rescale(w + kappa, rows, kappa, weights + kappa, prec);
        eg_rows_rescale(w + kappa, rows, kappa, w + kappa, prec);
        const slong square = 2 * rows->height[kappa];
        tallest = FLINT_MAX(tallest, square);
        if (!arf_is_zero(arb_midref(w + kappa)))
            top = FLINT_MAX(top, arf_abs_bound_lt_2exp_si(arb_midref(w + kappa)) + square);
    }
    p->unit = top - prec - tallest;
    p->width = (prec + tallest) / FLINT_BITS + 5;
    for (slong kappa = 0; kappa < rows->m; kappa++) {
        /* A row of short integers needs fewer of the low limbs. */
        p->offset[kappa] = (tallest - 2 * rows->height[kappa]) / FLINT_BITS;
        eg_cut_to_unit(p->fixed + kappa, p->error + kappa, w + kappa,
                       p->unit + FLINT_BITS * p->offset[kappa]);
    }
    eg_pool_clear(&pool);
}

static magnitude multiply(mp_limb_t *product, magnitude x, magnitude y)
{
    const magnitude longer = x.size >= y.size ? x : y, shorter = x.size >= y.size ? y : x;
    const bool full = mpn_mul(product, longer.limbs, longer.size, shorter.limbs, shorter.size) != 0;
    return (magnitude){product, x.size + y.size - !full, x.offset + y.offset};
}

static void add_product(mp_limb_t *sum, magnitude x, mp_limb_t factor)
{
    mp_limb_t carry = mpn_addmul_1(sum + x.offset, x.limbs, x.size, factor);
    mp_limb_t *above = sum + x.offset + x.size;
    do {
        *above += carry;
        carry = *above++ < carry;
    } while (carry != 0);
}

/* Adds row kappa's part of row i. Each column has one sum for each sign of its terms. */
static void add_terms(const plan *p, slong i, slong kappa)
{
    const eg_rows *rows = p->rows;
    const fmpz *a = fmpz_mat_entry(rows->integers, kappa, 0);
    mp_limb_t spare[2];
    magnitude weight = magnitude_of(p->fixed + kappa, &spare[0]);
    weight.offset = p->offset[kappa];
    const magnitude w_a = multiply(p->product, weight, magnitude_of(a + i, &spare[1]));
    const bool negative = fmpz_sgn(a + i) < 0;
    const slong *end = rows->columns + rows->start[kappa + 1];
    for (const slong *j = rows->columns + rows->start[kappa]; j < end && *j <= i; j++) {
        const fmpz entry = a[*j];
        if (!COEFF_IS_MPZ(entry)) {
            add_product(p->sums + (2 * *j + (negative != (entry < 0))) * p->width, w_a,
                        (mp_limb_t)FLINT_ABS(entry));
            continue;
        }
        const magnitude big = magnitude_of(a + *j, NULL);
        mp_limb_t *sum = p->sums + (2 * *j + (negative != (fmpz_sgn(a + *j) < 0))) * p->width;
        for (slong limb = 0; limb < big.size; limb++)
            add_product(sum + limb, w_a, big.limbs[limb]);
    }
}

static void settle(arb_t entry, const plan *p, slong j, slong prec)
{
    mp_limb_t *plus = p->sums + 2 * j * p->width, *minus = plus + p->width;
    const bool negative = mpn_sub_n(plus, plus, minus, p->width) != 0;
    if (negative)
        mpn_neg(plus, plus, p->width);
    eg_set_limbs(entry, plus, p->width, negative, p->unit, prec);
}

/* By Cauchy-Schwarz the error of entry (i, j) is at most root[i] root[j]. An entry that no row
 * touches stays an exact zero, which keeps the factor of a sparse matrix cheap. */
static void fill_row(arb_mat_t gram, const plan *p, mag_ptr root, slong i, slong prec)
{
    const eg_rows *rows = p->rows;
    bool *touched = flint_calloc((size_t)i + 1, sizeof *touched);
    bool all_touched = false;
    memset(p->sums, 0, (size_t)(2 * (i + 1) * p->width) * sizeof *p->sums);
    if (rows->small.a != NULL)
        eg_digits_row(p->sums, &p->digits, i, p->width);
    mag_t square;
    mag_init(square);
    for (slong kappa = 0; kappa < rows->m; kappa++) {
        const fmpz *a = fmpz_mat_entry(rows->integers, kappa, i);
        if (fmpz_is_zero(a))
            continue;
        if (rows->small.a == NULL && !fmpz_is_zero(p->fixed + kappa))
            add_terms(p, i, kappa);
        mag_set_fmpz(square, a);
        mag_mul(square, square, square);
        mag_addmul(root + i, square, p->error + kappa);
        for (slong at = rows->start[kappa]; !all_touched && at < rows->start[kappa + 1]; at++)
            touched[FLINT_MIN(rows->columns[at], i)] = true;
        all_touched = all_touched || memchr(touched, false, (size_t)i + 1) == NULL;
    }
    mag_sqrt(root + i, root + i);
    for (slong j = 0; j <= i; j++) {
        arb_ptr entry = arb_mat_entry(gram, i, j);
        settle(entry, p, j, prec);
        if (touched[j])
            mag_addmul(arb_radref(entry), root + i, root + j);
    }
    mag_clear(square);
    flint_free(touched);
}

void eg_gram(arb_mat_t gram, const eg_rows *rows, arb_srcptr weights, slong prec)
{
    plan p = {.rows = rows,
              .fixed = _fmpz_vec_init(rows->m),
              .offset = flint_malloc((size_t)rows->m * sizeof(slong)),
              .error = _mag_vec_init(rows->m)};
    cut_weights(&p, weights, prec);
    p.sums = flint_malloc((size_t)((2 * rows->n + 1) * p.width) * sizeof *p.sums);
    p.product = p.sums + 2 * rows->n * p.width;
    if (rows->small.a != NULL)
        eg_digits_init(&p.digits, &rows->small, p.fixed);
    mag_ptr root = _mag_vec_init(rows->n);
    for (slong i = 0; i < rows->n; i++)
        fill_row(gram, &p, root, i, prec);
    if (rows->small.a != NULL)
        eg_digits_clear(&p.digits);
    _mag_vec_clear(root, rows->n);
    _mag_vec_clear(p.error, rows->m);
    _fmpz_vec_clear(p.fixed, rows->m);
    flint_free(p.offset);
    flint_free(p.sums);
}

void eg_symmetrise(arb_mat_t m)
{
    for (slong i = 0; i < arb_mat_nrows(m); i++)
        for (slong j = 0; j < i; j++)
            arb_set(arb_mat_entry(m, j, i), arb_mat_entry(m, i, j));
}
