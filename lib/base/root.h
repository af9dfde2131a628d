/* The one nonlinear equation that both the exact line search and its prediction come down to. */
#ifndef EG_BASE_ROOT_H
#define EG_BASE_ROOT_H

#include "base/formula.h"

/* Encloses the v above max(0, -min w) at which the sum of v / (v + w_j) is `total`, which is at
 * least `length`. If no w_j is negative, that is v = 0. False if the balls show no such root. */
bool eg_pole_root(arb_t v, arb_srcptr w, slong length, slong total, slong prec);

/* The same for a formula. It is not finite if there is none. */
static inline arb_ptr eg_root_above_poles(eg_calc in, arb_srcptr w, slong length, slong total)
{
    arb_ptr v = eg_scalar(in.pool);
    if (!eg_pole_root(v, w, length, total, in.prec))
        arb_indeterminate(v);
    return v;
}

#endif
