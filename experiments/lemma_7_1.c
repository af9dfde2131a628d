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

static arb_ptr relative_excess(eg_calc in, const eg_point *p, arb_srcptr d_c)
{
    return eg_div(in, eg_sub(in, p->f, eg_dot(in, p->c, d_c, p->n)), p->f);
}

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    arb_srcptr excess = relative_excess(in, at->point, at->point->d_c);
    eg_record(findings, ORDER, excess, NULL);
    eg_record(findings, LEAD, excess, eg_lemma_7_1_lead(in.pool, at->local));

    arb_ptr ones = eg_filled(in, eg_whole(in, 1), at->m);
    arb_zero(ones + at->local->optimum->order[0]);
    arb_srcptr rival = eg_least_squares(in, at->point, ones);
    eg_record(findings, CONTROL, relative_excess(in, at->point, rival), NULL);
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
