/* The product A W A', which is where a step spends most of its m n^2 operations. */
#ifndef EG_KERNEL_DENSE_GRAM_H
#define EG_KERNEL_DENSE_GRAM_H

#include "kernel/rows.h"

/* The lower triangle of the sum of w_kappa a_kappa a_kappa', to about `prec` bits of its largest
 * entry. The weights must be finite, with no negative midpoint. */
void eg_gram(arb_mat_t gram, const eg_rows *rows, arb_srcptr weights, slong prec);

/* Copies the lower triangle to the upper. */
void eg_symmetrise(arb_mat_t m);

#endif
