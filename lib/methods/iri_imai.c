/* Iri and Imai's method: Newton's method on F, (3.2)'. Section 3 prints the sign of B^-1 eta
 * wrongly; this follows section 7. */
#include "methods/methods.h"

/* rho1 = (f - c'B^-1 eta) / (f^2 / (m + 1) - c'B^-1 c) */
static void set_rho1(arb_t rho1, const eg_point *point, eg_pool *pool)
{
    const slong prec = point->prec;
    arb_ptr below = eg_scalar(pool);
    arb_sqr(below, point->f, prec);
    arb_div_si(below, below, point->m + 1, prec);
    arb_sub(below, below, point->c_b_c, prec);
    arb_sub(rho1, point->f, point->c_b_eta, prec);
    arb_div(rho1, rho1, below, prec);
}

/* g = (m + 1) c / f - eta */
static arb_ptr gradient(const eg_point *point, eg_pool *pool)
{
    arb_ptr g = eg_vector(pool, point->n), weight = eg_scalar(pool);
    arb_ui_div(weight, (ulong)point->m + 1, point->f, point->prec);
    _arb_vec_neg(g, point->eta, point->n);
    eg_add_scaled(g, g, weight, point->c, point->n, point->prec);
    return g;
}

/* d_N = rho0 (rho1 d_AF + d_C), with rho0 = 1 / (1 - g'(rho1 d_AF + d_C)) */
void eg_d_n(arb_ptr d_n, arb_t rho0, arb_t rho1, const eg_point *point)
{
    const slong n = point->n, prec = point->prec;
    eg_pool pool = {0};
    set_rho1(rho1, point, &pool);
    eg_add_scaled(d_n, point->d_c, rho1, point->d_af, n, prec);
    eg_dot(rho0, gradient(point, &pool), d_n, n, prec);
    arb_sub_ui(rho0, rho0, 1, prec);
    arb_inv(rho0, rho0, prec);
    arb_neg(rho0, rho0);
    _arb_vec_scalar_mul(d_n, d_n, n, rho0, prec);
    eg_pool_clear(&pool);
}

void eg_rho0_times(arb_t product, const eg_point *point, slong count)
{
    eg_pool pool = {0};
    eg_d_n(eg_vector(&pool, point->n), product, eg_scalar(&pool), point);
    arb_mul_si(product, product, count, point->prec);
    eg_pool_clear(&pool);
}

static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    eg_pool pool = {0};
    eg_d_n(d, eg_scalar(&pool), eg_scalar(&pool), point);
    eg_pool_clear(&pool);
    return EG_OK;
}

const eg_method eg_iri_imai = {"iri-imai", direction, eg_rule_exact, NULL};
