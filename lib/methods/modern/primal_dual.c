#include "methods/modern/primal_dual.h"

eg_pair eg_pair_at(eg_calc in, const eg_point *point, arb_srcptr s, arb_srcptr y)
{
    const slong m = eg_point_m(point);
    return (eg_pair){
        point, eg_point_n(point), m, s, y, eg_weighted_new(point, eg_vec_div(in, y, s, m))};
}

/* A diag(y / s) A' dx = A (target / s) - c, ds = A'dx, and dy = target / s - (ds / s + 1) y. */
eg_pair_step eg_pair_solve(eg_calc in, const eg_pair *pair, arb_srcptr target)
{
    const slong n = pair->n, m = pair->m;
    arb_srcptr aim = target != NULL ? eg_vec_div(in, target, pair->s, m) : eg_vector(in.pool, m);
    arb_srcptr c = eg_from_rationals(in, eg_point_cost(pair->point), n);
    arb_ptr dx = eg_vector(in.pool, n);
    if (pair->matrix == NULL)
        _arb_vec_indeterminate(dx, n);
    else
        eg_weighted_solve(dx, pair->matrix, eg_vec_sub(in, eg_combine(in, pair->point, aim), c, n));
    arb_srcptr ds = eg_apply(in, pair->point, dx);
    arb_srcptr growth = eg_plus(in, eg_vec_div(in, ds, pair->s, m), eg_whole(in, 1), m);
    return (eg_pair_step){dx, ds, eg_vec_sub(in, aim, eg_vec_mul(in, growth, pair->y, m), m)};
}

eg_status eg_central_duals(arb_ptr duals, void *state, const eg_point *start)
{
    (void)state;
    const slong m = eg_point_m(start);
    eg_pool pool = {0};
    const eg_calc in = {&pool, eg_point_prec(start)};
    arb_srcptr mu = eg_filled(in, eg_div(in, eg_point_gap(start), m), m);
    _arb_vec_set(duals, eg_vec_div(in, mu, eg_point_slacks(start), m), m);
    eg_pool_clear(&pool);
    return EG_OK;
}
