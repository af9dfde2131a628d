#include "theorems/predictions.h"

#include "base/root.h"

arb_ptr eg_lemma_7_1_lead(eg_pool *pool, const eg_local *at)
{
    return eg_neg(eg_at(pool, at->prec), at->theta);
}

eg_bounds eg_lemma_7_2_bounds(eg_pool *pool, const eg_local *at, const arb_t basis_inverse_norm)
{
    const eg_calc in = {pool, at->prec};
    arb_srcptr c_norm = eg_norm(in, at->cone.c, at->n);
    return (eg_bounds){eg_div(in, eg_div(in, eg_gap_bounds(pool, at).low, c_norm), at->k),
                       eg_lemma_4_2_bound(pool, at, basis_inverse_norm)};
}

arb_ptr eg_theorem_7_3_lead(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    return eg_sub(
        in, -1, eg_mul(in, eg_dot(in, at->eta_i, at->e, at->n), eg_fraction(in, 2, at->m - at->k)));
}

/* h = p + q (c'p / f) / (1 / (m + 1) - c'q / f) */
static arb_ptr drift(eg_calc in, const eg_local *at)
{
    arb_srcptr weight = eg_div(in, at->theta, eg_sub(in, eg_fraction(in, 1, at->m + 1), at->c_q));
    return eg_plus_times(in, at->p, weight, at->q, at->n);
}

/* tau is the root above every r_kappa = a_kappa'h / s_kappa of
 *
 *     sum 1 / (tau - r_kappa) = (m + 1) / (tau - r_0),   with r_0 = c'h / f. */
static arb_ptr overshoot(eg_calc in, const eg_local *at, arb_srcptr h)
{
    arb_srcptr r = eg_slopes(in, &at->cone, h),
               r_0 = eg_div(in, eg_dot(in, at->cone.c, h, at->n), at->cone.f);
    arb_srcptr w = eg_vec_sub(in, eg_filled(in, r_0, at->k), r, at->k);
    return eg_add(in, eg_root_above_poles(in, w, at->k, at->m + 1), r_0);
}

arb_ptr eg_theorem_7_4_lead(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    arb_srcptr h = drift(in, at), tau = overshoot(in, at, h);
    return eg_plus_times(in, eg_vec_neg(in, h, at->n), tau, at->e, at->n);
}

arb_ptr eg_theorem_7_5_xi1(eg_pool *pool, const eg_local *at)
{
    return eg_div(eg_at(pool, at->prec), eg_lemma_7_1_lead(pool, at), at->m + 1 - at->k);
}

arb_ptr eg_theorem_7_5_xi0(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    return eg_add(in, 1, eg_div(in, eg_mul(in, eg_theorem_7_5_xi1(pool, at), at->theta), at->c_q));
}

arb_ptr eg_theorem_7_5_lead(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    return eg_times(in, eg_div(in, eg_theorem_7_5_xi1(pool, at), at->c_q), at->e, at->n);
}
