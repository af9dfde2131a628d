#include "experiments/lab/affine_step.h"

#include "theorems/predictions.h"

/* The norm in which the rates hold whatever the scaling: that of B_A at z*. */
static arb_ptr size_of(const eg_probe *at, arb_srcptr v)
{
    arb_ptr slopes = eg_vector(at->pool, at->k), size = eg_scalar(at->pool);
    eg_point_slopes(slopes, &at->lab->optimum.centre, v);
    eg_norm(size, slopes, at->k, at->prec);
    return size;
}

/* e / f - z* */
static arb_ptr off_axis(const eg_probe *at, arb_srcptr e, const arb_t f)
{
    arb_ptr off = eg_vector(at->pool, at->n);
    _arb_vec_scalar_div(off, e, at->n, f, at->prec);
    _arb_vec_sub(off, off, at->lab->optimum.z_star, at->n, at->prec);
    return off;
}

static void record_rate(eg_findings *findings, const eg_probe *at, arb_ptr before, arb_ptr after,
                        const arb_t a)
{
    arb_ptr multiplier = eg_direction_multiplier(at->pool, a, at->prec),
            error = eg_scalar(at->pool);
    arb_srcptr r = eg_direction_rate(at->pool, a, at->prec);
    arb_srcptr rate = eg_probe_ratio(at, size_of(at, after), size_of(at, before));
    arb_sub(error, rate, r, at->prec);
    /* A start off the axis excites this term of r. The other needs a generic instance. */
    if (at->n > 1 && arb_overlaps(multiplier, r))
        eg_record_error(findings, EG_AFFINE_RATE, rate, r, eg_probe_ratio(at, error, a));
    arb_neg(multiplier, multiplier);
    eg_add_scaled(after, after, multiplier, before, at->n, at->prec);
    eg_record(findings, EG_AFFINE_LAW, size_of(at, after), NULL);
}

static void record_dual(eg_findings *findings, const eg_probe *at)
{
    arb_ptr y = eg_vector(at->pool, at->m), error = eg_scalar(at->pool);
    eg_dual_estimate(y, at->point);
    _arb_vec_sub(y, y, eg_dual_limit(at->pool, &at->lab->optimum, at->prec), at->m, at->prec);
    for (slong kappa = 0; kappa < at->m; kappa++) {
        arb_mul(y + kappa, y + kappa, at->point->slacks + kappa, at->prec);
        arb_abs(y + kappa, y + kappa);
    }
    eg_largest(error, y, at->m, at->prec);
    arb_mul_si(error, error, at->k, at->prec);
    eg_record(findings, EG_AFFINE_DUAL, eg_probe_ratio(at, error, at->point->f), NULL);
}

void eg_record_affine_step(eg_findings *findings, const eg_probe *at, slong rival_k)
{
    const slong n = at->n, prec = at->prec;
    arb_srcptr e = at->local->e, f = at->point->f;
    arb_ptr cosine = eg_scalar(at->pool), next_f = eg_scalar(at->pool);
    eg_one_minus_cosine(cosine, e, at->lab->optimum.z_star, n, prec);
    eg_record(findings, EG_AFFINE_COSINE, cosine, NULL);
    eg_record(findings, EG_AFFINE_DECAY, cosine,
              at->leaps ? NULL
                        : eg_direction_decay(at->pool, at->mu, at->k, 2 * findings->position));
    record_dual(findings, at);

    const eg_method method = eg_method_with(&eg_affine, at->mu);
    arb_srcptr next = eg_probe_step(at, &method, NULL),
               mu = eg_from_rationals(at->pool, at->mu, 1, prec);
    arb_srcptr a = eg_probe_ratio(at, mu, eg_fraction(at->pool, at->k, 1, prec));
    arb_srcptr rival = eg_probe_ratio(at, mu, eg_fraction(at->pool, rival_k, 1, prec));
    eg_dot(next_f, at->local->cone.c, next, n, prec);
    eg_record(findings, EG_AFFINE_GAP_RATIO, eg_probe_ratio(at, next_f, f),
              eg_gap_ratio(at->pool, a, prec));
    eg_record(findings, EG_AFFINE_CONTROL, eg_probe_ratio(at, next_f, f),
              eg_gap_ratio(at->pool, rival, prec));
    record_rate(findings, at, off_axis(at, e, f), off_axis(at, next, next_f), a);
}
