#include "theorems/predictions.h"

arb_ptr eg_face_rival_lead(eg_pool *pool, const eg_local *at)
{
    arb_ptr lead = eg_vector(pool, at->n);
    eg_eta_i(lead, at->optimum, false, at->prec);
    eg_point_solve(lead, &at->cone, lead);
    _arb_vec_neg(lead, lead, at->n);
    return lead;
}

arb_srcptr eg_face_5_1_along(const eg_local *at)
{
    return eg_face_barrier(at->optimum->face, at->prec)->d_c;
}

/* B_vv^-1 B_vu z* is the fit, by the face's directions, of the inactive slopes along z*. */
arb_ptr eg_face_6_2_move(eg_pool *pool, const eg_local *at, const arb_t a)
{
    const eg_optimum *optimum = at->optimum;
    const eg_point *barrier = eg_face_barrier(optimum->face, at->prec);
    arb_ptr rates = eg_vector(pool, at->m), slopes = eg_vector(pool, barrier->m),
            move = eg_vector(pool, barrier->n);
    eg_rows_apply(rates, &optimum->rows, eg_lift(pool, &optimum->quotient, optimum->z_star),
                  at->prec);
    for (slong i = 0; i < barrier->m; i++)
        arb_div(slopes + i, rates + optimum->order[at->k + i], barrier->slacks + i, at->prec);
    eg_point_fit(move, barrier, slopes);
    _arb_vec_scalar_mul(move, move, barrier->n, eg_product(pool, a, at->cone.f, at->prec),
                        at->prec);
    return move;
}

arb_ptr eg_face_7_3_count(eg_pool *pool, const eg_local *at)
{
    arb_ptr count = eg_fraction(pool, at->m - at->k, 1, at->prec);
    arb_sub(count, count, eg_face_decrement(pool, at->optimum, at->prec), at->prec);
    return count;
}
