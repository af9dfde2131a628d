#include "experiments/lab/search.h"

#include <math.h>

enum {
    BITS = 128,
    RIM_BITS = 40,  /* the rim is approached to this many bits */
    MAX_SKEW = 200, /* bits between the active slacks, after which the climb starts again */
    PATIENCE = 8    /* one move in so many is kept even if it scores less */
};

/* delta(x), from all m slacks. */
static arb_ptr delta_of(eg_calc in, const eg_search *s, arb_srcptr slacks)
{
    const eg_optimum *optimum = &s->lab->optimum;
    return eg_dot(in, eg_from_rationals(in, s->proof->w, optimum->k),
                  eg_active_part(in.pool, optimum, slacks), optimum->k);
}

arb_ptr eg_search_stride(eg_pool *pool, const eg_proof *proof, arb_srcptr z)
{
    const slong n = proof->instance->problem.n;
    const eg_calc in = {pool, BITS}, fine = {pool, _arb_vec_bits(z, n) + BITS};
    return eg_div(in, eg_norm(in, z, n),
                  eg_dot(fine, eg_from_rationals(fine, proof->gradient, n), z, n));
}

/* The point along z at which delta is this share of the region's. */
static arb_ptr point_along(eg_pool *pool, const eg_search *s, arb_srcptr z, double share)
{
    const eg_optimum *optimum = &s->lab->optimum;
    const eg_calc in = {pool, BITS};
    arb_srcptr part = eg_real(in, share * (1 - ldexp(1, -RIM_BITS)));
    arb_srcptr distance =
        eg_mul(in, eg_mul(in, eg_search_stride(pool, s->proof, z), part), s->region->delta);
    return eg_ray_point(pool, optimum, z, distance, _arb_vec_bits(z, optimum->n) + BITS);
}

/* From z, in a direction that is random in the norm of B_A. */
static eg_status move(arb_ptr next, eg_point *cone, arb_srcptr z, gsl_rng *random, eg_error *error)
{
    static const double fractions[] = {0.1, 0.5, 0.9, 0.999, 1 - 1e-9};
    const eg_status status = eg_point_evaluate(cone, z, BITS, error);
    if (status != EG_OK)
        return status;
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_srcptr d = eg_least_squares(in, cone, eg_random_draw(&pool, cone->m, random));
    arb_ptr t = eg_scalar(&pool);
    if (eg_step_to_boundary(t, cone, d) != EG_OK)
        arb_set_ui(t, 100);
    arb_srcptr fraction =
        eg_real(in, fractions[eg_random_between(random, 0, EG_COUNT(fractions) - 1)]);
    eg_set_plus_times(next, z, eg_mul(in, t, fraction), d, cone->n, cone->prec);
    eg_make_exact(next, cone->n, cone->prec);
    eg_pool_clear(&pool);
    return EG_OK;
}

eg_status eg_search_region(eg_findings *findings, const eg_search *s)
{
    const eg_optimum *optimum = &s->lab->optimum;
    const slong n = optimum->n;
    gsl_rng *random = eg_random_new(s->seed);
    eg_point cone, point;
    eg_point_init(&cone, &optimum->cone_rows, EG_ADAPTIVE);
    eg_point_init(&point, &optimum->rows, s->lab->arithmetic);
    arb_ptr z = eg_vector(&cone.pool, n), next = eg_vector(&cone.pool, n);
    double best = -INFINITY;
    eg_status status = EG_OK;
    for (long i = 0; i < s->points && status == EG_OK; i++) {
        eg_pool pool = {0};
        if (i == 0 || cone.guard > 2L * MAX_SKEW + optimum->centre.guard) {
            _arb_vec_set(z, s->lab->rays[EG_RAY_CENTRAL], n);
            best = -INFINITY;
        }
        status = move(next, &cone, z, random, &findings->note);
        const double share = i % 2 == 0 ? 1 : pow(10, -6 * gsl_rng_uniform(random));
        if (status == EG_OK)
            status = eg_point_evaluate(&point, point_along(&pool, s, next, share),
                                       s->lab->effort * (BITS + cone.guard), &findings->note);
        if (status == EG_OK) {
            arb_srcptr delta = delta_of(eg_at(&pool, point.prec), s, point.slacks);
            eg_findings_place(findings, (double)i, delta, delta);
            const double score = s->score(findings, &point, delta, s->context);
            if (score > best || eg_random_between(random, 1, PATIENCE) == 1) {
                best = score;
                _arb_vec_set(z, next, n);
            }
        }
        eg_pool_clear(&pool);
    }
    eg_point_clear(&cone);
    eg_point_clear(&point);
    gsl_rng_free(random);
    return status;
}
