/* The kernel on GSL and OpenBLAS, in doubles. */
#include "kernel/point.h"

#include <float.h>
#include <gsl/gsl_blas.h>
#include <math.h>

/* LAPACK's Cholesky, from OpenBLAS. GSL's own reports failure through a handler that aborts. */
void dpotrf_(const char *triangle, const int *n, double *a, const int *stride, int *info);

/* A second copy of a loop for AVX2, chosen when the program starts. It rounds in the same way. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define WIDE_VECTORS __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_VECTORS
#endif

enum {
    BLOCK = 384,     /* rows of D^-1 A' that are formed at a time, so that they stay in cache */
    ABOVE_BITS = 64, /* for the scalar work above the kernel */
    LANES = 4
};

struct eg_doubles {
    gsl_matrix *a; /* m + 1 by n; the last row is c */
    gsl_vector *b; /* m + 1; the last entry is the optimal value */
    gsl_matrix *block, *factor;
    float *short_a;    /* the same again if singles hold it exactly, which halves the reading */
    gsl_vector *along; /* the direction whose slopes are in long_work, or NaN */
    gsl_vector *slacks, *long_work, *eta, *work;
};

static double nearest(const fmpq_t x)
{
    arf_t rounded;
    arf_init(rounded);
    arf_set_fmpq(rounded, x, EG_DOUBLE_BITS, ARF_RND_NEAR);
    const double value = arf_get_d(rounded, ARF_RND_NEAR);
    arf_clear(rounded);
    return value;
}

static struct eg_doubles *prepare(const eg_problem *problem)
{
    const size_t n = (size_t)problem->n, m = (size_t)problem->m;
    struct eg_doubles *w = flint_malloc(sizeof *w);
    *w = (struct eg_doubles){.a = gsl_matrix_alloc(m + 1, n),
                             .b = gsl_vector_alloc(m + 1),
                             .block = gsl_matrix_alloc(BLOCK, n),
                             .factor = gsl_matrix_calloc(n, n),
                             .short_a = flint_malloc(m * n * sizeof(float)),
                             .along = gsl_vector_alloc(n),
                             .slacks = gsl_vector_alloc(m + 1),
                             .long_work = gsl_vector_alloc(m + 1),
                             .eta = gsl_vector_alloc(n),
                             .work = gsl_vector_alloc(n)};
    for (size_t i = 0; i <= m; i++) {
        const fmpq *row = i < m ? fmpq_mat_entry(problem->a, (slong)i, 0) : problem->c;
        for (size_t j = 0; j < n; j++)
            gsl_matrix_set(w->a, i, j, nearest(row + j));
        gsl_vector_set(w->b, i, nearest(i < m ? problem->b + i : problem->value));
    }
    for (size_t at = 0; at < m * n && w->short_a != NULL; at++) {
        w->short_a[at] = (float)fmin(fmax(w->a->data[at], -FLT_MAX), FLT_MAX);
        if (w->short_a[at] != w->a->data[at]) {
            flint_free(w->short_a);
            w->short_a = NULL;
        }
    }
    return w;
}

static void release(eg_point *point)
{
    struct eg_doubles *w = point->doubles;
    if (w == NULL)
        return;
    gsl_matrix_free(w->a);
    gsl_matrix_free(w->block);
    gsl_matrix_free(w->factor);
    flint_free(w->short_a);
    gsl_vector_free(w->along);
    gsl_vector_free(w->b);
    gsl_vector_free(w->slacks);
    gsl_vector_free(w->long_work);
    gsl_vector_free(w->eta);
    gsl_vector_free(w->work);
    flint_free(w);
}

static void from_balls(gsl_vector *v, arb_srcptr balls)
{
    for (size_t i = 0; i < v->size; i++)
        v->data[i] = arf_get_d(arb_midref(balls + i), ARF_RND_NEAR);
}

static void to_balls(arb_ptr balls, const gsl_vector *v, size_t length)
{
    for (size_t i = 0; i < length; i++)
        arb_set_d(balls + i, v->data[i]);
}

/* Row kappa. If it is kept in singles, it is widened into `room`. */
WIDE_VECTORS static const double *row_of(const struct eg_doubles *w, size_t kappa,
                                         double *restrict room)
{
    const size_t n = w->work->size;
    if (w->short_a == NULL || kappa + 1 == w->a->size1)
        return gsl_matrix_const_ptr(w->a, kappa, 0);
    const float *restrict a = w->short_a + kappa * n;
    for (size_t j = 0; j < n; j++)
        room[j] = a[j];
    return room;
}

