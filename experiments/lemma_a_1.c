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

/* (A.1), where the power is k. */
static arb_ptr g(eg_pool *pool, arb_srcptr beta, slong k, const arb_t mu, slong power, slong prec)
{
    arb_ptr value = eg_scalar(pool), factor = eg_scalar(pool);
    eg_dot(factor, beta, beta, k, prec);
    arb_one(value);
    arb_submul(value, mu, factor, prec);
    arb_pow_ui(value, value, (ulong)power, prec);
    arb_inv(value, value, prec);
    for (slong kappa = 0; kappa < k; kappa++) {
        arb_one(factor);
        arb_submul(factor, mu, beta + kappa, prec);
        arb_mul(value, value, factor, prec);
    }
    return value;
}

/* From the centre to the boundary of T: towards a corner, away from it, or at random. */
static arb_ptr spoke(eg_pool *pool, slong k, long index, long seed, slong prec)
{
    arb_ptr v = eg_random_vector(pool, k, seed * DIRECTIONS + index), size = eg_scalar(pool);
    arb_ptr mean = eg_scalar(pool), radius = eg_fraction(pool, k - 1, k, prec);
    for (slong kappa = 0; kappa < k; kappa++) {
        if (index < 2)
            arb_set_si(v + kappa, kappa > 0 ? 0 : 1 - 2 * index);
        arb_add(mean, mean, v + kappa, prec);
    }
    arb_div_si(mean, mean, k, prec);
    for (slong kappa = 0; kappa < k; kappa++)
        arb_sub(v + kappa, v + kappa, mean, prec);
    eg_norm(size, v, k, prec);
    arb_sqrt(radius, radius, prec);
    if (!arb_is_zero(size)) /* for k = 1, T is one point */
        arb_div(radius, radius, size, prec);
    _arb_vec_scalar_mul(v, v, k, radius, prec);
    return v;
}

static void along_spoke(eg_findings *findings, arb_srcptr v, slong k, const arb_t mu, slong prec)
{
    for (long i = 0; i < EG_COUNT(stations); i++) {
        eg_pool pool = {0};
        arb_ptr t = eg_power_of_ten(&pool, -stations[i].digits, prec), beta = eg_vector(&pool, k);
        arb_ptr lead = eg_scalar(&pool);
        arb_srcptr one = eg_fraction(&pool, 1, 1, prec), centre = eg_fraction(&pool, 1, k, prec);
        arb_mul_si(t, t, stations[i].numerator, prec);
        eg_findings_place(findings, arf_get_d(arb_midref(t), ARF_RND_NEAR), t, t);
        _arb_vec_scalar_mul(beta, v, k, t, prec);
        eg_dot(lead, beta, beta, k, prec);
        arb_mul(lead, lead, eg_lemma_a_1_curvature(&pool, mu, k, prec), prec);
        arb_add_ui(lead, lead, 1, prec);
        for (slong kappa = 0; kappa < k; kappa++)
            arb_add(beta + kappa, beta + kappa, centre, prec);
        arb_srcptr value = g(&pool, beta, k, mu, k, prec);
        eg_record(findings, MINIMUM, one, value);
        eg_record(findings, CURVATURE, value, lead);
        eg_record(findings, CONTROL, one, g(&pool, beta, k, mu, k - 1, prec));
        if (i == 0)
            eg_record(findings, BOUNDARY, eg_lemma_a_1_bound(&pool, mu, k, prec), value);
        eg_pool_clear(&pool);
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
            along_spoke(findings, spoke(&pool, k, index, lab->settings.seed, prec), k,
                        eg_fraction(&pool, tenths, 10, prec), prec);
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
