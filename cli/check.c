/* endgame check: the paper's claims on one problem. */
#include "base/decimal.h"
#include "cli/algebra.h"
#include "cli/commands.h"
#include "cli/proved.h"
#include "experiments/console/memory.h"
#include "experiments/console/progress.h"
#include "experiments/console/selection.h"
#include "experiments/console/source.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "formats/lp/write.h"
#include "report/gnuplot.h"
#include "report/pages.h"
#include <string.h>

typedef struct {
    cli_source source;
    cli_trial_options trial;
    cli_format format;
    const char *path, *claims, *report, *latex, *folder, *algebra;
    const char *repeated_algebra; /* the flag that gives one claim the same algebra again */
    long jobs;
    bool applicable, can_draw;
} request;

/* A word as a shell would need it. */
static void write_word(FILE *stream, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_./+-";
    const bool quoted = word[strspn(word, plain)] != '\0';
    fputs(quoted ? "'" : "", stream);
    fputs(word[0] == '-' && word[1] != '\0' ? "./" : "", stream);
    for (const char *c = word; *c != '\0'; c++)
        if (*c == '\'')
            fputs("'\\''", stream);
        else
            fputc(*c, stream);
    fputs(quoted ? "'" : "", stream);
}

static char *repeat_command(const request *r, const char *id)
{
    eg_plan plan;
    if (r->path == NULL && cli_source_recipe(&plan, &r->source, NULL) == EG_OK)
        return cli_recipe_command(&plan, &r->trial, id);
    eg_output word;
    write_word(eg_output_open(&word), r->path != NULL ? r->path : "-");
    char *flags = cli_trial_flags(&r->trial);
    char *command = eg_format(
        "endgame check %s%s%s%s%s --seed %ld%s --claim %s", eg_output_text(&word),
        r->source.tie_break ? " --tie-break" : "", r->source.relax ? " --relax" : "",
        r->source.repair ? " --repair" : "", r->repeated_algebra, r->source.seed, flags, id);
    flint_free(flags);
    eg_output_discard(&word);
    return command;
}

static eg_status add_figure(json_t *summary, cli_collection *results, eg_error *error)
{
    sample_table table;
    figure f = {0};
    eg_output picture;
    eg_output_open(&picture);
    eg_status status =
        samples_parse(&table, eg_output_text(&results->samples), results->claim->id, error);
    if (status == EG_OK)
        eg_claim_draw(&f, results->claim, &table);
    if (!figure_is_empty(&f) &&
        (status = gnuplot_draw(picture.stream, &f, GNUPLOT_SVG, error)) == EG_OK) {
        eg_json_set(summary, "svg", eg_json_text(eg_output_text(&picture)));
        if (eg_summary_verdict(summary) == EG_VERDICT_PASS) /* it describes a pass */
            eg_json_set(summary, "caption", json_string(results->claim->caption));
    }
    eg_output_discard(&picture);
    figure_clear(&f);
    samples_clear(&table);
    return status;
}

static eg_status collect(json_t *claims, eg_findings *findings, const eg_instance *instance,
                         const eg_claim *claim, const request *r, eg_error *error)
{
    char *command = repeat_command(r, claim->id);
    cli_collection results;
    cli_collection_init(&results, claim, command, r->source.seed);
    cli_collection_add(&results, findings, instance, command);
    const bool left_out =
        r->applicable && eg_summary_verdict(results.summary) == EG_VERDICT_NOT_APPLICABLE;
    const bool for_algebra = eg_instance_assume(instance, claim->assumptions, NULL) == EG_OK &&
                             instance->problem.space != NULL && eg_needs_dense_algebra(claim);
    if (left_out && (eg_is_face_claim(claim) || for_algebra))
        eg_warn(&cli_listener, "%s is left out: %s", claim->id,
                eg_json_get_text(results.summary, "note"));
    eg_status status =
        r->folder != NULL && !left_out ? cli_collection_save(&results, r->folder, error) : EG_OK;
    if (status == EG_OK && r->can_draw && !left_out)
        status = add_figure(results.summary, &results, error);
    if (!left_out)
        json_array_append(claims, results.summary);
    cli_collection_clear(&results);
    flint_free(command);
    return status;
}

