#include "experiments/sweep/atlas.h"

#include "base/decimal.h"
#include "experiments/console/selection.h"
#include "experiments/lab/results.h"
#include "formats/lp/load.h"
#include "run/measure.h"
#include "sequence/convergence.h"
#include <math.h>
#include <string.h>
#include <time.h>

/* As for `run --tie-break --method iri-imai --depth 100`. */
enum {
    DEPTH = 100,
    DIGITS = 110,
    STEPS = 200
};

static void note_rho0(void *entry, const eg_row *row)
{
    eg_pool pool = {0};
    arb_ptr miss = eg_scalar(&pool);
    arb_add_ui(miss, row->values + EG_RHO0_M_MINUS_K, 1, FLINT_BITS);
    arb_get_abs_ubound_arf(arb_midref(miss), miss, FLINT_BITS);
    if (arb_is_finite(miss) && !arf_is_zero(arb_midref(miss)))
        eg_json_set(entry, "rho0_m_minus_k", json_sprintf("-1 ± 1e%.0f", ceil(eg_log10(miss))));
    eg_pool_clear(&pool);
}

static eg_status add_facts(json_t *entry, const eg_instance *instance, eg_error *error)
{
    (void)error;
    const eg_certificate *certificate = &instance->certificate;
    eg_json_set(entry, "n", json_integer(instance->problem.n));
    eg_json_set(entry, "m", json_integer(instance->problem.m));
    eg_json_set(entry, "k", json_integer(certificate->k));
    eg_json_set(entry, "k_minus_n", json_integer(certificate->k - instance->problem.n));
    eg_json_set(entry, "face_dim", json_integer(certificate->face_dim));
    return EG_OK;
}

static eg_status add_run(json_t *entry, const eg_instance *instance, eg_error *error)
{
    eg_sequence sequence = {0};
    const eg_run_settings settings = {.arithmetic = EG_ADAPTIVE,
                                      .digits = DIGITS,
                                      .depth = DEPTH,
                                      .steps = STEPS,
                                      .seed = 1,
                                      .visit = note_rho0,
                                      .context = entry,
                                      .sequence = &sequence};
    const eg_status status = eg_measure_run(instance, &eg_iri_imai, &settings, error);
    const eg_convergence figures = eg_convergence_estimate(&sequence).figures;
    eg_json_set(entry, "vertex_k_minus_n",
                json_integer(instance->certificate.k - instance->problem.n));
    if (status == EG_OK)
        eg_json_set(entry, "convergence", json_string(eg_convergence_name(figures.kind)));
    if (status == EG_OK && !isnan(figures.order))
        eg_json_set(entry, "order", json_sprintf("%.2f", figures.order));
    eg_sequence_clear(&sequence);
    return status;
}

static eg_status add_verdicts(json_t *entry, const eg_instance *instance, eg_error *error)
{
    cli_selection chosen;
    const eg_status status = cli_select_claims(&chosen, NULL, error);
    eg_trial trial = {instance, {1, 0, EG_DEFAULT_DEPTH, NULL}, NULL, {NULL}};
    eg_error others = {""};
    long passed = 0;
    for (int i = 0; i < chosen.count; i++) {
        eg_findings findings;
        eg_trial_run(&findings, &trial, chosen.claims[i]);
        const eg_verdict verdict = eg_findings_verdict(&findings);
        passed += verdict == EG_VERDICT_PASS;
        if (verdict == EG_VERDICT_FAIL || verdict == EG_VERDICT_UNDECIDED)
            eg_fail(&others, EG_OK, "%s; %s: %s", others.message, chosen.claims[i]->id,
                    eg_verdict_name(verdict));
        eg_findings_clear(&findings);
    }
    eg_trial_clear(&trial);
    eg_json_set(entry, "verdicts", json_sprintf("%ld pass%s", passed, others.message));
    return status;
}

json_t *atlas_entry(const char *path, const char *name)
{
    static const struct {
        const char *name;
        eg_load_options options;
        eg_status (*add)(json_t *entry, const eg_instance *instance, eg_error *error);
    } stages[] = {{"inspect", {.form = EG_FORM_FOR_FACTS}, add_facts},
                  {"run", {.form = EG_FORM_FOR_RUNS, .tie_break = true}, add_run},
                  {"check", {.form = EG_FORM_DENSE}, add_verdicts}};
    json_t *entry = eg_json_document("atlas-entry");
    eg_json_set(entry, "lp", eg_json_text(name));
    for (long i = 0; i < EG_COUNT(stages); i++) {
        if (i > 0 &&
            (json_object_get(entry, "n") == NULL ||
             (stages[i].add == add_verdicts && eg_json_get_integer(entry, "n") > ATLAS_CHECKED_N)))
            break;
        const clock_t start = clock();
        eg_error error = {""};
        eg_instance *instance = NULL;
        eg_status status = eg_instance_load(&instance, path, stages[i].options, &error);
        const size_t place = status != EG_OK && strncmp(error.message, path, strlen(path)) == 0
                                 ? strlen(path) + 1
                                 : 0;
        if (status == EG_OK)
            status = stages[i].add(entry, instance, &error);
        if (status != EG_OK)
            eg_json_set(entry, "note",
                        eg_json_take(eg_format("%s:%s%s", stages[i].name, place > 0 ? "" : " ",
                                               error.message + place)));
        eg_instance_free(instance);
        fprintf(stderr, "%s: %s took %.1f s\n", name, stages[i].name,
                (double)(clock() - start) / CLOCKS_PER_SEC);
    }
    return entry;
}
