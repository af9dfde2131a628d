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
    const slong m = row->rows->m;
    arb_ptr products = eg_vector(at->pool, m + 1), mu = eg_scalar(at->pool);
    eg_rows_slacks(products, row->rows, row->x, BITS);
    for (slong kappa = 0; kappa < m && row->duals != NULL; kappa++) {
        arb_mul(products + kappa, products + kappa, row->duals + kappa, BITS);
        arb_add(mu, mu, products + kappa, BITS);
    }
    arb_div_si(mu, mu, m, BITS);
    *at = (modern_step){row->step,
                        m,
                        BITS,
                        !arb_is_finite(row->values + EG_STEP_SIZE),
                        products + m,
                        at->gap,
                        mu,
                        at->mu,
                        products,
                        at->pool,
                        o->study->context};
    if (row->step == 0) {
        o->first_gap = at->gap;
        return;
    }
    eg_findings_place(o->findings, (double)row->step, at->gap_before,
                      eg_quotient(at->pool, at->gap_before, o->first_gap, MAG_BITS));
    o->study->measure(o->findings, at);
}

eg_status modern_run(eg_findings *findings, const eg_lab *lab, const modern_study *study)
{
    eg_status status = EG_OK;
    for (int family = 0; family < EG_FAMILY_COUNT && status == EG_OK; family++) {
        const eg_recipe recipe = {(eg_family)family, sizes[family][0], sizes[family][1],
                                  sizes[family][2], lab->settings.seed};
        eg_pool pool = {0};
        observer o = {findings, study, NULL, {.pool = &pool}};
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
    arb_ptr logs = eg_vector(at->pool, 2);
    arb_log(logs, x, FLINT_BITS);
    arb_log(logs + 1, y, FLINT_BITS);
    return eg_quotient(at->pool, logs, logs + 1, FLINT_BITS);
}

void modern_record_near(eg_findings *findings, int check, const modern_step *at, const arb_t value,
                        slong hundredths)
{
    arb_ptr miss = eg_fraction(at->pool, hundredths, 100, FLINT_BITS);
    arb_sub(miss, miss, value, FLINT_BITS);
    arb_abs(miss, miss);
    eg_record(findings, check, miss, eg_fraction(at->pool, 1, 100, FLINT_BITS));
}
