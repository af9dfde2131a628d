/* The errors of a sequence, and which of them stand clear of its rounding. */
#ifndef EG_SEQUENCE_SEQUENCE_H
#define EG_SEQUENCE_SEQUENCE_H

#include "base/formula.h"

enum {
    EG_CAP_DIGITS = 5 /* more than a step gains with any fixed fraction in common use */
};

/* All in log10. */
typedef struct {
    double error; /* as it is written: a distance, or a gap */
    double noise; /* how far rounding may have moved it; -INFINITY if not at all */
    double fall;  /* the least ratio of a slack to its value in the row before; NaN if not known */
    double fall_blur;
} eg_observation;

/* Start from {.size = ..., .digits = ...}. */
typedef struct {
    double size;    /* log10 of the numbers that the errors are differences of; may be -INFINITY */
    double digits;  /* of the arithmetic that made it; INFINITY if that does no rounding */
    double printed; /* the digits that it is written with, if they are fewer; or 0 */
    eg_observation *rows;
    long count;
} eg_sequence;

/* An error that is a lost ball has its radius as the noise. */
eg_observation *eg_sequence_add(eg_sequence *sequence, const arb_t error, double noise);
void eg_sequence_clear(eg_sequence *sequence);

typedef struct {
    long first, good; /* the rows from `first` to before `good` are judged */
    double blur;      /* how far the logarithm of any of them may be off */
    double bound;     /* the next step gained at least this many digits; or NaN */
    double floor;     /* log10 of the least error, if the sequence stalls or drifts there; or NaN */
    double landing; /* if there is no rounding and the next row is lost, it is under 10^landing; or
                       NaN */
    bool spent;     /* the last good row is so deep that the solver's rounding may have cut its step
                       short */
} eg_extent;

eg_extent eg_sequence_extent(const eg_sequence *sequence);

#endif
