/* Several sequences in one figure. */
#ifndef EG_REPORT_COMPARISON_H
#define EG_REPORT_COMPARISON_H

#include "report/figure.h"

typedef struct {
    const char *name;   /* any text */
    const double *logs; /* log10 of each distance; -INFINITY on the optimum */
    long count;

} figure_sequence;

/* Their distances, and what each step gains. */
void figure_of_comparison(figure *f, const figure_sequence *sequences, long count);

#endif
