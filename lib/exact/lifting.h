/* Exact solves and exact ranks from factors modulo a prime, by Dixon's p-adic lifting. */
#ifndef EG_EXACT_LIFTING_H
#define EG_EXACT_LIFTING_H

#include "exact/factor.h"

/* As eg_factor_solve_modular, in rationals and for the rows as they are given. */
void eg_factor_solve(fmpq *x, const eg_factor *f, const fmpq *rhs, bool transposed);

/* From the free entries of x, fills in the others, so that each pivot row has the slack 0. If it is
 * a direction, the right-hand sides do not count. */
void eg_factor_complete(fmpq *x, const eg_factor *f, bool direction);

/* Whether the row's left side is a combination of the pivot rows. */
bool eg_factor_spans(const eg_factor *f, const eg_constraint *row);

/* Factors whose rank is the true one. Takes over the view. */
void eg_factor_init_exactly(eg_factor *f, eg_system view, bool keep_zeros);

/* varies[i] is set if row i is an inequality that is no combination of the factor's rows. */
void eg_factor_find_varying(bool *varies, const eg_factor *f, const eg_system *system);

#endif
