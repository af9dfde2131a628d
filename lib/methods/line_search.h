/* How far to go along a direction. */
#ifndef EG_METHODS_LINE_SEARCH_H
#define EG_METHODS_LINE_SEARCH_H

#include "kernel/operators.h"
#include <endgame/method.h>

/* Step rules for a method's table. The second goes its setting of the way to the boundary. */
eg_status eg_rule_exact(arb_t t, const eg_point *point, arb_srcptr d, const void *settings);
eg_status eg_rule_fraction(arb_t t, const eg_point *point, arb_srcptr d, const void *settings);

/* Settings that are one number are a `const fmpq *` in (0, 1), or NULL for 1/2. */
const fmpq *eg_setting(const void *settings);

/* The least of 1, and this fraction of the way to where one of 1 + t slopes meets 0. */
arb_ptr eg_capped_step(eg_calc in, arb_srcptr slopes, slong m, arb_srcptr fraction);

#endif
