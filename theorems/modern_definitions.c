#include "theorems/modern_definitions.h"

enum {
    BISECTIONS =
        320 /* a predictor may end within 1e-60 of a full step, and is wanted to 1e-25 of that */
};

typedef struct {
    arb_srcptr s, y, dx, ds, dy;
} newton_step;

static bool is_below(arb_srcptr x, arb_srcptr y)
{
    return arf_cmp(arb_midref(x), arb_midref(y)) < 0;
}

/* A dy = c - A y, and y A'dx + s dy = target - s y, as one system in dx and dy. */
static newton_step newton(eg_calc in, eg_defined_iterate at, arb_srcptr target)
{
    const eg_problem *p = at.problem;
    const slong n = p->n, m = p->m, size = n + m;
    arb_srcptr s = eg_defined_slacks(in, p, at.x), y = at.y;
    arb_ptr matrix = eg_vector(in.pool, size * size), right = eg_vector(in.pool, size);
    _arb_vec_set(right, eg_from_rationals(in, p->c, n), n);
    for (slong kappa = 0; kappa < m; kappa++) {
        arb_srcptr a = eg_from_rationals(in, fmpq_mat_entry(p->a, kappa, 0), n);
        arb_ptr row = matrix + (n + kappa) * size;
        for (slong j = 0; j < n; j++)
            arb_set(matrix + j * size + n + kappa, a + j);
        _arb_vec_set(right, eg_plus_times(in, right, eg_neg(in, y + kappa), a, n), n);
        _arb_vec_set(row, eg_times(in, y + kappa, a, n), n);
        arb_set(row + n + kappa, s + kappa);
        arb_set(right + n + kappa, eg_sub(in, target + kappa, eg_mul(in, s + kappa, y + kappa)));
    }
    arb_srcptr dx = eg_defined_solve(in, matrix, right, size);
    return (newton_step){s, y, dx, eg_vec_mul(in, eg_defined_slopes(in, p, at.x, dx), s, m),
                         dx + n};
}

static eg_defined_iterate moved(eg_calc in, eg_defined_iterate at, newton_step step,
                                arb_srcptr primal, arb_srcptr dual)
{
    at.x = eg_plus_times(in, at.x, primal, step.dx, at.problem->n);
    at.y = eg_plus_times(in, at.y, dual, step.dy, at.problem->m);
    return at;
}

static arb_ptr mu_at(eg_calc in, eg_defined_iterate at)
{
    const slong m = at.problem->m;
    return eg_div(in, eg_dot(in, eg_defined_slacks(in, at.problem, at.x), at.y, m), m);
}

eg_defined_iterate eg_defined_start(eg_calc in, const eg_problem *problem, arb_srcptr x)
{
    const slong m = problem->m;
    arb_srcptr s = eg_defined_slacks(in, problem, x), f = s + m;
    arb_ptr first_mu = eg_div(eg_at(in.pool, MAG_BITS), f, m);
    arb_get_mid_arb(first_mu, first_mu);
    return (eg_defined_iterate){
        problem, x, eg_vec_div(in, eg_filled(in, eg_div(in, f, m), m), s, m), first_mu, false};
}

/* The least of 1, and the fraction of the way to where an entry of v + t dv meets 0. */
static arb_ptr short_of_boundary(eg_calc in, arb_srcptr fraction, arb_srcptr v, arb_srcptr dv,
                                 slong m)
{
    arb_ptr t = eg_whole(in, 1);
    for (slong kappa = 0; kappa < m; kappa++)
        if (arb_is_negative(dv + kappa))
            t = eg_min(in, t, eg_mul(in, fraction, eg_div(in, v + kappa, eg_neg(in, dv + kappa))));
    return t;
}

static eg_defined_iterate separate_steps(eg_calc in, eg_defined_iterate at, newton_step step,
                                         arb_srcptr fraction)
{
    const slong m = at.problem->m;
    return moved(in, at, step, short_of_boundary(in, fraction, step.s, step.ds, m),
                 short_of_boundary(in, fraction, step.y, step.dy, m));
}

static eg_defined_iterate mehrotra(eg_calc in, eg_defined_iterate at, arb_srcptr fraction)
{
    const slong m = at.problem->m;
    const newton_step predictor = newton(in, at, eg_vector(in.pool, m));
    arb_srcptr mu = mu_at(in, at),
               share =
                   eg_div(in, mu_at(in, separate_steps(in, at, predictor, eg_whole(in, 1))), mu);
    arb_srcptr sigma = eg_mul(in, share, eg_sqr(in, share));
    arb_srcptr second_order = eg_vec_neg(in, eg_vec_mul(in, predictor.ds, predictor.dy, m), m);
    return separate_steps(
        in, at, newton(in, at, eg_plus(in, second_order, eg_mul(in, sigma, mu), m)), fraction);
}

