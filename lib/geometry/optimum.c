#include "geometry/optimum.h"

#include "geometry/approach.h"
#include "geometry/central_path.h"
#include "kernel/norms.h"

enum {
    BITS = 256,
    M3_BITS = 24
};

static void split_rows(eg_optimum *optimum)
{
    const eg_instance *instance = optimum->instance;
    const eg_problem *problem = &instance->problem;
    eg_order_by_activity(optimum->order, instance);
    eg_quotient_rows_across(&optimum->cone, &optimum->quotient, optimum->order, optimum->k);
    for (slong j = 0; j < optimum->r; j++)
        fmpq_set(optimum->cone.c + j, problem->c + optimum->quotient.columns[j]);
    eg_rows_init(&optimum->rows, problem);
    eg_rows_init(&optimum->cone_rows, &optimum->cone);
}

/* M3 = 2 sum (|a_tau| / s_tau(x*)) / sigma_min(A_A) */
static void set_m3(eg_optimum *optimum, eg_pool *pool)
{
    arb_ptr m3 = eg_scalar(pool), size = eg_scalar(pool);
    for (slong i = optimum->k; i < optimum->m; i++) {
        const slong tau = optimum->order[i];
        arb_div(size, optimum->lengths + tau, eg_rational(eg_at(pool, BITS), optimum->slacks + tau),
                BITS);
        arb_add(m3, m3, size, BITS);
    }
    arb_mul(m3, m3, optimum->inverse_norm, BITS);
    arb_mul_2exp_si(m3, m3, 1);
    arb_get_ubound_arf(arb_midref(optimum->m3), m3, M3_BITS);
}

/* R = min(1, sigma_min(A_A) / (M3 |A_A|^2)). Then eps / R bounds both M3 |D_A| and |p| / eps. The
 * second is larger by the condition number of A_A, as between two nearly parallel rows. */
static void set_radius(eg_optimum *optimum, eg_pool *pool)
{
    arb_ptr size = eg_scalar(pool);
    arb_sqr(size, optimum->active_norm, BITS);
    arb_mul(size, size, optimum->inverse_norm, BITS);
    arb_mul(size, size, optimum->m3, BITS);
    arb_max(size, size, eg_whole(eg_at(pool, BITS), 1), BITS);
    arb_inv(size, size, BITS);
    arb_get_lbound_arf(arb_midref(optimum->radius), size, M3_BITS);
}

/* Any interior point gives a z with c'z = 1. It is rounded finely enough to stay in the cone. */
static void start_z(eg_optimum *optimum, eg_pool *pool)
{
    const slong n = optimum->r;
    arb_ptr z = optimum->z_star, slacks = eg_vector(pool, optimum->k + 1), least = eg_scalar(pool);
    for (slong prec = BITS; arb_rel_accuracy_bits(least) < 8 || arb_is_zero(least); prec *= 2) {
        eg_quotient_offset(z, &optimum->quotient,
                           eg_from_rationals(eg_at(pool, prec),
                                             optimum->instance->certificate.interior, optimum->n),
                           prec);
        eg_set_dot(least, eg_from_rationals(eg_at(pool, prec), optimum->cone.c, n), z, n, prec);
        _arb_vec_scalar_div(z, z, n, least, prec);
        eg_rows_slacks(slacks, &optimum->cone_rows, z, prec);
        eg_set_smallest(least, slacks, optimum->k, prec);
    }
}

/* On the cone, d_C is the point itself. Everything after this leans on the kernel, so one that
 * breaks the identity must be a failure, and not merely a z* that is never found. */
static eg_status verify_identity(eg_optimum *optimum, eg_error *error)
{
    eg_point *at = &optimum->centre;
    eg_make_exact(optimum->z_star, optimum->r, ARF_PREC_EXACT);
    eg_status status = eg_point_evaluate(at, optimum->z_star, BITS, error);
    for (slong j = 0; j < optimum->r && status == EG_OK; j++)
        if (!arb_contains(at->d_c + j, at->x + j))
            status = eg_fail(error, EG_INTERNAL, "the kernel breaks the identity (5.3)");
    return status;
}

