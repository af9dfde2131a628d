/* Which inequalities are tight on a whole face, and a point where no other is. */
#ifndef EG_EXACT_TIGHT_ROWS_H
#define EG_EXACT_TIGHT_ROWS_H

#include "base/status.h"
#include "exact/system.h"

/* A face is where the inequalities with y > 0 are tight: the optimal face for an optimal dual, and
 * the feasible set for y = 0. x is any point of it. On return x is in its relative interior, and y
 * is positive on exactly the inequalities that are tight on all of it, with Ay as it was. */
eg_status eg_find_tight_rows(fmpq *x, fmpq *y, const eg_system *system,
                             const eg_listener *listener);

#endif
