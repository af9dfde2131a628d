/* Yamashita's method, (3.3). The paper names no step for it, so the exact line search is our
 * choice. */
#include "methods/methods.h"

eg_projective eg_d_p(eg_calc in, const eg_point *p)
{
    arb_srcptr excess = eg_sub(in, p->f, p->c_b_eta); /* f - c'B^-1 eta */
    arb_srcptr xi3 = eg_div(in, 1, eg_sub(in, p->m + 1, p->eta_b_eta));
    arb_srcptr xi2 = eg_add(in, eg_mul(in, eg_sqr(in, excess), xi3), p->c_b_c);
    arb_srcptr xi1 = eg_mul(in, xi3, excess);
    arb_srcptr xi0 = eg_div(in, p->f, xi2);
    /* d_P = xi0 (d_AF + xi1 d_C) */
    arb_srcptr d_p = eg_times(in, xi0, eg_plus_times(in, p->d_af, xi1, p->d_c, p->n), p->n);
    return (eg_projective){d_p, xi0, xi1};
}

static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    eg_pool pool = {0};
    _arb_vec_set(d, eg_d_p(eg_at(&pool, point->prec), point).d, point->n);
    eg_pool_clear(&pool);
    return EG_OK;
}

const eg_method eg_yamashita = {"yamashita", direction, eg_rule_exact, NULL};
