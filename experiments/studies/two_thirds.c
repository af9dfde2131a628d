#include "experiments/lab/claim.h"
#include "experiments/studies/lessons.h"

#include "base/decimal.h"
#include "formats/lp/load.h"
#include <math.h>

enum {
    THRESHOLD,
    RATE,
    GAP_RATIO,
    LOST,
    DUAL,
    PERIOD,
    ORBIT,
    TILT,
    CONTROL
};

static const eg_check checks[] = {
    [THRESHOLD] = {"threshold", "|measured threshold − 2/3|", "0.002", EG_INEQUALITY,
                   .plain = true},
    [RATE] = {"rate", "‖z⁺ − z*‖/‖z − z*‖ for λ < 2/3", "r(λ)", EG_LIMIT, .order = 0.5},
    [GAP_RATIO] = {"gap-ratio", "f⁺/f for λ < 2/3", "1 − λ", EG_LIMIT, .order = 0.5},
    [LOST] = {"lost", "10⁶ ‖z − z*‖ at the start, for λ > 2/3", "‖z − z*‖ at the end",
              EG_INEQUALITY},
    [DUAL] = {"dual", "the dual estimate of row fourth", "(√17 − 1)/8", EG_LIMIT, .order = 1},
    [PERIOD] = {"period", "|its period − 2 at λ = 0.7, or 4 at 0.9|", "0", EG_INEQUALITY,
                .plain = true},
    [ORBIT] = {"orbit", "the dual estimate of row fourth", NULL, EG_NOTE},
    [TILT] = {"tilt", "(x_1 − x_2)/f", NULL, EG_NOTE},
    [CONTROL] = {"past-threshold", "‖z − z*‖/‖z*‖ for λ = 0.68", NULL, EG_LIMIT, .order = 0.5,
                 .control = true},
};

static const char four_planes[] =
    "Minimize x1 + x2 + x3\n"
    "Subject To\n fourth: x1 + x2 - x3 >= 0\n cap: x1 + x2 + x3 <= 10\nEnd\n";

enum {
    BITS = 192,
    RATE_DIGITS = 40,
    LONG_RUN = 1500,
    ORBIT_SETTLES = 400,
    ORBIT_POINTS = 24,
    MAX_PERIOD = 16
};

/* A run with the long step. It points into itself. */
typedef struct {
    fmpq_t lambda;
    eg_method method;
    eg_run run;
    eg_optimum *optimum;
    eg_findings *findings;
    eg_pool pool;
} walk;

/* Lambda is in millionths. Makes that many steps, and plans the next. */
static eg_status walk_init(walk *w, eg_findings *findings, eg_optimum *optimum, slong lambda,
                           arb_srcptr start, slong bits, slong steps)
{
    *w = (walk){.optimum = optimum, .findings = findings};
    fmpq_init(w->lambda);
    fmpq_set_si(w->lambda, lambda, 1000000);
    w->method = eg_method_with(&eg_affine_long_step, w->lambda);
    eg_run_init(&w->run, &optimum->rows, optimum->instance->certificate.x_star, &w->method,
                (eg_run_precision){.arithmetic = EG_ADAPTIVE, .bits = bits}, start);
    const eg_status status = eg_optimum_refine(optimum, bits, &findings->note);
    return status == EG_OK ? eg_run_ahead(&w->run, steps, &findings->note) : status;
}

static void walk_clear(walk *w)
{
    eg_run_clear(&w->run);
    fmpq_clear(w->lambda);
    eg_pool_clear(&w->pool);
}

static void place(walk *w, const arb_t scale)
{
    eg_findings_place(w->findings, fmpq_get_d(w->lambda), w->run.distance, scale);
}

static arb_ptr gap_at(walk *w, arb_srcptr e)
{
    return eg_dot(eg_at(&w->pool, w->run.point.prec), w->run.point.c, e, w->run.n);
}

/* |e / f - z*| */
static arb_ptr off_axis(walk *w, arb_srcptr e)
{
    const eg_calc in = {&w->pool, w->run.point.prec};
    return eg_distance(in, eg_over(in, e, gap_at(w, e), w->run.n), w->optimum->z_star, w->run.n);
}

/* Row fourth comes first. */
static arb_ptr duals(walk *w)
{
    return eg_dual_estimate(eg_at(&w->pool, w->run.point.prec), &w->run.point);
}

/* The measured ratio approaches r as the other terms die away: at the slowest of the rates r,
 * 1 - lambda, and the ratio of the two terms in r. The run is as long as that needs. */
