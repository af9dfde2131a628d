/* Newton's method on Ay = c and s_kappa y_kappa = target_kappa. This folder sees no more of the
 * problem than a user's method does. */
#ifndef EG_METHODS_MODERN_PRIMAL_DUAL_H
#define EG_METHODS_MODERN_PRIMAL_DUAL_H

#include "methods/line_search.h"
#include <endgame/algorithm.h>

/* Where the system is set up. */
typedef struct {
    const eg_point *point;
    slong n, m;
    arb_srcptr s, y;
    eg_weighted *matrix; /* A diag(y / s) A'; NULL if the precision does not suffice */
} eg_pair;

typedef struct {
    arb_srcptr dx, ds, dy;
} eg_pair_step;

/* Release its matrix with eg_weighted_free. */
eg_pair eg_pair_at(eg_calc in, const eg_point *point, arb_srcptr s, arb_srcptr y);

/* The target is NULL for 0, as a predictor has it. Without a matrix the step is not finite, which
 * asks the run for more precision. */
eg_pair_step eg_pair_solve(eg_calc in, const eg_pair *pair, arb_srcptr target);

/* A start for any such method: y = f / (m s). */
eg_status eg_central_duals(arb_ptr duals, void *state, const eg_point *start);

#endif
