#include "experiments/lab/claim.h"

#include "base/decimal.h"
#include "geometry/central_path.h"
#include "geometry/path/turns.h"
#include <math.h>

enum {
    SUM,
    STEPS,
    TURN,
    DIMENSION,
    SHORT_STEPS
};

static const eg_check checks[] = {
    [SUM] = {"sum", "ηᵗB⁻¹η", "k", EG_LIMIT, EG_BY_DISTANCE, .order = 1},
    [STEPS] = {"steps", "|N√β − curvature|", "(3 + V)√β", EG_INEQUALITY, EG_LOG_BY_STEP,
               .abscissa = "−log₁₀ β"},
    [TURN] = {"turn", "|v − 1/2| at the last turn", "1e-6", EG_INEQUALITY, .optional = true},
    [DIMENSION] = {"dimension", "ηᵗB⁻¹η", "n", EG_LIMIT, EG_BY_DISTANCE, .order = 1,
                   .control = true},
    [SHORT_STEPS] = {"short-steps", "|N√β − the fall of log μ|", "(3 + V)√β", EG_INEQUALITY,
                     .control = true},
};

enum {
    BITS = 512,
    STEP_BITS = 24,
    DEPTH = 100, /* powers of ten of the gap, */
    STRIDE = 10, /* and those between two samples */
    SMALLEST_BETA = 5
};

/* The path in balls, by Newton's method on the barrier. It shares nothing with eg_turns_find. */
typedef struct {
    const eg_optimum *optimum;
    eg_point point;
    arb_ptr x;
    eg_error *error;
} walker;

/* Also gives each row's rate v = a'd_C / s there. */
static eg_status go_to(arb_ptr v, walker *w, double log10_gap, slong bits)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_ptr weight = eg_div(in, w->optimum->m, eg_pow(in, 10, eg_real(in, log10_gap)));
    eg_make_exact(weight, 1, BITS);
    const eg_status status = eg_path_point(w->x, &w->point, weight, bits, w->error);
    if (status == EG_OK)
        eg_point_slopes(v, &w->point, w->point.d_c);
    eg_pool_clear(&pool);
    return status;
}

/* Along the tangent, to this share of mu. */
static void predict(walker *w, double log_share)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    eg_set_plus_times(w->x, w->x, eg_unary(in, arb_expm1, eg_real(in, log_share)), w->point.d_c,
                      w->optimum->n, BITS);
    eg_pool_clear(&pool);
}

static eg_status sum_the_rates(eg_findings *findings, walker *w, const eg_lab *lab, double top)
{
    const eg_optimum *optimum = w->optimum;
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_ptr v = eg_vector(&pool, optimum->m), e = eg_vector(&pool, optimum->n);
    eg_status status = EG_OK;
    for (int depth = 0; depth <= DEPTH && status == EG_OK; depth += STRIDE) {
        status = go_to(v, w, top - depth, BITS);
        eg_offset(e, w->x, optimum->base, optimum->n, BITS);
        arb_srcptr distance = eg_norm(in, e, optimum->n);
        eg_findings_place(findings, depth, distance, eg_lab_scale(&pool, lab, distance));
        eg_record(findings, SUM, w->point.eta_b_eta, eg_whole(in, optimum->k));
        eg_record(findings, DIMENSION, w->point.eta_b_eta, eg_whole(in, optimum->n));
    }
    eg_pool_clear(&pool);
    return status;
}

/* |v (1 - v)|^(1/2) */
static double bend_of(arb_srcptr v, slong m)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    arb_srcptr size = eg_norm(in, eg_vec_sub(in, v, eg_vec_mul(in, v, v, m), m), m);
    const double bend = pow(10, eg_log10(size) / 2);
    eg_pool_clear(&pool);
    return bend;
}

/* A predictor step that lowers log mu by t ends (2 sinh(t / 2) bend)^2 from the path. Each starts
 * on the path and ends at beta, until the bend is under the root of that, below the last turn. */
