/* How far each coordinate can move within the unit ball of A W A', for an implicit A. */
#ifndef EG_KERNEL_SPARSE_INVERSE_BOUNDS_H
#define EG_KERNEL_SPARSE_INVERSE_BOUNDS_H

#include "problem/problem.h"

/* In that ball |a_kappa'e| <= w_kappa^(-1/2). Any n independent rows turn this into bounds on e,
 * and heavy rows make them tight. Start from {0}. */
typedef struct {
    eg_factor basis;
    eg_ball_factor lu;
    slong *sides;   /* the kappa of each of its rows, or -1 for an equality */
    slong gap;      /* the bits by which its lightest row was under the nth heaviest, when chosen */
    slong *sorted;  /* m: the log2 of the last weights, increasing, */
    slong lightest; /* and that of the lightest row of the basis */
} eg_heavy_rows;

void eg_heavy_rows_clear(eg_heavy_rows *plan);

/* Upper bounds on the roots of the inverse's diagonal. False unless they show that it exists. */
bool eg_inverse_bounds(mag_ptr bounds, eg_heavy_rows *plan, const eg_problem *problem,
                       arb_srcptr weights);

#endif
