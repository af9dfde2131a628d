#include "experiments/studies/modern.h"

#include "problem/generate.h"
#include "run/measure.h"

enum {
    BITS = 8192,
    HELD_DIGITS = 25,
    HELD_BITS = 640, /* a step to 1e-60 loses twice that depth */
    HELD_STEPS = 20
};

static const long sizes[EG_FAMILY_COUNT][3] = {{4, 12, 7}, {3, 11, 8},  {4, 13, 9}, {4, 9, 6},
                                               {3, 10, 6}, {3, 14, 10}, {5, 12, 6}};

static eg_recipe recipe_of(int family, const eg_lab *lab)
{
    return (eg_recipe){(eg_family)family, sizes[family][0], sizes[family][1], sizes[family][2],
                       lab->settings.seed};
}

typedef struct {
    eg_findings *findings;
    const modern_study *study;
    arb_srcptr first_gap;
    modern_step at;
} observer;

static void visit(void *context, const eg_row *row)
{
    observer *o = context;
    modern_step *at = &o->at;
    const eg_calc in = at->in;
    const slong m = row->optimum->m;
    arb_ptr slacks = eg_vector(in.pool, m + 1); /* and then the gap */
    eg_rows_slacks(slacks, &row->optimum->rows, row->x, BITS);
    arb_srcptr products =
        row->duals != NULL ? eg_vec_mul(in, slacks, row->duals, m) : eg_vector(in.pool, m);
    arb_srcptr mu = eg_div(in, eg_total(in, products, m), m);
    const bool last = !arb_is_finite(row->values + EG_STEP_SIZE);
    *at = (modern_step){row->step, m,      last,     slacks + m, at->gap,
                        mu,        at->mu, products, in,         o->study->context};
    if (row->step == 0) {
        o->first_gap = at->gap;
        return;
    }
    eg_findings_place(o->findings, (double)row->step, at->gap_before,
                      eg_div(eg_at(in.pool, MAG_BITS), at->gap_before, o->first_gap));
    o->study->measure(o->findings, at);
}

eg_status modern_run(eg_findings *findings, const eg_lab *lab, const modern_study *study)
{
    eg_status status = EG_OK;
    for (int family = 0; family < EG_FAMILY_COUNT && status == EG_OK; family++) {
        const eg_recipe recipe = recipe_of(family, lab);
        eg_pool pool = {0};
        observer o = {findings, study, NULL, {.in = {&pool, BITS}}};
        eg_instance *instance = NULL;
        eg_findings_trace(findings, "%s", eg_family_name(recipe.family));
        status = eg_instance_generate(&instance, &recipe, &findings->note);
        if (status == EG_OK)
            status = eg_measure_run(instance, NULL,
                                    &(eg_run_settings){.arithmetic = EG_ADAPTIVE,
                                                       .digits = 30 * lab->effort,
                                                       .depth = study->depth,
                                                       .steps = 1000,
                                                       .seed = recipe.seed,
                                                       .visit = visit,
                                                       .context = &o,
                                                       .algorithm = study->algorithm},
                                    &findings->note);
        eg_instance_free(instance);
        eg_pool_clear(&pool);
    }
    return status;
}

/* Each step is defined from where the run is, so no error adds up. */
static eg_status hold_run(eg_findings *findings, int check, eg_run *run, eg_definition definition)
{
    const eg_problem *problem = run->point.rows->problem;
    const slong n = problem->n, m = problem->m;
    const eg_calc lasting = {&run->pool, HELD_BITS};
    eg_defined_iterate at = eg_defined_start(lasting, problem, eg_copy(lasting, run->x, n));
    eg_status status = EG_OK;
    while (run->step < HELD_STEPS && !eg_run_arrived(run) &&
           (status = eg_run_plan(run, &findings->note)) == EG_OK &&
           (status = eg_run_advance(run, &findings->note)) == EG_OK) {
        eg_pool pool = {0};
        const eg_calc in = {&pool, HELD_BITS};
        const eg_defined_iterate next = definition(in, at);
        arb_srcptr duals = run->stateful.duals, bound = eg_power_of_ten(in, -HELD_DIGITS);
        arb_srcptr miss = eg_largest_deviation(in, eg_defined_slacks(in, problem, next.x),
                                               eg_defined_slacks(in, problem, run->x), m);
        eg_findings_place(findings, (double)run->step, run->distance, run->distance);
        eg_record(findings, check,
                  duals != NULL ? eg_max(in, miss, eg_largest_deviation(in, next.y, duals, m))
                                : miss,
                  bound);
        at = (eg_defined_iterate){problem, eg_copy(lasting, run->x, n),
                                  duals != NULL ? eg_copy(lasting, duals, m) : NULL, at.first_mu,
                                  next.centred};
        eg_pool_clear(&pool);
    }
    return status;
}

eg_status modern_hold_to(eg_findings *findings, const eg_lab *lab, int check, const char *name,
                         eg_definition definition)
{
    static const slong thousandths[] = {
        [EG_RAY_RANDOM] = 999, [EG_RAY_CENTRAL] = 1, [EG_RAY_SECOND] = 500};
    const eg_method named = {.name = name};
    eg_status status = EG_OK;
    for (int family = 0; family < EG_FAMILY_COUNT && status == EG_OK; family++) {
        const eg_recipe recipe = recipe_of(family, lab);
        eg_instance *instance = NULL;
        if ((status = eg_instance_generate(&instance, &recipe, &findings->note)) != EG_OK)
            break;
        eg_lab there;
        status = eg_lab_init(&there, instance, lab->settings, lab->effort, &findings->note);
        const eg_calc in = {&there.pool, FLINT_BITS};
        for (int ray = 0; ray < EG_COUNT(thousandths) && status == EG_OK; ray++) {
            arb_srcptr distance = eg_mul(in, eg_ray_far(in.pool, &there.optimum, there.rays[ray]),
                                         eg_fraction(in, thousandths[ray], 500));
            eg_run run;
            eg_run_init(
                &run, &there.optimum.rows, instance->certificate.x_star, &named,
                (eg_run_precision){EG_ADAPTIVE, HELD_BITS / 2 * lab->effort, 0, HELD_DIGITS},
                eg_ray_point(in.pool, &there.optimum, there.rays[ray], distance, FLINT_BITS));
            run.stateful.algorithm = eg_algorithm_find(name); /* as a user gets it */
            eg_findings_trace(findings, "%s, from the %s ray", eg_family_name(recipe.family),
                              eg_ray_name((eg_ray)ray));
            status = hold_run(findings, check, &run, definition);
            eg_run_clear(&run);
        }
        eg_lab_clear(&there);
        eg_instance_free(instance);
    }
    return status;
}

arb_ptr modern_exponent(const modern_step *at, const arb_t x, const arb_t y)
{
    const eg_calc in = {at->in.pool, FLINT_BITS};
    return eg_div(in, eg_log(in, x), eg_log(in, y));
}

void modern_record_near(eg_findings *findings, int check, const modern_step *at, const arb_t value,
                        slong hundredths)
{
    const eg_calc in = {at->in.pool, FLINT_BITS};
    eg_record(findings, check, eg_abs(in, eg_sub(in, eg_fraction(in, hundredths, 100), value)),
              eg_fraction(in, 1, 100));
}
