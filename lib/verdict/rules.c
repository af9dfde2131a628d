#include "verdict/rules.h"

#include "base/decimal.h"
#include "base/formula.h"
#include <math.h>
#include <string.h>

enum {
    BITS = 128,
    TIE_BITS = 40,    /* both sides of an equality must be known to this many */
    ORDER_DEPTH = 16, /* the decades, of scale and between two samples, that a slope needs */
    LIMIT_DEPTH = 8   /* the decades of scale that a limit needs */
};

const char *eg_verdict_name(eg_verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "undecided", "not-applicable"};
    return names[(unsigned)verdict <= EG_VERDICT_NOT_APPLICABLE ? verdict : EG_VERDICT_UNDECIDED];
}

eg_verdict eg_verdict_named(const char *name)
{
    for (int verdict = 0; verdict <= EG_VERDICT_NOT_APPLICABLE; verdict++)
        if (strcmp(name, eg_verdict_name((eg_verdict)verdict)) == 0)
            return (eg_verdict)verdict;
    return EG_VERDICT_UNDECIDED;
}

eg_verdict eg_verdict_worse(eg_verdict a, eg_verdict b)
{
    static const int rank[] = {[EG_VERDICT_PASS] = 0,
                               [EG_VERDICT_NOT_APPLICABLE] = 1,
                               [EG_VERDICT_UNDECIDED] = 2,
                               [EG_VERDICT_FAIL] = 3};
    return rank[a] >= rank[b] ? a : b;
}

static const eg_ruling TOO_FEW = {EG_VERDICT_UNDECIDED, -1, NAN, 0, -INFINITY};

static eg_verdict at_most(const arb_t x, const arb_t bound)
{
    if (!arb_is_finite(x) || !arb_is_finite(bound))
        return EG_VERDICT_UNDECIDED;
    return arb_le(x, bound)   ? EG_VERDICT_PASS
           : arb_gt(x, bound) ? EG_VERDICT_FAIL
                              : EG_VERDICT_UNDECIDED;
}

static double depth_of(const eg_sample *sample)
{
    return -eg_log10(sample->scale);
}

bool eg_ruling_is_worse(eg_ruling a, eg_ruling b)
{
    if (a.verdict != b.verdict)
        return eg_verdict_worse(a.verdict, b.verdict) == a.verdict;
    return a.strain > b.strain;
}

/* Balls can never show that two equal sides are in order, so a tie of sharp balls counts. */
static eg_ruling inequality(const eg_sample *sample)
{
    eg_verdict verdict = at_most(sample->measured, sample->predicted);
    if (verdict == EG_VERDICT_UNDECIDED && arb_is_finite(sample->measured) &&
        arb_is_finite(sample->predicted) && arb_rel_accuracy_bits(sample->measured) >= TIE_BITS &&
        arb_rel_accuracy_bits(sample->predicted) >= TIE_BITS)
        verdict = EG_VERDICT_PASS;
    arb_t ratio;
    arb_init(ratio);
    arb_div(ratio, sample->measured, sample->predicted, BITS);
    const double figure = arf_get_d(arb_midref(ratio), ARF_RND_NEAR);
    arb_clear(ratio);
    return (eg_ruling){verdict, 0, figure, 0, isnan(figure) ? -INFINITY : figure};
}

/* log(|error| + distance^(order + 1)) for an upper bound. The floor leaves an error of the claimed
 * order or worse as it is, and gives a slope to one that vanishes. */
static void log_error(arb_t y, eg_rule rule, double order, const eg_sample *sample, eg_pool *pool)
{
    arb_ptr ends = eg_vector(pool, 2), floor = eg_scalar(pool);
    if (rule == EG_ORDER_AT_LEAST) {
        arb_set_d(floor, order + 1);
        arb_pow(floor, sample->distance, floor, BITS);
    }
    arb_get_abs_lbound_arf(arb_midref(ends), sample->error, BITS);
    arb_get_abs_ubound_arf(arb_midref(ends + 1), sample->error, BITS);
    for (int i = 0; i < 2; i++) {
        arb_add(ends + i, ends + i, floor, BITS);
        arb_log(ends + i, ends + i, BITS);
    }
    arb_union(y, ends, ends + 1, BITS);
    if (!arb_is_finite(sample->error))
        arb_indeterminate(y);
}