/* (6.16) says that z* is the point of the cone's central path with weight k. */
eg_status eg_optimum_refine(eg_optimum *optimum, slong bits, eg_error *error)
{
    if (optimum->z_bits >= bits)
        return EG_OK;
    eg_pool pool = {0};
    arb_srcptr weight = eg_whole(eg_at(&pool, BITS), optimum->k);
    if (optimum->z_bits == 0)
        eg_path_approach(optimum->z_star, &optimum->centre, weight);
    const eg_status status = eg_path_point(optimum->z_star, &optimum->centre, weight, bits, error);
    if (status == EG_OK)
        optimum->z_bits = bits;
    eg_pool_clear(&pool);
    return status;
}

bool eg_optimum_rebase(eg_optimum *optimum, const fmpq *v)
{
    const fmpq *x_star = optimum->instance->certificate.x_star;
    eg_rationals_set(optimum->base, x_star, optimum->n);
    if (v != NULL)
        eg_quotient_move(optimum->base, &optimum->quotient, v);
    eg_instance_slacks(optimum->slacks, optimum->instance, v != NULL ? optimum->base : x_star);
    for (slong i = optimum->k; i < optimum->m; i++)
        if (fmpq_sgn(optimum->slacks + optimum->order[i]) <= 0)
            return false;
    eg_pool pool = {0};
    eg_face_rebase(optimum->face, optimum->slacks, optimum->order + optimum->k);
    if (optimum->lengths != NULL) {
        set_m3(optimum, &pool);
        set_radius(optimum, &pool);
    }
    eg_pool_clear(&pool);
    return true;
}

eg_status eg_optimum_find_radius(eg_optimum *optimum, eg_error *error)
{
    if (optimum->lengths != NULL)
        return EG_OK;
    const eg_calc in = {&optimum->pool, BITS};
    optimum->active_norm = eg_rows_norm(in, &optimum->cone_rows);
    optimum->inverse_norm = eg_rows_inverse_norm(in, &optimum->cone_rows);
    optimum->lengths = eg_row_lengths(in, &optimum->rows);
    set_m3(optimum, in.pool);
    set_radius(optimum, in.pool);
    if (!arb_is_finite(optimum->m3) || !arb_is_positive(optimum->radius))
        return eg_fail(error, EG_IMPRECISE, "the active rows are too close to dependent");
    return EG_OK;
}

eg_status eg_optimum_init(eg_optimum *optimum, const eg_instance *instance,
                          const eg_listener *listener, eg_error *error)
{
    const slong n = instance->problem.n, m = instance->problem.m;
    *optimum = (eg_optimum){.instance = instance,
                            .n = n,
                            .m = m,
                            .k = instance->certificate.k,
                            .r = n - instance->certificate.face_dim,
                            .face = flint_malloc(sizeof(eg_face)),
                            .base = eg_rationals_init(n),
                            .order = flint_calloc((size_t)m, sizeof(slong)),
                            .slacks = eg_rationals_init(m)};
    optimum->m3 = eg_scalar(&optimum->pool);
    optimum->radius = eg_scalar(&optimum->pool);
    optimum->z_star = eg_vector(&optimum->pool, optimum->r);
    eg_quotient_init(&optimum->quotient, instance);
    split_rows(optimum);
    eg_face_init(optimum->face, &optimum->quotient, optimum->order + optimum->k);
    eg_point_init(&optimum->centre, &optimum->cone_rows, EG_ADAPTIVE);
    optimum->centre.listener = optimum->face->barrier.listener = listener;
    eg_pool pool = {0};
    eg_optimum_rebase(optimum, NULL);
    start_z(optimum, &pool);
    eg_pool_clear(&pool);
    eg_status status =
        optimum->rows.implicit == NULL ? eg_optimum_find_radius(optimum, error) : EG_OK;
    if (status == EG_OK)
        status = verify_identity(optimum, error);
    return status == EG_OK ? eg_optimum_refine(optimum, BITS, error) : status;
}

