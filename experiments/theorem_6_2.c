#include "experiments/lab/affine_step.h"
#include "experiments/lab/claim.h"
#include "geometry/approach.h"
#include "geometry/central_path.h"

enum {
    TANGENT = EG_AFFINE_OWN,
    COMMON
};

static const eg_check checks[] = {
    [EG_AFFINE_COSINE] = {"cosine", "1 − cos(x − x*, z*)", NULL, EG_LIMIT, .order = 2},
    [EG_AFFINE_DECAY] = {"decay", "1 − cos(x − x*, z*)", "r² per step", EG_NOTE, EG_LOG_BY_STEP},
    [EG_AFFINE_GAP_RATIO] = {"gap-ratio", "f⁺/f", "1 − μ/k", EG_LIMIT, EG_BY_STEP, 2},
    [EG_AFFINE_DUAL] = {"dual", "max k s_κ |y_κ − ỹ_κ|/f", NULL, EG_LIMIT, .order = 1},
    [EG_AFFINE_LAW] = {"one-step", "‖z⁺ − z* − (z − z*)(1 − 2a)/(1 − a)‖", NULL, EG_LIMIT,
                       .order = 2},
    [EG_AFFINE_RATE] = {"rate", "‖z⁺ − z*‖/‖z − z*‖", "r", EG_LIMIT, .order = 0.75,
                        .optional = true},
    [TANGENT] = {"tangent", "1 − cos(central path, z*)", NULL, EG_LIMIT, .order = 2},
    [COMMON] = {"one-direction", "1 − cos(x − x*, central path)", NULL, EG_LIMIT, .order = 2},
    [EG_AFFINE_CONTROL] = {"all-rows", "f⁺/f", "1 − μ/(m + 1)", EG_LIMIT, .order = 2,
                           .control = true},
};

enum {
    PATH_BITS = 256,
    PATH_DIGITS = 12
};

static void measure(eg_findings *findings, const eg_probe *at)
{
    eg_record_affine_step(findings, at, at->m + 1);
    eg_record(findings, COMMON, eg_one_minus_cosine(at->in, at->local->e, at->context, at->n),
              NULL);
}

/* Finds the central path at ever smaller gaps. Its tangent at a point is B^-1 c. */
static eg_status follow_central_path(arb_ptr tangent, eg_findings *findings, const eg_lab *lab)
{
    const eg_optimum *optimum = &lab->optimum;
    const slong n = optimum->n, goal = PATH_BITS * lab->effort;
    eg_pool pool = {0};
    const eg_calc in = {&pool, goal};
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_ADAPTIVE);
    eg_findings_trace(findings, "central path");
    eg_status status = EG_OK;
    for (slong i = 1; i <= 2 && status == EG_OK; i++) {
        arb_srcptr distance = eg_lab_distance(&pool, lab, i * PATH_DIGITS);
        arb_ptr x = eg_ray_point(&pool, optimum, lab->rays[EG_RAY_RANDOM], distance,
                                 goal + optimum->centre.guard);
        /* Near x*, the path has f = k / weight. */
        arb_ptr weight =
            eg_mul(in, eg_div(in, eg_norm(in, optimum->z_star, n), distance), optimum->k);
        eg_make_exact(weight, 1, MAG_BITS);
        eg_path_approach(x, &point, weight);
        status = eg_path_point(x, &point, weight, 2 * goal, &findings->note);
        if (status == EG_OK)
            status = eg_point_evaluate(&point, x, goal / 2, &findings->note);
        _arb_vec_neg(tangent, point.d_af, n);
        eg_findings_place(findings, (double)i, distance, eg_lab_scale(&pool, lab, distance));
        if (status == EG_OK)
            eg_record(findings, TANGENT, eg_one_minus_cosine(in, tangent, optimum->z_star, n),
                      NULL);
    }
    eg_point_clear(&point);
    eg_pool_clear(&pool);
    return status;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    eg_pool pool = {0};
    arb_ptr tangent = eg_vector(&pool, lab->optimum.n);
    eg_status status = follow_central_path(tangent, findings, lab);
    if (status == EG_OK)
        status = eg_along_affine_runs(findings, lab, measure, tangent);
    eg_pool_clear(&pool);
    return status;
}

const eg_claim eg_theorem_6_2 = {
    .id = "theorem-6.2",
    .title = "Affine scaling arrives along the central path",
    .statement = "Under (6.1) every run from near x* comes in along z*, the tangent of the central "
                 "path, and "
                 "the dual estimate tends to an optimal ỹ. In the limit f⁺/f is at most 1 − μ/k.",
    .prediction = "With a = μ/k, f⁺/f tends to exactly 1 − a, and z = e/f approaches z* at the "
                  "rate r = max(|1 − 2a|/(1 − a), (1 − a)²).",
    .control = "The objective ratio 1 − μ/(m + 1).",
    .caption = "The angle to z* closes geometrically, and the objective ratio settles at 1 − μ/k.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .on_a_face = "face-6.2",
    .runs_affine = true,
    .measure = run,
};