/* The constant may drift by a factor of ten between the two samples, and no more. */
static eg_ruling order_rule(eg_rule rule, double order, const eg_sample *pair)
{
    const double decades = eg_log10(pair[0].distance) - eg_log10(pair[1].distance);
    if (!(decades >= ORDER_DEPTH && depth_of(pair) >= ORDER_DEPTH))
        return TOO_FEW;
    eg_pool pool = {0};
    arb_ptr y = eg_vector(&pool, 2), run = eg_scalar(&pool), slope = eg_scalar(&pool);
    arb_ptr shortfall = eg_scalar(&pool), tolerance = eg_scalar(&pool);
    for (int i = 0; i < 2; i++)
        log_error(y + i, rule, order, pair + i, &pool);
    arb_div(run, pair[1].distance, pair[0].distance, BITS);
    arb_log(run, run, BITS);
    arb_sub(slope, y + 1, y, BITS);
    arb_div(slope, slope, run, BITS);
    arb_set_d(shortfall, order);
    arb_sub(shortfall, shortfall, slope, BITS);
    if (rule == EG_ORDER_EXACTLY)
        arb_abs(shortfall, shortfall);
    arb_set_d(tolerance, 1 / decades);
    const eg_ruling ruling = {
        at_most(shortfall, tolerance), 0, arf_get_d(arb_midref(slope), ARF_RND_NEAR),
        mag_get_d(arb_radref(slope)), arf_get_d(arb_midref(shortfall), ARF_RND_NEAR)};
    eg_pool_clear(&pool);
    return ruling;
}

/* At a scale of 10^-d the error may be 10^(-d order), times 10^sqrt(d) for its constant. */
static eg_ruling limit_rule(double order, const eg_sample *sample)
{
    const double depth = depth_of(sample);
    if (!(depth >= LIMIT_DEPTH && isfinite(depth)))
        return TOO_FEW;
    eg_pool pool = {0};
    arb_ptr tolerance = eg_scalar(&pool), error = eg_scalar(&pool);
    arb_set_d(tolerance, order - 1 / sqrt(depth));
    arb_pow(tolerance, sample->scale, tolerance, BITS);
    arb_abs(error, sample->error);
    const double size = arb_contains_zero(error) ? -INFINITY : eg_log10(error);
    const eg_ruling ruling = {at_most(error, tolerance), 0, size, 0, size};
    eg_pool_clear(&pool);
    return ruling;
}

static eg_ruling at(eg_ruling ruling, slong sample)
{
    ruling.sample = sample;
    return ruling;
}

eg_ruling eg_judge(eg_rule rule, double order, const eg_sample *samples, slong count)
{
    const slong last = count - 1;
    if (count == 0 || rule == EG_NOTE)
        return TOO_FEW;
    if (rule == EG_INEQUALITY) {
        eg_ruling ruling = inequality(samples);
        for (slong i = 1; i < count; i++) {
            const eg_ruling next = at(inequality(samples + i), i);
            ruling = eg_ruling_is_worse(next, ruling) ? next : ruling;
        }
        return ruling;
    }
    if (rule != EG_LIMIT)
        return at(count < 2 ? TOO_FEW : order_rule(rule, order, samples + last - 1), last);
    /* The deepest sample, and the one before it if that is deep too. */
    const eg_ruling deepest = at(limit_rule(order, samples + last), last);
    if (count < 2 || depth_of(samples + last - 1) < LIMIT_DEPTH)
        return deepest;
    const eg_ruling before = at(limit_rule(order, samples + last - 1), last - 1);
    return eg_verdict_worse(deepest.verdict, before.verdict) == deepest.verdict ? deepest : before;
}
