/* The A_A1 of section 4: n independent active rows. */
#ifndef EG_GEOMETRY_BASES_H
#define EG_GEOMETRY_BASES_H

#include "geometry/optimum.h"

/* The least |A_A1^-1| over three choices: one by pivoting, and the rest seeded. With an implicit A
 * it is the optimum's inverse_norm, with which the bounds of section 4 hold too. */
arb_ptr eg_basis_inverse_norm(eg_pool *pool, const eg_optimum *optimum, long seed);

#endif
