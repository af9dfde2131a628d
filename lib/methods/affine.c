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
    eg_setting(mu, settings, point->prec);
    return EG_OK;
}

void eg_dual_estimate(arb_ptr y, const eg_point *point)
{
    eg_point_slopes(y, point, point->d_af);
    for (slong kappa = 0; kappa < point->m; kappa++) {
        arb_div(y + kappa, y + kappa, point->slacks + kappa, point->prec);
        arb_neg(y + kappa, y + kappa);
    }
}

const eg_method eg_affine = {"affine", direction, constant_step, NULL};
const eg_method eg_affine_long_step = {"affine", direction, eg_rule_fraction, NULL};
