#include "theorems/predictions.h"

arb_ptr eg_face_rival_lead(eg_pool *pool, const eg_local *at)
{
    const eg_calc in = {pool, at->prec};
    arb_ptr eta_u = eg_vector(pool, at->n);
    eg_eta_i(eta_u, at->optimum, false, in.prec);
    return eg_vec_neg(in, eg_b_inverse(in, &at->cone, eta_u), at->n);
}

arb_srcptr eg_face_5_1_along(const eg_local *at)
{
    return eg_face_barrier(at->optimum->face, at->prec)->d_c;
}

/* B_vv^-1 B_vu z* is the fit, by the face's directions, of the inactive slopes along z*. */
arb_ptr eg_face_6_2_move(eg_pool *pool, const eg_local *at, const arb_t a)
{
    const eg_calc in = {pool, at->prec};
    const eg_optimum *optimum = at->optimum;
    const eg_point *barrier = eg_face_barrier(optimum->face, in.prec);
    arb_ptr rates = eg_vector(pool, at->m);
    eg_rows_apply(rates, &optimum->rows, eg_lift(pool, &optimum->quotient, optimum->z_star),
                  in.prec);
    arb_srcptr slopes =
        eg_vec_div(in, eg_inactive_part(pool, optimum, rates), barrier->slacks, barrier->m);
    return eg_times(in, eg_mul(in, a, at->cone.f), eg_least_squares(in, barrier, slopes),
                    barrier->n);
}

arb_ptr eg_face_7_3_count(eg_pool *pool, const eg_local *at)
{
    return eg_sub(eg_at(pool, at->prec), at->m - at->k,
                  eg_face_decrement(pool, at->optimum, at->prec));
}
