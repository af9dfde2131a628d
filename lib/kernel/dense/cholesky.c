#include "kernel/dense/cholesky.h"

/* x = v - u'w. Arb lets x be v, but not an entry of u or w. */
static void subtract_dot(arb_t x, const arb_t v, arb_srcptr u, slong stride, arb_srcptr w,
                         slong length, slong prec)
{
    arb_dot(x, v, 1, u, stride, w, 1, length, prec);
}

/* Solves for the first `length` entries. Leading zeros stay zeros, and cost nothing. */
static slong forward(arb_ptr x, const arb_mat_t l, arb_srcptr v, slong length, slong prec)
{
    slong first = 0;
    for (; first < length && arb_is_zero(v + first); first++)
        arb_zero(x + first);
    for (slong j = first; j < length; j++) {
        subtract_dot(x + j, v + j, arb_mat_entry(l, j, first), 1, x + first, j - first, prec);
        arb_mul(x + j, x + j, arb_mat_entry(l, j, j), prec);
    }
    return first;
}

bool eg_cholesky(arb_mat_t m, slong prec)
{
    for (slong i = 0; i < arb_mat_nrows(m); i++) {
        arb_ptr row = arb_mat_entry(m, i, 0);
        const slong first = forward(row, m, row, i, prec);
        subtract_dot(row + i, row + i, row + first, 1, row + first, i - first, prec);
        if (!arb_is_positive(row + i))
            return false;
        arb_rsqrt(row + i, row + i, prec);
    }
    return true;
}

void eg_cholesky_forward(arb_ptr x, const arb_mat_t l, arb_srcptr v, slong prec)
{
    forward(x, l, v, arb_mat_nrows(l), prec);
}

/* Solves for the entries from `first` on. */
static void backward(arb_ptr x, const arb_mat_t l, slong first, slong prec)
{
    const slong n = arb_mat_nrows(l);
    for (slong j = n - 1; j >= first; j--) {
        if (j < n - 1)
            subtract_dot(x + j, x + j, arb_mat_entry(l, j + 1, j), n, x + j + 1, n - 1 - j, prec);
        arb_mul(x + j, x + j, arb_mat_entry(l, j, j), prec);
    }
}

void eg_cholesky_backward(arb_ptr x, const arb_mat_t l, slong prec)
{
    backward(x, l, 0, prec);
}

void eg_cholesky_solve(arb_ptr x, const arb_mat_t l, arb_srcptr v, slong prec)
{
    forward(x, l, v, arb_mat_nrows(l), prec);
    backward(x, l, 0, prec);
}

void eg_cholesky_inverse(arb_mat_t inverse, const arb_mat_t l, slong prec)
{
    arb_mat_one(inverse);
    for (slong i = 0; i < arb_mat_nrows(l); i++) {
        arb_ptr row = arb_mat_entry(inverse, i, 0);
        backward(row, l, forward(row, l, row, arb_mat_nrows(l), prec), prec);
        for (slong j = 0; j < i; j++)
            arb_set(row + j, arb_mat_entry(inverse, j, i));
    }
}
