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
    eg_dot(along, at->c, d, at->n, at->prec);
    arb_div(along, along, at->c_b_c, at->prec);
    eg_add_scaled(d, d, along, at->d_af, at->n, at->prec);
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
    eg_add_scaled(z, z, t, d, at->n, at->prec);
    eg_make_exact(z, at->n, at->prec);
    eg_pool_clear(&pool);
    return status;
}

arb_ptr eg_ray_spread(eg_pool *pool, const eg_optimum *optimum)
{
    arb_ptr spread = eg_scalar(pool), smallest = eg_scalar(pool);
    eg_largest(spread, optimum->centre.slacks, optimum->k, BITS);
    eg_smallest(smallest, optimum->centre.slacks, optimum->k, BITS);
    arb_div(spread, spread, smallest, BITS);
    return spread;
}

/* The fraction of its slack that the nearest facet keeps. */
static arb_ptr fraction_left(eg_pool *pool, const eg_optimum *optimum, eg_ray ray, gsl_rng *random)
{
    if (ray == EG_RAY_EDGE)
        return eg_power_of_ten(pool, -EDGE_DIGITS, BITS);
    if (ray != EG_RAY_SKEWED)
        return eg_fraction(pool, eg_random_between(random, 10, 50), 100, BITS);
    /* Enough to outweigh how the slacks already differ at z*. Another one grows, as c'z is fixed.
     */
    arb_ptr left = eg_power_of_ten(pool, -SKEW_DIGITS, BITS);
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
    arb_srcptr left =
        ray == EG_RAY_SECOND ? NULL
        : ray >= EG_RAY_EDGE
            ? eg_power_of_ten(&pool, ray == EG_RAY_EDGE ? -EDGE_DIGITS : -2 * EDGE_DIGITS, BITS)
            : eg_fraction(&pool, 2 + 3L * ray, 10, BITS);
    eg_optimum_rebase(optimum, NULL);
    eg_status status = eg_face_point(v, optimum->face, left, seed * EG_RAY_COUNT + ray, error);
    if (status == EG_OK && !eg_optimum_rebase(optimum, v))
        status = eg_fail(error, EG_IMPRECISE, "no point inside the optimal face was found");
    eg_pool_clear(&pool);
    return status;
}

void eg_ray_point(arb_ptr x, const eg_optimum *optimum, arb_srcptr z, const arb_t distance,
                  slong bits)
{
    const slong n = optimum->n;
    const fmpq *x_star = optimum->base;
    eg_pool pool = {0};
    z = eg_lift(&pool, &optimum->quotient, z);
    arb_ptr t = eg_scalar(&pool);
    eg_norm(t, z, n, BITS);
    arb_div(t, distance, t, BITS);
    eg_make_exact(t, 1, FLINT_BITS);
    _arb_vec_scalar_mul(x, z, n, t, ARF_PREC_EXACT);
    for (slong j = 0; j < n; j++) {
        const slong size =
            (slong)fmpz_bits(fmpq_numref(x_star + j)) - (slong)fmpz_bits(fmpq_denref(x_star + j));
        arb_set_fmpq(t, x_star + j, FLINT_MAX(size, 0) + 2 + eg_depth_bits(distance) + bits);
        mag_zero(arb_radref(t));
        arb_add(x + j, x + j, t, ARF_PREC_EXACT);
    }
    eg_pool_clear(&pool);
}

void eg_ray_far(arb_t distance, const eg_optimum *optimum, arb_srcptr z)
{
    eg_pool pool = {0};
    arb_ptr slopes = eg_vector(&pool, optimum->m), length = eg_scalar(&pool);
    arb_ptr slacks = eg_from_rationals(&pool, optimum->slacks, optimum->m, BITS);
    z = eg_lift(&pool, &optimum->quotient, z);
    eg_rows_apply(slopes, &optimum->rows, z, BITS);
    for (slong kappa = 0; kappa < optimum->m; kappa++)
        if (eg_is_active(optimum->instance, kappa))
            arb_zero(slopes + kappa);
        else
            arb_div(slopes + kappa, slopes + kappa, slacks + kappa, BITS);
    eg_norm(length, z, optimum->n, BITS);
    arb_div_si(slopes + optimum->order[0], length, -FARTHEST, BITS); /* a wall, in an idle row */
    eg_boundary_from_slopes(distance, slopes, optimum->m, BITS);
    arb_mul(distance, distance, length, BITS);
    arb_mul_2exp_si(distance, distance, -1);
    eg_pool_clear(&pool);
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
    eg_norm(misfit, p_one, optimum->r < optimum->n ? optimum->k : at->m, at->prec);
    const bool close = arb_le(misfit, eg_fraction(&pool, 1, 20, at->prec)) != 0;
    eg_pool_clear(&pool);
    return close;
}

eg_status eg_ray_start(arb_ptr x, eg_optimum *optimum, long seed, eg_error *error)
{
    eg_pool pool = {0};
    arb_ptr z = eg_vector(&pool, optimum->n), distance = eg_scalar(&pool);
    eg_point at;
    eg_point_init(&at, &optimum->rows, EG_ADAPTIVE);
    eg_status status = eg_ray_direction(z, optimum, EG_RAY_RANDOM, seed, error);
    fmpq *v = eg_rationals_init(optimum->quotient.d);
    if (status == EG_OK)
        status = eg_ray_rebase(v, optimum, EG_RAY_RANDOM, seed, error);
    eg_rationals_clear(v, optimum->quotient.d);
    eg_ray_far(distance, optimum, z);
    arb_min(distance, distance, eg_fraction(&pool, 1, 1, BITS), BITS);
    while (status == EG_OK) {
        eg_ray_point(x, optimum, z, distance, BITS + optimum->centre.guard);
        status = eg_point_evaluate(&at, x, FLINT_BITS, error);
        if (status == EG_OK && points_at_vertex(&at, optimum))
            break;
        arb_mul_2exp_si(distance, distance, -2 - eg_depth_bits(distance) / 8);
    }
    eg_point_clear(&at);
    eg_pool_clear(&pool);
    return status;
}
