#include "geometry/central_path.h"

#include <math.h>

enum {
    ROUGH_BITS = 64,
    MAX_STEPS = 2000
};

/* Roughly the best step along the Newton direction d, whose decrement is lambda: bisection on the
 * derivative, which is -lambda^2 + t sum sigma^2 / (1 + t sigma). */
static void damped_step(arb_t t, const eg_point *point, arb_srcptr d)
{
    eg_pool pool = {0};
    arb_ptr slopes = eg_vector(&pool, point->m), size = eg_scalar(&pool);
    double *sigma = flint_malloc((size_t)point->m * sizeof *sigma);
    eg_point_slopes(slopes, point, d);
    eg_set_norm(size, slopes, point->m, ROUGH_BITS);
    double least = -1e-9;
    for (slong kappa = 0; kappa < point->m; kappa++) {
        arb_div(slopes + kappa, slopes + kappa, size, ROUGH_BITS);
        sigma[kappa] = arf_get_d(arb_midref(slopes + kappa), ARF_RND_NEAR);
        least = fmin(least, sigma[kappa]);
    }
    const double lambda = arf_get_d(arb_midref(size), ARF_RND_NEAR);
    double low = 0, high = -0.99 / least;
    for (int i = 0; i < EG_DOUBLE_BITS; i++) {
        const double middle = (low + high) / 2;
        double rise = 0;
        for (slong kappa = 0; kappa < point->m; kappa++)
            rise += middle * sigma[kappa] * sigma[kappa] / (1 + middle * sigma[kappa]);
        *(rise < lambda ? &low : &high) = middle;
    }
    arb_set_d(t, low);
    arb_div(t, t, size, ROUGH_BITS);
    flint_free(sigma);
    eg_pool_clear(&pool);
}

/* The function is self-concordant, so with a decrement lambda <= 1/2 the minimiser is within
 * 2 lambda of x in the norm of B. Coordinate j is then within 2 lambda sqrt((B^-1)_jj). */
static void enclose(arb_ptr x, const eg_point *point, const arb_t lambda)
{
    eg_pool pool = {0};
    arb_ptr bound = eg_vector(&pool, point->n);
    eg_solver_inverse_bounds(bound, &point->solver);
    for (slong j = 0; j < point->n; j++, bound++) {
        arb_mul(bound, bound, lambda, ROUGH_BITS);
        arb_mul_2exp_si(bound, bound, 1);
        arb_add_error(x + j, bound);
    }
    eg_pool_clear(&pool);
}

/* d = d_C + weight d_AF, and the decrement lambda is its length in the norm of B. */
static void newton(arb_ptr d, arb_t lambda, const eg_point *point, const arb_t weight)
{
    eg_pool pool = {0};
    arb_ptr slopes = eg_vector(&pool, point->m);
    eg_set_plus_times(d, point->d_c, weight, point->d_af, point->n, point->prec);
    eg_point_slopes(slopes, point, d);
    eg_set_norm(lambda, slopes, point->m, ROUGH_BITS);
    eg_pool_clear(&pool);
}

eg_status eg_path_point(arb_ptr x, eg_point *point, const arb_t weight, slong goal, eg_error *error)
{
    const slong n = point->n;
    eg_pool pool = {0};
    arb_ptr d = eg_vector(&pool, n), lambda = eg_scalar(&pool), t = eg_scalar(&pool);
    arb_ptr bound = eg_scalar(&pool);
    eg_make_exact(x, n, ARF_PREC_EXACT);
    eg_status status = EG_OK;
    slong right = 0; /* the bits of x that are, as the decrement shows */
    for (int step = 0; status == EG_OK; step++) {
        status = eg_point_evaluate(point, x, FLINT_MIN(goal, 4 * right) + ROUGH_BITS, error);
        if (status != EG_OK)
            break;
        newton(d, lambda, point, weight);
        eg_progress(point->listener, "finding the centre: Newton step %d", step);
        arb_get_ubound_arf(arb_midref(bound), lambda, ROUGH_BITS);
        const slong before = right;
        right = arb_is_zero(bound) ? goal : eg_depth_bits(bound);
        /* At a fixed precision, the decrement stops falling before the goal. */
        const bool stuck = right > 2 && right <= before;
        if (right >= goal || (stuck && point->arithmetic.bits > 0))
            break;
        if (step == MAX_STEPS || !arb_is_finite(lambda))
            status = eg_fail(error, EG_IMPRECISE, "Newton's method did not find the central path");
        arb_one(t);
        if (right < 2 && status == EG_OK)
            damped_step(t, point, d);
        _arb_vec_scalar_mul(d, d, n, t, point->prec);
        eg_make_exact(d, n, point->prec);
        _arb_vec_add(x, x, d, n, ARF_PREC_EXACT);
    }
    if (status == EG_OK)
        enclose(x, point, lambda);
    eg_pool_clear(&pool);
    return status;
}
