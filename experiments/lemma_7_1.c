#include "experiments/lab/claim.h"

enum {
    ORDER,
    LEAD,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "(f − cᵗd_C)/f", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 1},
    [LEAD] = {"leading-term", "(f − cᵗd_C)/f", "−cᵗp/f", EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2},
    [CONTROL] = {"dropped-row", "(f − cᵗd_C)/f, a row short", NULL, EG_ORDER_AT_LEAST,
                 EG_BY_DISTANCE, 1, .control = true},
};

static arb_ptr relative_excess(const eg_probe *at, arb_srcptr d_c)
{
    arb_ptr excess = eg_scalar(at->pool);
    eg_dot(excess, at->point->c, d_c, at->n, at->prec);
    arb_sub(excess, at->point->f, excess, at->prec);
    return eg_probe_ratio(at, excess, at->point->f);
}

static void measure(eg_findings *findings, const eg_probe *at)
{
    arb_srcptr excess = relative_excess(at, at->point->d_c);
    eg_record(findings, ORDER, excess, NULL);
    eg_record(findings, LEAD, excess, eg_lemma_7_1_lead(at->pool, at->local));

    arb_ptr ones = eg_vector(at->pool, at->m), rival = eg_vector(at->pool, at->n);
    for (slong kappa = 0; kappa < at->m; kappa++)
        arb_set_si(ones + kappa, kappa != at->local->optimum->order[0]);
    eg_point_fit(rival, at->point, ones);
    eg_record(findings, CONTROL, relative_excess(at, rival), NULL);
}

const eg_claim eg_lemma_7_1 = {
    .id = "lemma-7.1",
    .title = "The centering step spans the gap",
    .statement = "(f − cᵗd_C)/f is O(‖D_A‖).",
    .prediction = "It equals −cᵗp/f + O(ε²).",
    .control = "The same quantity with one active row left out of η.",
    .caption = "The quantity has slope 1, and what is left after −cᵗp/f has slope 2. With a row "
               "left out it does not shrink.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .on_a_face = "face-7.1",
    .on_rays = {EG_NEAR, measure},
};
