/* Norms of a problem's rows. For a dense A these are enclosures. For an implicit one they are exact
 * numbers from seeded probes, some tens of times too large, and too small with a chance under
 * 1e-10 each. A failure gives an indeterminate ball. */
#ifndef EG_KERNEL_NORMS_H
#define EG_KERNEL_NORMS_H

#include "kernel/rows.h"

/* |a_kappa|, for each of the m rows. */
arb_ptr eg_row_lengths(eg_calc in, const eg_rows *rows);

/* |A|, and 1 / sigma_min(A). */
arb_ptr eg_rows_norm(eg_calc in, const eg_rows *rows);
arb_ptr eg_rows_inverse_norm(eg_calc in, const eg_rows *rows);

#endif
