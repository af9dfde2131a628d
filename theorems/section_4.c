#include "theorems/predictions.h"

arb_ptr eg_lemma_4_2_bound(eg_pool *pool, const eg_local *at, const arb_t basis_inverse_norm)
{
    return eg_mul(eg_at(pool, at->prec), basis_inverse_norm, at->d_a_norm);
}

arb_ptr eg_lemma_4_3_lead(eg_pool *pool, const eg_local *at, arb_srcptr z)
{
    const eg_calc in = {pool, at->prec};
    const eg_optimum *optimum = at->optimum;
    arb_ptr weights = eg_vector(pool, at->m), pull = eg_vector(pool, at->n);
    for (const slong *tau = optimum->order + at->k; tau != optimum->order + at->m; tau++)
        arb_set(weights + *tau, eg_div(in, z + *tau, optimum->slacks + *tau));
    eg_rows_combine(pull, &optimum->rows, weights, in.prec);
    return eg_b_inverse(in, &at->cone, pull);
}

/* low |D_A|, and high |D_A| sqrt(k) */
static eg_bounds multiples_of_d_a(eg_calc in, const eg_local *at, arb_srcptr low, arb_srcptr high)
{
    return (eg_bounds){eg_mul(in, low, at->d_a_norm),
                       eg_mul(in, eg_mul(in, high, at->d_a_norm), eg_sqrt(in, at->k))};
}

eg_bounds eg_distance_bounds(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    return multiples_of_d_a(in, at, eg_div(in, 1, at->optimum->active_norm),
                            at->optimum->inverse_norm);
}

eg_bounds eg_gap_bounds(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    arb_srcptr y_star = eg_from_rationals(in, at->optimum->instance->certificate.y_star, at->m);
    arb_srcptr y_a = eg_active_part(pool, at->optimum, y_star);
    return multiples_of_d_a(in, at, eg_smallest(in, y_a, at->k), eg_norm(in, y_a, at->k));
}
