/* A problem's constraints, prepared for products with balls. */
#ifndef EG_KERNEL_ROWS_H
#define EG_KERNEL_ROWS_H

#include "kernel/dense/digits.h"
#include "kernel/sparse/implicit.h"

/* a_kappa is scale[kappa] times a row of coprime integers, which are usually small or few. */
typedef struct {
    const eg_problem *problem; /* borrowed */
    slong n, m;
    eg_implicit *implicit; /* NULL for a dense A; else none of the rest is there */
    fmpz_mat_t integers;   /* m + 1 by n; the last row is c */
    fmpq *scale;           /* m + 1 */
    fmpq *rhs;             /* m + 1: b, and the optimal value, divided by the scale */
    slong *height;         /* m + 1: the bits of a row's largest integer */
    slong *start;          /* m + 1: row kappa's nonzeros are at columns[start[kappa]...] */
    slong *columns;
    eg_small_rows small;
} eg_rows;

void eg_rows_init(eg_rows *rows, const eg_problem *problem);
void eg_rows_clear(eg_rows *rows);

/* a_kappa'x - b_kappa, and for kappa = m the gap c'x - c'x*. Nothing is lost to cancellation. */
void eg_rows_slacks(arb_ptr slacks, const eg_rows *rows, arb_srcptr x, slong prec);

/* A'd, of length m. */
void eg_rows_apply(arb_ptr products, const eg_rows *rows, arb_srcptr d, slong prec);

/* Ay, the sum of y_kappa a_kappa. */
void eg_rows_combine(arb_ptr sum, const eg_rows *rows, arb_srcptr y, slong prec);

const fmpq *eg_rows_row(const eg_rows *rows, slong kappa);

/* Roughly the multiplications of one solve with a new A W A', and the numbers that it keeps. */
double eg_rows_step_cost(const eg_rows *rows);
double eg_rows_factor_size(const eg_rows *rows);

/* x times scale[kappa]. */
void eg_rows_rescale(arb_t scaled, const eg_rows *rows, slong kappa, const arb_t x, slong prec);

#endif
