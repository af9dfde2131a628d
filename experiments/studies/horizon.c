#include "experiments/lab/claim.h"
#include "experiments/studies/lessons.h"

#include "base/decimal.h"
#include <math.h>

enum {
    HORIZON,
    BALLS,
    AGREE,
    DOUBLES
};

static const eg_check checks[] = {
    [HORIZON] = {"horizon", "|digits at the horizon − those predicted|", "1", EG_INEQUALITY,
                 .plain = true},
    [BALLS] = {"balls", "‖x − d_C − x*‖/ε² in balls", "‖p‖/ε²", EG_LIMIT, .order = 1},
    [AGREE] = {"agree", "the relative error of doubles, two digits before the horizon", "0.01",
               EG_INEQUALITY, .plain = true},
    [DOUBLES] = {"doubles", "‖x − d_C − x*‖/ε² in doubles", "‖p‖/ε²", EG_LIMIT, .order = 1,
                 .control = true},
};

enum {
    BITS = 512,
    FIRST = 4,
    LAST = 56,
    PER_DIGIT = 4
}; /* depths, in quarters of a digit */

/* |x - d_C - x*| / |x - x*|^2, with x and x - d_C rounded as the arithmetic would hold them. */
static eg_status lemma_5_1_ratio(arb_t ratio, eg_point *point, const eg_optimum *optimum,
                                 arb_srcptr exact)
{
    const slong n = optimum->n,
                held = point->arithmetic.bits > 0 ? point->arithmetic.bits : 4L * BITS;
    const fmpq *x_star = optimum->instance->certificate.x_star;
    eg_pool pool = {0};
    arb_ptr x = eg_vector(&pool, n), e = eg_vector(&pool, n), size = eg_scalar(&pool);
    _arb_vec_set(x, exact, n);
    eg_make_exact(x, n, held);
    const eg_status status = eg_point_evaluate(point, x, BITS, NULL);
    eg_offset(e, x, x_star, n, BITS);
    eg_dot(size, e, e, n, BITS);
    _arb_vec_sub(x, x, point->d_c, n, 4L * BITS);
    if (point->arithmetic.bits > 0)
        eg_make_exact(x, n, held);
    eg_offset(e, x, x_star, n, BITS);
    eg_norm(ratio, e, n, BITS);
    arb_div(ratio, ratio, size, BITS);
    eg_pool_clear(&pool);
    return status;
}

/* x+ is a double near x*, so it is off by about 2^-54 |x*|. That is a tenth of C eps^2 here. */
static double predicted_horizon(const eg_optimum *optimum, const arb_t constant)
{
    eg_pool pool = {0};
    arb_ptr size = eg_scalar(&pool);
    eg_norm(size, eg_from_rationals(&pool, optimum->instance->certificate.x_star, optimum->n, BITS),
            optimum->n, BITS);
    const double digits = (eg_log10(constant) - 1 - eg_log10(size) + 54 * log10(2)) / 2;
    eg_pool_clear(&pool);
    return digits;
}

static void record_ratio(eg_findings *findings, int check, const arb_t ratio, const arb_t constant,
                         arb_t error)
{
    eg_largest_deviation(error, ratio, constant, 1, BITS);
    eg_record_error(findings, check, ratio, constant, error);
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_pool pool = {0};
    arb_ptr x = eg_vector(&pool, optimum->n), ratios = eg_vector(&pool, 2),
            errors = eg_vector(&pool, LAST + 1);
    arb_ptr distance = eg_scalar(&pool), constant = eg_scalar(&pool), value = eg_scalar(&pool);
    eg_station *balls = eg_station_new(optimum, EG_ADAPTIVE);
    eg_point doubles;
    eg_point_init(&doubles, &optimum->rows, EG_DOUBLES);
    eg_findings_trace(findings, "random ray");
    eg_status status = EG_OK;
    slong horizon = 0; /* the first depth at which doubles are off by a tenth */
    for (slong depth = FIRST; depth <= LAST && status == EG_OK; depth++) {
        arb_pow(distance, eg_fraction(&pool, 10, 1, BITS),
                eg_fraction(&pool, -depth, PER_DIGIT, BITS), BITS);
        eg_ray_point(x, optimum, lab->rays[EG_RAY_RANDOM], distance, BITS);
        if (lemma_5_1_ratio(ratios, &balls->point, optimum, x) != EG_OK)
            continue; /* past the far boundary */
        status = eg_local_evaluate(&balls->local, &balls->point, BITS, &findings->note);
        eg_norm(constant, balls->local.p, optimum->n, BITS);
        arb_div(constant, constant, balls->local.epsilon, BITS);
        arb_div(constant, constant, balls->local.epsilon, BITS);
        eg_findings_place(findings, (double)depth / PER_DIGIT, distance,
                          eg_lab_scale(&pool, lab, distance));
        record_ratio(findings, BALLS, ratios, constant, value);
        if (lemma_5_1_ratio(ratios + 1, &doubles, optimum, x) != EG_OK)
            continue;
        record_ratio(findings, DOUBLES, ratios + 1, constant, value);
        eg_largest_deviation(errors + depth, ratios + 1, ratios, 1, BITS);
        if (horizon == 0 && eg_log10(errors + depth) > -1)
            horizon = depth;
    }
    if (status == EG_OK && horizon >= FIRST + 2 * PER_DIGIT) {
        eg_findings_place(findings, (double)horizon / PER_DIGIT, distance, distance);
        eg_record(findings, AGREE, errors + horizon - 2L * PER_DIGIT,
                  eg_fraction(&pool, 1, 100, BITS));
        arb_set_d(value, round(100 * fabs((double)horizon / PER_DIGIT -
                                          predicted_horizon(optimum, constant))));
        arb_div_ui(value, value, 100, BITS);
        eg_record(findings, HORIZON, value, eg_fraction(&pool, 1, 1, BITS));
        eg_fail(&findings->note, EG_OK, "doubles are first off by a tenth at a distance of 1e-%.2f",
                (double)horizon / PER_DIGIT);
    }
    eg_point_clear(&doubles);
    eg_station_free(balls);
    eg_pool_clear(&pool);
    return status;
}

const eg_claim eg_horizon = {
    .id = "horizon",
    .title = "Doubles cannot show these results",
    .statement = "Along one ray, the ratio of Lemma 5.1 is computed on the GSL kernel and on "
                 "balls. The horizon is the first depth at which they differ by a tenth.",
    .prediction = "The horizon is where the rounding of x⁺ is a tenth of ‖p‖: near ε = 1e-7, half "
                  "the digits of a double.",
    .control = "That the ratio in doubles has the same limit.",
    .caption =
        "Balls stay on the limit. Doubles follow it to the horizon, and then read 0 or noise.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .draw = figure_of_horizon,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 3, 10, 6, 0},
};
