#include "kernel/dense/spectral.h"

#include "base/formula.h"
#include "kernel/dense/cholesky.h"
#include "kernel/dense/gram.h"
#include <gsl/gsl_blas.h>
#include <gsl/gsl_eigen.h>
#include <math.h>

enum {
    NORM_BITS = 52,
    SHORT_BITS = 128, /* Arb's dot product is much faster up to here */
    GUESSED_N = 16,   /* below this, balls are cheap enough */
    DOUBLINGS = 6
};

/* The eigenvalues of B^-1 M are wanted. Only lower triangles are read. */
typedef struct {
    const arb_mat_struct *m, *b; /* b is NULL for the identity */
    slong prec;
} pencil;

/* Entries near underflow can keep GSL's QR iteration from ending. */
static double tamed(double x)
{
    return fabs(x) > ldexp(1, -4 * NORM_BITS) && fabs(x) < ldexp(1, NORM_BITS) ? x : 0;
}

/* GSL's guess at the leading eigenvector. The matrix is spoilt. */
static void guess_eigenvector(arb_ptr v, gsl_matrix *rough)
{
    const size_t n = rough->size1;
    gsl_matrix *vectors = gsl_matrix_alloc(n, n);
    gsl_vector *values = gsl_vector_alloc(n);
    gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc(n);
    const gsl_vector_view diagonal = gsl_matrix_diagonal(rough);
    int shift = 0;
    frexp(gsl_vector_sum(&diagonal.vector), &shift);
    for (size_t i = 0; i < n * n; i++)
        rough->data[i] = tamed(ldexp(rough->data[i], -shift));
    gsl_eigen_symmv(rough, values, vectors, workspace);
    const size_t leading = gsl_vector_max_index(values);
    for (size_t i = 0; i < n; i++)
        arb_set_d(v + i, gsl_matrix_get(vectors, i, leading));
    gsl_eigen_symmv_free(workspace);
    gsl_vector_free(values);
    gsl_matrix_free(vectors);
}

static slong exponent_of(const arb_t x)
{
    return arf_is_special(arb_midref(x)) ? -ARF_PREC_EXACT / 8
                                         : arf_abs_bound_lt_2exp_si(arb_midref(x));
}

/* The midpoint of x / 2^shift. */
static double scaled(const arb_t x, slong shift)
{
    arf_t y;
    arf_init(y);
    arf_mul_2exp_si(y, arb_midref(x), -shift);
    const double value = arf_get_d(y, ARF_RND_NEAR);
    arf_clear(y);
    return value;
}

/* The power of two by which a row and a column are divided, to give B a diagonal near 1. */
static slong balance(const pencil *p, slong i)
{
    return p->b != NULL ? exponent_of(arb_mat_entry(p->b, i, i)) / 2 : 0;
}

/* A multiple of the balanced M, in doubles. */
static gsl_matrix *rough_m(const pencil *p)
{
    const slong n = arb_mat_nrows(p->m);
    gsl_matrix *rough = gsl_matrix_alloc((size_t)n, (size_t)n);
    slong top = -ARF_PREC_EXACT;
    for (slong i = 0; i < n; i++)
        top = FLINT_MAX(top, exponent_of(arb_mat_entry(p->m, i, i)) - 2 * balance(p, i));
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j <= i; j++)
            rough->data[i * n + j] = rough->data[j * n + i] =
                scaled(arb_mat_entry(p->m, i, j), top + balance(p, i) + balance(p, j));
    return rough;
}

/* v'M v, from the lower triangle. */
static arb_ptr quadratic_form(eg_pool *pool, const arb_mat_t m, arb_srcptr v, slong prec)
{
    arb_ptr sum = eg_scalar(pool), row = eg_scalar(pool);
    for (slong i = 0; i < arb_mat_nrows(m); i++) {
        eg_set_dot(row, arb_mat_entry(m, i, 0), v, i, prec);
        arb_mul_2exp_si(row, row, 1);
        arb_addmul(row, arb_mat_entry(m, i, i), v + i, prec);
        arb_addmul(sum, row, v + i, prec);
    }
    return sum;
}

