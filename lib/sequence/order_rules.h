/* The rules that give the order of the rows that converged. docs/orders.md has their table. */
#ifndef EG_SEQUENCE_ORDER_RULES_H
#define EG_SEQUENCE_ORDER_RULES_H

#include "sequence/estimate.h"
#include "sequence/gains.h"

enum {
    EG_SHORT_RUN = 12 /* steps that are all looked at */
};

typedef struct {
    const eg_sequence *sequence;
    eg_window all, late; /* the good rows, and their last half */
    double bound;  /* on the gain of the step after them, if that is more than the last; or NaN */
    double stride; /* the iterations between its last rows; all gains are those of one */
    double *scratch;
    eg_estimate *out;
} eg_evidence;

/* Whether these figures of a superlinear sequence leave it open that its order is 2. */
bool eg_may_be_quadratic(const eg_convergence *c);

/* Sets the figures, the rule, the reason and the cycle of `out`. */
void eg_apply_rules(const eg_evidence *e);

#endif
