/* The errors of a sequence, and which of them stand clear of its rounding. */
#ifndef EG_SEQUENCE_SEQUENCE_H
#define EG_SEQUENCE_SEQUENCE_H

#include "base/formula.h"

/* All in log10. */
typedef struct {
    double error; /* as it is written: a distance, or a gap */
    double noise; /* how far rounding may have moved it; -INFINITY if not at all, and INFINITY if
                     the row is to be passed over */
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
    long *steps;  /* each row's count of the iterations, rising; NULL if there is a row for each */
    bool at_rest; /* more than the errors shows that what they measure has come to rest */
    bool broke_down;  /* what follows the rows is not numbers, */
    long broken_step; /* from this iteration on */
} eg_sequence;

/* An error that is a lost ball has its radius as the noise. */
eg_observation *eg_sequence_add(eg_sequence *sequence, const arb_t error, double noise);
void eg_sequence_clear(eg_sequence *sequence);

static inline long eg_sequence_step(const eg_sequence *sequence, long row)
{
    return sequence->steps != NULL ? sequence->steps[row] : row;
}

/* Whether a row stands this many decades above its noise, or as many as its digits can. */
bool eg_is_clear(const eg_sequence *sequence, long row, double decades);

/* How far the logarithm of a row's error may be off. */
double eg_blur(const eg_observation *row);

/* log10 of the share of a number that rounding may cost a sound solver. */
double eg_rounding_share(const eg_sequence *sequence);

/* log10 of the error under which the arithmetic's rounding is enough to explain a stall. */
double eg_rounding_level(const eg_sequence *sequence);

#endif
