#include "observe/vertex.h"

#include "kernel/dense/spectral.h"
#include "observe/path.h"

enum {
    BITS = 256,
    M3_BITS = 24
};

static void split_rows(eg_vertex *vertex)
{
    const eg_instance *instance = vertex->instance;
    const eg_problem *problem = &instance->problem;
    eg_order_by_activity(vertex->order, instance);
    eg_quotient_rows_across(&vertex->cone, &vertex->quotient, vertex->order, vertex->k);
    for (slong j = 0; j < vertex->r; j++)
        fmpq_set(vertex->cone.c + j, problem->c + vertex->quotient.columns[j]);
    eg_rows_init(&vertex->rows, problem);
    eg_rows_init(&vertex->cone_rows, &vertex->cone);
}

static void set_norms(eg_vertex *vertex, eg_pool *pool)
{
    const slong prec = BITS + 2 * vertex->n;
    arb_ptr ones = eg_vector(pool, vertex->k);
    for (slong kappa = 0; kappa < vertex->k; kappa++)
        arb_one(ones + kappa);
    eg_gram_norm(vertex->active_norm, &vertex->cone_rows, ones, prec);
    arb_sqrt(vertex->active_norm, vertex->active_norm, BITS);
    eg_inverse_gram_norm(vertex->inverse_norm, &vertex->cone_rows, ones, prec);
    arb_sqrt(vertex->inverse_norm, vertex->inverse_norm, BITS);
}

/* M3 = 2 sum (|a_tau| / s_tau(x*)) / sigma_min(A_A) */
static void set_m3(eg_vertex *vertex, eg_pool *pool)
{
    arb_ptr m3 = eg_scalar(pool), size = eg_scalar(pool);
    for (slong i = vertex->k; i < vertex->m; i++) {
        const slong tau = vertex->order[i];
        const fmpq *a = fmpq_mat_entry(vertex->instance->problem.a, tau, 0);
        eg_pool row = {0};
        eg_norm(size, eg_from_rationals(&row, a, vertex->n, BITS), vertex->n, BITS);
        arb_div(size, size, eg_from_rationals(&row, vertex->slacks + tau, 1, BITS), BITS);
        arb_add(m3, m3, size, BITS);
        eg_pool_clear(&row);
    }
    arb_mul(m3, m3, vertex->inverse_norm, BITS);
    arb_mul_2exp_si(m3, m3, 1);
    arb_get_ubound_arf(arb_midref(vertex->m3), m3, M3_BITS);
}

/* R = min(1, sigma_min(A_A) / (M3 |A_A|^2)). Then eps / R bounds both M3 |D_A| and |p| / eps. The
 * second is larger by the condition number of A_A, as between two nearly parallel rows. */
static void set_radius(eg_vertex *vertex, eg_pool *pool)
{
    arb_ptr size = eg_scalar(pool);
    arb_sqr(size, vertex->active_norm, BITS);
    arb_mul(size, size, vertex->inverse_norm, BITS);
    arb_mul(size, size, vertex->m3, BITS);
    arb_max(size, size, eg_fraction(pool, 1, 1, BITS), BITS);
    arb_inv(size, size, BITS);
    arb_get_lbound_arf(arb_midref(vertex->radius), size, M3_BITS);
}

/* Any interior point gives a z with c'z = 1. It is rounded finely enough to stay in the cone. */
static void start_z(eg_vertex *vertex, eg_pool *pool)
{
    const slong n = vertex->r;
    arb_ptr z = vertex->z_star, slacks = eg_vector(pool, vertex->k + 1), least = eg_scalar(pool);
    for (slong prec = BITS; arb_rel_accuracy_bits(least) < 8 || arb_is_zero(least); prec *= 2) {
        eg_quotient_offset(
            z, &vertex->quotient,
            eg_from_rationals(pool, vertex->instance->certificate.interior, vertex->n, prec), prec);
        eg_dot(least, eg_from_rationals(pool, vertex->cone.c, n, prec), z, n, prec);
        _arb_vec_scalar_div(z, z, n, least, prec);
        eg_rows_slacks(slacks, &vertex->cone_rows, z, prec);
        eg_smallest(least, slacks, vertex->k, prec);
    }
}

/* On the cone, d_C is the point itself. Everything after this leans on the kernel, so one that
 * breaks the identity must be a failure, and not merely a z* that is never found. */
static eg_status verify_identity(eg_vertex *vertex, eg_error *error)
{
    eg_point *at = &vertex->centre;
    eg_make_exact(vertex->z_star, vertex->r, ARF_PREC_EXACT);
    eg_status status = eg_point_evaluate(at, vertex->z_star, BITS, error);
    for (slong j = 0; j < vertex->r && status == EG_OK; j++)
        if (!arb_contains(at->d_c + j, at->x + j))
            status = eg_fail(error, EG_INTERNAL, "the kernel breaks the identity (5.3)");
    return status;
}

/* (6.16) says that z* is the point of the cone's central path with weight k. */
eg_status eg_vertex_refine(eg_vertex *vertex, slong bits, eg_error *error)
{
    if (vertex->z_bits >= bits)
        return EG_OK;
    eg_pool pool = {0};
    const eg_status status = eg_path_point(vertex->z_star, &vertex->centre,
                                           eg_fraction(&pool, vertex->k, 1, BITS), bits, error);
    if (status == EG_OK)
        vertex->z_bits = bits;
    eg_pool_clear(&pool);
    return status;
}

