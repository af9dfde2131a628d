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
    eg_pool *pool;
    slong *blocked; /* counts the steps that an inactive row cuts short */
} site;

static void record(eg_findings *findings, int check, const site *at, arb_srcptr u, arb_srcptr v,
                   slong length)
{
    arb_ptr error = eg_scalar(at->pool), size = eg_scalar(at->pool);
    eg_distance(error, u, v, length, BITS);
    eg_norm(size, v, length, BITS);
    eg_record(findings, check, eg_quotient(at->pool, error, size, BITS),
              eg_power_of_ten(at->pool, check == DOUBLES ? -10 : -100, BITS));
}

static arb_ptr unit(const site *at, arb_srcptr v)
{
    arb_ptr u = eg_vector(at->pool, at->point->n), size = eg_scalar(at->pool);
    eg_norm(size, v, at->point->n, BITS);
    _arb_vec_scalar_div(u, v, at->point->n, size, BITS);
    return u;
}

/* min(1, mu_max) (1 - delta), or 0.99 mu_max, one row at a time. */
static arb_ptr boundary_step(const site *at, arb_srcptr sigma, step_rule rule)
{
    arb_ptr fall = eg_fraction(at->pool, rule == CENTERING_STEP, 1, BITS),
            v = eg_vector(at->pool, 2);
    arb_ptr share = eg_fraction(at->pool, 1, 1, BITS);
    bool inactive = false;
    for (slong kappa = 0; kappa < at->point->m; kappa++) {
        arb_neg(v, sigma + kappa);
        inactive = arb_gt(v, fall) ? !eg_is_active(at->instance, kappa) : inactive;
        arb_max(fall, fall, v, BITS);
        arb_sub_ui(v + 1, v, 1, BITS);
        for (int i = 0; i < 2; i++) { /* 1 less the distance from 0, and from 1 */
            arb_abs(v + i, v + i);
            arb_sub(v + i, eg_fraction(at->pool, 1, 1, BITS), v + i, BITS);
        }
        arb_max(v, v, v + 1, BITS);
        arb_min(share, share, v, BITS);
    }
    *at->blocked += inactive;
    arb_max(share, share, eg_fraction(at->pool, 1, 2, BITS), BITS);
    return eg_quotient(at->pool, rule == LONG_STEP ? eg_fraction(at->pool, 99, 100, BITS) : share,
                       fall, BITS);
}

/* (7.17): F is level at the end of the step, so the slopes there add up to m + 1 times that of f.
 */
static void record_line_search(eg_findings *findings, const site *at, arb_srcptr d, const arb_t t)
{
    const slong n = at->point->n, m = at->point->m;
    arb_ptr next = eg_vector(at->pool, n), sum = eg_scalar(at->pool);
    eg_add_scaled(next, at->point->x, t, d, n, 2L * BITS);
    arb_ptr sigma = eg_defined_slopes(at->pool, &at->instance->problem, next, d, 2L * BITS);
    for (slong kappa = 0; kappa < m; kappa++)
        arb_add(sum, sum, sigma + kappa, BITS);
    arb_mul_si(sigma + m, sigma + m, m + 1, BITS);
    record(findings, STEP, at, sum, sigma + m, 1);
}

static void try_table(eg_findings *findings, const site *at, long i)
{
    const eg_problem *problem = &at->instance->problem;
    const eg_method *found = eg_method_find(tables[i].name);
    const eg_method method = tables[i].step == LONG_STEP ? eg_method_at_99(found) : *found;
    arb_srcptr x = at->point->x;
    arb_ptr d = eg_vector(at->pool, problem->n), t = eg_scalar(at->pool);
    eg_findings_trace(findings, "%s%s", tables[i].name,
                      tables[i].step == LONG_STEP ? ", long step" : "");
    const eg_status status = eg_iterate(d, t, &method, at->point);
    if (status != EG_OK) /* only a lack of precision excuses a missing step */
        (status == EG_IMPRECISE ? arb_indeterminate : arb_zero)(t);
    arb_srcptr defined = eg_defined_direction(at->pool, problem, x, tables[i].direction, 2L * BITS);
    if (tables[i].direction == EG_DEFINED_PROJECTIVE) {
        record(findings, DIRECTION, at, unit(at, d), unit(at, defined), problem->n);
        record(findings, CONTROL, at, unit(at, d),
               unit(at, eg_defined_direction(at->pool, problem, x, EG_DEFINED_NEWTON, 2L * BITS)),
               problem->n);
    } else {
        record(findings, DIRECTION, at, d, defined, problem->n);
    }
    if (tables[i].step == EXACT)
        record_line_search(findings, at, d, t);
    else if (tables[i].step == HALF)
        record(findings, STEP, at, t, eg_fraction(at->pool, 1, 2, BITS), 1);
    else
        record(findings, STEP, at, t,
               boundary_step(at, eg_defined_slopes(at->pool, problem, x, defined, BITS),
                             tables[i].step),
               1);
}

static eg_status try_lab(eg_findings *findings, const eg_lab *lab, slong *blocked)
{
    static const slong thousandths[] = {999, 900, 700,
                                        500, 100, 1}; /* of the way to the far boundary */
    const eg_optimum *optimum = &lab->optimum;
    eg_pool pool = {0};
    arb_ptr x = eg_vector(&pool, optimum->n), distance = eg_scalar(&pool);
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_ADAPTIVE);
    eg_status status = EG_OK;
    for (int ray = 0; ray < EG_RAY_SKEWED; ray++)
        for (long j = 0; j < EG_COUNT(thousandths) && status == EG_OK; j++) {
            eg_ray_far(distance, optimum, lab->rays[ray]);
            arb_mul(distance, distance, eg_fraction(&pool, thousandths[j], 500, BITS), BITS);
            eg_ray_point(x, optimum, lab->rays[ray], distance, FLINT_BITS);
            eg_findings_place(findings, (double)thousandths[j] / 1000, distance, distance);
            status = eg_point_evaluate(&point, x, BITS, &findings->note);
            for (long i = 0; i < EG_COUNT(tables) && status == EG_OK; i++)
                try_table(findings, &(site){optimum->instance, &point, &pool, blocked + i}, i);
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
    arb_ptr x = eg_vector(&lab->pool, optimum->n), distance = eg_scalar(&lab->pool);
    eg_ray_far(distance, optimum, lab->rays[EG_RAY_CENTRAL]);
    eg_ray_point(x, optimum, lab->rays[EG_RAY_CENTRAL], distance, FLINT_BITS);
    eg_point point;
    eg_point_init(&point, &optimum->rows, EG_DOUBLES);
    eg_findings_trace(findings, "doubles");
    const eg_status status = eg_point_evaluate(&point, x, BITS, &findings->note);
    const eg_method *const methods[] = {
        [EG_DEFINED_CENTERING] = &eg_centering, [EG_DEFINED_AFFINE] = &eg_affine};
    for (int i = 0; i < EG_COUNT(methods) && status == EG_OK; i++) {
        arb_ptr d = eg_vector(&lab->pool, optimum->n);
        methods[i]->direction(d, &point, NULL);
        record(findings, DOUBLES, &(site){.pool = &lab->pool}, d,
               eg_defined_direction(&lab->pool, problem, x, (eg_defined)i, BITS), optimum->n);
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
