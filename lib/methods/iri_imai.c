/* Iri and Imai's method: Newton's method on F, (3.2)', with the exact line search. Section 3 prints
 * the sign of B^-1 eta wrongly; this follows section 7. */
#include "methods/methods.h"

eg_newton eg_d_n(eg_calc in, const eg_point *p)
{
    const slong n = p->n, m = p->m;
    /* g = (m + 1) c / f - eta */
    arb_srcptr g = eg_plus_times(in, eg_vec_neg(in, p->eta, n), eg_div(in, m + 1, p->f), p->c, n);
    /* rho1 = (f - c'B^-1 eta) / (f^2 / (m + 1) - c'B^-1 c) */
    arb_srcptr rho1 = eg_div(in, eg_sub(in, p->f, p->c_b_eta),
                             eg_sub(in, eg_div(in, eg_sqr(in, p->f), m + 1), p->c_b_c));
    /* d_N = rho0 d, with d = d_C + rho1 d_AF and rho0 = 1 / (1 - g'd) */
    arb_srcptr d = eg_plus_times(in, p->d_c, rho1, p->d_af, n);
    arb_srcptr rho0 = eg_div(in, 1, eg_sub(in, 1, eg_dot(in, g, d, n)));
    return (eg_newton){eg_times(in, rho0, d, n), rho0, rho1};
}

arb_ptr eg_rho0_times(eg_pool *pool, const eg_point *point, slong count)
{
    const eg_calc in = {pool, point->prec};
    return eg_mul(in, eg_d_n(in, point).rho0, count);
}

static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    eg_pool pool = {0};
    _arb_vec_set(d, eg_d_n(eg_at(&pool, point->prec), point).d, point->n);
    eg_pool_clear(&pool);
    return EG_OK;
}

const eg_method eg_iri_imai = {"iri-imai", direction, eg_rule_exact, NULL};
