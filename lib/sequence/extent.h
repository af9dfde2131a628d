/* The part of a sequence that converged, whose rows can show an order. */
#ifndef EG_SEQUENCE_EXTENT_H
#define EG_SEQUENCE_EXTENT_H

#include "sequence/ending.h"

enum {
    EG_CAP_DIGITS = 5 /* more than a step gains with any fixed fraction in common use */
};

typedef struct {
    long first, good; /* the rows from `first` to before `good` are judged */
    double blur;      /* how far the logarithm of any of them may be off */
    double bound;     /* the next step gained at least this many digits; or NaN */
    double floor; /* log10 of the least error, if rounding explains that it went no lower; or NaN */
    double landing; /* if there is no rounding and the next row is lost, it is under 10^landing; or
                       NaN */
    bool spent;     /* the last good row is so deep that the solver's rounding may have cut its step
                       short */
} eg_extent;

eg_extent eg_extent_of(const eg_sequence *sequence, const eg_ending *ending);

#endif