void eg_optimum_prime(eg_point *point, const eg_optimum *optimum)
{
    if (optimum->rows.implicit != NULL)
        point->guard = FLINT_MAX(point->guard, optimum->centre.guard + FLINT_BITS);
}

slong eg_optimum_depth_loss(const eg_optimum *optimum, slong depth)
{
    return optimum->r == optimum->n ? 0 : (optimum->rows.implicit != NULL ? 3 : 2) * depth;
}

void eg_optimum_prime_at(eg_point *point, const eg_optimum *optimum, const arb_t distance)
{
    if (optimum->rows.implicit != NULL)
        point->guard = optimum->centre.guard + FLINT_BITS +
                       eg_optimum_depth_loss(optimum, eg_depth_bits(distance));
}

void eg_optimum_clear(eg_optimum *optimum)
{
    eg_point_clear(&optimum->centre);
    eg_face_clear(optimum->face);
    flint_free(optimum->face);
    eg_quotient_clear(&optimum->quotient);
    eg_rationals_clear(optimum->base, optimum->n);
    eg_rows_clear(&optimum->rows);
    eg_rows_clear(&optimum->cone_rows);
    eg_problem_clear(&optimum->cone);
    eg_rationals_clear(optimum->slacks, optimum->m);
    flint_free(optimum->order);
    eg_pool_clear(&optimum->pool);
}

/* Row tau pulls with (1 - sigma_tau) / s_tau, for its slope sigma along the face's Newton step. */
void eg_eta_i(arb_ptr eta_i, const eg_optimum *optimum, bool schur, slong prec)
{
    eg_pool pool = {0};
    arb_ptr weights = eg_from_rationals(eg_at(&pool, prec), optimum->slacks, optimum->m);
    arb_ptr sigma = eg_vector(&pool, optimum->m), sum = eg_vector(&pool, optimum->n);
    if (schur && optimum->r < optimum->n) {
        const eg_point *barrier = eg_face_barrier(optimum->face, prec);
        eg_point_slopes(sigma + optimum->k, barrier, barrier->d_c);
    }
    for (slong i = optimum->k; i < optimum->m; i++) {
        arb_ptr weight = weights + optimum->order[i];
        arb_inv(weight, weight, prec);
        arb_submul(weight, weight, sigma + i, prec);
    }
    eg_rows_combine(sum, &optimum->rows, weights, prec);
    for (slong j = 0; j < optimum->r; j++)
        arb_swap(eta_i + j, sum + optimum->quotient.columns[j]);
    eg_pool_clear(&pool);
}

arb_ptr eg_face_decrement(eg_pool *pool, const eg_optimum *optimum, slong prec)
{
    arb_ptr dec = eg_scalar(pool);
    if (optimum->r < optimum->n)
        arb_set(dec, eg_face_barrier(optimum->face, prec)->eta_b_eta);
    return dec;
}

static arb_ptr entries(eg_pool *pool, arb_srcptr v, const slong *rows, slong count)
{
    arb_ptr part = eg_vector(pool, count);
    for (slong i = 0; i < count; i++)
        arb_set(part + i, v + rows[i]);
    return part;
}

arb_ptr eg_active_part(eg_pool *pool, const eg_optimum *optimum, arb_srcptr v)
{
    return entries(pool, v, optimum->order, optimum->k);
}

arb_ptr eg_inactive_part(eg_pool *pool, const eg_optimum *optimum, arb_srcptr v)
{
    return entries(pool, v, optimum->order + optimum->k, optimum->m - optimum->k);
}

/* 1 / (k a_kappa'z*) on the active rows, and 0 on the others. */
arb_ptr eg_dual_limit(eg_pool *pool, const eg_optimum *optimum, slong prec)
{
    arb_ptr y = eg_vector(pool, optimum->m), slacks = eg_vector(pool, optimum->k);
    eg_rows_apply(slacks, &optimum->cone_rows, optimum->z_star, prec);
    for (slong i = 0; i < optimum->k; i++) {
        arb_mul_si(slacks + i, slacks + i, optimum->k, prec);
        arb_inv(y + optimum->order[i], slacks + i, prec);
    }
    return y;
}
