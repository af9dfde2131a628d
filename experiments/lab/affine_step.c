#include "experiments/lab/affine_step.h"

#include "theorems/predictions.h"

/* The norm in which the rates hold whatever the scaling: that of B_A at z*. */
static arb_ptr size_of(const eg_probe *at, arb_srcptr v)
{
    return eg_b_norm(at->in, &at->lab->optimum.centre, v);
}

/* e / f - z* */
static arb_ptr off_axis(const eg_probe *at, arb_srcptr e, const arb_t f)
{
    return eg_vec_sub(at->in, eg_over(at->in, e, f, at->n), at->lab->optimum.z_star, at->n);
}

static void record_rate(eg_findings *findings, const eg_probe *at, arb_srcptr before,
                        arb_srcptr after, const arb_t a)
{
    const eg_calc in = at->in;
    arb_srcptr multiplier = eg_direction_multiplier(in, a), r = eg_direction_rate(in, a);
    arb_srcptr rate = eg_div(in, size_of(at, after), size_of(at, before));
    /* A start off the axis excites this term of r. The other needs a generic instance. */
    if (at->n > 1 && arb_overlaps(multiplier, r))
        eg_record_error(findings, EG_AFFINE_RATE, rate, r, eg_div(in, eg_sub(in, rate, r), a));
    arb_srcptr rest = eg_plus_times(in, after, eg_neg(in, multiplier), before, at->n);
    eg_record(findings, EG_AFFINE_LAW, size_of(at, rest), NULL);
}

/* max k s |y - y~| / f */
static arb_ptr dual_error(const eg_probe *at)
{
    const eg_calc in = at->in;
    const slong m = at->m;
    arb_srcptr y = eg_dual_estimate(in, at->point),
               limit = eg_dual_limit(in.pool, &at->lab->optimum, in.prec);
    arb_srcptr errors = eg_vec_mul(in, eg_vec_sub(in, y, limit, m), at->point->slacks, m);
    return eg_div(in, eg_mul(in, eg_largest(in, eg_vec_abs(in, errors, m), m), at->k),
                  at->point->f);
}

void eg_record_affine_step(eg_findings *findings, const eg_probe *at, slong rival_k)
{
    const eg_calc in = at->in;
    arb_srcptr e = at->local->e, f = at->point->f;
    arb_srcptr cosine = eg_one_minus_cosine(in, e, at->lab->optimum.z_star, at->n);
    eg_record(findings, EG_AFFINE_COSINE, cosine, NULL);
    eg_record(findings, EG_AFFINE_DECAY, cosine,
              at->leaps ? NULL
                        : eg_direction_decay(in.pool, at->mu, at->k, 2 * findings->position));
    eg_record(findings, EG_AFFINE_DUAL, dual_error(at), NULL);

    arb_srcptr next = eg_probe_step(at, eg_method_with(&eg_affine, at->mu)).e;
    arb_srcptr next_f = eg_dot(in, at->local->cone.c, next, at->n), ratio = eg_div(in, next_f, f);
    arb_srcptr a = eg_div(in, at->mu, at->k), rival = eg_div(in, at->mu, rival_k);
    eg_record(findings, EG_AFFINE_GAP_RATIO, ratio, eg_gap_ratio(in, a));
    eg_record(findings, EG_AFFINE_CONTROL, ratio, eg_gap_ratio(in, rival));
    record_rate(findings, at, off_axis(at, e, f), off_axis(at, next, next_f), a);
}
