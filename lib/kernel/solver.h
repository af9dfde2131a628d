/* Solves with A W A'. A large matrix is factorised at a fraction of the working precision, and the
 * solution is refined, which moves most of the digits from n^3 work to n^2 work. */
#ifndef EG_KERNEL_SOLVER_H
#define EG_KERNEL_SOLVER_H

#include "kernel/rows.h"
#include "kernel/sparse/saddle.h"
#include <stdbool.h>

typedef struct {
    slong n, prec;
    eg_saddle *saddle; /* does all the work for an implicit A, and else is NULL */
    arb_mat_t matrix;
    arb_mat_t factor; /* from eg_cholesky, at factor_prec */
    slong factor_prec;
    slong loss; /* the bits that a solve with a short factor loses; kept as the next guess */
} eg_solver;

void eg_solver_init(eg_solver *solver, const eg_rows *rows);
void eg_solver_clear(eg_solver *solver);

/* False unless the matrix is shown to be positive definite. */
bool eg_solver_set(eg_solver *solver, const eg_rows *rows, arb_srcptr weights, slong prec);

/* x may be v. Threads may share the solver for the first. The second keeps what the solve showed of
 * the matrix, which makes later ones cheaper. */
void eg_solver_solve(arb_ptr x, const eg_solver *solver, arb_srcptr v);
void eg_solver_solve_and_learn(arb_ptr x, eg_solver *solver, arb_srcptr v);

/* Upper bounds on the roots of the inverse's diagonal. */
void eg_solver_inverse_bounds(arb_ptr bounds, const eg_solver *solver);

/* The bits of d that are right in the matrix's norm, in which d is taken to have the given squared
 * length, or length 1 if that is NULL. From 0 to the working precision. */
slong eg_solver_accuracy(const eg_solver *solver, arb_srcptr d, arb_srcptr length_squared);

#endif
