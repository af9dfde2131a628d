/* Negative centering, (5.1): x+ = x - mu d_C, with a step that needs no knowledge of the active
 * set. */
#include "methods/methods.h"

static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    _arb_vec_neg(d, point->d_c, point->n);
    return EG_OK;
}

/* By (5.9) each slope along -d_C is within O(|x - x*|) of -1 or of 0. The largest such distance
 * stands in for M3 |D_A|. It does not change when rows or variables are scaled. */
static arb_ptr indecision(eg_calc in, arb_srcptr slopes, slong m)
{
    arb_srcptr from_zero = eg_vec_abs(in, slopes, m);
    arb_srcptr from_minus_one = eg_vec_abs(in, eg_plus(in, slopes, eg_whole(in, 1), m), m);
    return eg_largest(in, eg_vec_min(in, from_minus_one, from_zero, m), m);
}

/* mu = min(1, mu_max) (1 - delta), where delta is the indecision, but at most 1/2. */
static eg_status step(arb_t mu, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)settings;
    eg_pool pool = {0};
    const eg_calc in = {&pool, point->prec};
    arb_srcptr slopes = eg_slopes(in, point, d);
    arb_srcptr delta = eg_min(in, indecision(in, slopes, point->m), eg_fraction(in, 1, 2));
    arb_set(mu, eg_mul(in, eg_capped_step(in, slopes, point->m, eg_whole(in, 1)),
                       eg_sub(in, 1, delta)));
    /* Where delta is 0 the step would end on x* itself. This keeps its lower end inside. */
    arb_add_error_2exp_si(mu, arf_abs_bound_lt_2exp_si(arb_midref(mu)) + 1 - in.prec);
    eg_pool_clear(&pool);
    return EG_OK;
}

const eg_method eg_centering = {"centering", direction, step, NULL};
