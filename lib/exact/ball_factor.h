/* The same elimination as a factor made modulo its prime, repeated in balls. */
#ifndef EG_EXACT_BALL_FACTOR_H
#define EG_EXACT_BALL_FACTOR_H

#include "base/formula.h"
#include "exact/ball_matrix.h"
#include "exact/factor.h"

/* In the order of the steps the matrix is (P + L) P^-1 (P + U). No entry is divided by its pivot,
 * so most stay the short integers that they were. */
typedef struct {
    const eg_factor *f; /* it kept its zeros, and has a pivot in every column */
    eg_ball_matrix lower, upper, lower_transposed, upper_transposed;
    arb_ptr pivots;
    slong prec; /* the bits that each pivot has right */
    eg_pool pool;
} eg_ball_factor;

void eg_ball_factor_init(eg_ball_factor *lu, const eg_factor *f, slong prec);
void eg_ball_factor_clear(eg_ball_factor *lu); /* also of {0} */

/* As eg_factor_solve. The right-hand side is spoilt. */
void eg_ball_factor_solve(arb_ptr x, const eg_ball_factor *lu, arb_ptr rhs, slong prec);
void eg_ball_factor_solve_transposed(arb_ptr x, const eg_ball_factor *lu, arb_ptr rhs, slong prec);

#endif
