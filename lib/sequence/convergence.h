/* How a sequence ends, and how fast it converged. Each outcome comes from a named rule: see
 * docs/orders.md. */
#ifndef EG_SEQUENCE_CONVERGENCE_H
#define EG_SEQUENCE_CONVERGENCE_H

#include "base/status.h"
#include "sequence/extent.h"
#include <endgame/convergence.h>

typedef struct {
    eg_convergence figures;
    eg_ending ending; /* the figures are of the part before it */
    eg_extent extent;
    const char *rule;
    eg_error reason; /* one sentence */
    long cycle;      /* the steps that the order is taken over; the rate is always per step */
    double fall;     /* log10 of 1 less the fraction to the boundary, if the last steps share one */
} eg_estimate;

eg_estimate eg_convergence_estimate(const eg_sequence *sequence);

/* Trouble fails whatever is expected, and EG_CONVERGENCE_NONE asks only that there is none. */
eg_verdict eg_ending_verdict(const eg_ending *ending, const eg_convergence *observed,
                             eg_convergence_kind expected);

/* The fraction to the boundary, as text. Release it with flint_free. */
char *eg_fraction_string(double fall);

#endif
