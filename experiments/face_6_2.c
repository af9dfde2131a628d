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
    eg_record_affine_step(findings, at, *(const slong *)at->context);

    const eg_method method = eg_method_with(&eg_affine, at->mu);
    arb_ptr step = eg_vector(at->pool, at->point->n), mu = eg_scalar(at->pool),
            shrink = eg_scalar(at->pool);
    eg_iterate(step, mu, &method, at->point);
    _arb_vec_scalar_mul(step, step, at->point->n, mu, at->prec);
    arb_srcptr a = eg_probe_ratio(at, mu, eg_fraction(at->pool, at->k, 1, at->prec));
    arb_srcptr unit =
        eg_product(at->pool, a, eg_lab_scale(at->pool, at->lab, at->local->epsilon), at->prec);
    eg_record(findings, MOVE,
              eg_probe_ratio(
                  at, eg_probe_face_gap(at, step, eg_face_6_2_move(at->pool, at->local, a)), unit),
              NULL);
    arb_pow_ui(shrink, eg_gap_ratio(at->pool, a, at->prec), (ulong)findings->position, at->prec);
    eg_record(findings, SHRINK, eg_probe_face_gap(at, step, NULL), at->leaps ? NULL : shrink);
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
