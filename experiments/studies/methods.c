#include "experiments/lab/claim.h"
#include "theorems/definitions.h"

enum {
    DIRECTION,
    STEP,
    DOUBLES,
    CONTROL
};

static const eg_check checks[] = {
    [DIRECTION] = {"direction", "the relative error of a table's direction", "1e-100",
                   EG_INEQUALITY, .plain = true},
    [STEP] = {"step", "the error of its step rule", "1e-100", EG_INEQUALITY, .plain = true},
    [DOUBLES] = {"doubles", "that of d_C and d_AF in doubles", "1e-10", EG_INEQUALITY,
                 .plain = true},
    [CONTROL] = {"newton", "the same with d_N for Yamashita's direction", "1e-100", EG_INEQUALITY,
                 .plain = true, .control = true},
};

enum {
    BITS = 640,
    MAX_INSTANCES = 8
};

typedef enum {
    CENTERING_STEP,
    HALF,
    LONG_STEP,
    EXACT
} step_rule;

/* By name, as a user gets them. With a fraction, each takes the long step of --fraction 0.99. */
static const struct {
    const char *name;
    eg_defined direction;
    step_rule step;
} tables[] = {
    {"centering", EG_DEFINED_CENTERING, CENTERING_STEP},
    {"centering", EG_DEFINED_CENTERING, LONG_STEP},
    {"affine", EG_DEFINED_AFFINE, HALF},
    {"affine", EG_DEFINED_AFFINE, LONG_STEP},
    {"iri-imai", EG_DEFINED_NEWTON, EXACT},
    {"yamashita", EG_DEFINED_PROJECTIVE, EXACT},
};

typedef struct {
    const eg_instance *instance;
    const eg_point *point;
    eg_calc in;
    slong *blocked; /* counts the steps that an inactive row cuts short */
} site;

static void record(eg_findings *findings, int check, eg_calc in, arb_srcptr u, arb_srcptr v,
                   slong length)
{
    eg_record(findings, check, eg_relative_distance(in, u, v, length),
              eg_power_of_ten(in, check == DOUBLES ? -10 : -100));
}

/* min(1, mu_max) (1 - delta), or 0.99 mu_max, one row at a time. */
static arb_ptr boundary_step(const site *at, arb_srcptr sigma, step_rule rule)
{
    const eg_calc in = at->in;
    arb_srcptr fall = eg_whole(in, rule == CENTERING_STEP), delta = eg_whole(in, 0);
    bool inactive = false;
    for (slong kappa = 0; kappa < at->point->m; kappa++) {
        arb_srcptr v = eg_neg(in, sigma + kappa);
        inactive = arb_gt(v, fall) ? !eg_is_active(at->instance, kappa) : inactive;
        fall = eg_max(in, fall, v);
        delta = eg_max(in, delta, eg_min(in, eg_abs(in, v), eg_abs(in, eg_sub(in, v, 1))));
    }
    *at->blocked += inactive;
    arb_srcptr share = eg_max(in, eg_sub(in, 1, delta), eg_fraction(in, 1, 2));
    return eg_div(in, rule == LONG_STEP ? eg_fraction(in, 99, 100) : share, fall);
}

/* (7.17): F is level at the end of the step, so the slopes there add up to m + 1 times that of f.
 */
static void record_line_search(eg_findings *findings, const site *at, arb_srcptr d, const arb_t t)
{
    const eg_calc in = at->in, fine = {in.pool, 2L * BITS};
    const slong n = at->point->n, m = at->point->m;
    arb_srcptr sigma = eg_defined_slopes(fine, &at->instance->problem,
                                         eg_plus_times(fine, at->point->x, t, d, n), d);
    record(findings, STEP, in, eg_total(in, sigma, m), eg_mul(in, sigma + m, m + 1), 1);
}

static void try_table(eg_findings *findings, const site *at, long i)
{
    const eg_problem *problem = &at->instance->problem;
    const eg_method *found = eg_method_find(tables[i].name);
    const eg_method method = tables[i].step == LONG_STEP ? eg_method_at_99(found) : *found;
    arb_srcptr x = at->point->x;
    const eg_calc in = at->in, fine = {in.pool, 2L * BITS};
    const slong n = problem->n;
    arb_ptr d = eg_vector(in.pool, n), t = eg_scalar(in.pool);
    eg_findings_trace(findings, "%s%s", tables[i].name,
                      tables[i].step == LONG_STEP ? ", long step" : "");
    const eg_status status = eg_iterate(d, t, &method, at->point);
    if (status != EG_OK) /* only a lack of precision excuses a missing step */
        (status == EG_IMPRECISE ? arb_indeterminate : arb_zero)(t);
    arb_srcptr defined = eg_defined_direction(fine, problem, x, tables[i].direction);
    if (tables[i].direction == EG_DEFINED_PROJECTIVE) {
        arb_srcptr rival = eg_defined_direction(fine, problem, x, EG_DEFINED_NEWTON);
        record(findings, DIRECTION, in, eg_unit(in, d, n), eg_unit(in, defined, n), n);
        record(findings, CONTROL, in, eg_unit(in, d, n), eg_unit(in, rival, n), n);
    } else {
        record(findings, DIRECTION, in, d, defined, n);
    }
    if (tables[i].step == EXACT)
        record_line_search(findings, at, d, t);
    else if (tables[i].step == HALF)
        record(findings, STEP, in, t, eg_fraction(in, 1, 2), 1);
    else
        record(findings, STEP, in, t,
               boundary_step(at, eg_defined_slopes(in, problem, x, defined), tables[i].step), 1);
}

