/* The digits that each step gains, and the order that they show. */
#ifndef EG_SEQUENCE_GAINS_H
#define EG_SEQUENCE_GAINS_H

#include <endgame/convergence.h>
#include <stdbool.h>

#define EG_RISE 1.1 /* a gain this much above the one before has risen */

/* Consecutive errors, as log10. */
typedef struct {
    const double *logs;
    long steps;
    double blur; /* bounds the error of any of them */
} eg_window;

/* The mean digits gained per step between two rows. */
double eg_mean_gain(eg_window w, long from, long to);

/* The gain of the step that is `back` before the last, or NaN if there is none. */
double eg_gain(eg_window w, long back);

eg_window eg_last_steps(eg_window w, long steps);

/* The last steps within the last half of the digits gained, but three if there are so many. */
eg_window eg_last_half(eg_window w);

/* The steps after the last one that gained this many times less than the one before it, but two at
 * least. */
eg_window eg_since_setback(eg_window w, double factor);

/* Up to the least error among so many last rows. */
eg_window eg_up_to_least(eg_window w, long rows);

/* Whether none of the last `length` steps falls short of a long one that many steps before it. */
bool eg_repeats(eg_window w, long length);

/* How many of the last steps gain the same, to within this share. */
long eg_level_steps(eg_window w, double share);

/* The least and the largest factor by which the last `count` gains rise. Both are NaN unless all
 * those gains are positive. */
typedef struct {
    double low, high;
} eg_factors;

eg_factors eg_rises(eg_window w, long count);

/* Whether every row of the last quarter is under half of every row of the first. */
bool eg_falls(eg_window w);

/* The order is the slope of each logarithm against the one before. The kind is left undecided. */
eg_convergence eg_fit(eg_window w);

/* Student's 99% range for the order: two standard errors say little when the rows are few. */
double eg_wide_uncertainty(const eg_convergence *c);

#endif
