/* The quantities at a point x from which every leading term is built. They come from x, the data
 * and the certificate alone. On a face they are those of the quotient cone: n is r, and e is u. */
#ifndef THEOREMS_LOCAL_H
#define THEOREMS_LOCAL_H

#include "geometry/optimum.h"

typedef struct {
    const eg_optimum *optimum;
    slong n, m, k, prec;
    eg_point cone;       /* the active rows alone: D_A, B_A and f */
    arb_srcptr e;        /* x - x* */
    arb_srcptr epsilon;  /* |e| */
    arb_srcptr d_a_norm; /* |D_A|, the largest active slack */
    arb_srcptr eta_i;
    arb_srcptr p;     /* B_A^-1 eta_I */
    arb_srcptr q;     /* B_A^-1 c / f */
    arb_srcptr theta; /* c'p / f */
    arb_srcptr c_q;   /* c'q / f, which (7.9) puts in [1/k, 1] */
    eg_pool pool;
} eg_local;

void eg_local_init(eg_local *local, const eg_optimum *optimum, eg_arithmetic arithmetic);
void eg_local_clear(eg_local *local);

/* At the same x as `point`, and to the same precision. The values last until the next call. */
eg_status eg_local_evaluate(eg_local *local, const eg_point *point, slong goal, eg_error *error);

#endif
