/* Samples along runs of (6.1). A run is made once at low precision, and the iterates that are
 * measured are kept. It takes about 28 k / mu steps, so a long one is followed in leaps: longer
 * steps in the same direction. Every sample is still one exact step of (6.1). See docs/verdicts.md.
 */
#include "base/array.h"
#include "base/decimal.h"
#include "experiments/lab/lab.h"
#include <math.h>

enum {
    SETTLED_DIGITS = 12,
    START_DIGITS = 3,
    LEAP_START_DIGITS = 7, /* a leap turns faster than it advances */
    RUN_BITS = 56,
    PROBE_BITS = 192,
    MAX_STRIDE = 16,
    BOUND = 10000,  /* the factor by which the longest leap shrinks the gap */
    WORK = 20000000 /* the multiplications that a run may take step by step */
};

static const struct {
    slong tenths; /* mu */
    eg_ray ray;
    double skew_digits;
    fmpq leap; /* the fraction of the way to the boundary, which is under two-thirds */
} runs[EG_AFFINE_RUNS] = {
    {9, EG_RAY_RANDOM, 1, {2, 5}},
    {5, EG_RAY_SECOND, 1, {2, 5}},
    {1, EG_RAY_RANDOM, 1, {2, 5}},
    {9, EG_RAY_SKEWED, 31, {3, 5}},
};

static double turn_rate(const eg_lab *lab, int index)
{
    return (double)runs[index].tenths / 10 / (double)lab->optimum.k;
}

static bool leaps(const eg_lab *lab, int index)
{
    const double steps =
        (SETTLED_DIGITS + runs[index].skew_digits) * log(10) / turn_rate(lab, index);
    return steps * eg_rows_step_cost(&lab->optimum.rows) > WORK;
}

/* The first run that takes the same leaps as this one, and so is made for both. */
static int leader_of(const eg_lab *lab, int index)
{
    for (int i = 0; i < index && leaps(lab, index); i++)
        if (runs[i].ray == runs[index].ray && fmpq_equal(&runs[i].leap, &runs[index].leap) &&
            leaps(lab, i))
            return i;
    return index;
}

static void set_mu(fmpq_t mu, int index)
{
    fmpq_set_si(mu, runs[index].tenths, 10);
}

static arb_ptr start_of(eg_affine_path *path, const eg_lab *lab, eg_ray ray)
{
    const eg_optimum *optimum = &lab->optimum;
    return eg_ray_point(
        &path->pool, optimum, lab->rays[ray],
        eg_lab_distance(&path->pool, lab, path->leaps ? LEAP_START_DIGITS : START_DIGITS),
        _arb_vec_bits(lab->rays[ray], optimum->r) + PROBE_BITS);
}

/* How far the run is from settled: the turning that is still to come at the rate a, plus eps / R.
 */
static void unsettled(arb_t scale, const eg_run *run, const eg_lab *lab)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, RUN_BITS};
    arb_srcptr turning =
        eg_div(in, eg_mul(in, eg_run_turn(&pool, run, &lab->optimum), lab->optimum.k), run->t);
    arb_get_ubound_arf(arb_midref(scale),
                       eg_add(in, turning, eg_lab_scale(&pool, lab, run->distance)), MAG_BITS);
    eg_pool_clear(&pool);
}

static void keep(eg_affine_path *path, const eg_run *run, double step, const arb_t scale)
{
    path->points = eg_array_grow(path->points, path->count, sizeof *path->points);
    struct eg_waypoint *point = &path->points[path->count++];
    *point = (struct eg_waypoint){step, eg_vector(&path->pool, run->n), eg_scalar(&path->pool),
                                  eg_copy(eg_at(&path->pool, RUN_BITS), run->distance, 1)};
    _arb_vec_set(point->x, run->x, run->n);
    arb_set(point->scale, scale);
}

/* The proof of Theorem 6.2 rests on each step of (6.1) raising the product of the active s / f.
 * This is the factor by which the step t along d does so. */
static arb_ptr ground_gained(eg_calc in, const eg_optimum *optimum, const eg_point *at,
                             arb_srcptr d, const arb_t t)
{
    const slong k = optimum->k;
    arb_srcptr slopes = eg_active_part(in.pool, optimum, eg_slopes(in, at, d));
    arb_srcptr gamma = eg_gap_slope(in, at, d);
    arb_srcptr of_slacks =
        eg_product(in, eg_plus(in, eg_times(in, t, slopes, k), eg_whole(in, 1), k), k);
    return eg_div(in, of_slacks, eg_pow(in, eg_add(in, 1, eg_mul(in, t, gamma)), k));
}

typedef struct {
    const eg_optimum *optimum;
    bool far; /* from z* */
} bounding;

/* For sparse algebra, where each leap is dear. Far from z*, leaps of one half centre the slacks
 * that shrink, and then one can go nearly to the boundary. It is taken if it gains what it should.
 */