static eg_status count_steps(eg_findings *findings, walker *w, const eg_turns *turns, int digits)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    const double root = pow(10, -digits / 2.0),
                 last_turn = turns->named_count > 0 ? turns->named[0].gap : INFINITY;
    arb_ptr v = eg_vector(&pool, w->optimum->m);
    double steps = 0, fall = 0, variation = 0, before = NAN;
    eg_status status = EG_OK;
    while ((status = go_to(v, w, turns->from - fall / M_LN10, STEP_BITS)) == EG_OK) {
        const double bend = bend_of(v, w->optimum->m), t = 2 * asinh(root / bend / 2);
        variation += steps > 0 ? fabs(log(bend / before)) : 0;
        if (bend <= root && turns->from - fall / M_LN10 < last_turn)
            break;
        predict(w, -t);
        before = bend;
        fall += t;
        steps++;
    }
    arb_srcptr beta = eg_power_of_ten(in, -digits), bound = eg_real(in, (3 + variation) * root);
    eg_findings_place(findings, digits, beta, beta);
    eg_record(findings, STEPS, eg_real(in, fabs(steps * root - turns->curvature)), bound);
    eg_record(findings, SHORT_STEPS, eg_real(in, fabs(steps * root - fall)), bound);
    eg_fail(&findings->note, EG_OK, "at β = 1e-%d, %.0f steps give %.4g, and the curvature is %.4g",
            digits, steps, steps * root, turns->curvature);
    eg_pool_clear(&pool);
    return status;
}

static eg_status visit_last_turn(eg_findings *findings, walker *w, const eg_turn *last)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    arb_ptr v = eg_vector(&pool, w->optimum->m);
    const eg_status status = go_to(v, w, last->gap, FLINT_BITS);
    const double miss = pow(10, eg_log10(eg_sub(in, v + last->kappa, eg_fraction(in, 1, 2))));
    /* To a billionth, since the digits below are those of rounding in doubles. */
    eg_record(findings, TURN, eg_fraction(in, lround(ceil(1e9 * miss)), 1000000000),
              eg_power_of_ten(in, -6));
    eg_pool_clear(&pool);
    return status;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_pool pool = {0};
    walker w = {.optimum = optimum,
                .x = eg_from_rationals(eg_at(&pool, BITS), optimum->instance->certificate.interior,
                                       optimum->n),
                .error = &findings->note};
    eg_point_init(&w.point, &optimum->rows, EG_ADAPTIVE);
    eg_turns turns;
    eg_status status = eg_turns_find(&turns, optimum->instance, &(eg_turns_settings){0}, w.error);
    eg_findings_trace(findings, "the central path");
    for (int digits = 1; digits <= SMALLEST_BETA && status == EG_OK; digits++)
        status = count_steps(findings, &w, &turns, digits);
    if (status == EG_OK && turns.named_count > 0)
        status = visit_last_turn(findings, &w, turns.named);
    if (status == EG_OK)
        status = sum_the_rates(findings, &w, lab, round(turns.from) - 2);
    eg_turns_clear(&turns);
    eg_point_clear(&w.point);
    eg_pool_clear(&pool);
    return status;
}

const eg_claim eg_central_path = {
    .id = "central-path",
    .title = "The central path turns, and then runs straight",
    .statement = "Along the central path each slack falls at a rate v, which tends to 1 on the "
                 "active rows and to 0 on the others. The curvature is the integral of "
                 "√‖v(1 − v)‖ over log μ.",
    .prediction = "ηᵗB⁻¹η, the sum of the rates, tends to k. The number N of predictor steps of "
                  "radius β, times √β, tends to the curvature that endgame path gives.",
    .control = "That the sum tends to n, and that N√β tends to the fall of log μ, as it would if "
               "all steps were alike.",
    .caption = "The sum's error falls like the distance, and that of the count like √β.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 4, 14, 7, 0},
};
