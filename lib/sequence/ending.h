/* How a sequence ends, and from which step. docs/orders.md gives the tests. */
#ifndef EG_SEQUENCE_ENDING_H
#define EG_SEQUENCE_ENDING_H

#include "sequence/sequence.h"

enum {
    EG_TREND_STEPS = 7 /* that it takes to tell a trend from chance */
};

#define EG_BAND 0.5   /* decades: errors that are this close stand at one level */
#define EG_STILL 1e-9 /* digits a step: the rounding of the logarithms themselves */

/* From the best to the worst, after the first. */
typedef enum {
    EG_ENDING_UNDECIDED,
    EG_ENDING_CONVERGING,
    EG_ENDING_STALLED,
    EG_ENDING_DIVERGED,
    EG_ENDING_BROKE_DOWN
} eg_ending_kind;

/* Errors are in log10, and NaN if there is none. */
typedef struct {
    eg_ending_kind kind;
    long first;       /* the row at which it starts in earnest */
    long row, step;   /* where the ending sets in, as a row and by the count of iterations */
    double least;     /* of the errors that are clear of their noise, if it stalls or diverges */
    double last;      /* of the last row; or its noise, if it is lost in that */
    bool lost;        /* it is so lost */
    bool at_rounding; /* it stalled no higher than the arithmetic explains */
    bool brisk;       /* it is converging, and its last few steps left their level */
} eg_ending;

eg_ending eg_ending_of(const eg_sequence *sequence);

/* "undecided", "converging", "stalled", "diverged" or "broke-down". */
const char *eg_ending_name(eg_ending_kind kind);

/* Whether it diverged, broke down, or stalled above its rounding. */
static inline bool eg_is_trouble(const eg_ending *ending)
{
    return ending->kind >= EG_ENDING_STALLED && !ending->at_rounding;
}

/* As eg_ending_name, for people. */
static inline const char *eg_ending_verb(eg_ending_kind kind)
{
    return kind == EG_ENDING_BROKE_DOWN ? "broke down" : eg_ending_name(kind);
}

/* As in "stalled from iteration 41". Release with flint_free. */
char *eg_ending_heading(const eg_ending *ending);

/* What the errors do, to follow their name, as in "is stuck at 0.0003". Release with flint_free. */
char *eg_ending_words(const eg_ending *ending);

#endif
