#include "experiments/lab/claim.h"

enum {
    ORDER,
    LEAD,
    CONTROL,
    DAMPED
};

static const eg_check checks[] = {
    [ORDER] = {"order", "f − cᵗd_C", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2, "ε = ‖u‖"},
    [LEAD] = {"leading-term", "f − cᵗd_C", "−cᵗp", EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 3, "ε = ‖u‖"},
    [CONTROL] = {"no-schur", "f − cᵗd_C", "−cᵗp without the Schur term", EG_ORDER_AT_LEAST,
                 .order = 3, .control = true, .optional = true},
    [DAMPED] = {"damped", "f − 0.99 cᵗd_C", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2,
                .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const eg_point *cone = &at->local->cone;
    arb_srcptr f = at->point->f, c_d_c = at->point->c_b_eta, excess = eg_sub(in, f, c_d_c);
    arb_srcptr lead = eg_mul(in, eg_lemma_7_1_lead(in.pool, at->local), cone->f);
    arb_srcptr rival = eg_dot(in, cone->c, eg_face_rival_lead(in.pool, at->local), at->n);
    eg_record(findings, ORDER, excess, NULL);
    eg_record(findings, LEAD, excess, lead);
    if (!arb_overlaps(rival, lead))
        eg_record(findings, CONTROL, excess, rival);
    eg_record(findings, DAMPED, eg_sub(in, f, eg_mul(in, eg_fraction(in, 99, 100), c_d_c)), NULL);
}

const eg_claim eg_face_7_1 = {
    .id = "face-7.1",
    .title = "The centering step spans the gap to a face",
    .statement = "Near the relative interior of an optimal face, f − cᵗd_C is O(ε²).",
    .prediction = "It equals −cᵗp + O(ε³), with the p of face-5.1.",
    .control = "p without the Schur term, and a step of 0.99.",
    .caption = "The quantity has slope 2, and what is left after −cᵗp has slope 3.",
    EG_CHECKS(checks),
    .assumptions = EG_ON_A_FACE,
    .on_rays = {EG_NEAR, measure},
};
