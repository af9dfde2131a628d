#include "theorems/predictions.h"

arb_ptr eg_lemma_5_1_lead(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_vector(pool, at->n);
    _arb_vec_neg(lead, at->p, at->n);
    return lead;
}

arb_ptr eg_theorem_5_2_margin(eg_pool *pool, const eg_optimum *optimum, const arb_t d_a_norm,
                              slong prec)
{
    return eg_product(pool, optimum->m3, d_a_norm, prec);
}

arb_ptr eg_theorem_5_2_lead(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_lemma_5_1_lead(pool, at);
    arb_srcptr margin = eg_theorem_5_2_margin(pool, at->optimum, at->d_a_norm, at->prec);
    eg_add_scaled(lead, lead, margin, at->e, at->n, at->prec);
    return lead;
}