static char *describe(const eg_instance *instance)
{
    char *changes = eg_instance_changes(instance);
    char *text = eg_format("n = %ld, m = %ld, k = %ld.%s", instance->problem.n, instance->problem.m,
                           instance->certificate.k, changes);
    flint_free(changes);
    return text;
}

static eg_status write_report(const json_t *claims, const eg_instance *instance, const char *path,
                              eg_error *error)
{
    char *title = eg_format("Tsuchiya and Tanabe (1990) on %s", instance->name),
         *sizes = describe(instance), *proved = cli_region_summary(instance),
         *opening = eg_format("%s %s", sizes, proved);
    eg_output page;
    report_html(eg_output_open(&page), &(report){title, opening, claims, NULL});
    flint_free(proved);
    flint_free(opening);
    flint_free(title);
    flint_free(sizes);
    return eg_output_commit(&page, path, error);
}

/* The table that people see, without the count of instances, which is 1. */
static eg_status write_latex(const json_t *claims, const char *path, eg_error *error)
{
    const bool several = json_array_size(claims) > 1;
    json_t *rows =
        several ? eg_summary_table(claims) : eg_summary_check_table(json_array_get(claims, 0));
    for (size_t i = 0; i < json_array_size(rows) && several; i++)
        json_array_remove(json_array_get(rows, i), 1);
    const eg_status status = cli_write_latex(rows, true, path, error);
    json_decref(rows);
    return status;
}

static void print_json(json_t *claims, const eg_instance *instance, long seed)
{
    static const char *const left_out[] = {"format",    "version", "versions", "seed",
                                           "instances", "svg",     "caption"};
    json_t *document = eg_json_document("check");
    eg_json_describe(document, instance);
    eg_json_set(document, "objective", eg_json_rational(instance->file.objective));
    eg_json_set(document, "seed", json_integer(seed));
    eg_json_set(document, "versions", eg_versions());
    eg_json_set(document, "verdict", json_string(eg_verdict_name(eg_summary_worst(claims))));
    for (size_t i = 0; i < json_array_size(claims); i++)
        for (long j = 0; j < EG_COUNT(left_out); j++)
            json_object_del(json_array_get(claims, i), left_out[j]);
    json_object_set(document, "claims", claims);
    eg_json_print(stdout, document);
    json_decref(document);
}

static void print_for_people(const json_t *claims, const eg_instance *instance)
{
    char *sizes = describe(instance), *optimum = eg_rational_shown(instance->file.objective, false);
    printf("%s: %s The optimum is %s.\n\n", instance->name, sizes, optimum);
    flint_free(sizes);
    flint_free(optimum);
    if (json_array_size(claims) == 1)
        cli_print_checks(json_array_get(claims, 0));
    else
        cli_print_verdicts(claims);
}

static cli_exit check(const eg_instance *instance, const cli_selection *chosen, request *r)
{
    r->can_draw = r->report != NULL && gnuplot_is_installed();
    if (r->report != NULL && !r->can_draw)
        eg_warn(&cli_listener, GNUPLOT_MISSING);
    json_t *claims = json_array();
    eg_trial trial = {instance, cli_trial_settings(&r->trial, r->source.seed), NULL, {NULL}};
    eg_findings *findings = flint_calloc((size_t)chosen->count + 1, sizeof *findings);
    eg_trial_run_all(findings, &trial, chosen->claims, chosen->count, cli_threads(r->jobs));
    eg_trial_clear(&trial);
    cli_progress_clear();
    eg_error error;
    eg_status status = EG_OK;
    for (int i = 0; i < chosen->count; i++) {
        /* A file that cannot be written does not cost the verdicts. */
        const eg_status saved = collect(claims, &findings[i], instance, chosen->claims[i], r,
                                        status == EG_OK ? &error : NULL);
        status = status == EG_OK ? saved : status;
    }
    flint_free(findings);
    if (json_array_size(claims) == 0) { /* nothing was checked, so nothing has passed */
        json_decref(claims);
        return cli_report(
            eg_fail(&error, EG_NOT_APPLICABLE,
                    "none of the claims applies to %s; without --applicable, check says why",
                    instance->name),
            &error);
    }
    if (status == EG_OK && r->report != NULL)
        status = write_report(claims, instance, r->report, &error);
    if (status == EG_OK)
        status = write_latex(claims, r->latex, &error);
    if (r->format.json)
        print_json(claims, instance, r->source.seed);
    else if (r->format.csv)
        cli_print_csv(claims, "id,verdict,note");
    else
        print_for_people(claims, instance);
    const cli_exit outcome =
        status == EG_OK ? cli_exit_of(eg_summary_worst(claims)) : cli_report(status, &error);
    json_decref(claims);
    return outcome;
}

