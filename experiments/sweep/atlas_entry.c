#include "experiments/sweep/atlas.h"

#include "base/decimal.h"
#include "experiments/console/selection.h"
#include "experiments/lab/results.h"
#include "formats/lp/load.h"
#include "geometry/path/turns.h"
#include "run/measure.h"
#include "sequence/convergence.h"
#include "verdict/summary.h"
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

static eg_status add_path(json_t *entry, const eg_instance *instance, eg_error *error)
{
    eg_turns turns;
    const eg_status status = eg_turns_find(&turns, instance, &(eg_turns_settings){0}, error);
    if (status == EG_OK && turns.named_count > 0)
        eg_json_set(entry, "last_turn",
                    eg_json_take(eg_power_string(turns.named[0].gap - turns.unit, EG_PATH_DIGITS)));
    if (status == EG_OK)
        eg_json_set(entry, "curvature",
                    eg_json_take(eg_power_string(log10(turns.curvature), EG_PATH_DIGITS)));
    eg_turns_clear(&turns);
    return status;
}

/* Where several claims that apply give one, the last counts. */
static void add_headlines(json_t *entry, const eg_claim *claim, const eg_findings *findings)
{
    static const struct {
        const char *key, *claim, *check;
    } headlines[] = {{"quadratic_ratio", "theorem-5.2", "run-ratio"},
                     {"quadratic_ratio", "theorem-7.4", "run-ratio"},
                     {"rho0_m_minus_k_minus_dec", "theorem-7.3", "rho0"},
                     {"rho0_m_minus_k_minus_dec", "face-7.3", "rho0"},
                     {"one_minus_cosine", "theorem-6.2", "cosine"},
                     {"one_minus_cosine", "face-6.2", "cosine"}};
    json_t *summary = eg_summary(findings), *checks = json_object_get(summary, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const json_t *check = json_array_get(checks, i);
        for (long j = 0; j < EG_COUNT(headlines); j++)
            if (strcmp(headlines[j].claim, claim->id) == 0 &&
                strcmp(headlines[j].check, eg_json_get_text(check, "id")) == 0)
                json_object_set(entry, headlines[j].key, json_object_get(check, "measured"));
    }
    json_decref(summary);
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
        add_headlines(entry, chosen.claims[i], &findings);
        eg_findings_clear(&findings);
    }
    eg_trial_clear(&trial);
    eg_json_set(entry, "verdicts", json_sprintf("%ld pass%s", passed, others.message));
    return status;
}

static const struct {
    const char *name;
    eg_load_options options;
    eg_status (*add)(json_t *entry, const eg_instance *instance, eg_error *error);
    const char *sign; /* a field that only the whole stage gives */
} stages[] = {
    [ATLAS_INSPECT] = {"inspect", {.form = EG_FORM_FOR_FACTS}, add_facts, "n"},
    [ATLAS_RUN] = {"run", {.form = EG_FORM_FOR_RUNS, .tie_break = true}, add_run, "convergence"},
    [ATLAS_PATH] = {"path", {.form = EG_FORM_FOR_RUNS}, add_path, "curvature"},
    [ATLAS_CHECK] = {"check", {.form = EG_FORM_FOR_CLAIMS}, add_verdicts, "one_minus_cosine"}};

json_t *atlas_entry_new(const char *name)
{
    json_t *entry = eg_json_document("atlas-entry");
    eg_json_set(entry, "lp", eg_json_text(name));
    return entry;
}

/* Older entries do not say what was tried, so a stage that left no sign in one is tried again. */
bool atlas_entry_lacks(const json_t *entry, atlas_stage stage)
{
    const json_t *tried = json_object_get(entry, "tried");
    const bool unsolved = json_object_get(entry, "n") == NULL &&
                          json_object_get(tried, stages[ATLAS_INSPECT].name) != NULL;
    return !unsolved && json_object_get(tried, stages[stage].name) == NULL &&
           json_object_get(entry, stages[stage].sign) == NULL;
}

void atlas_entry_add(json_t *entry, atlas_stage stage, const char *path)
{
    const char *name = stages[stage].name;
    const clock_t start = clock();
    if (strncmp(eg_json_get_text(entry, "note"), name, strlen(name)) == 0)
        json_object_del(entry, "note");
    eg_error error = {""};
    eg_instance *instance = NULL;
    eg_status status = eg_instance_load(&instance, path, stages[stage].options, &error);
    const size_t place =
        status != EG_OK && strncmp(error.message, path, strlen(path)) == 0 ? strlen(path) + 1 : 0;
    if (status == EG_OK)
        status = stages[stage].add(entry, instance, &error);
    if (status != EG_OK && json_object_get(entry, "note") == NULL)
        eg_json_set(
            entry, "note",
            eg_json_take(eg_format("%s:%s%s", name, place > 0 ? "" : " ", error.message + place)));
    eg_instance_free(instance);
    if (!json_is_object(json_object_get(entry, "tried")))
        eg_json_set(entry, "tried", json_object());
    eg_json_set(json_object_get(entry, "tried"), name, json_true());
    fprintf(stderr, "%s: %s took %.1f s\n", eg_json_get_text(entry, "lp"), name,
            (double)(clock() - start) / CLOCKS_PER_SEC);
}
