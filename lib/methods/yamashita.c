/* Yamashita's method, (3.3). */
#include "methods/methods.h"

void eg_d_p(arb_ptr d_p, arb_t xi0, arb_t xi1, const eg_point *point)
{
    const slong n = point->n, prec = point->prec;
    eg_pool pool = {0};
    arb_ptr xi2 = eg_scalar(&pool), xi3 = eg_scalar(&pool), excess = eg_scalar(&pool);
    arb_sub(excess, point->f, point->c_b_eta, prec);

    /* xi3 = 1 / (m + 1 - eta'B^-1 eta) */
    arb_set_si(xi3, point->m + 1);
    arb_sub(xi3, xi3, point->eta_b_eta, prec);
    arb_inv(xi3, xi3, prec);

    /* xi1 = xi3 (f - c'B^-1 eta) */
    arb_mul(xi1, xi3, excess, prec);

    /* xi2 = (f - c'B^-1 eta)^2 xi3 + c'B^-1 c, and xi0 = f / xi2 */
    arb_sqr(xi2, excess, prec);
    arb_mul(xi2, xi2, xi3, prec);
    arb_add(xi2, xi2, point->c_b_c, prec);
    arb_div(xi0, point->f, xi2, prec);

    /* d_P = xi0 (d_AF + xi1 d_C) */
    eg_add_scaled(d_p, point->d_af, xi1, point->d_c, n, prec);
    _arb_vec_scalar_mul(d_p, d_p, n, xi0, prec);
    eg_pool_clear(&pool);
}

static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    eg_pool pool = {0};
    eg_d_p(d, eg_scalar(&pool), eg_scalar(&pool), point);
    eg_pool_clear(&pool);
    return EG_OK;
}

const eg_method eg_yamashita = {"yamashita", direction, eg_rule_exact, NULL};
