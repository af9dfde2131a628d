#include "theorems/predictions.h"

#include "base/root.h"

arb_ptr eg_lemma_7_1_lead(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_scalar(pool);
    arb_neg(lead, at->theta);
    return lead;
}

eg_bounds eg_lemma_7_2_bounds(eg_pool *pool, const eg_local *at, const arb_t basis_inverse_norm)
{
    arb_ptr low = eg_gap_bounds(pool, at).low, c_norm = eg_scalar(pool);
    eg_norm(c_norm, at->cone.c, at->n, at->prec);
    arb_div(low, low, c_norm, at->prec);
    arb_div_si(low, low, at->k, at->prec);
    return (eg_bounds){low, eg_lemma_4_2_bound(pool, at, basis_inverse_norm)};
}

arb_ptr eg_theorem_7_3_lead(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_scalar(pool);
    eg_dot(lead, at->eta_i, at->e, at->n, at->prec);
    arb_mul(lead, lead, eg_fraction(pool, -2, at->m - at->k, at->prec), at->prec);
    arb_sub_ui(lead, lead, 1, at->prec);
    return lead;
}

/* h = p + q (c'p / f) / (1 / (m + 1) - c'q / f) */
static arb_ptr drift(eg_pool *pool, const eg_local *at)
{
    arb_ptr h = eg_vector(pool, at->n), weight = eg_fraction(pool, 1, at->m + 1, at->prec);
    arb_sub(weight, weight, at->c_q, at->prec);
    arb_div(weight, at->theta, weight, at->prec);
    eg_add_scaled(h, at->p, weight, at->q, at->n, at->prec);
    return h;
}

/* tau is the root above every r_kappa = a_kappa'h / s_kappa of
 *
 *     sum 1 / (tau - r_kappa) = (m + 1) / (tau - r_0),   with r_0 = c'h / f. */
static arb_ptr overshoot(eg_pool *pool, const eg_local *at, arb_srcptr h)
{
    arb_ptr tau = eg_scalar(pool), r_0 = eg_scalar(pool), w = eg_vector(pool, at->k);
    eg_dot(r_0, at->cone.c, h, at->n, at->prec);
    arb_div(r_0, r_0, at->cone.f, at->prec);
    eg_point_slopes(w, &at->cone, h);
    for (slong kappa = 0; kappa < at->k; kappa++)
        arb_sub(w + kappa, r_0, w + kappa, at->prec);
    if (!eg_pole_root(tau, w, at->k, at->m + 1, at->prec))
        arb_indeterminate(tau);
    arb_add(tau, tau, r_0, at->prec);
    return tau;
}

arb_ptr eg_theorem_7_4_lead(eg_pool *pool, const eg_local *at)
{
    arb_ptr h = drift(pool, at), lead = eg_vector(pool, at->n);
    _arb_vec_neg(lead, h, at->n);
    eg_add_scaled(lead, lead, overshoot(pool, at, h), at->e, at->n, at->prec);
    return lead;
}

arb_ptr eg_theorem_7_5_xi1(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_lemma_7_1_lead(pool, at);
    arb_div_si(lead, lead, at->m + 1 - at->k, at->prec);
    return lead;
}

arb_ptr eg_theorem_7_5_xi0(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_theorem_7_5_xi1(pool, at);
    arb_mul(lead, lead, at->theta, at->prec);
    arb_div(lead, lead, at->c_q, at->prec);
    arb_add_ui(lead, lead, 1, at->prec);
    return lead;
}

arb_ptr eg_theorem_7_5_lead(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_vector(pool, at->n), weight = eg_theorem_7_5_xi1(pool, at);
    arb_div(weight, weight, at->c_q, at->prec);
    _arb_vec_scalar_mul(lead, at->e, at->n, weight, at->prec);
    return lead;
}