/* Whether bound B - M is positive definite. */
static bool exceeds_eigenvalues(const arb_t bound, const pencil *p, slong prec)
{
    const slong n = arb_mat_nrows(p->m);
    arb_mat_t gap;
    arb_mat_init(gap, n, n);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j <= i; j++) {
            arb_ptr entry = arb_mat_entry(gap, i, j);
            if (p->b != NULL)
                arb_mul(entry, arb_mat_entry(p->b, i, j), bound, prec);
            else if (i == j)
                arb_set(entry, bound);
            arb_sub(entry, entry, arb_mat_entry(p->m, i, j), prec);
        }
    const bool exceeds = eg_cholesky(gap, prec);
    arb_mat_clear(gap);
    return exceeds;
}

/* The Rayleigh quotient of any v is a lower bound, and Cholesky shows a number to be an upper one.
 * Neither needs the eigenvalue to be simple. Leaves the norm as it is, unless it has over `least`
 * bits. */
static void enclose(arb_t norm, const pencil *p, arb_srcptr v, slong least)
{
    const slong prec = p->prec;
    eg_pool pool = {0};
    arb_ptr low = quadratic_form(&pool, p->m, v, prec), high = eg_scalar(&pool);
    eg_set_dot(high, v, v, arb_mat_nrows(p->m), prec);
    arb_div(low, low, p->b != NULL ? quadratic_form(&pool, p->b, v, prec) : high, prec);
    for (slong bits = NORM_BITS; bits > least && !arb_is_finite(norm); bits -= 10) {
        arb_mul_2exp_si(high, low, -bits);
        arb_add(high, high, low, prec);
        eg_make_exact(high, 1, FLINT_MIN(prec, SHORT_BITS));
        if ((p->b == NULL && prec > SHORT_BITS && exceeds_eigenvalues(high, p, SHORT_BITS)) ||
            exceeds_eigenvalues(high, p, prec))
            arb_union(norm, low, high, prec);
    }
    eg_pool_clear(&pool);
}

void eg_spectral_norm(arb_t norm, const arb_mat_t m, slong prec)
{
    arb_indeterminate(norm);
    if (!arb_mat_is_finite(m))
        return;
    const pencil p = {m, NULL, prec};
    eg_pool pool = {0};
    arb_ptr v = eg_vector(&pool, arb_mat_nrows(m));
    gsl_matrix *rough = rough_m(&p);
    guess_eigenvector(v, rough);
    enclose(norm, &p, v, 0);
    gsl_matrix_free(rough);
    eg_pool_clear(&pool);
}

/* With B = L L', the eigenvalues are those of the symmetric L^-1 M L^-T. Mostly doubles can form
 * that well enough to guess from. If not, the caller forms it in balls. */
static bool try_in_doubles(arb_t norm, const pencil *p, const arb_mat_t factor)
{
    const slong n = arb_mat_nrows(factor);
    arb_indeterminate(norm);
    if (n < GUESSED_N)
        return false;
    eg_pool pool = {0};
    arb_ptr v = eg_vector(&pool, n);
    gsl_matrix *rough = rough_m(p), *l = gsl_matrix_calloc((size_t)n, (size_t)n);
    for (slong i = 0; i < n; i++) {
        for (slong j = 0; j < i; j++)
            l->data[i * n + j] = scaled(arb_mat_entry(factor, i, j), balance(p, i));
        l->data[i * n + i] = 1 / scaled(arb_mat_entry(factor, i, i), -balance(p, i));
    }
    gsl_blas_dtrsm(CblasLeft, CblasLower, CblasNoTrans, CblasNonUnit, 1, l, rough);
    gsl_blas_dtrsm(CblasRight, CblasLower, CblasTrans, CblasNonUnit, 1, l, rough);
    guess_eigenvector(v, rough);
    eg_cholesky_backward(v, factor, p->prec);
    eg_make_exact(v, n, p->prec);
    enclose(norm, p, v, NORM_BITS - 1);
    gsl_matrix_free(rough);
    gsl_matrix_free(l);
    eg_pool_clear(&pool);
    return arb_is_finite(norm) != 0;
}

