#include "theorems/predictions.h"

arb_ptr eg_lemma_a_1_bound(eg_calc in, const arb_t mu, slong k)
{
    return eg_div(in, eg_sub(in, 1, eg_div(in, mu, eg_sqrt(in, k))), eg_sub(in, 1, mu));
}

/* (k - b / 2) b, with b = mu / (1 - mu / k) */
arb_ptr eg_lemma_a_1_curvature(eg_calc in, const arb_t mu, slong k)
{
    arb_srcptr b = eg_div(in, mu, eg_sub(in, 1, eg_div(in, mu, k)));
    return eg_mul(in, eg_sub(in, k, eg_div(in, b, 2)), b);
}
