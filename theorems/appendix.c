#include "theorems/predictions.h"

arb_ptr eg_lemma_a_1_bound(eg_pool *pool, const arb_t mu, slong k, slong prec)
{
    arb_ptr bound = eg_scalar(pool);
    arb_rsqrt_ui(bound, (ulong)k, prec);
    arb_mul(bound, bound, mu, prec);
    arb_div(bound, eg_gap_ratio(pool, bound, prec), eg_gap_ratio(pool, mu, prec), prec);
    return bound;
}

/* k b - b^2 / 2, with b = mu / (1 - mu / k) */
arb_ptr eg_lemma_a_1_curvature(eg_pool *pool, const arb_t mu, slong k, slong prec)
{
    arb_ptr b = eg_scalar(pool), curvature = eg_fraction(pool, k, 1, prec);
    arb_div_si(b, mu, k, prec);
    arb_div(b, mu, eg_gap_ratio(pool, b, prec), prec);
    arb_submul(curvature, b, eg_fraction(pool, 1, 2, prec), prec);
    arb_mul(curvature, curvature, b, prec);
    return curvature;
}
