#include "theorems/predictions.h"

arb_ptr eg_gap_ratio(eg_calc in, const arb_t a)
{
    return eg_sub(in, 1, a);
}

arb_ptr eg_direction_multiplier(eg_calc in, const arb_t a)
{
    return eg_div(in, eg_sub(in, 1, eg_mul(in, 2, a)), eg_gap_ratio(in, a));
}

arb_ptr eg_direction_rate(eg_calc in, const arb_t a)
{
    return eg_max(in, eg_abs(in, eg_direction_multiplier(in, a)), eg_sqr(in, eg_gap_ratio(in, a)));
}

arb_ptr eg_direction_decay(eg_pool *pool, const fmpq_t mu, slong k, double steps)
{
    const eg_calc in = {pool, EG_FIGURE_BITS};
    return eg_pow(in, eg_direction_rate(in, eg_div(in, mu, k)), (slong)steps);
}
