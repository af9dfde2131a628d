#include "experiments/lab/claim.h"
#include "problem/tie_break.h"

enum {
    ORDER,
    LEAD,
    INSIDE,
    RATIO,
    FREE_STEP,
    CONTROL
};

static const eg_check checks[] = {
    [ORDER] = {"order", "‖x⁺ − x*‖", NULL, EG_ORDER_AT_LEAST, EG_BY_DISTANCE, 2},
    [LEAD] = {"leading-term", "‖e⁺ − M_3 ‖D_A‖ e + p‖", NULL, EG_ORDER_AT_LEAST, .order = 3},
    [INSIDE] = {"interior", "|μ_max − 1|", "M_3 ‖D_A‖", EG_INEQUALITY},
    [RATIO] = {"run-ratio", "‖x⁺ − x*‖/‖x − x*‖²", "its leading term", EG_LIMIT, EG_LOG_BY_STEP,
               0.5},
    [FREE_STEP] = {"free-step", "‖x⁺ − x*‖ with the step of endgame run", NULL, EG_ORDER_AT_LEAST,
                   .order = 2},
    [CONTROL] = {"fraction", "‖x⁺ − x*‖, 0.99 to the boundary", NULL, EG_ORDER_AT_LEAST,
                 EG_BY_DISTANCE, 2, .control = true},
};

/* mu = 1 - M3 |D_A|. It needs the active set, so it belongs here and not to the method. */
static eg_status theorem_step(arb_t mu, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)d;
    const eg_optimum *optimum = settings;
    eg_pool pool = {0};
    const eg_calc in = {&pool, point->prec};
    arb_srcptr d_a_norm = eg_largest(in, eg_active_part(&pool, optimum, point->slacks), optimum->k);
    arb_set(mu, eg_sub(in, 1, eg_theorem_5_2_margin(in, optimum, d_a_norm)));
    eg_pool_clear(&pool);
    return EG_OK;
}

static eg_method theorem_method(const eg_lab *lab)
{
    return (eg_method){eg_centering.name, eg_centering.direction, theorem_step, &lab->optimum};
}

static void record_inside(eg_findings *findings, const eg_probe *at, arb_srcptr d)
{
    const eg_calc in = at->in;
    eg_record(findings, INSIDE, eg_abs(in, eg_sub(in, eg_probe_boundary(at, d), 1)),
              eg_theorem_5_2_margin(in, at->local->optimum, at->local->d_a_norm));
}

static void on_ray(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    const eg_step step = eg_probe_step(at, theorem_method(at->lab));
    arb_srcptr lead = eg_theorem_5_2_lead(in.pool, at->local);
    eg_record(findings, ORDER, step.distance, NULL);
    eg_record(findings, LEAD, eg_distance(in, step.e, lead, at->n), NULL);
    record_inside(findings, at, step.d);
    eg_record(findings, FREE_STEP, eg_probe_step(at, eg_centering).distance, NULL);
    eg_record(findings, CONTROL, eg_probe_step(at, eg_method_at_99(&eg_centering)).distance, NULL);
}

static void on_run(eg_findings *findings, const eg_probe *at)
{
    eg_record_leading_term(findings, RATIO, at, eg_theorem_5_2_lead(at->in.pool, at->local));
    record_inside(findings, at, at->run->d);
}

/* The method gets the original problem, and only the measuring knows of the other vertex. */
static eg_status run_to_other_vertex(eg_findings *findings, eg_lab *lab)
{
    eg_instance *other = NULL;
    eg_progress(lab->settings.listener, "finding another vertex");
    eg_status status = eg_instance_at_other_vertex(&other, lab->optimum.instance, &findings->note);
    if (status != EG_OK)
        return status == EG_NOT_APPLICABLE ? EG_OK : status;
    eg_lab there;
    status = eg_lab_init(&there, other, lab->settings, lab->effort, &findings->note);
    const eg_method method = theorem_method(&there);
    eg_findings_trace(findings, "run to another vertex");
    if (status == EG_OK)
        status = eg_along_run(findings, &there, &lab->optimum.rows, &method, on_run);
    eg_lab_clear(&there);
    eg_instance_free(other);
    return status;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_method method = theorem_method(lab);
    eg_findings_trace(findings, "run");
    const eg_status status = eg_along_run(findings, lab, &lab->optimum.rows, &method, on_run);
    return status == EG_OK ? run_to_other_vertex(findings, lab) : status;
}

const eg_claim eg_theorem_5_2 = {
    .id = "theorem-5.2",
    .title = "Negative centering converges quadratically",
    .statement = "With μ = 1 − M_3 ‖D_A‖, the iteration x⁺ = x − μ d_C stays in the interior and "
                 "converges quadratically to a nearby vertex, optimal or not.",
    .prediction =
        "M_3 = 2 Σ (‖a_τ‖/s_τ(x*)) / σ_min(A_A) serves, and e⁺ = M_3 ‖D_A‖ e − p + O(ε³).",
    .control = "A step of 0.99 of the way to the boundary.",
    .caption = "One step squares the distance, and along a run the ratio sits on its leading term "
               "at every step.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_A_VERTEX | EG_HAS_INACTIVE,
    .on_rays = {EG_NEAR, on_ray},
    .measure = run,
};
