#include "theorems/local.h"

enum {
    SPARE_BITS = 256 /* so that e is not what limits the cone */
};

void eg_local_init(eg_local *local, const eg_optimum *optimum, eg_arithmetic arithmetic)
{
    *local = (eg_local){.optimum = optimum, .n = optimum->r, .m = optimum->m, .k = optimum->k};
    eg_point_init(&local->cone, &optimum->cone_rows, arithmetic);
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
    eg_pool_clear(&local->pool);
    arb_ptr e = eg_vector(&local->pool, n), eta_i = eg_vector(&local->pool, n);
    eg_quotient_offset(e, &local->optimum->quotient, point->x,
                       point->prec + point->guard + SPARE_BITS);
    if (n == point->n) /* on a face, B loses far more than B_A does */
        cone->guard = point->guard;
    const eg_status status = eg_point_evaluate(cone, e, goal, error);
    if (status != EG_OK)
        return status;
    const eg_calc in = {&local->pool, cone->prec};
    eg_eta_i(eta_i, local->optimum, true, in.prec);
    local->prec = in.prec;
    local->e = e;
    local->eta_i = eta_i;
    local->epsilon = eg_norm(in, e, n);
    local->d_a_norm = eg_largest(in, cone->slacks, local->k);
    local->p = eg_b_inverse(in, cone, eta_i);
    local->q = eg_vec_neg(in, eg_over(in, cone->d_af, cone->f, n), n);
    local->theta = eg_div(in, eg_dot(in, cone->c, local->p, n), cone->f);
    local->c_q = eg_div(in, eg_dot(in, cone->c, local->q, n), cone->f);
    return EG_OK;
}