static eg_status measure_rate(eg_findings *findings, eg_optimum *optimum, slong lambda,
                              arb_srcptr start)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_srcptr a = eg_fraction(in, lambda, 1000000), r = eg_direction_rate(in, a);
    const double shrink = eg_log10(eg_gap_ratio(in, a));
    const double turn = eg_log10(eg_direction_multiplier(in, a));
    const double slowest = fmax(fmax(eg_log10(r), shrink), -fabs(turn - 2 * shrink));
    const slong steps = (slong)(RATE_DIGITS / -slowest) + 1;
    walk w;
    const eg_status status =
        walk_init(&w, findings, optimum, lambda, start,
                  BITS + eg_digits_to_bits((slong)((double)steps * -eg_log10(r))), steps);
    if (status == EG_OK) {
        arb_srcptr e = w.run.e, next = w.run.next_e;
        eg_findings_trace(findings, "λ = %g", fmpq_get_d(w.lambda));
        place(&w, eg_power_of_ten(in, -RATE_DIGITS));
        eg_record(findings, RATE, eg_div(in, off_axis(&w, next), off_axis(&w, e)), r);
        eg_record(findings, GAP_RATIO, eg_div(in, gap_at(&w, next), gap_at(&w, e)),
                  eg_gap_ratio(in, a));
    }
    walk_clear(&w);
    eg_pool_clear(&pool);
    return status;
}

/* From the central ray, very close to x*, the direction starts within 1e-20 of z*. */
static eg_status measure_loss(eg_findings *findings, eg_lab *lab, slong lambda, bool control)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_srcptr start = eg_ray_point(&pool, &lab->optimum, lab->rays[EG_RAY_CENTRAL],
                                    eg_lab_distance(&pool, lab, 10), BITS);
    walk w;
    eg_status status = walk_init(&w, findings, &lab->optimum, lambda, start, BITS, 1);
    arb_srcptr first = off_axis(&w, w.run.e);
    if (status == EG_OK)
        status = eg_run_ahead(&w.run, LONG_RUN, &findings->note);
    if (status == EG_OK) {
        arb_srcptr last = off_axis(&w, w.run.e);
        eg_findings_trace(findings, "λ = %g", fmpq_get_d(w.lambda));
        place(&w, eg_power_of_ten(in, -RATE_DIGITS));
        eg_record(findings, LOST, eg_mul(in, first, 1000000), last);
        if (control)
            eg_record(findings, CONTROL,
                      eg_div(in, last, eg_norm(in, lab->optimum.z_star, lab->optimum.n)), NULL);
    }
    walk_clear(&w);
    eg_pool_clear(&pool);
    return status;
}

/* Bisection on lambda. A run counts as converging if its turning falls to under a quarter in its
 * second half. Neither 2/3 nor z* goes into that. */
static eg_status locate_threshold(eg_findings *findings, eg_optimum *optimum, arb_srcptr start)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    double turn[2] = {0, 0}; /* log10, after each half */
    slong low = 500000, high = 900000;
    eg_status status = EG_OK;
    while (status == EG_OK && high - low > 200) {
        const slong middle = (low + high) / 2;
        walk w;
        status = walk_init(&w, findings, optimum, middle, start, BITS / 2, 0);
        for (int half = 0; half < 2 && status == EG_OK; half++)
            if ((status = eg_run_ahead(&w.run, LONG_RUN, &findings->note)) == EG_OK)
                turn[half] = eg_log10(eg_run_turn(&pool, &w.run, optimum));
        *(turn[1] < -20 || turn[1] < turn[0] - log10(4) ? &low : &high) = middle;
        walk_clear(&w);
    }
    arb_srcptr miss =
        eg_abs(in, eg_sub(in, eg_fraction(in, low + high, 2000000), eg_fraction(in, 2, 3)));
    eg_findings_trace(findings, "%s", optimum->instance->name);
    eg_findings_place(findings, (double)(low + high) / 2e6, miss, miss);
    if (status == EG_OK) {
        eg_record(findings, THRESHOLD, miss, eg_fraction(in, 2, 1000));
        const char *before = findings->note.message;
        eg_fail(&findings->note, EG_OK,
                before[0] == '\0' ? "%sthe measured threshold is %.4f"
                                  : "%s, and %.4f on four planes",
                before, findings->position);
    }
    eg_pool_clear(&pool);
    return status;
}

