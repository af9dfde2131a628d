/* What no weight changes in the system of saddle.c. Variables that the equalities pin are left out,
 * as are the rows that this empties. The nodes are the other variables, then the sides that have
 * several terms, and then the equalities. */
#ifndef EG_KERNEL_SPARSE_SADDLE_SHAPE_H
#define EG_KERNEL_SPARSE_SADDLE_SHAPE_H

#include "kernel/sparse/supernodes.h"
#include "problem/problem.h"

typedef struct {
    slong variables, first_equality, size;
    slong *kept;   /* n: the node of each coordinate */
    slong *sides;  /* m: a side's own node, or that of its one variable, or -1 */
    fmpq *shares;  /* m: a side's weight times this is its weight at that node */
    slong *scales; /* by node: the bits by which an equality grew when it was made integers */
    eg_ball_matrix couplings; /* the matrix without its diagonal, in integers */
    eg_supernodes pattern;
} eg_saddle_shape;

eg_saddle_shape *eg_saddle_shape_new(const eg_problem *problem);
void eg_saddle_shape_free(eg_saddle_shape *shape, const eg_problem *problem); /* also of NULL */

#endif