static eg_status try_lab(eg_findings *findings, const eg_lab *lab, slong *blocked)
{
    static const slong thousandths[] = {999, 900, 700,
                                        500, 100, 1}; /* of the way to the far boundary */
    const eg_optimum *optimum = &lab->optimum;
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_ADAPTIVE);
    eg_status status = EG_OK;
    for (int ray = 0; ray < EG_RAY_SKEWED; ray++)
        for (long j = 0; j < EG_COUNT(thousandths) && status == EG_OK; j++) {
            arb_srcptr distance = eg_mul(in, eg_ray_far(&pool, optimum, lab->rays[ray]),
                                         eg_fraction(in, thousandths[j], 500));
            arb_srcptr x = eg_ray_point(&pool, optimum, lab->rays[ray], distance, FLINT_BITS);
            eg_findings_place(findings, (double)thousandths[j] / 1000, distance, distance);
            status = eg_point_evaluate(&point, x, BITS, &findings->note);
            for (long i = 0; i < EG_COUNT(tables) && status == EG_OK; i++)
                try_table(findings, &(site){optimum->instance, &point, in, blocked + i}, i);
        }
    eg_point_clear(&point);
    eg_pool_clear(&pool);
    return status;
}

/* Halfway along the central ray, where B is well conditioned. */
static eg_status try_doubles(eg_findings *findings, eg_lab *lab)
{
    const eg_optimum *optimum = &lab->optimum;
    const eg_problem *problem = &optimum->instance->problem;
    const eg_calc in = {&lab->pool, BITS};
    arb_srcptr z = lab->rays[EG_RAY_CENTRAL],
               x = eg_ray_point(in.pool, optimum, z, eg_ray_far(in.pool, optimum, z), FLINT_BITS);
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_DOUBLES);
    eg_findings_trace(findings, "doubles");
    const eg_status status = eg_point_evaluate(&point, x, BITS, &findings->note);
    const eg_method *const methods[] = {
        [EG_DEFINED_CENTERING] = &eg_centering, [EG_DEFINED_AFFINE] = &eg_affine};
    for (int i = 0; i < EG_COUNT(methods) && status == EG_OK; i++) {
        arb_ptr d = eg_vector(&lab->pool, optimum->n);
        methods[i]->direction(d, &point, NULL);
        record(findings, DOUBLES, in, d, eg_defined_direction(in, problem, x, (eg_defined)i),
               optimum->n);
    }
    eg_point_clear(&point);
    return status;
}

static void scale_rows(eg_instance *instance, slong factor)
{
    eg_problem *problem = &instance->problem;
    for (slong kappa = 0; kappa < problem->m; kappa++) {
        fmpq_mul_si(problem->b + kappa, problem->b + kappa, factor);
        fmpq_div_fmpz(instance->certificate.y_star + kappa, instance->certificate.y_star + kappa,
                      &factor);
    }
    fmpq_mat_scalar_mul_fmpz(problem->a, problem->a, &factor);
}

/* A badly scaled instance of the same sizes, whose slacks are far larger than f. */
static eg_status try_scaled(eg_findings *findings, const eg_lab *lab, long seed, slong *blocked)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_instance *scaled = NULL;
    eg_status status = eg_instance_generate(
        &scaled, &(eg_recipe){EG_FAMILY_SCALED, optimum->n, optimum->m, optimum->k, seed},
        &findings->note);
    if (status != EG_OK)
        return status;
    scale_rows(scaled, 1000000);
    eg_lab other;
    status = eg_lab_init(&other, scaled, lab->settings, lab->effort, &findings->note);
    if (status == EG_OK)
        status = try_lab(findings, &other, blocked);
    eg_lab_clear(&other);
    eg_instance_free(scaled);
    return status;
}

/* Takes more instances until an inactive row has cut short each rule that looks for the boundary.
 */
static eg_status run(eg_findings *findings, eg_lab *lab)
{
    slong blocked[EG_COUNT(tables)] = {0};
    eg_status status = try_lab(findings, lab, blocked);
    for (long more = 0; status == EG_OK && more < MAX_INSTANCES; more++) {
        status = try_scaled(findings, lab, more == 0 ? lab->settings.seed : more, blocked);
        if (status == EG_OK && blocked[0] > 0 && blocked[1] + blocked[3] > 0)
            return try_doubles(findings, lab);
    }
    return status != EG_OK ? status
                           : eg_fail(&findings->note, EG_IMPRECISE,
                                     "no inactive row cut a step short; try another seed");
}

const eg_claim eg_methods = {
    .id = "methods",
    .title = "Each method is what its formula says",
    .statement = "Every method is taken by its name, and makes one step from points near x* and "
                 "near the far boundary, where inactive rows block.",
    .prediction = "Its direction and its step agree to 100 digits with the definitions, which are "
                  "solved without the kernel.",
    .control = "That Yamashita's method moves along Newton's direction for F.",
    .caption = "",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 3, 40, 5, 0},
};
