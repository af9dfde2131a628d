/* Dual affine scaling, (6.1): x+ = x + mu d_AF / f. */
#include "methods/methods.h"

static eg_status direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    _arb_vec_scalar_div(d, point->d_af, point->n, point->f, point->prec);
    return EG_OK;
}

static eg_status constant_step(arb_t mu, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)d;
    arb_set_fmpq(mu, eg_setting(settings), point->prec);
    return EG_OK;
}

arb_ptr eg_dual_estimate(eg_calc in, const eg_point *point)
{
    const slong m = point->m;
    return eg_vec_neg(in, eg_vec_div(in, eg_slopes(in, point, point->d_af), point->slacks, m), m);
}

const eg_method eg_affine = {"affine", direction, constant_step, NULL};
const eg_method eg_affine_long_step = {"affine", direction, eg_rule_fraction, NULL};
