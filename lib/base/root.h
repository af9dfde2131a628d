/* The one nonlinear equation that both the exact line search and its prediction come down to. */
#ifndef EG_BASE_ROOT_H
#define EG_BASE_ROOT_H

#include <endgame/flint.h>
#include <stdbool.h>

/* Encloses the v above max(0, -min w) at which the sum of v / (v + w_j) is `total`, which is at
 * least `length`. If no w_j is negative, that is v = 0. False if the balls show no such root. */
bool eg_pole_root(arb_t v, arb_srcptr w, slong length, slong total, slong prec);

#endif
