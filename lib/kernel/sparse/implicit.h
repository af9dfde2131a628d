/* Products with an implicit A: through the factors of the equalities, and the file's own rows. */
#ifndef EG_KERNEL_SPARSE_IMPLICIT_H
#define EG_KERNEL_SPARSE_IMPLICIT_H

#include "problem/problem.h"

typedef struct {
    const eg_problem *problem;
    eg_integer_row *sides;
    eg_ball_factor lu; /* at about the precision that was last needed */
    fmpq **rows;       /* those of A that have been asked for */
} eg_implicit;

eg_implicit *eg_implicit_new(const eg_problem *problem);
void eg_implicit_free(eg_implicit *a);

/* A'd and Ay. */
void eg_implicit_apply(arb_ptr products, eg_implicit *a, arb_srcptr d, slong prec);
void eg_implicit_combine(arb_ptr sum, eg_implicit *a, arb_srcptr y, slong prec);

/* a_kappa, exactly. It costs a solve, and is kept. */
const fmpq *eg_implicit_row(eg_implicit *a, slong kappa);

#endif
