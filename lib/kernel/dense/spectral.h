/* Enclosures of spectral norms, to about 15 digits. A failure gives an indeterminate ball. */
#ifndef EG_KERNEL_DENSE_SPECTRAL_H
#define EG_KERNEL_DENSE_SPECTRAL_H

#include "kernel/solver.h"

/* The largest eigenvalue of a symmetric positive semidefinite matrix that is not zero. */
void eg_spectral_norm(arb_t norm, const arb_mat_t m, slong prec);

/* The norm of any matrix that is not zero. */
void eg_matrix_norm(arb_t norm, const arb_mat_t m, slong prec);

/* The norm of A W A', and of its inverse. The second raises its own precision as it needs. */
void eg_gram_norm(arb_t norm, const eg_rows *rows, arb_srcptr weights, slong prec);
void eg_inverse_gram_norm(arb_t norm, const eg_rows *rows, arb_srcptr weights, slong prec);

/* The largest eigenvalue of B^-1 A W A', for a dense B. */
void eg_relative_gram_norm(arb_t norm, const eg_solver *b, const eg_rows *rows, arb_srcptr weights,
                           slong prec);

#endif
