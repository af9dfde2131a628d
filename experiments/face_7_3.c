#include "experiments/lab/claim.h"

enum {
    RHO0,
    ORDER,
    CONTROL
};

static const eg_check checks[] = {
    [RHO0] = {"rho0", "ρ_0·(m − k − dec)", "−1", EG_LIMIT, EG_BY_DISTANCE, 1, "ε = ‖u‖"},
    [ORDER] = {"order", "ηᵗB⁻¹η", "k + dec", EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 1, "ε = ‖u‖"},
    [CONTROL] = {"m-minus-k", "ρ_0·(m − k)", "−1", EG_LIMIT, EG_BY_DISTANCE, 1, .control = true},
};

/* Near the apex of a cone m - k - dec is small, and the limit sets in that much later. */
static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    arb_srcptr count = eg_face_7_3_count(in.pool, at->local), rho0 = eg_d_n(in, at->point).rho0;
    eg_record(findings, ORDER, at->point->eta_b_eta, eg_sub(in, at->m, count));
    eg_findings_place(findings, findings->position, findings->distance,
                      eg_div(in, findings->scale, eg_min(in, count, 1)));
    eg_record(findings, RHO0, eg_mul(in, rho0, count), eg_whole(in, -1));
    eg_record(findings, CONTROL, eg_mul(in, rho0, at->m - at->k), eg_whole(in, -1));
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    if (eg_face_is_conical(lab->optimum.face))
        return eg_fail(&findings->note, EG_NOT_APPLICABLE,
                       "the optimal face is a cone with every inactive row through its apex, so "
                       "dec = m - k, and rho0 has a pole");
    return eg_along_rays(findings, lab, EG_NEAR, measure);
}

const eg_claim eg_face_7_3 = {
    .id = "face-7.3",
    .title = "On a face, the face's own barrier sets the step",
    .statement = "As x tends to a point inside the optimal face, ρ_0·(m − k − dec) tends to −1. "
                 "Here dec is the squared Newton decrement of the face's barrier at that point.",
    .prediction = "The cause is that ηᵗB⁻¹η = k + dec + O(ε).",
    .control = "The paper's m − k, which is right only at the face's analytic centre.",
    .caption = "The error has slope 1, where that of the paper's count does not shrink.",
    EG_CHECKS(checks),
    .assumptions = EG_ON_A_FACE,
    .measure = run,
};
