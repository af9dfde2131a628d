#include "geometry/rays.h"

#include "methods/methods.h"

enum {
    BITS = 384,
    SKEW_DIGITS = 30,
    EDGE_DIGITS = 6,
    FARTHEST = 1000000000
};

const char *eg_ray_name(eg_ray ray)
{
    static const char *const names[] = {"random", "central", "second", "edge", "skewed"};
    return names[ray];
}

/* A direction with c'd = 0, drawn in the norm of B_A so that the scaling of the data is immaterial.
 */
static arb_ptr sideways(eg_pool *pool, const eg_point *at, gsl_rng *random)
{
    arb_ptr d = eg_vector(pool, at->n), along = eg_scalar(pool);
    eg_point_fit(d, at, eg_random_draw(pool, at->m, random));
    eg_set_dot(along, at->c, d, at->n, at->prec);
    arb_div(along, along, at->c_b_c, at->prec);
    eg_set_plus_times(d, d, along, at->d_af, at->n, at->prec);
    return d;
}

/* Moves z sideways until the first slack has shrunk by the factor `left`. */
static eg_status move(arb_ptr z, eg_point *at, const arb_t left, gsl_rng *random, eg_error *error)
{
    const slong goal = BITS + eg_depth_bits(left);
    eg_status status = eg_point_evaluate(at, z, goal, error);
    if (status != EG_OK)
        return status;
    eg_pool pool = {0};
    arb_ptr d = sideways(&pool, at, random), t = eg_scalar(&pool);
    if (eg_step_to_boundary(t, at, d) != EG_OK)
        status = eg_fail(error, EG_IMPRECISE, "no ray beside z* was found");
    arb_submul(t, t, left, at->prec);
    eg_set_plus_times(z, z, t, d, at->n, at->prec);
    eg_make_exact(z, at->n, at->prec);
    eg_pool_clear(&pool);
    return status;
}

arb_ptr eg_ray_spread(eg_pool *pool, const eg_optimum *optimum)
{
    arb_ptr spread = eg_scalar(pool), smallest = eg_scalar(pool);
    eg_set_largest(spread, optimum->centre.slacks, optimum->k, BITS);
    eg_set_smallest(smallest, optimum->centre.slacks, optimum->k, BITS);
    arb_div(spread, spread, smallest, BITS);
    return spread;
}

/* The fraction of its slack that the nearest facet keeps. */
static arb_ptr fraction_left(eg_pool *pool, const eg_optimum *optimum, eg_ray ray, gsl_rng *random)
{
    if (ray == EG_RAY_EDGE)
        return eg_power_of_ten(eg_at(pool, BITS), -EDGE_DIGITS);
    if (ray != EG_RAY_SKEWED)
        return eg_fraction(eg_at(pool, BITS), eg_random_between(random, 10, 50), 100);
    /* Enough to outweigh how the slacks already differ at z*. Another one grows, as c'z is fixed.
     */
    arb_ptr left = eg_power_of_ten(eg_at(pool, BITS), -SKEW_DIGITS);
    arb_div(left, left, eg_ray_spread(pool, optimum), BITS);
    eg_make_exact(left, 1, MAG_BITS);
    return left;
}

eg_status eg_ray_direction(arb_ptr z, const eg_optimum *optimum, eg_ray ray, long seed,
                           eg_error *error)
{
    _arb_vec_set(z, optimum->z_star, optimum->r);
    eg_make_exact(z, optimum->r, BITS / 2 + optimum->centre.guard);
    if (ray == EG_RAY_CENTRAL || optimum->r == 1)
        return EG_OK;
    eg_pool pool = {0};
    gsl_rng *random = eg_random_new(seed * EG_RAY_COUNT + ray);
    eg_point at;
    eg_point_init(&at, &optimum->cone_rows, EG_ADAPTIVE);
    eg_optimum_prime(&at, optimum);
    arb_srcptr left = fraction_left(&pool, optimum, ray, random);
    eg_status status = move(z, &at, left, random, error);
    if (status == EG_OK && ray == EG_RAY_EDGE)
        status = move(z, &at, left, random, error);
    eg_point_clear(&at);
    gsl_rng_free(random);
    eg_pool_clear(&pool);
    return status;
}

const char *eg_ray_base_name(const eg_optimum *optimum, eg_ray ray)
{
    if (optimum->r == optimum->n)
        return "";
    return ray >= EG_RAY_EDGE                               ? ", near the rim"
           : ray == EG_RAY_SECOND && optimum->face->bounded ? ", at the centre"
                                                            : "";
}