eg_defined_iterate eg_defined_mehrotra(eg_calc in, eg_defined_iterate at)
{
    return mehrotra(in, at, eg_sub(in, 1, eg_fraction(in, 1, 2000)));
}

eg_defined_iterate eg_defined_mehrotra_adaptive(eg_calc in, eg_defined_iterate at)
{
    arb_srcptr gap = eg_mul(in, mu_at(in, at), at.problem->m);
    return mehrotra(in, at, eg_sub(in, 1, eg_min(in, gap, eg_fraction(in, 1, 100))));
}

/* The step at whose end |S y / mu - 1| is 1/2. */
static arb_ptr to_the_rim(eg_calc in, newton_step step, slong m)
{
    arb_ptr t = eg_whole(in, 0), stride = eg_whole(in, 1);
    for (int i = 0; i < BISECTIONS; i++) {
        stride = eg_div(in, stride, 2);
        arb_ptr trial = eg_add(in, t, stride);
        arb_srcptr products = eg_vec_mul(in, eg_plus_times(in, step.s, trial, step.ds, m),
                                         eg_plus_times(in, step.y, trial, step.dy, m), m);
        arb_srcptr centre = eg_filled(in, eg_div(in, eg_total(in, products, m), m), m);
        if (is_below(eg_distance(in, products, centre, m), eg_div(in, centre, 2)))
            t = trial;
    }
    return t;
}

eg_defined_iterate eg_defined_mty(eg_calc in, eg_defined_iterate at)
{
    const slong m = at.problem->m;
    arb_srcptr one = eg_whole(in, 1);
    if (!at.centred) { /* Newton's step on the barrier is the one from y = mu / s */
        arb_srcptr mu = eg_filled(in, at.first_mu, m);
        at.y = eg_vec_div(in, mu, eg_defined_slacks(in, at.problem, at.x), m);
        const newton_step step = newton(in, at, mu);
        arb_srcptr slopes = eg_vec_div(in, step.ds, step.s, m), decrement = eg_norm(in, slopes, m);
        arb_srcptr zero = eg_whole(in, 0),
                   fall = eg_max(in, zero, eg_neg(in, eg_smallest(in, slopes, m)));
        if (is_below(eg_fraction(in, 1, 3), decrement))
            return moved(in, at, step, eg_div(in, 1, eg_add(in, 1, fall)), zero);
        at.centred = true;
        if (is_below(eg_fraction(in, 1, 4), decrement))
            return moved(in, at, step, one, one);
        at = moved(in, at, step, zero, one);
    }
    const newton_step predictor = newton(in, at, eg_vector(in.pool, m));
    arb_srcptr t = to_the_rim(in, predictor, m);
    const eg_defined_iterate rim = moved(in, at, predictor, t, t);
    return moved(in, rim, newton(in, rim, eg_filled(in, mu_at(in, rim), m)), one, one);
}

eg_defined_iterate eg_defined_tsuchiya_monteiro(eg_calc in, eg_defined_iterate at)
{
    const slong n = at.problem->n, m = at.problem->m;
    arb_srcptr s = eg_defined_slacks(in, at.problem, at.x);
    arb_srcptr d_af =
        eg_times(in, s + m, eg_defined_direction(in, at.problem, at.x, EG_DEFINED_AFFINE), n);
    arb_srcptr v = eg_vec_neg(in, eg_defined_slopes(in, at.problem, at.x, d_af), m);
    arb_ptr v_n = eg_vector(in.pool, m);
    slong count = 0;
    for (slong kappa = 0; kappa < m; kappa++)
        if (is_below(eg_sqr(in, s + kappa), eg_abs(in, eg_total(in, v, m))))
            arb_set(v_n + count++, v + kappa);
    arb_srcptr g = eg_total(in, v_n, count),
               scaled = eg_times(in, eg_div(in, g, eg_dot(in, v, v, m)), v_n, count);
    arb_srcptr sigma = eg_distance(in, eg_filled(in, eg_whole(in, 1), count), scaled, count),
               left = eg_fraction(in, 1, 2);
    if (arb_is_positive(g) && is_below(sigma, eg_pow(in, g, eg_fraction(in, 19, 20))))
        left = eg_min(in, left, eg_pow(in, g, eg_fraction(in, 3, 10)));
    at.x = eg_plus_times(in, at.x, eg_div(in, eg_sub(in, 1, left), eg_largest(in, v, m)), d_af, n);
    return at;
}
