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

/* |x - d_C - x*| / |x - x*|^2, with x and x - d_C rounded as the arithmetic would hold them. NULL
 * if x is not interior. */
static arb_ptr lemma_5_1_ratio(eg_calc in, eg_point *point, const eg_optimum *optimum,
                               arb_srcptr exact)
{
    const slong n = optimum->n, fixed = point->arithmetic.bits, fine = 4L * BITS;
    arb_ptr x = eg_copy(in, exact, n), e = eg_vector(in.pool, n), next_e = eg_vector(in.pool, n);
    eg_make_exact(x, n, fixed > 0 ? fixed : fine);
    if (eg_point_evaluate(point, x, BITS, NULL) != EG_OK)
        return NULL;
    arb_ptr next = eg_vec_sub(eg_at(in.pool, fine), x, point->d_c, n);
    if (fixed > 0)
        eg_make_exact(next, n, fixed);
    eg_offset(e, x, optimum->base, n, BITS);
    eg_offset(next_e, next, optimum->base, n, BITS);
    return eg_div(in, eg_norm(in, next_e, n), eg_dot(in, e, e, n));
}

/* x+ is a double near x*, so it is off by about 2^-54 |x*|. That is a tenth of C eps^2 here. */
static double predicted_horizon(eg_calc in, const eg_optimum *optimum, const arb_t constant)
{
    arb_srcptr size = eg_norm(in, eg_from_rationals(in, optimum->base, optimum->n), optimum->n);
    return (eg_log10(constant) - 1 - eg_log10(size) + 54 * log10(2)) / 2;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    arb_ptr errors = eg_vector(&pool, LAST + 1);
    arb_srcptr distance = NULL, constant = NULL;
    eg_station *balls = eg_station_new(optimum, EG_ADAPTIVE);
    eg_point doubles;
    eg_point_init(&doubles, &optimum->rows, EG_DOUBLES);
    eg_findings_trace(findings, "random ray");
    eg_status status = EG_OK;
    slong horizon = 0; /* the first depth at which doubles are off by a tenth */
    for (slong depth = FIRST; depth <= LAST && status == EG_OK; depth++) {
        distance = eg_pow(in, 10, eg_fraction(in, -depth, PER_DIGIT));
        arb_srcptr x = eg_ray_point(&pool, optimum, lab->rays[EG_RAY_RANDOM], distance, BITS);
        arb_srcptr ratio = lemma_5_1_ratio(in, &balls->point, optimum, x);
        if (ratio == NULL) /* past the far boundary */
            continue;
        const eg_local *local = &balls->local;
        status = eg_local_evaluate(&balls->local, &balls->point, BITS, &findings->note);
        if (status != EG_OK)
            break;
        constant = eg_div(in, eg_norm(in, local->p, optimum->n), eg_sqr(in, local->epsilon));
        eg_findings_place(findings, (double)depth / PER_DIGIT, distance,
                          eg_lab_scale(&pool, lab, distance));
        eg_record_error(findings, BALLS, ratio, constant,
                        eg_largest_deviation(in, ratio, constant, 1));
        arb_srcptr rough = lemma_5_1_ratio(in, &doubles, optimum, x);
        if (rough == NULL)
            continue;
        eg_record_error(findings, DOUBLES, rough, constant,
                        eg_largest_deviation(in, rough, constant, 1));
        arb_set(errors + depth, eg_largest_deviation(in, rough, ratio, 1));
        if (horizon == 0 && eg_log10(errors + depth) > -1)
            horizon = depth;
    }
    if (status == EG_OK && horizon >= FIRST + 2 * PER_DIGIT) {
        const double digits = (double)horizon / PER_DIGIT,
                     miss = fabs(digits - predicted_horizon(in, optimum, constant));
        eg_findings_place(findings, digits, distance, distance);
        eg_record(findings, AGREE, errors + horizon - 2L * PER_DIGIT, eg_fraction(in, 1, 100));
        eg_record(findings, HORIZON, eg_fraction(in, lround(100 * miss), 100), eg_whole(in, 1));
        eg_fail(&findings->note, EG_OK, "doubles are first off by a tenth at a distance of 1e-%.2f",
                digits);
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
