/* The kernel on Arb. */
#include "kernel/point.h"

static eg_status invert_slacks(const eg_point *point)
{
    eg_status status = EG_OK;
    for (slong kappa = 0; kappa < point->m; kappa++) {
        if (arb_is_nonpositive(point->slacks + kappa))
            return EG_NOT_INTERIOR;
        arb_inv(point->inverse_slacks + kappa, point->slacks + kappa, point->prec);
        if (!arb_is_finite(point->inverse_slacks + kappa))
            status = EG_IMPRECISE;
    }
    return status;
}

/* B = A D^-2 A' */
static bool factorise(eg_point *point)
{
    eg_pool pool = {0};
    arb_ptr weights = eg_vector(&pool, point->m);
    for (slong kappa = 0; kappa < point->m; kappa++)
        arb_sqr(weights + kappa, point->inverse_slacks + kappa, point->prec);
    const bool definite = eg_solver_set(&point->solver, point->rows, weights, point->prec);
    eg_pool_clear(&pool);
    return definite;
}

static eg_status evaluate(eg_point *point)
{
    if (point->inverse_slacks == NULL) {
        point->inverse_slacks = eg_vector(&point->pool, point->m);
        eg_solver_init(&point->solver, point->rows);
        if (point->arithmetic.kernel == &eg_rough_kernel)
            point->solver.saddle->rough = true;
    }
    eg_rows_slacks(point->slacks, point->rows, point->x, point->prec);
    const eg_status status = invert_slacks(point);
    if (status != EG_OK)
        return status;
    if (!factorise(point))
        return EG_IMPRECISE;
    /* d_AF = -B^-1 c, eta = A D^-1 1 and d_C = B^-1 eta */
    eg_solver_solve_and_learn(point->d_af, &point->solver, point->c);
    _arb_vec_neg(point->d_af, point->d_af, point->n);
    if (point->affine_only) {
        _arb_vec_indeterminate(point->d_c, point->n);
        return EG_OK;
    }
    eg_rows_combine(point->eta, point->rows, point->inverse_slacks, point->prec);
    eg_point_solve(point->d_c, point, point->eta);
    return EG_OK;
}

static void slopes(arb_ptr sigma, const eg_point *point, arb_srcptr d)
{
    eg_rows_apply(sigma, point->rows, d, point->prec);
    for (slong kappa = 0; kappa < point->m; kappa++)
        arb_mul(sigma + kappa, sigma + kappa, point->inverse_slacks + kappa, point->prec);
}

/* Without enclosures, |d_AF|^2 = -c'd_AF in the norm of B is the sign that the bits suffice. */
static eg_status evaluate_roughly(eg_point *point)
{
    const eg_status status = evaluate(point);
    if (status != EG_OK)
        return status;
    eg_pool pool = {0};
    const eg_calc in = {&pool, point->prec};
    arb_srcptr miss = eg_add(in, 1,
                             eg_div(in, eg_sqr(in, eg_b_norm(in, point, point->d_af)),
                                    eg_dot(in, point->c, point->d_af, point->n)));
    const bool agrees = _arb_vec_is_zero(point->c, point->n) ||
                        arb_lt(eg_abs(in, miss), eg_fraction(in, 1, 1 << 20));
    eg_pool_clear(&pool);
    return agrees ? EG_OK : EG_IMPRECISE;
}

static void release(eg_point *point)
{
    if (point->inverse_slacks != NULL)
        eg_solver_clear(&point->solver);
}

const eg_kernel eg_ball_kernel = {evaluate, slopes, release};
const eg_kernel eg_rough_kernel = {evaluate_roughly, slopes, release};
