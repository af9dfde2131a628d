/* A sparse symmetric K = L S L', with S a diagonal of signs, at any precision. Each row of L is in
 * fixed point, with an exponent of its own. It uses midpoints only, and proves nothing. */
#ifndef EG_KERNEL_SPARSE_LDL_H
#define EG_KERNEL_SPARSE_LDL_H

#include "exact/ball_matrix.h"
#include "kernel/sparse/fixed.h"
#include "kernel/sparse/supernodes.h"

/* The arrays go by place. */
typedef struct {
    const eg_supernodes *pattern;
    eg_fixed format;
    eg_digit *entries; /* under the diagonal */
    slong *exponents;
    bool *negative;
    arb_ptr inverses; /* of the diagonal of L */
    eg_pool pool;
} eg_ldl;

/* K is given by node: its diagonal, which has no zero, and the rest. It must need no pivoting. */
void eg_ldl_init(eg_ldl *ldl, const eg_supernodes *pattern, arb_srcptr diagonal,
                 const eg_ball_matrix *rest, eg_fixed format);
void eg_ldl_clear(eg_ldl *ldl); /* also of {0} */

/* x = K^-1 b, by node. */
void eg_ldl_solve(arb_ptr x, const eg_ldl *ldl, arb_srcptr b);

#endif
