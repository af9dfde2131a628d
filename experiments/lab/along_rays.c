/* Samples at fixed depths along each ray. */
#include "experiments/lab/lab.h"

enum {
    FAR = 0,
    ORDERS = 4, /* the deepest remainder that is measured is of this order, floor included */
    SPARE_BITS = 96,
    KEPT_SIZE = 180000, /* numbers in a factor; above this, the stations are too large to keep */
    KEPT_LENGTH = 80000 /* m + n, summed over the rays that are kept; that is about 1.8 GB */
};

/* Digits below R. The last two decide, and are well past the skew of any ray. Those in between are
 * for the figures, so only the first ray has them. */
static const struct {
    slong digits;
    bool every_ray;
} stations[EG_RAY_STATIONS] = {{FAR, true}, {1, true},   {25, false}, {50, false},
                               {75, false}, {100, true}, {130, true}};

/* The powers of the distance that a sample resolves. Only a remainder that vanishes needs the
 * floor, and a second try has it. The claims on a face measure nothing of size 1 past first order.
 */
static slong orders(const eg_lab *lab)
{
    if (!eg_lab_is_large(lab))
        return ORDERS;
    return lab->optimum.r == lab->optimum.n ? ORDERS - 1 : ORDERS - 2;
}

static eg_status build(eg_station *station, const eg_lab *lab, int ray, slong digits,
                       eg_error *error)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_pool pool = {0};
    arb_srcptr distance = digits == FAR ? eg_ray_far(&pool, optimum, lab->rays[ray])
                                        : eg_lab_distance(&pool, lab, digits);
    const slong goal = lab->effort * (orders(lab) * eg_depth_bits(distance) + SPARE_BITS);
    arb_srcptr x = eg_ray_point(&pool, optimum, lab->rays[ray], distance,
                                goal + _arb_vec_bits(lab->rays[ray], optimum->r));
    const eg_station *first = digits > 1 ? lab->stations[ray][1] : NULL;
    if (first != NULL) { /* it has shown what this ray loses */
        const slong known = optimum->rows.implicit != NULL || eg_lab_is_large(lab)
                                ? eg_depth_bits(first->local.epsilon)
                                : 0;
        station->point.guard = first->point.guard + 8 +
                               eg_optimum_depth_loss(optimum, eg_depth_bits(distance) - known);
    } else {
        eg_optimum_prime_at(&station->point, optimum, distance);
    }
    eg_status status = EG_OK;
    if (lab->arithmetic.bits > 0 && eg_depth_bits(distance) >= lab->arithmetic.bits)
        status = eg_fail(error, EG_IMPRECISE, "%ld bits cannot hold a point at 1e-%ld from x*",
                         lab->arithmetic.bits, digits);
    if (status == EG_OK)
        status = eg_station_evaluate(station, x, goal, error);
    eg_pool_clear(&pool);
    return status;
}

/* Leaves NULL after a failure. */
static eg_status set_up(eg_station **station, const eg_lab *lab, int ray, int index,
                        eg_error *error)
{
    *station = eg_station_new(&lab->optimum, lab->arithmetic);
    const eg_status status = build(*station, lab, ray, stations[index].digits, error);
    if (status != EG_OK) {
        eg_station_free(*station);
        *station = NULL;
    }
    return status;
}

static bool is_sampled(int ray, int index, eg_reach reach)
{
    return (index != FAR || reach == EG_EVERYWHERE) &&
           (ray == EG_RAY_RANDOM || stations[index].every_ray);
}

static bool keeps_stations(const eg_lab *lab, int ray)
{
    const eg_optimum *optimum = &lab->optimum;
    return eg_rows_factor_size(&optimum->rows) <= KEPT_SIZE &&
           (ray + 1) * (optimum->m + optimum->n) <= KEPT_LENGTH;
}

void eg_prepare_ray(eg_lab *lab, eg_ray ray, eg_reach reach)
{
    for (int i = 0; i < EG_RAY_STATIONS && keeps_stations(lab, (int)ray); i++)
        if (is_sampled((int)ray, i, reach) && lab->stations[ray][i] == NULL)
            set_up(&lab->stations[ray][i], lab, (int)ray, i, NULL);
}

static eg_status visit(eg_findings *findings, eg_lab *lab, int ray, int index, eg_measure measure)
{
    eg_station *own = NULL, **station = lab->shared && lab->stations[ray][index] == NULL
                                            ? &own
                                            : &lab->stations[ray][index];
    const eg_status status =
        *station == NULL ? set_up(station, lab, ray, index, &findings->note) : EG_OK;
    if (*station != NULL) {
        eg_pool pool = {0};
        const eg_local *local = &(*station)->local;
        eg_findings_place(findings, index, local->epsilon,
                          eg_lab_scale(&pool, lab, local->epsilon));
        eg_probe_visit(
            findings, (eg_probe){.lab = lab, .point = &(*station)->point, .local = local}, measure);
        eg_pool_clear(&pool);
    }
    if (own != NULL || (!lab->shared && !keeps_stations(lab, ray))) {
        eg_station_free(*station);
        *station = NULL;
    }
    return status;
}

eg_status eg_along_rays(eg_findings *findings, eg_lab *lab, eg_reach reach, eg_measure measure)
{
    eg_status status = EG_OK;
    for (int ray = 0; ray < EG_RAY_COUNT && status == EG_OK; ray++) {
        eg_findings_trace(findings, "%s ray%s", eg_ray_name((eg_ray)ray),
                          eg_ray_base_name(&lab->optimum, (eg_ray)ray));
        eg_lab_rebase(lab, (eg_ray)ray);
        eg_progress(lab->settings.listener, "along the %s", findings->trace);
        for (int i = 0; i < EG_RAY_STATIONS && status == EG_OK; i++)
            if (is_sampled(ray, i, reach))
                status = visit(findings, lab, ray, i, measure);
    }
    return status;
}
