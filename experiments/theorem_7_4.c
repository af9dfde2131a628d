#include "experiments/lab/claim.h"

enum {
    ORDER,
    LEAD,
    STEP,
    RATIO,
    RHO0,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "‖x⁺ − x*‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2},
    [LEAD] = {"leading-term", "‖e⁺ − τe + h‖", NULL, EG_ORDER_AT_LEAST, .order = 3},
    [STEP] = {"step-size", "the step along d_N", "m − k", EG_ORDER_AT_LEAST, .order = 1},
    [RATIO] = {"run-ratio", "‖x⁺ − x*‖/‖x − x*‖²", "its leading term", EG_LIMIT, EG_LOG_BY_STEP,
               0.5},
    [RHO0] = {"run-rho0", "ρ_0·(m − k) along the run", "−1", EG_LIMIT, .order = 1},
    [CONTROL] = {"fraction", "‖x⁺ − x*‖, 0.99 to the boundary", NULL, EG_ORDER_AT_LEAST,
                 EG_BY_DISTANCE, 2, .control = true},
};

static void on_ray(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const eg_step step = eg_probe_step(at, eg_iri_imai);
    arb_srcptr lead = eg_theorem_7_4_lead(in.pool, at->local);
    eg_record(findings, ORDER, step.distance, NULL);
    eg_record(findings, LEAD, eg_distance(in, step.e, lead, at->n), NULL);
    eg_record(findings, STEP, step.t, eg_whole(in, at->m - at->k));
    eg_record(findings, CONTROL, eg_probe_step(at, eg_method_at_99(&eg_iri_imai)).distance, NULL);
}

static void on_run(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    eg_record_leading_term(findings, RATIO, at, eg_theorem_7_4_lead(in.pool, at->local));
    eg_record(findings, RHO0, eg_rho0_times(in.pool, at->point, at->m - at->k), eg_whole(in, -1));
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    eg_findings_trace(findings, "run");
    return eg_along_run(findings, lab, &lab->optimum.rows, &eg_iri_imai, on_run);
}

const eg_claim eg_theorem_7_4 = {
    .id = "theorem-7.4",
    .title = "Iri–Imai converges quadratically",
    .statement = "With an exact line search, Iri and Imai's method converges quadratically to a "
                 "unique optimum, however degenerate.",
    .prediction = "e⁺ = τe − h + O(ε³), and the step along d_N tends to m − k.",
    .control = "A step of 0.99 of the way to the boundary in place of the line search.",
    .caption = "One step squares the distance. Along a run the ratio wanders, and its leading term "
               "wanders with it.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .on_a_face = "face-7.3",
    .on_rays = {EG_NEAR, on_ray},
    .measure = run,
};
