#include "theorems/predictions.h"

arb_ptr eg_lemma_5_1_lead(eg_pool *pool, const eg_local *at)
{
    return eg_vec_neg(eg_at(pool, at->prec), at->p, at->n);
}

arb_ptr eg_theorem_5_2_margin(eg_calc in, const eg_optimum *optimum, const arb_t d_a_norm)
{
    return eg_mul(in, optimum->m3, d_a_norm);
}

arb_ptr eg_theorem_5_2_lead(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    arb_srcptr margin = eg_theorem_5_2_margin(in, at->optimum, at->d_a_norm);
    return eg_plus_times(in, eg_lemma_5_1_lead(pool, at), margin, at->e, at->n);
}
