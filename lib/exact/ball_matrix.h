/* A sparse matrix of balls, by rows. Its products go through arb_dot, which rounds once a sum. */
#ifndef EG_EXACT_BALL_MATRIX_H
#define EG_EXACT_BALL_MATRIX_H

#include "base/vector.h"

typedef struct {
    slong rows, count; /* of rows, and of entries so far */
    slong *start;      /* of each row, in the next two */
    slong *columns;
    arb_ptr values;
    eg_pool pool;
} eg_ball_matrix;

/* Add the entries of a row, which start as 0, and then end it. */
void eg_ball_matrix_init(eg_ball_matrix *a, slong rows, slong entries);
arb_ptr eg_ball_matrix_add(eg_ball_matrix *a, slong column);
void eg_ball_matrix_end_row(eg_ball_matrix *a);

/* The transpose borrows its numbers, so `a` must outlast it and stay as it is. */
void eg_ball_matrix_init_transpose(eg_ball_matrix *t, const eg_ball_matrix *a, slong columns);
void eg_ball_matrix_clear(eg_ball_matrix *a); /* also of {0} */

/* y = A x */
void eg_ball_matrix_apply(arb_ptr y, const eg_ball_matrix *a, arb_srcptr x, slong prec);

/* y -= row i times x, where y is no entry of x that the row uses. The second has no radii. */
void eg_ball_row_submul(arb_t y, const eg_ball_matrix *a, slong i, arb_srcptr x, slong prec);
void eg_ball_row_approx_submul(arb_t y, const eg_ball_matrix *a, slong i, arb_srcptr x, slong prec);

#endif
