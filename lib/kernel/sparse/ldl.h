/* A sparse L D L' in floating point of any precision. It uses midpoints only, and proves nothing.
 */
#ifndef EG_KERNEL_SPARSE_LDL_H
#define EG_KERNEL_SPARSE_LDL_H

#include "base/formula.h"
#include "exact/fill.h"

/* Rows and columns are numbered by their place in the graph's order. */
typedef struct {
    int size;
    int *place;             /* of each node */
    slong *start;           /* of each row of L, in the next two */
    int *columns;           /* increasing */
    arb_ptr values, pivots; /* the pivots are kept inverted */
    arb_ptr work;
    arb_struct *left, *right; /* borrowed copies, side by side for a dot product */
    slong prec;
    eg_pool pool;
} eg_ldl;

void eg_ldl_init(eg_ldl *ldl, const eg_graph *graph);
void eg_ldl_clear(eg_ldl *ldl);

/* Zero the matrix, set its entries by their nodes, and factorise. It must need no pivoting. */
void eg_ldl_zero(const eg_ldl *ldl);
arb_ptr eg_ldl_entry(const eg_ldl *ldl, slong node, slong other);
void eg_ldl_factorise(eg_ldl *ldl, slong prec);

/* In place, by node. */
void eg_ldl_solve(arb_ptr x, const eg_ldl *ldl);

#endif