/* The largest eigenvalue of M M', from so many bits of M. */
static void squared_norm(arb_t norm, const arb_mat_t m, slong bits)
{
    const slong n = arb_mat_nrows(m), length = arb_mat_ncols(m);
    eg_pool pool = {0};
    arb_ptr rows = eg_vector(&pool, n * length);
    arb_mat_t square;
    arb_mat_init(square, n, n);
    for (slong i = 0; i < n; i++) {
        _arb_vec_set_round(rows + i * length, arb_mat_entry(m, i, 0), length, bits);
        for (slong j = 0; j <= i; j++)
            eg_set_dot(arb_mat_entry(square, i, j), rows + i * length, rows + j * length, length,
                       bits);
    }
    eg_spectral_norm(norm, square, bits);
    arb_mat_clear(square);
    eg_pool_clear(&pool);
}

void eg_matrix_norm(arb_t norm, const arb_mat_t m, slong prec)
{
    squared_norm(norm, m, FLINT_MIN(prec, SHORT_BITS));
    if (prec > SHORT_BITS && arb_rel_accuracy_bits(norm) < NORM_BITS - 2)
        squared_norm(norm, m, prec);
    arb_sqrt(norm, norm, prec);
}

void eg_relative_gram_norm(arb_t norm, const eg_solver *b, const eg_rows *rows, arb_srcptr weights,
                           slong prec)
{
    arb_mat_t m;
    arb_mat_init(m, rows->n, rows->n);
    eg_gram(m, rows, weights, prec);
    eg_symmetrise(m);
    if (!try_in_doubles(norm, &(pencil){m, b->matrix, prec}, b->factor)) {
        for (int side = 0; side < 2; side++) {
            for (slong i = 0; i < rows->n; i++)
                eg_cholesky_forward(arb_mat_entry(m, i, 0), b->factor, arb_mat_entry(m, i, 0),
                                    prec);
            arb_mat_transpose(m, m);
        }
        eg_spectral_norm(norm, m, prec);
    }
    arb_mat_clear(m);
}

void eg_gram_norm(arb_t norm, const eg_rows *rows, arb_srcptr weights, slong prec)
{
    arb_mat_t gram;
    arb_mat_init(gram, rows->n, rows->n);
    eg_gram(gram, rows, weights, prec);
    eg_spectral_norm(norm, gram, prec);
    arb_mat_clear(gram);
}

void eg_inverse_gram_norm(arb_t norm, const eg_rows *rows, arb_srcptr weights, slong prec)
{
    arb_mat_t gram, factor, m;
    arb_mat_init(gram, rows->n, rows->n);
    arb_mat_init(factor, rows->n, rows->n);
    arb_mat_init(m, rows->n, rows->n);
    arb_indeterminate(norm);
    for (int i = 0; i <= DOUBLINGS && arb_rel_accuracy_bits(norm) < NORM_BITS - 11; i++) {
        eg_gram(gram, rows, weights, prec << i);
        arb_mat_set(factor, gram);
        arb_mat_one(m);
        if (!eg_cholesky(factor, prec << i) ||
            try_in_doubles(norm, &(pencil){m, gram, prec << i}, factor))
            continue;
        eg_cholesky_inverse(m, factor, prec << i);
        eg_spectral_norm(norm, m, prec << i);
    }
    arb_mat_clear(gram);
    arb_mat_clear(factor);
    arb_mat_clear(m);
}
