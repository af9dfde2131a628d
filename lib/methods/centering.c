/* Negative centering, (5.1): x+ = x - mu d_C. */
#include "methods/methods.h"

static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    _arb_vec_neg(d, point->d_c, point->n);
    return EG_OK;
}

/* By (5.9) each slope along -d_C is within O(|x - x*|) of -1 or of 0. The largest such distance
 * stands in for M3 |D_A|. It does not change when rows or variables are scaled. */
static void indecision(arb_t delta, arb_srcptr slopes, slong m, slong prec)
{
    eg_pool pool = {0};
    arb_ptr distances = eg_vector(&pool, m), from_zero = eg_scalar(&pool);
    for (slong kappa = 0; kappa < m; kappa++) {
        arb_abs(from_zero, slopes + kappa);
        arb_add_ui(distances + kappa, slopes + kappa, 1, prec);
        arb_abs(distances + kappa, distances + kappa);
        arb_min(distances + kappa, distances + kappa, from_zero, prec);
    }
    eg_largest(delta, distances, m, prec);
    arb_min(delta, delta, eg_fraction(&pool, 1, 2, prec), prec);
    eg_pool_clear(&pool);
}

/* mu = min(1, mu_max) (1 - delta) */
static eg_status step(arb_t mu, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)settings;
    const slong m = point->m, prec = point->prec;
    eg_pool pool = {0};
    arb_ptr slopes = eg_vector(&pool, m + 1), delta = eg_scalar(&pool);
    eg_point_slopes(slopes, point, d);
    indecision(delta, slopes, m, prec);
    arb_set_si(slopes + m, -1); /* a boundary at mu = 1 */
    const eg_status status = eg_boundary_from_slopes(mu, slopes, m + 1, prec);
    arb_sub_ui(delta, delta, 1, prec);
    arb_mul(mu, mu, delta, prec);
    arb_neg(mu, mu);
    /* Where delta is 0 the step would end on x* itself. This keeps its lower end inside. */
    arb_add_error_2exp_si(mu, arf_abs_bound_lt_2exp_si(arb_midref(mu)) + 1 - prec);
    eg_pool_clear(&pool);
    return status;
}

const eg_method eg_centering = {"centering", direction, step, NULL};
