
#include "methods/line_search.h"

#include "base/root.h"
#include "kernel/point.h"

arb_ptr eg_capped_step(eg_calc in, arb_srcptr slopes, slong m, arb_srcptr fraction)
{
    arb_srcptr steepest = eg_neg(in, eg_smallest(in, slopes, m));
    return eg_div(in, fraction, eg_max(in, steepest, fraction));
}

/* (5.7) */
eg_status eg_step_to_boundary(arb_t t, const eg_point *point, arb_srcptr d)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, point->prec};
    arb_srcptr least = eg_smallest(in, eg_slopes(in, point, d), point->m);
    arb_set(t, eg_div(in, -1, least));
    const eg_status status = arb_is_negative(least)      ? EG_OK
                             : arb_is_nonnegative(least) ? EG_UNBOUNDED
                                                         : EG_IMPRECISE;
    eg_pool_clear(&pool);
    return status;
}

/* With the slopes sigma of the slacks and gamma of f, log F changes along the line by
 *
 *     (m + 1) log(1 + t gamma) - sum log(1 + t sigma_kappa).
 *
 * Put v = 1/t + gamma, w_kappa = sigma_kappa - gamma, and one more w = -gamma. Then that is minus
 * the sum of log(1 + w/v) over all m + 1, and (7.17) says that the sum of v / (v + w) is m + 1. */
eg_status eg_step_exact(arb_t t, const eg_point *point, arb_srcptr d)
{
    const slong m = point->m;
    eg_pool pool = {0};
    const eg_calc in = {&pool, point->prec};
    arb_ptr sigma = eg_vector(&pool, m + 1); /* the last stays 0 */
    eg_point_slopes(sigma, point, d);
    arb_srcptr gamma = eg_gap_slope(in, point, d);
    arb_srcptr w = eg_plus(in, sigma, eg_neg(in, gamma), m + 1);
    arb_srcptr v = eg_root_above_poles(in, w, m + 1, m + 1);
    arb_set(t, eg_div(in, 1, eg_sub(in, v, gamma)));
    eg_pool_clear(&pool);
    return arb_is_positive(t) ? EG_OK : EG_IMPRECISE;
}

eg_status eg_rule_exact(arb_t t, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)settings;
    return eg_step_exact(t, point, d);
}

eg_status eg_rule_fraction(arb_t t, const eg_point *point, arb_srcptr d, const void *settings)
{
    const eg_status status = eg_step_to_boundary(t, point, d);
    eg_pool pool = {0};
    arb_set(t, eg_mul(eg_at(&pool, point->prec), t, eg_setting(settings)));
    eg_pool_clear(&pool);
    return status;
}

const fmpq *eg_setting(const void *settings)
{
    static const fmpq half = {1, 2};
    return settings != NULL ? settings : &half;
}
