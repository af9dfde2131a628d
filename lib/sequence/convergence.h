/* How a sequence ends, and how fast it converged. Each outcome comes from a named rule: see
 * docs/orders.md. */
#ifndef EG_SEQUENCE_CONVERGENCE_H
#define EG_SEQUENCE_CONVERGENCE_H

#include "sequence/estimate.h"

eg_estimate eg_convergence_estimate(const eg_sequence *sequence);

/* Trouble fails whatever is expected, and EG_CONVERGENCE_NONE asks only that there is none. */
eg_verdict eg_ending_verdict(const eg_ending *ending, const eg_convergence *observed,
                             eg_convergence_kind expected);

#endif
