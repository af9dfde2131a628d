/* M = L L' in balls. Built on arb_dot, which rounds once a sum where arb_mat_cho does a term. */
#ifndef EG_KERNEL_DENSE_CHOLESKY_H
#define EG_KERNEL_DENSE_CHOLESKY_H

#include <endgame/flint.h>
#include <stdbool.h>

/* Overwrites the lower triangle of M with L, whose diagonal is stored inverted. Success shows that
 * every symmetric matrix in the ball is positive definite. */
bool eg_cholesky(arb_mat_t m, slong prec);

/* x = L^-1 v, and x = M^-1 v. x may be v. */
void eg_cholesky_forward(arb_ptr x, const arb_mat_t l, arb_srcptr v, slong prec);
void eg_cholesky_solve(arb_ptr x, const arb_mat_t l, arb_srcptr v, slong prec);

/* x = L^-T x */
void eg_cholesky_backward(arb_ptr x, const arb_mat_t l, slong prec);

void eg_cholesky_inverse(arb_mat_t inverse, const arb_mat_t l, slong prec);

#endif
