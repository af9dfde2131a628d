/* Products with an implicit A: through the factors of the equalities, and the file's own rows.
 * Threads may share one, and no result depends on what was asked before. */
#ifndef EG_KERNEL_SPARSE_IMPLICIT_H
#define EG_KERNEL_SPARSE_IMPLICIT_H

#include "kernel/sparse/saddle_shape.h"
#include <pthread.h>

typedef struct {
    const eg_problem *problem;
    eg_ball_matrix sides, sides_transposed; /* as integers, */
    fmpz *scales;                           /* which are these multiples of them */
    pthread_mutex_t lock;                   /* over the rest, which is made when it is asked for */
    eg_ball_factor factors[FLINT_BITS];     /* factor i has 2^i bits */
    eg_saddle_shape *shape;
    fmpq **rows;
} eg_implicit;

eg_implicit *eg_implicit_new(const eg_problem *problem);
void eg_implicit_free(eg_implicit *a);

/* A'd and Ay. */
void eg_implicit_apply(arb_ptr products, eg_implicit *a, arb_srcptr d, slong prec);
void eg_implicit_combine(arb_ptr sum, eg_implicit *a, arb_srcptr y, slong prec);

/* a_kappa, exactly. It costs a solve, and is kept. */
const fmpq *eg_implicit_row(eg_implicit *a, slong kappa);

const eg_saddle_shape *eg_implicit_shape(eg_implicit *a);

#endif
