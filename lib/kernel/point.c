#include "kernel/point.h"

#include "base/limits.h"

enum {
    MARGIN = 12,
    MAX_GUARD = 1 << 18
};

void eg_point_init(eg_point *point, const eg_rows *rows, eg_arithmetic arithmetic)
{
    const slong n = rows->n, m = rows->m;
    *point = (eg_point){
        .rows = rows,
        .arithmetic = arithmetic,
        .n = n,
        .m = m,
        .guard = 32 + (rows->implicit == NULL ? n : 128 + 3 * rows->problem->space->loss)};
    eg_pool *pool = &point->pool;
    point->x = eg_vector(pool, n);
    point->slacks = eg_vector(pool, m + 1);
    point->f = point->slacks + m;
    point->c = eg_vector(pool, n);
    point->eta = eg_vector(pool, n);
    point->d_c = eg_vector(pool, n);
    point->d_af = eg_vector(pool, n);
    point->c_b_c = eg_scalar(pool);
    point->c_b_eta = eg_scalar(pool);
    point->eta_b_eta = eg_scalar(pool);
}

void eg_point_clear(eg_point *point)
{
    point->arithmetic.kernel->release(point);
    eg_pool_clear(&point->pool);
}

static eg_status evaluate_once(eg_point *point, slong prec)
{
    const slong n = point->n;
    point->prec = prec;
    for (slong j = 0; j < n; j++)
        arb_set_fmpq(point->c + j, point->rows->problem->c + j, prec);
    const eg_status status = point->arithmetic.kernel->evaluate(point);
    if (status == EG_OK) {
        eg_set_dot(point->c_b_c, point->c, point->d_af, n, point->prec);
        arb_neg(point->c_b_c, point->c_b_c);
        eg_set_dot(point->c_b_eta, point->c, point->d_c, n, point->prec);
        eg_set_dot(point->eta_b_eta, point->eta, point->d_c, n, point->prec);
    }
    return status;
}

static slong accuracy_of(const eg_point *point)
{
    const slong of_d_af = eg_solver_accuracy(&point->solver, point->d_af, point->c_b_c);
    if (point->affine_only)
        return of_d_af;
    const slong of_d_c = eg_solver_accuracy(&point->solver, point->d_c, NULL);
    return FLINT_MIN(of_d_c, of_d_af);
}

/* `exact`, if given, is rounded anew for each precision. */
static eg_status evaluate(eg_point *point, const fmpq *exact, slong goal, eg_error *error)
{
    const slong fixed = point->arithmetic.bits;
    eg_status status = EG_IMPRECISE;
    while (status == EG_IMPRECISE && point->guard <= MAX_GUARD && goal <= EG_MAX_BITS) {
        const slong prec = fixed > 0 ? fixed : goal + point->guard;
        for (slong j = 0; exact != NULL && j < point->n; j++)
            arb_set_fmpq(point->x + j, exact + j, prec);
        status = evaluate_once(point, prec);
        if (fixed > 0)
            break;
        const slong accuracy = status == EG_OK ? accuracy_of(point) : 0;
        if (status == EG_OK && accuracy < goal)
            status = EG_IMPRECISE;
        if (status == EG_IMPRECISE)
            point->guard = accuracy > 0 ? FLINT_MAX(prec - accuracy + MARGIN, point->guard * 5 / 4)
                                        : 2 * point->guard + goal;
        else if (status == EG_OK)
            point->guard = prec - accuracy + MARGIN;
    }
    if (status == EG_NOT_INTERIOR)
        return eg_fail(error, status, "the point is not in the interior of the feasible set");
    if (status == EG_IMPRECISE)
        return eg_fail(error, status, "%ld bits are too few to solve with B at this point",
                       fixed > 0 ? fixed : goal + point->guard);
    return status;
}

eg_status eg_point_evaluate(eg_point *point, arb_srcptr x, slong goal, eg_error *error)
{
    _arb_vec_set(point->x, x, point->n);
    return evaluate(point, NULL, goal, error);
}

eg_status eg_point_evaluate_rational(eg_point *point, const fmpq *x, slong goal, eg_error *error)
{
    return evaluate(point, x, goal, error);
}

void eg_point_solve(arb_ptr w, const eg_point *point, arb_srcptr v)
{
    eg_solver_solve(w, &point->solver, v);
}

void eg_point_fit(arb_ptr fit, const eg_point *point, arb_srcptr z)
{
    eg_pool pool = {0};
    arb_ptr weights = eg_vector(&pool, point->m);
    for (slong kappa = 0; kappa < point->m; kappa++)
        arb_mul(weights + kappa, z + kappa, point->inverse_slacks + kappa, point->prec);
    eg_rows_combine(fit, point->rows, weights, point->prec);
    eg_point_solve(fit, point, fit);
    eg_pool_clear(&pool);
}

void eg_point_slopes(arb_ptr slopes, const eg_point *point, arb_srcptr d)
{
    point->arithmetic.kernel->slopes(slopes, point, d);
}

slong eg_point_n(const eg_point *point)
{
    return point->n;
}

slong eg_point_m(const eg_point *point)
{
    return point->m;
}

slong eg_point_prec(const eg_point *point)
{
    return point->prec;
}

const fmpq *eg_point_cost(const eg_point *point)
{
    return point->rows->problem->c;
}

const fmpq *eg_point_row(const eg_point *point, slong kappa)
{
    return eg_rows_row(point->rows, kappa);
}

arb_srcptr eg_point_x(const eg_point *point)
{
    return point->x;
}

arb_srcptr eg_point_slacks(const eg_point *point)
{
    return point->slacks;
}

arb_srcptr eg_point_gap(const eg_point *point)
{
    return point->f;
}

arb_srcptr eg_point_d_c(const eg_point *point)
{
    return point->d_c;
}

arb_srcptr eg_point_d_af(const eg_point *point)
{
    return point->d_af;
}
