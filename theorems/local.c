#include "theorems/local.h"

void eg_local_init(eg_local *local, const eg_optimum *optimum, eg_arithmetic arithmetic)
{
    const slong n = optimum->r;
    *local = (eg_local){.optimum = optimum, .n = n, .m = optimum->m, .k = optimum->k};
    eg_point_init(&local->cone, &optimum->cone_rows, arithmetic);
    eg_pool *pool = &local->pool;
    local->e = eg_vector(pool, n);
    local->epsilon = eg_scalar(pool);
    local->d_a_norm = eg_scalar(pool);
    local->eta_i = eg_vector(pool, n);
    local->p = eg_vector(pool, n);
    local->q = eg_vector(pool, n);
    local->theta = eg_scalar(pool);
    local->c_q = eg_scalar(pool);
}

void eg_local_clear(eg_local *local)
{
    eg_point_clear(&local->cone);
    eg_pool_clear(&local->pool);
}

eg_status eg_local_evaluate(eg_local *local, const eg_point *point, slong goal, eg_error *error)
{
    const slong n = local->n;
    eg_point *cone = &local->cone;
    eg_quotient_offset(local->e, &local->optimum->quotient, point->x,
                       point->prec + point->guard + 4L * FLINT_BITS);
    if (n == point->n) /* on a face, B loses far more than B_A does */
        cone->guard = point->guard;
    const eg_status status = eg_point_evaluate(cone, local->e, goal, error);
    if (status != EG_OK)
        return status;
    const slong prec = local->prec = cone->prec;
    eg_norm(local->epsilon, local->e, n, prec);
    eg_largest(local->d_a_norm, cone->slacks, local->k, prec);
    eg_eta_i(local->eta_i, local->optimum, true, prec);
    eg_point_solve(local->p, cone, local->eta_i);
    _arb_vec_scalar_div(local->q, cone->d_af, n, cone->f, prec);
    _arb_vec_neg(local->q, local->q, n);
    eg_dot(local->theta, cone->c, local->p, n, prec);
    arb_div(local->theta, local->theta, cone->f, prec);
    eg_dot(local->c_q, cone->c, local->q, n, prec);
    arb_div(local->c_q, local->c_q, cone->f, prec);
    return EG_OK;
}