static eg_status bounding_leap(arb_t t, const eg_point *at, arb_srcptr d, const void *settings)
{
    static const fmpq half = {1, 2}, near = {2, 5}, longest = {BOUND - 1, BOUND};
    const bounding *run = settings;
    eg_pool pool = {0};
    const eg_calc in = {&pool, at->prec};
    const bool pays = run->far && eg_rule_fraction(t, at, d, &longest) == EG_OK &&
                      arb_gt(ground_gained(in, run->optimum, at, d, t), eg_whole(in, BOUND / 2));
    eg_pool_clear(&pool);
    return pays ? EG_OK : eg_rule_fraction(t, at, d, run->far ? &half : &near);
}

/* A leap has a step rule of its own, so the method's real step is tried beside it. That must be mu,
 * and while the direction is still far from z*, it must gain ground. */
static eg_status try_real_step(const eg_point *at, const eg_optimum *optimum, const fmpq_t mu,
                               bool far, eg_error *error)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, at->prec};
    const eg_method method = eg_method_with(&eg_affine, mu);
    arb_ptr d = eg_vector(&pool, at->n), t = eg_scalar(&pool);
    eg_status status = eg_iterate(d, t, &method, at);
    arb_srcptr one = eg_whole(in, 1),
               gained = far && optimum->r > 1 ? ground_gained(in, optimum, at, d, t) : one;
    if (status != EG_OK)
        eg_fail(error, status, "the method found no step of (6.1)");
    else if (!arb_contains_fmpq(t, mu))
        status = eg_fail(error, EG_INTERNAL, "the method's step is not the mu of (6.1)");
    else if (arb_lt(gained, one))
        status = eg_fail(error, EG_INTERNAL, "a step of (6.1) leads away from z*");
    else if (arb_rel_accuracy_bits(t) < RUN_BITS || !arb_ge(gained, one))
        status = eg_fail(error, EG_IMPRECISE,
                         "%ld bits do not show that a step of (6.1) leads towards z*", at->prec);
    eg_pool_clear(&pool);
    return status;
}

/* With the mu of each run that these leaps stand for. */
static eg_status try_real_steps(const eg_point *at, const eg_lab *lab, int index, bool far,
                                eg_error *error)
{
    fmpq_t mu;
    fmpq_init(mu);
    eg_status status = EG_OK;
    for (int i = index; i < EG_AFFINE_RUNS && status == EG_OK; i++) {
        set_mu(mu, i);
        if (leader_of(lab, i) == index)
            status = try_real_step(at, &lab->optimum, mu, far, error);
    }
    fmpq_clear(mu);
    return status;
}

static eg_status follow(eg_affine_path *path, const eg_lab *lab, int index, const fmpq_t mu)
{
    const eg_optimum *optimum = &lab->optimum;
    const double a = turn_rate(lab, index), digits = SETTLED_DIGITS + runs[index].skew_digits;
    path->leaps = leaps(lab, index);
    const slong stride = path->leaps ? 1 : FLINT_MAX(1, FLINT_MIN((slong)(0.25 / a), MAX_STRIDE));
    const double digits_to_spare =
        30 + (double)optimum->centre.guard / 8 + eg_log10(eg_ray_spread(&path->pool, optimum));
    const slong max_steps = (slong)((digits + digits_to_spare) * log(10) / (path->leaps ? 0.1 : a));
    bounding state = {optimum, runs[index].ray == EG_RAY_SKEWED};
    const eg_method method =
        !path->leaps ? eg_method_with(&eg_affine, mu)
        : optimum->rows.implicit == NULL
            ? eg_method_with(&eg_affine_long_step, &runs[index].leap)
            : (eg_method){eg_affine.name, eg_affine.direction, bounding_leap, &state};
    eg_run run;
    eg_run_init(&run, &optimum->rows, optimum->instance->certificate.x_star, &method,
                (eg_run_precision){.arithmetic = lab->arithmetic, .bits = RUN_BITS * lab->effort},
                start_of(path, lab, runs[index].ray));
    eg_run_aim_at(&run, &optimum->quotient);
    eg_optimum_prime_at(&run.point, optimum, run.distance);
    run.point.affine_only = path->leaps && eg_lab_is_large(lab);
    arb_ptr scale = eg_scalar(&path->pool);
    double next = -INFINITY, steps = 0; /* the depth of the next sample, and the steps so far */
    eg_status status = eg_run_plan(&run, &path->error);
    while (status == EG_OK) {
        unsettled(scale, &run, lab);
        const double depth = -eg_log10(scale);
        eg_progress(lab->settings.listener, "(6.1) with mu = 0.%ld: step %.0f, %.1f of %d digits",
                    runs[index].tenths, steps, depth, SETTLED_DIGITS);
        state.far = state.far && depth < 0;
        if (depth >= next) {
            keep(path, &run, steps, scale);
            next = fmin(floor(depth) + (path->leaps ? 4 : 1), SETTLED_DIGITS);
        }
        if (depth >= SETTLED_DIGITS && run.step > 0)
            break;
        steps += (double)stride * arf_get_d(arb_midref(run.t), ARF_RND_NEAR) / fmpq_get_d(mu);
        if (path->leaps)
            status = try_real_steps(&run.point, lab, index, depth < START_DIGITS, &path->error);
        if (status == EG_OK)
            status = run.step < max_steps
                         ? eg_run_ahead(&run, stride, &path->error)
                         : eg_fail(&path->error, EG_IMPRECISE,
                                   "(6.1) had not settled after %.0f steps", steps);
    }
    eg_run_clear(&run);
    return status == EG_NOT_INTERIOR && lab->arithmetic.bits > 0 ? EG_IMPRECISE : status;
}

