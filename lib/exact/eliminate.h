/* Gauss-Jordan elimination of a system's equalities, with pivots that keep the result sparse. */
#ifndef EG_EXACT_ELIMINATE_H
#define EG_EXACT_ELIMINATE_H

#include "base/status.h"
#include "exact/system.h"

/* solved[j] is NULL if variable j is kept. Otherwise x_j is solved[j][variables] plus the sum of
 * solved[j][i] x_i, in which only kept variables appear. */
typedef struct {
    slong variables, kept;
    fmpq **solved;
} eg_elimination;

/* The equalities must be consistent. Redundant ones do no harm. */
void eg_elimination_init(eg_elimination *e, const eg_system *system, const eg_listener *listener);
void eg_elimination_clear(eg_elimination *e);

/* The row's slack in the kept variables, laid out like an entry of `solved`. Returns whether any
 * variable is left in it. */
bool eg_elimination_apply(fmpq *slack, const eg_elimination *e, const eg_constraint *row);

#endif
