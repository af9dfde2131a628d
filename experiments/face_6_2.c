#include "experiments/lab/affine_step.h"
#include "experiments/lab/claim.h"
#include "problem/tie_break.h"

enum {
    MOVE = EG_AFFINE_OWN,
    SHRINK
};

static const eg_check checks[] = {
    [EG_AFFINE_COSINE] = {"cosine", "1 − cos(u, z*)", NULL, EG_LIMIT, .order = 2},
    [EG_AFFINE_DECAY] = {"decay", "1 − cos(u, z*)", "r² per step", EG_NOTE, EG_LOG_BY_STEP},
    [EG_AFFINE_GAP_RATIO] = {"gap-ratio", "f⁺/f", "1 − μ/k", EG_LIMIT, .order = 2},
    [EG_AFFINE_DUAL] = {"dual", "max k s_κ |y_κ − ỹ_κ|/f", NULL, EG_LIMIT, .order = 1},
    [EG_AFFINE_LAW] = {"one-step", "‖z⁺ − z* − (z − z*)(1 − 2a)/(1 − a)‖", NULL, EG_LIMIT,
                       .order = 2},
    [EG_AFFINE_RATE] = {"rate", "‖z⁺ − z*‖/‖z − z*‖", "r", EG_LIMIT, .order = 0.75,
                        .optional = true},
    [MOVE] = {"move", "‖v⁺ − v − a f B_vv⁻¹ B_vu z*‖/(a ε/R)", NULL, EG_LIMIT, .order = 1},
    [SHRINK] = {"shrink", "‖v⁺ − v‖", "1 − a per step", EG_NOTE, EG_LOG_BY_STEP},
    [EG_AFFINE_CONTROL] = {"vertex", "f⁺/f", "1 − μ/k, with the k of a vertex", EG_LIMIT,
                           .order = 2, .control = true},
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    const eg_calc in = at->in;
    eg_record_affine_step(findings, at, *(const slong *)at->context);

    const eg_step step = eg_probe_step(at, eg_method_with(&eg_affine, at->mu));
    arb_srcptr move = eg_times(in, step.t, step.d, at->point->n), a = eg_div(in, step.t, at->k);
    arb_srcptr miss = eg_probe_face_gap(at, move, eg_face_6_2_move(in.pool, at->local, a));
    arb_srcptr unit = eg_mul(in, a, eg_lab_scale(in.pool, at->lab, at->local->epsilon));
    arb_srcptr shrink = eg_pow(in, eg_gap_ratio(in, a), (slong)findings->position);
    eg_record(findings, MOVE, eg_div(in, miss, unit), NULL);
    eg_record(findings, SHRINK, eg_probe_face_gap(at, move, NULL), at->leaps ? NULL : shrink);
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    const eg_instance *instance = lab->optimum.instance;
    eg_instance *corner = NULL;
    eg_status status =
        eg_instance_at_vertex(&corner, instance, instance->problem.c, &findings->note);
    if (status == EG_OK)
        status = eg_along_affine_runs(findings, lab, measure, &corner->certificate.k);
    eg_instance_free(corner);
    return status;
}

const eg_claim eg_face_6_2 = {
    .id = "face-6.2",
    .title = "Affine scaling settles inside a face",
    .statement = "Under (6.1) from near the face, u/f tends to the z* of the quotient cone, the "
                 "dual estimate to 1/(k a_κᵗz*), and the iterates to a point in the face's "
                 "relative interior.",
    .prediction = "The rates are those of Theorem 6.2. A step moves along the face by a f B_vv⁻¹ "
                  "B_vu z*, with a = μ/k, so these moves shrink by 1 − a or faster.",
    .control = "The objective ratio with the k of a vertex of the face.",
    .caption =
        "The angle to z* closes as it does at a vertex, and the moves along the face die away.",
    EG_CHECKS(checks),
    .assumptions = EG_ON_A_FACE,
    .measure = run,
};