void eg_prepare_affine_run(eg_lab *lab, int index)
{
    eg_affine_path *path = &lab->paths[index];
    if (leader_of(lab, index) != index || path->followed)
        return;
    fmpq_t mu;
    fmpq_init(mu);
    set_mu(mu, index);
    eg_lab_rebase(lab, runs[index].ray);
    path->status = follow(path, lab, index, mu);
    path->followed = true;
    fmpq_clear(mu);
}

/* A run drifts along a face, so its predictions are made from the point where it ends. */
static void rebase_at_end(eg_optimum *optimum, const eg_affine_path *path)
{
    const eg_quotient_map *q = &optimum->quotient;
    fmpq *v = eg_rationals_init(q->d);
    for (slong j = 0; j < q->d; j++) {
        const slong column = q->columns[q->r + j];
        arf_get_fmpq(v + j, arb_midref(path->points[path->count - 1].x + column));
        fmpq_sub(v + j, v + j, optimum->instance->certificate.x_star + column);
    }
    if (!eg_optimum_rebase(optimum, v))
        eg_optimum_rebase(optimum, NULL);
    eg_rationals_clear(v, q->d);
}

/* One step of the path stands for `pace` steps of the run that is measured. */
static eg_status measure_path(eg_findings *findings, const eg_affine_path *path, double pace,
                              eg_probe probe, eg_measure measure)
{
    const eg_lab *lab = probe.lab;
    if (lab->optimum.r < lab->optimum.n && path->count > 0)
        rebase_at_end(&probe.lab->optimum, path);
    eg_station *station = eg_station_new(&lab->optimum, lab->arithmetic);
    probe.point = &station->point;
    probe.local = &station->local;
    eg_status status = EG_OK;
    for (slong i = 0; i < path->count && status == EG_OK; i++) {
        const struct eg_waypoint *at = &path->points[i];
        eg_optimum_prime_at(&station->point, &lab->optimum, at->distance);
        status = eg_station_evaluate(station, at->x, PROBE_BITS * lab->effort, &findings->note);
        if (status == EG_OK) {
            eg_findings_place(findings, round(at->step * pace), probe.local->epsilon, at->scale);
            eg_probe_visit(findings, probe, measure);
        }
    }
    eg_station_free(station);
    if (status == EG_OK && path->status != EG_OK)
        status = eg_fail(&findings->note, path->status, "%s", path->error.message);
    return status;
}

eg_status eg_along_affine_runs(eg_findings *findings, eg_lab *lab, eg_measure measure,
                               const void *context)
{
    fmpq_t mu;
    fmpq_init(mu);
    eg_status status = EG_OK;
    int leaping = 0;
    /* A run that is undecided does not stop the others, which may yet fail. */
    for (int i = 0; i < EG_AFFINE_RUNS && (status == EG_OK || status == EG_IMPRECISE); i++) {
        set_mu(mu, i);
        const int leader = leader_of(lab, i);
        const eg_affine_path *path = &lab->paths[leader];
        eg_prepare_affine_run(lab, leader);
        leaping += path->leaps;
        eg_findings_trace(findings, "μ = 0.%ld, %s%s", runs[i].tenths, eg_ray_name(runs[i].ray),
                          path->leaps ? ", in leaps" : "");
        const eg_status measured = measure_path(
            findings, path, (double)runs[leader].tenths / (double)runs[i].tenths,
            (eg_probe){.lab = lab, .mu = mu, .leaps = path->leaps, .context = context}, measure);
        status = measured != EG_OK ? measured : status;
    }
    if (status == EG_OK && leaping > 0)
        eg_fail(&findings->note, EG_OK,
                "%d of the %d runs of (6.1) were followed in leaps, because of the problem's size",
                leaping, EG_AFFINE_RUNS);
    fmpq_clear(mu);
    return status;
}
