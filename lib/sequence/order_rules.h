/* The rules that give the order of the rows that converged. docs/orders.md has their table. */
#ifndef EG_SEQUENCE_ORDER_RULES_H
#define EG_SEQUENCE_ORDER_RULES_H

#include "sequence/convergence.h"
#include "sequence/gains.h"

enum {
    EG_SHORT_RUN = 12 /* steps that are all looked at */
};

#define EG_TWO 1.99 /* an order that is shown to be below this is not 2 */

typedef struct {
    const eg_sequence *sequence;
    eg_window all, late; /* the good rows, and their last half */
    double bound;  /* on the gain of the step after them, if that is more than the last; or NaN */
    double stride; /* the iterations between its last rows; all gains are those of one */
    double *scratch;
    eg_estimate *out;
} eg_evidence;

/* Sets the figures, the rule, the reason and the cycle of `out`. */
void eg_apply_rules(const eg_evidence *e);

#endif
