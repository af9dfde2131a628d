#include "experiments/studies/modern.h"

#include "problem/generate.h"
#include "run/measure.h"

enum {
    BITS = 8192
};

static const long sizes[EG_FAMILY_COUNT][3] = {{4, 12, 7}, {3, 11, 8},  {4, 13, 9}, {4, 9, 6},
                                               {3, 10, 6}, {3, 14, 10}, {5, 12, 6}};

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
        const eg_recipe recipe = {(eg_family)family, sizes[family][0], sizes[family][1],
                                  sizes[family][2], lab->settings.seed};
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
