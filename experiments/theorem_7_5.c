#include "experiments/lab/claim.h"

enum {
    ORDER,
    XI1,
    XI0,
    LEAD,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "‖d_P − d_∞‖/‖d_∞‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 1},
    [XI1] = {"xi1", "ξ_1/f", "−cᵗp/(f (m + 1 − k))", EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2},
    [XI0] = {"xi0", "ξ_0 cᵗB⁻¹c/f", "1 − (cᵗp/f)² f/((m + 1 − k) cᵗq)", EG_ORDER_AT_LEAST,
             .order = 3},
    [LEAD] = {"leading-term", "‖d_P − d_∞ + e cᵗp/((m + 1 − k) cᵗq)‖", NULL, EG_ORDER_AT_LEAST,
              .order = 3},
    [CONTROL] = {"potential", "the same with d_∞ = (m + 1) d_AF/f", NULL, EG_ORDER_AT_LEAST,
                 EG_BY_DISTANCE, 1, .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const slong n = at->n;
    const eg_projective d_p = eg_d_p(in, at->point);
    arb_srcptr f = at->point->f, weight = eg_div(in, f, at->point->c_b_c);
    arb_srcptr limit = eg_times(in, weight, at->point->d_af, n);
    arb_srcptr rival = eg_times(in, eg_div(in, at->m + 1, f), at->point->d_af, n);
    arb_srcptr lead = eg_theorem_7_5_lead(in.pool, at->local);
    eg_record(findings, ORDER, eg_relative_distance(in, d_p.d, limit, n), NULL);
    eg_record(findings, LEAD, eg_distance(in, eg_vec_sub(in, d_p.d, limit, n), lead, n), NULL);
    eg_record(findings, XI1, eg_div(in, d_p.xi1, f), eg_theorem_7_5_xi1(in.pool, at->local));
    eg_record(findings, XI0, eg_div(in, d_p.xi0, weight), eg_theorem_7_5_xi0(in.pool, at->local));
    eg_record(findings, CONTROL, eg_relative_distance(in, d_p.d, rival, n), NULL);
}

const eg_claim eg_theorem_7_5 = {
    .id = "theorem-7.5",
    .title = "Yamashita's direction becomes affine scaling",
    .statement = "As x tends to x*, d_P tends to d_∞ = −(f/cᵗB⁻¹c) B⁻¹c.",
    .prediction = "The relative difference has order 1, and ξ_1/f = −cᵗp/(f (m + 1 − k)) + O(ε²).",
    .control = "The limit (m + 1) d_AF/f, which has the right direction and the wrong length.",
    .caption =
        "The relative difference has slope 1, and ξ_1/f follows its leading term with slope 2.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .on_a_face = "face-7.1",
    .on_rays = {EG_NEAR, measure},
};
