#include "experiments/lab/lab.h"

#include "geometry/bases.h"

enum {
    BITS = 128
};

eg_status eg_lab_init(eg_lab *lab, const eg_instance *instance, eg_lab_settings settings,
                      slong effort, eg_error *error)
{
    *lab = (eg_lab){
        .settings = settings, .arithmetic = {&eg_ball_kernel, settings.bits}, .effort = effort};
    eg_progress(settings.listener, "finding z* and the rays");
    eg_status status = eg_optimum_init(&lab->optimum, instance, settings.listener, error);
    if (status == EG_OK)
        status = eg_optimum_find_radius(&lab->optimum, error);
    for (int ray = 0; ray < EG_RAY_COUNT && status == EG_OK; ray++) {
        lab->rays[ray] = eg_vector(&lab->pool, lab->optimum.r);
        status = eg_ray_direction(lab->rays[ray], &lab->optimum, (eg_ray)ray, settings.seed, error);
        lab->bases[ray] = eg_rationals_init(lab->optimum.quotient.d);
        if (status == EG_OK)
            status =
                eg_ray_rebase(lab->bases[ray], &lab->optimum, (eg_ray)ray, settings.seed, error);
    }
    return status;
}

void eg_lab_clear(eg_lab *lab)
{
    for (int ray = 0; ray < EG_RAY_COUNT; ray++)
        for (int i = 0; i < EG_RAY_STATIONS; i++)
            eg_station_free(lab->stations[ray][i]);
    for (int ray = 0; ray < EG_RAY_COUNT && lab->bases[ray] != NULL; ray++)
        eg_rationals_clear(lab->bases[ray], lab->optimum.quotient.d);
    for (int i = 0; i < EG_AFFINE_RUNS; i++) {
        flint_free(lab->paths[i].points);
        eg_pool_clear(&lab->paths[i].pool);
    }
    eg_optimum_clear(&lab->optimum);
    eg_pool_clear(&lab->pool);
}

void eg_lab_rebase(eg_lab *lab, eg_ray ray)
{
    if (lab->optimum.quotient.d > 0)
        eg_optimum_rebase(&lab->optimum, lab->bases[ray]);
}

arb_srcptr eg_lab_basis_norm(eg_lab *lab)
{
    if (lab->basis_norm == NULL)
        lab->basis_norm = eg_basis_inverse_norm(&lab->pool, &lab->optimum, lab->settings.seed);
    return lab->basis_norm;
}

arb_ptr eg_lab_distance(eg_pool *pool, const eg_lab *lab, slong digits)
{
    return eg_mul(eg_at(pool, BITS), eg_power_of_ten(eg_at(pool, BITS), -digits),
                  lab->optimum.radius);
}

arb_ptr eg_lab_scale(eg_pool *pool, const eg_lab *lab, const arb_t distance)
{
    return eg_div(eg_at(pool, BITS), distance, lab->optimum.radius);
}

eg_station *eg_station_new(const eg_optimum *optimum, eg_arithmetic arithmetic)
{
    eg_station *station = flint_malloc(sizeof *station);
    eg_point_init(&station->point, &optimum->rows, arithmetic);
    eg_local_init(&station->local, optimum, arithmetic);
    eg_optimum_prime(&station->point, optimum);
    eg_optimum_prime(&station->local.cone, optimum);
    return station;
}

void eg_station_free(eg_station *station)
{
    if (station == NULL)
        return;
    eg_point_clear(&station->point);
    eg_local_clear(&station->local);
    flint_free(station);
}

eg_status eg_station_evaluate(eg_station *station, arb_srcptr x, slong goal, eg_error *error)
{
    const eg_status status = eg_point_evaluate(&station->point, x, goal, error);
    return status == EG_OK ? eg_local_evaluate(&station->local, &station->point, goal, error)
                           : status;
}

void eg_probe_visit(eg_findings *findings, eg_probe probe, eg_measure measure)
{
    eg_pool pool = {0};
    probe.n = probe.local->n;
    probe.m = probe.local->m;
    probe.k = probe.local->k;
    probe.in = eg_at(&pool, probe.point->prec);
    measure(findings, &probe);
    eg_pool_clear(&pool);
}

arb_ptr eg_probe_across(const eg_probe *at, arb_srcptr direction)
{
    return eg_across(at->in.pool, &at->local->optimum->quotient, direction, at->in.prec);
}

eg_step eg_probe_step(const eg_probe *at, eg_method method)
{
    arb_ptr d = eg_vector(at->in.pool, at->point->n), t = eg_scalar(at->in.pool);
    if (eg_iterate(d, t, &method, at->point) != EG_OK)
        arb_indeterminate(t);
    arb_srcptr e = eg_plus_times(at->in, at->local->e, t, eg_probe_across(at, d), at->n);
    return (eg_step){d, t, e, eg_norm(at->in, e, at->n)};
}

arb_ptr eg_probe_boundary(const eg_probe *at, arb_srcptr d)
{
    arb_ptr t = eg_scalar(at->in.pool);
    eg_step_to_boundary(t, at->point, d);
    return t;
}

arb_ptr eg_probe_face_gap(const eg_probe *at, arb_srcptr direction, arb_srcptr v)
{
    const eg_optimum *optimum = at->local->optimum;
    const eg_point *barrier = eg_face_barrier(optimum->face, at->local->prec);
    arb_srcptr along = eg_along(at->in.pool, &optimum->quotient, direction);
    return eg_b_norm(at->in, barrier, v != NULL ? eg_vec_sub(at->in, along, v, barrier->n) : along);
}

slong eg_probe_norm_bits(const eg_probe *at)
{
    const eg_lab *lab = at->lab;
    if (lab->arithmetic.bits > 0)
        return lab->arithmetic.bits;
    const eg_point *cone = &at->local->cone;
    return lab->effort * (BITS + FLINT_MAX(cone->guard, cone->solver.loss));
}