bool eg_vertex_rebase(eg_vertex *vertex, const fmpq *v)
{
    const fmpq *x_star = vertex->instance->certificate.x_star;
    eg_rationals_set(vertex->base, x_star, vertex->n);
    if (v != NULL)
        eg_quotient_move(vertex->base, &vertex->quotient, v);
    eg_instance_slacks(vertex->slacks, vertex->instance, v != NULL ? vertex->base : x_star);
    for (slong i = vertex->k; i < vertex->m; i++)
        if (fmpq_sgn(vertex->slacks + vertex->order[i]) <= 0)
            return false;
    eg_pool pool = {0};
    eg_face_rebase(vertex->face, vertex->slacks, vertex->order + vertex->k);
    if (vertex->rows.implicit == NULL) {
        set_m3(vertex, &pool);
        set_radius(vertex, &pool);
    }
    eg_pool_clear(&pool);
    return true;
}

eg_status eg_vertex_init(eg_vertex *vertex, const eg_instance *instance,
                         const eg_listener *listener, eg_error *error)
{
    const slong n = instance->problem.n, m = instance->problem.m;
    *vertex = (eg_vertex){.instance = instance,
                          .n = n,
                          .m = m,
                          .k = instance->certificate.k,
                          .r = n - instance->certificate.face_dim,
                          .face = flint_malloc(sizeof(eg_face)),
                          .base = eg_rationals_init(n),
                          .order = flint_calloc((size_t)m, sizeof(slong)),
                          .slacks = eg_rationals_init(m)};
    vertex->active_norm = eg_scalar(&vertex->pool);
    vertex->inverse_norm = eg_scalar(&vertex->pool);
    vertex->m3 = eg_scalar(&vertex->pool);
    vertex->radius = eg_scalar(&vertex->pool);
    vertex->z_star = eg_vector(&vertex->pool, vertex->r);
    eg_quotient_init(&vertex->quotient, instance);
    split_rows(vertex);
    eg_face_init(vertex->face, &vertex->quotient, vertex->order + vertex->k);
    eg_point_init(&vertex->centre, &vertex->cone_rows, EG_ADAPTIVE);
    vertex->centre.listener = vertex->face->barrier.listener = listener;
    eg_pool pool = {0};
    const bool dense = vertex->rows.implicit == NULL;
    if (dense)
        set_norms(vertex, &pool);
    eg_vertex_rebase(vertex, NULL);
    start_z(vertex, &pool);
    eg_pool_clear(&pool);
    if (dense && (!arb_is_finite(vertex->m3) || !arb_is_positive(vertex->radius)))
        return eg_fail(error, EG_IMPRECISE, "the active rows are too close to dependent");
    const eg_status status = verify_identity(vertex, error);
    return status == EG_OK ? eg_vertex_refine(vertex, BITS, error) : status;
}

void eg_vertex_clear(eg_vertex *vertex)
{
    eg_point_clear(&vertex->centre);
    eg_face_clear(vertex->face);
    flint_free(vertex->face);
    eg_quotient_clear(&vertex->quotient);
    eg_rationals_clear(vertex->base, vertex->n);
    eg_rows_clear(&vertex->rows);
    eg_rows_clear(&vertex->cone_rows);
    eg_problem_clear(&vertex->cone);
    eg_rationals_clear(vertex->slacks, vertex->m);
    flint_free(vertex->order);
    eg_pool_clear(&vertex->pool);
}

/* Row tau pulls with (1 - sigma_tau) / s_tau, for its slope sigma along the face's Newton step. */
void eg_eta_i(arb_ptr eta_i, const eg_vertex *vertex, bool schur, slong prec)
{
    eg_pool pool = {0};
    arb_ptr weights = eg_from_rationals(&pool, vertex->slacks, vertex->m, prec);
    arb_ptr sigma = eg_vector(&pool, vertex->m), sum = eg_vector(&pool, vertex->n);
    if (schur && vertex->r < vertex->n) {
        const eg_point *barrier = eg_face_barrier(vertex->face, prec);
        eg_point_slopes(sigma + vertex->k, barrier, barrier->d_c);
    }
    for (slong i = vertex->k; i < vertex->m; i++) {
        arb_ptr weight = weights + vertex->order[i];
        arb_inv(weight, weight, prec);
        arb_submul(weight, weight, sigma + i, prec);
    }
    eg_rows_combine(sum, &vertex->rows, weights, prec);
    for (slong j = 0; j < vertex->r; j++)
        arb_swap(eta_i + j, sum + vertex->quotient.columns[j]);
    eg_pool_clear(&pool);
}

arb_ptr eg_face_decrement(eg_pool *pool, const eg_vertex *vertex, slong prec)
{
    arb_ptr dec = eg_scalar(pool);
    if (vertex->r < vertex->n)
        arb_set(dec, eg_face_barrier(vertex->face, prec)->eta_b_eta);
    return dec;
}

arb_ptr eg_active_part(eg_pool *pool, const eg_vertex *vertex, arb_srcptr v)
{
    arb_ptr part = eg_vector(pool, vertex->k);
    for (slong i = 0; i < vertex->k; i++)
        arb_set(part + i, v + vertex->order[i]);
    return part;
}

/* 1 / (k a_kappa'z*) on the active rows, and 0 on the others. */
arb_ptr eg_dual_limit(eg_pool *pool, const eg_vertex *vertex, slong prec)
{
    arb_ptr y = eg_vector(pool, vertex->m), slacks = eg_vector(pool, vertex->k);
    eg_rows_apply(slacks, &vertex->cone_rows, vertex->z_star, prec);
    for (slong i = 0; i < vertex->k; i++) {
        arb_mul_si(slacks + i, slacks + i, vertex->k, prec);
        arb_inv(y + vertex->order[i], slacks + i, prec);
    }
    return y;
}
