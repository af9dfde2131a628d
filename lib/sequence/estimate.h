/* What is found of a sequence. */
#ifndef EG_SEQUENCE_ESTIMATE_H
#define EG_SEQUENCE_ESTIMATE_H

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

/* The fraction to the boundary, as text. Release it with flint_free. */
char *eg_fraction_string(double fall);

#endif