eg_status eg_ray_rebase(fmpq *v, eg_optimum *optimum, eg_ray ray, long seed, eg_error *error)
{
    const slong d = optimum->n - optimum->r;
    if (d == 0)
        return EG_OK;
    eg_pool pool = {0};
    arb_srcptr left = ray == EG_RAY_SECOND ? NULL
                      : ray >= EG_RAY_EDGE
                          ? eg_power_of_ten(eg_at(&pool, BITS),
                                            ray == EG_RAY_EDGE ? -EDGE_DIGITS : -2 * EDGE_DIGITS)
                          : eg_fraction(eg_at(&pool, BITS), 2 + 3L * ray, 10);
    eg_optimum_rebase(optimum, NULL);
    eg_status status = eg_face_point(v, optimum->face, left, seed * EG_RAY_COUNT + ray, error);
    if (status == EG_OK && !eg_optimum_rebase(optimum, v))
        status = eg_fail(error, EG_IMPRECISE, "no point inside the optimal face was found");
    eg_pool_clear(&pool);
    return status;
}

arb_ptr eg_ray_point(eg_pool *pool, const eg_optimum *optimum, arb_srcptr z, const arb_t distance,
                     slong bits)
{
    const eg_calc in = {pool, BITS}, exactly = {pool, ARF_PREC_EXACT};
    const slong n = optimum->n;
    arb_srcptr direction = eg_lift(pool, &optimum->quotient, z);
    arb_ptr t = eg_div(in, distance, eg_norm(in, direction, n)), base = eg_vector(pool, n);
    eg_make_exact(t, 1, FLINT_BITS);
    for (slong j = 0; j < n; j++) {
        const slong size = FLINT_MAX(eg_binary_exponent(optimum->base + j), 0);
        arb_set_fmpq(base + j, optimum->base + j, size + 2 + eg_depth_bits(distance) + bits);
        mag_zero(arb_radref(base + j));
    }
    return eg_vec_add(exactly, base, eg_times(exactly, t, direction, n), n);
}

arb_ptr eg_ray_far(eg_pool *pool, const eg_optimum *optimum, arb_srcptr z)
{
    const eg_calc in = {pool, BITS};
    arb_srcptr direction = eg_lift(pool, &optimum->quotient, z),
               length = eg_norm(in, direction, optimum->n);
    arb_ptr rates = eg_vector(pool, optimum->m);
    eg_rows_apply(rates, &optimum->rows, direction, BITS);
    arb_srcptr steepest = eg_div(in, length, -(slong)FARTHEST);
    for (const slong *tau = optimum->order + optimum->k; tau != optimum->order + optimum->m; tau++)
        steepest = eg_min(in, steepest, eg_div(in, rates + *tau, optimum->slacks + *tau));
    return eg_div(in, length, eg_mul(in, -2, steepest));
}

/* Whether (5.9) holds to within a twentieth: P1 is 1 on the active rows, and 0 on the others. */
static bool points_at_vertex(const eg_point *at, const eg_optimum *optimum)
{
    eg_pool pool = {0};
    arb_ptr p_one = eg_vector(&pool, at->m), misfit = eg_scalar(&pool);
    eg_point_slopes(p_one, at, at->d_c);
    for (slong i = 0; i < optimum->k; i++)
        arb_sub_ui(p_one + optimum->order[i], p_one + optimum->order[i], 1, at->prec);
    if (optimum->r < optimum->n) /* there the others take the face's own Newton step */
        p_one = eg_active_part(&pool, optimum, p_one);
    eg_set_norm(misfit, p_one, optimum->r < optimum->n ? optimum->k : at->m, at->prec);
    const bool close = arb_le(misfit, eg_fraction(eg_at(&pool, at->prec), 1, 20)) != 0;
    eg_pool_clear(&pool);
    return close;
}

eg_status eg_ray_start(arb_ptr x, eg_optimum *optimum, long seed, eg_error *error)
{
    eg_pool pool = {0};
    arb_ptr z = eg_vector(&pool, optimum->n);
    eg_point at;
    eg_point_init(&at, &optimum->rows, EG_ADAPTIVE);
    eg_optimum_prime(&at, optimum);
    eg_status status = eg_ray_direction(z, optimum, EG_RAY_RANDOM, seed, error);
    fmpq *v = eg_rationals_init(optimum->quotient.d);
    if (status == EG_OK)
        status = eg_ray_rebase(v, optimum, EG_RAY_RANDOM, seed, error);
    eg_rationals_clear(v, optimum->quotient.d);
    arb_ptr distance = eg_min(eg_at(&pool, BITS), eg_ray_far(&pool, optimum, z), 1);
    while (status == EG_OK) {
        _arb_vec_set(x, eg_ray_point(&pool, optimum, z, distance, BITS + optimum->centre.guard),
                     optimum->n);
        status = eg_point_evaluate(&at, x, FLINT_BITS, error);
        if (status == EG_OK && points_at_vertex(&at, optimum))
            break;
        arb_mul_2exp_si(distance, distance, -2 - eg_depth_bits(distance) / 8);
    }
    eg_point_clear(&at);
    eg_pool_clear(&pool);
    return status;
}