/* Dense algebra is used where it is quick, or where a claim that must not be left out needs it. */
static eg_status load(eg_instance **instance, request *r, const cli_selection *chosen,
                      eg_error *error)
{
    bool norms = false;
    for (int i = 0; i < chosen->count; i++)
        norms |= eg_needs_dense_algebra(chosen->claims[i]);
    r->source.form = norms && !r->applicable ? EG_FORM_FOR_NORMS : EG_FORM_FOR_CLAIMS;
    eg_status status = cli_choose_algebra(&r->source, r->algebra, error);
    if (status == EG_OK)
        status = cli_source_load(instance, &r->source, r->path, error);
    if (status != EG_OK)
        return status;
    const eg_problem *problem = &(*instance)->problem;
    const bool slow = problem->space == NULL && problem->n > EG_QUICK_NORMS_N && r->path != NULL;
    r->repeated_algebra = problem->space != NULL ? " --algebra sparse"
                          : slow                 ? " --algebra dense"
                                                 : "";
    if (slow && r->source.form == EG_FORM_FOR_NORMS)
        eg_warn(&cli_listener,
                "spectral norms need dense algebra, which is slow at n = %ld; --algebra sparse "
                "leaves out the claims that measure one",
                problem->n);
    return EG_OK;
}

cli_exit cli_check(int argc, char **argv)
{
    request r = {.source = CLI_SOURCE_DEFAULTS, .trial = CLI_TRIAL_DEFAULTS};
    const cli_option options[] = {
        CLI_CLAIM_OPTION(r.claims),
        {"applicable", NULL, "leave out the claims whose assumptions do not hold",
         .flag = &r.applicable},
        {"report", "FILE.html", "write a report with figures", .text = &r.report},
        CLI_LATEX_OPTION(r.latex),
        {"output", "FOLDER", "write each claim's samples and summary there", .text = &r.folder,
         .letter = 'o'},
        {"jobs", "J", "threads at a time (default: one for each core)", .integer = &r.jobs,
         .min = 1, .max = 500, .letter = 'j'},
        {"algebra", "KIND", "dense or sparse, for a file (default: whichever is cheaper)",
         .text = &r.algebra},
        CLI_TRIAL_OPTIONS(r.trial),
        CLI_SOURCE_OPTIONS(r.source),
        CLI_FORMAT_OPTIONS(r.format),
    };
    const cli_syntax syntax = {
        "endgame check", "PROBLEM [options]",
        "Checks the paper's 15 claims on one problem, each with its control, and four more if\nthe "
        "optimum is a face.\n\n" CLI_PROBLEM_HELP,
        CLI_OPTIONS(options, 1)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    r.path = cli_operand(&operands, 0);
    eg_error error;
    cli_selection chosen;
    eg_instance *instance = NULL;
    eg_status status = cli_select_claims(&chosen, r.claims, &error);
    if (status == EG_OK)
        status = cli_check_output(r.report, &operands, &error);
    if (status == EG_OK)
        status = cli_check_output(r.latex, &operands, &error);
    if (status == EG_OK)
        status = load(&instance, &r, &chosen, &error);
    if (status == EG_OK && r.claims == NULL && instance->certificate.face_dim == 0)
        cli_deselect(&chosen, EG_HAS_FACE);
    const cli_exit outcome =
        status == EG_OK ? check(instance, &chosen, &r) : cli_report(status, &error);
    eg_instance_free(instance);
    return outcome;
}