/* The dual estimate's last values, and their least period; 0 if they have none. */
static eg_status settle(slong *period, walk *w)
{
    arb_ptr y = eg_vector(&w->pool, ORBIT_POINTS), tilt = eg_vector(&w->pool, ORBIT_POINTS);
    const eg_calc in = {&w->pool, BITS};
    eg_status status = EG_OK;
    for (slong i = 0; i < ORBIT_POINTS && status == EG_OK; i++) {
        arb_set(y + i, duals(w));
        arb_set(tilt + i, eg_div(in, eg_sub(in, w->run.x, w->run.x + 1), w->run.point.f));
        status = eg_run_ahead(&w->run, 1, &w->findings->note);
    }
    *period = 0;
    for (slong p = MAX_PERIOD; p > 0; p--)
        if (eg_log10(eg_distance(in, y, y + p, ORBIT_POINTS - MAX_PERIOD)) < -8)
            *period = p;
    place(w, w->run.distance);
    for (slong i = 0; i < (*period > 0 ? FLINT_MAX(*period, 2) : ORBIT_POINTS); i++) {
        eg_record(w->findings, ORBIT, y + i, NULL);
        eg_record(w->findings, TILT, tilt + i, NULL);
    }
    return status;
}

static eg_status record_orbit(eg_findings *findings, eg_optimum *optimum, slong lambda,
                              arb_srcptr start)
{
    /* Just above 2/3 the orbit drifts for a long time before it settles. */
    const slong steps = lambda == 700000                     ? 20 * LONG_RUN
                        : lambda > 640000 && lambda < 690000 ? LONG_RUN
                                                             : ORBIT_SETTLES;
    walk w;
    const eg_calc in = {&w.pool, BITS};
    slong period = 0;
    eg_findings_trace(findings, "four planes");
    eg_status status = walk_init(&w, findings, optimum, lambda, start, BITS, steps);
    if (status == EG_OK)
        status = settle(&period, &w);
    if (status == EG_OK && (lambda == 700000 || lambda == 900000))
        eg_record(findings, PERIOD, eg_whole(in, FLINT_ABS(period - (lambda == 700000 ? 2 : 4))),
                  eg_scalar(&w.pool));
    if (status == EG_OK && (lambda == 500000 || lambda == 660000)) {
        arb_srcptr limit = eg_div(in, eg_sub(in, eg_sqrt(in, 17), 1), 8);
        eg_findings_trace(findings, "four planes, λ = %g", fmpq_get_d(w.lambda));
        place(&w, eg_power_of_ten(in, -RATE_DIGITS)); /* 0.942^1500 */
        eg_record(findings, DUAL, duals(&w), limit);
    }
    walk_clear(&w);
    return status;
}

static eg_status on_four_planes(eg_findings *findings)
{
    eg_instance *instance = NULL;
    eg_status status = eg_instance_parse(&instance, four_planes, "four planes",
                                         (eg_load_options){0}, &findings->note);
    if (status != EG_OK)
        return status;
    eg_pool pool = {0};
    arb_srcptr start =
        eg_from_rationals(eg_at(&pool, BITS), (const fmpq[]){{1, 1}, {2, 1}, {1, 1}}, 3);
    eg_optimum optimum;
    status = eg_optimum_init(&optimum, instance, NULL, &findings->note);
    if (status == EG_OK)
        status = locate_threshold(findings, &optimum, start);
    for (slong lambda = 500000; lambda < 1000000 && status == EG_OK; lambda += 5000)
        status = record_orbit(findings, &optimum, lambda, start);
    eg_optimum_clear(&optimum);
    eg_pool_clear(&pool);
    eg_instance_free(instance);
    return status;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    static const slong below[] = {5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 57, 60, 63, 66};
    static const slong above[] = {68, 70, 80, 90};
    eg_pool pool = {0};
    arb_srcptr start = eg_ray_point(&pool, &lab->optimum, lab->rays[EG_RAY_RANDOM],
                                    eg_lab_distance(&pool, lab, 1), BITS);
    eg_status status = locate_threshold(findings, &lab->optimum, start);
    for (long i = 0; i < EG_COUNT(below) && status == EG_OK; i++)
        status = measure_rate(findings, &lab->optimum, 10000 * below[i], start);
    for (long i = 0; i < EG_COUNT(above) && status == EG_OK; i++)
        status = measure_loss(findings, lab, 10000 * above[i], i == 0);
    eg_pool_clear(&pool);
    return status == EG_OK ? on_four_planes(findings) : status;
}

const eg_claim eg_two_thirds = {
    .id = "two-thirds",
    .title = "Long steps lose the limit at two-thirds",
    .statement = "When affine scaling goes a fraction λ of the way to the boundary, its direction "
                 "tends to z* for λ below 2/3, and not above.",
    .prediction = "Below 2/3 the rate is r with a = λ, and f⁺/f tends to 1 − λ. Above, z* repels, "
                  "and the dual estimate oscillates.",
    .control = "That the direction still converges at λ = 0.68.",
    .caption = "The measured rate lies on r(λ), which reaches 1 at λ = 2/3. There the direction "
               "splits in two, and the dual estimate leaves its limit.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .draw = figure_of_two_thirds,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 3, 10, 6, 0},
};
