/* One step of each of today's methods, as its page words it. Newton's system is solved whole, in x
 * and y, and the rim of a neighbourhood is found by bisection. No code is shared with the methods.
 */
#ifndef THEOREMS_MODERN_DEFINITIONS_H
#define THEOREMS_MODERN_DEFINITIONS_H

#include "theorems/definitions.h"

typedef struct {
    const eg_problem *problem;
    arb_srcptr x, y;     /* y is NULL for a method without duals */
    arb_srcptr first_mu; /* the f / m of the start, which mty heads for */
    bool centred;        /* it has come near enough to that */
} eg_defined_iterate;

typedef eg_defined_iterate (*eg_definition)(eg_calc in, eg_defined_iterate at);

eg_defined_iterate eg_defined_start(eg_calc in, const eg_problem *problem, arb_srcptr x);

eg_defined_iterate eg_defined_mehrotra(eg_calc in, eg_defined_iterate at);
eg_defined_iterate eg_defined_mehrotra_adaptive(eg_calc in, eg_defined_iterate at);
eg_defined_iterate eg_defined_mty(eg_calc in, eg_defined_iterate at);
eg_defined_iterate eg_defined_tsuchiya_monteiro(eg_calc in, eg_defined_iterate at);

#endif
