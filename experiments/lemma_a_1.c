#include "experiments/lab/claim.h"

enum {
    MINIMUM,
    CURVATURE,
    BOUNDARY,
    CONTROL
};

static const eg_check checks[] = {
    [MINIMUM] = {"minimum", "1", "G(β, μ)", EG_INEQUALITY, EG_BY_STEP,
                 .abscissa = "ε, from the centre of T to its boundary"},
    [CURVATURE] = {"curvature", "G(β, μ)", "1 + C ‖β − 1/k‖²", EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 3,
                   "ε, from the centre of T to its boundary"},
    [BOUNDARY] = {"boundary", "(1 − μ/√k)/(1 − μ)", "G(β, μ) at ‖β‖ = 1", EG_INEQUALITY},
    [CONTROL] = {"power", "1", "G with the power k − 1", EG_INEQUALITY, .control = true},
};

enum {
    BITS = 1024,
    DIRECTIONS = 8
};

/* The fractions of the way from the centre of T to its boundary, as n / 10^d. */
static const struct {
    slong numerator, digits;
} stations[] = {{1, 0}, {9, 1}, {7, 1}, {5, 1}, {3, 1}, {1, 1}, {1, 10}, {1, 20}, {1, 30}, {1, 50}};

/* (A.1), where the power is k: the product of 1 - mu beta_kappa, over (1 - mu |beta|^2)^power. */
static arb_ptr g(eg_calc in, arb_srcptr beta, slong k, const arb_t mu, slong power)
{
    arb_srcptr factors = eg_plus(in, eg_times(in, eg_neg(in, mu), beta, k), eg_whole(in, 1), k);
    arb_srcptr below = eg_sub(in, 1, eg_mul(in, mu, eg_dot(in, beta, beta, k)));
    return eg_div(in, eg_product(in, factors, k), eg_pow(in, below, power));
}

/* From the centre to the boundary of T: towards a corner, away from it, or at random. */
static arb_ptr spoke(eg_calc in, slong k, long index, long seed)
{
    arb_ptr draw =
        index < 2 ? eg_vector(in.pool, k) : eg_random_vector(in.pool, k, seed * DIRECTIONS + index);
    if (index < 2)
        arb_set_si(draw, 1 - 2 * index);
    arb_ptr v = eg_plus(in, draw, eg_div(in, eg_total(in, draw, k), -k), k);
    arb_srcptr radius = eg_sqrt(in, eg_fraction(in, k - 1, k));
    return k == 1 ? v /* T is one point */
                  : eg_times(in, eg_div(in, radius, eg_norm(in, v, k)), v, k);
}

static void along_spoke(eg_findings *findings, eg_calc in, arb_srcptr v, slong k, const arb_t mu)
{
    for (long i = 0; i < EG_COUNT(stations); i++) {
        arb_srcptr t = eg_mul(in, eg_power_of_ten(in, -stations[i].digits), stations[i].numerator);
        arb_srcptr off = eg_times(in, t, v, k), beta = eg_plus(in, off, eg_fraction(in, 1, k), k);
        arb_srcptr lead =
            eg_add(in, 1, eg_mul(in, eg_dot(in, off, off, k), eg_lemma_a_1_curvature(in, mu, k)));
        arb_srcptr value = g(in, beta, k, mu, k);
        eg_findings_place(findings, arf_get_d(arb_midref(t), ARF_RND_NEAR), t, t);
        eg_record(findings, MINIMUM, eg_whole(in, 1), value);
        eg_record(findings, CURVATURE, value, lead);
        eg_record(findings, CONTROL, eg_whole(in, 1), g(in, beta, k, mu, k - 1));
        if (i == 0)
            eg_record(findings, BOUNDARY, eg_lemma_a_1_bound(in, mu, k), value);
    }
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const slong k = lab->optimum.k;
    const slong prec = lab->arithmetic.bits > 0 ? lab->arithmetic.bits : BITS * lab->effort;
    for (slong tenths = 9; tenths > 0; tenths -= 4)
        for (long index = 0; index < DIRECTIONS; index++) {
            eg_pool pool = {0};
            eg_findings_trace(findings, "μ = 0.%ld, spoke %ld", tenths, index);
            const eg_calc in = {&pool, prec};
            along_spoke(findings, in, spoke(in, k, index, lab->settings.seed), k,
                        eg_fraction(in, tenths, 10));
            eg_pool_clear(&pool);
        }
    return EG_OK;
}

const eg_claim eg_lemma_a_1 = {
    .id = "lemma-a.1",
    .title = "G is least at the centre",
    .statement = "On the set T, G(β, μ) has its only minimum, 1, at β = 1/k, and on the boundary "
                 "of T it is at least (1 − μ/√k)/(1 − μ).",
    .prediction = "Near the centre, G = 1 + C ‖β − 1/k‖² with C = kb − b²/2 and b = μ/(1 − μ/k).",
    .control = "G with the power k − 1 in its denominator.",
    .caption =
        "1/G is 1 at the centre and less elsewhere. After the quadratic term, slope 3 is left.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_A_VERTEX,
    .measure = run,
};