/* A slack is nearly all cancellation. Summing it in a fixed order, and not by BLAS, makes its
 * rounding the same on every processor. */
WIDE_VECTORS static double dot(const double *a, const gsl_vector *v)
{
    const double *x = v->data;
    const size_t n = v->size;
    double sums[LANES] = {0};
    size_t j = 0;
    for (; j + LANES <= n; j += LANES)
        for (size_t lane = 0; lane < LANES; lane++)
            sums[lane] += a[j + lane] * x[j + lane];
    for (; j < n; j++)
        sums[0] += a[j] * x[j];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* row = a / s, where they may be one array; and eta += row. */
WIDE_VECTORS static void scale_row(double *row, const double *a, double s, const gsl_vector *sum)
{
    const double inverse = 1 / s;
    double *restrict eta = sum->data;
    for (size_t j = 0, n = sum->size; j < n; j++)
        row[j] = inverse * a[j];
    for (size_t j = 0, n = sum->size; j < n; j++)
        eta[j] += row[j];
}

/* Adds `count` rows' part of B = A D^-2 A' and of eta = A D^-1 1. */
static bool add_block(const struct eg_doubles *w, size_t first, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        double *row = gsl_matrix_ptr(w->block, i, 0);
        const double *a = row_of(w, first + i, row);
        const double s = w->slacks->data[first + i] = dot(a, w->work) - w->b->data[first + i];
        if (!(s > 0))
            return false;
        scale_row(row, a, s, w->eta);
    }
    gsl_matrix_view rows = gsl_matrix_submatrix(w->block, 0, 0, count, w->block->size2);
    gsl_blas_dsyrk(CblasUpper, CblasTrans, 1, &rows.matrix, first > 0 ? 1 : 0, w->factor);
    return true;
}

static bool solve(arb_ptr d, const struct eg_doubles *w, const gsl_vector *v, double sign)
{
    gsl_blas_dcopy(v, w->work);
    gsl_blas_dscal(sign, w->work);
    gsl_blas_dtrsv(CblasUpper, CblasTrans, CblasNonUnit, w->factor, w->work);
    gsl_blas_dtrsv(CblasUpper, CblasNoTrans, CblasNonUnit, w->factor, w->work);
    to_balls(d, w->work, w->work->size);
    const double size = gsl_blas_dasum(w->work);
    return isfinite(size) && isfinite(gsl_matrix_get(w->factor, 0, 0));
}

static eg_status evaluate(eg_point *point)
{
    if (point->doubles == NULL)
        point->doubles = prepare(point->rows->problem);
    const struct eg_doubles *w = point->doubles;
    const size_t m = (size_t)point->m;
    point->prec = ABOVE_BITS;
    from_balls(w->work, point->x);
    gsl_vector_set_zero(w->eta);
    w->along->data[0] = NAN;
    for (size_t first = 0; first < m; first += BLOCK)
        if (!add_block(w, first, FLINT_MIN(m - first, BLOCK)))
            return EG_NOT_INTERIOR;
    w->slacks->data[m] = dot(gsl_matrix_const_ptr(w->a, m, 0), w->work) - w->b->data[m];
    to_balls(point->slacks, w->slacks, m + 1);
    to_balls(point->eta, w->eta, w->eta->size);
    const int n = (int)point->n;
    int info = 0;
    dpotrf_("L", &n, w->factor->data, &n, &info); /* LAPACK's lower is our upper */
    gsl_vector_view c = gsl_matrix_row(w->a, m);
    return info == 0 && solve(point->d_c, w, w->eta, 1) && solve(point->d_af, w, &c.vector, -1)
               ? EG_OK
               : EG_IMPRECISE;
}

static void slopes(arb_ptr sigma, const eg_point *point, arb_srcptr d)
{
    const struct eg_doubles *w = point->doubles;
    from_balls(w->work, d);
    if (!gsl_vector_equal(w->work, w->along)) { /* a step asks for the same slopes twice */
        gsl_blas_dcopy(w->work, w->along);
        gsl_blas_dgemv(CblasNoTrans, 1, w->a, w->work, 0, w->long_work);
        gsl_vector_div(w->long_work, w->slacks);
    }
    to_balls(sigma, w->long_work, (size_t)point->m);
}

const eg_kernel eg_double_kernel = {evaluate, slopes, release};
