#include "experiments/lab/claim.h"

enum {
    ORDER,
    LEAD,
    ALONG,
    CONTROL,
    DAMPED
};

static const eg_check checks[] = {
    [ORDER] = {"order", "‖u of x − d_C‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2, "ε = ‖u‖"},
    [LEAD] = {"leading-term", "‖u of x − d_C, plus p‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 3,
              "ε = ‖u‖"},
    [ALONG] = {"along", "‖v of d_C, less B_vv⁻¹ η_v‖", NULL, EG_ORDER_AT_LEAST, .order = 1},
    [CONTROL] = {"no-schur", "the same for p without the Schur term", NULL, EG_ORDER_AT_LEAST,
                 .order = 3, .control = true, .optional = true},
    [DAMPED] = {"damped", "‖u of x − 0.99 d_C‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2,
                .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const slong n = at->n;
    arb_srcptr u = at->local->e, d_c = at->point->d_c, across = eg_probe_across(at, d_c);
    arb_srcptr next = eg_vec_sub(in, u, across, n),
               damped = eg_plus_times(in, u, eg_fraction(in, -99, 100), across, n);
    arb_srcptr lead = eg_lemma_5_1_lead(in.pool, at->local),
               rival = eg_face_rival_lead(in.pool, at->local);
    eg_record(findings, ORDER, eg_norm(in, next, n), NULL);
    eg_record(findings, LEAD, eg_distance(in, next, lead, n), NULL);
    eg_record(findings, ALONG, eg_probe_face_gap(at, d_c, eg_face_5_1_along(at->local)), NULL);
    /* On a product of a cone and a face there is no Schur term. */
    if (arb_is_positive(eg_distance(in, lead, rival, n)))
        eg_record(findings, CONTROL, eg_distance(in, next, rival, n), NULL);
    eg_record(findings, DAMPED, eg_norm(in, damped, n), NULL);
}

const eg_claim eg_face_5_1 = {
    .id = "face-5.1",
    .title = "The negative centering step lands on a face's hull",
    .statement = "A full step along −d_C ends within O(ε²) of the optimal face's hull. Along the "
                 "face it takes the Newton step away from the face's centre.",
    .prediction = "The u part of x − d_C is −p + O(ε³), with p = B_A⁻¹ (η_u − B_uv B_vv⁻¹ η_v). "
                  "The v part of d_C is B_vv⁻¹ η_v + O(ε).",
    .control = "p without the Schur term, and a step of 0.99.",
    .caption = "Across the face the full step has slope 2, and adding p leaves slope 3.",
    EG_CHECKS(checks),
    .assumptions = EG_ON_A_FACE,
    .on_rays = {EG_NEAR, measure},
};
