/* The four directions from their definitions, by Arb's general solver. They share no code with the
 * kernel or the methods, and so can judge them. methods.md has the formulas. */
#ifndef THEOREMS_DEFINITIONS_H
#define THEOREMS_DEFINITIONS_H

#include "base/formula.h"
#include "problem/problem.h"

typedef enum {
    EG_DEFINED_CENTERING, /* -B^-1 eta */
    EG_DEFINED_AFFINE,    /* -B^-1 c / f */
    EG_DEFINED_NEWTON,    /* -(g g' - (m + 1) c c' / f^2 + B)^-1 g */
    EG_DEFINED_PROJECTIVE /* -(B - eta eta' / (m + 1))^-1 g, of which d_P is a positive multiple */
} eg_defined;

arb_ptr eg_defined_direction(eg_calc in, const eg_problem *problem, arb_srcptr x, eg_defined which);

/* a_kappa'x - b_kappa for each row, and then f. */
arb_ptr eg_defined_slacks(eg_calc in, const eg_problem *problem, arb_srcptr x);

/* a_kappa'd / s_kappa for each row, and then c'd / f. */
arb_ptr eg_defined_slopes(eg_calc in, const eg_problem *problem, arb_srcptr x, arb_srcptr d);

/* M^-1 v, with M stored by rows. */
arb_ptr eg_defined_solve(eg_calc in, arb_srcptr matrix, arb_srcptr v, slong n);

#endif
