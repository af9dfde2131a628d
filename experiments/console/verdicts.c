#include "experiments/console/verdicts.h"

#include "experiments/console/progress.h"
#include "experiments/console/table.h"

eg_lab_settings cli_trial_settings(const cli_trial_options *options, long seed)
{
    return (eg_lab_settings){seed, options->bits, options->depth, &cli_listener};
}

char *cli_trial_flags(const cli_trial_options *options)
{
    char depth[32] = "", bits[32] = "";
    if (options->depth != EG_DEFAULT_DEPTH)
        snprintf(depth, sizeof depth, " --depth %ld", options->depth);
    if (options->bits > 0)
        snprintf(bits, sizeof bits, " --bits %ld", options->bits);
    return eg_format("%s%s", depth, bits);
}

char *cli_recipe_command(const eg_plan *plan, const cli_trial_options *options, const char *id)
{
    const eg_recipe *recipe = &plan->recipe;
    char *flags = cli_trial_flags(options), face[32] = "";
    if (plan->face > 0)
        snprintf(face, sizeof face, " --face %ld", plan->face);
    char *command =
        eg_format("endgame check --n %ld --m %ld --k %ld%s --family %s --seed %ld%s%s%s", recipe->n,
                  recipe->m, recipe->k, face, eg_family_name(recipe->family), recipe->seed, flags,
                  id != NULL ? " --claim " : "", id != NULL ? id : "");
    flint_free(flags);
    return command;
}

cli_exit cli_exit_of(eg_verdict verdict)
{
    return verdict == EG_VERDICT_PASS   ? CLI_DONE
           : verdict == EG_VERDICT_FAIL ? CLI_FAILED
                                        : CLI_UNSETTLED;
}

void cli_collection_init(cli_collection *results, const eg_claim *claim, const char *command,
                         long seed)
{
    results->claim = claim;
    results->summary = eg_json_document("claim");
    json_object_update_new(results->summary, eg_claim_summary(claim));
    eg_json_set(results->summary, "command", eg_json_text(command));
    eg_json_set(results->summary, "seed", json_integer(seed));
    eg_json_set(results->summary, "versions", eg_versions());
    eg_samples_header(eg_output_open(&results->samples));
}

void cli_collection_clear(cli_collection *results)
{
    json_decref(results->summary);
    eg_output_discard(&results->samples);
}

void cli_collection_add(cli_collection *results, eg_findings *findings, const eg_instance *instance,
                        const char *command)
{
    eg_samples_write(results->samples.stream, findings, instance);
    eg_claim_summary_add(results->summary, findings, instance, command);
    eg_findings_clear(findings);
}

void cli_collection_run(cli_collection *results, eg_trial *trial, const char *command)
{
    eg_findings findings;
    cli_progress_heading(results->claim->id);
    eg_trial_run(&findings, trial, results->claim);
    cli_progress_heading(NULL);
    cli_collection_add(results, &findings, trial->instance, command);
}

eg_status cli_collection_save(cli_collection *results, const char *folder, eg_error *error)
{
    const eg_status status =
        eg_output_save(&results->samples, folder, results->claim->id, ".csv", error);
    return status == EG_OK ? eg_json_save(results->summary, folder, results->claim->id, error)
                           : status;
}

/* Adds the claim's id to the list under each of its notes, and prints its commands to repeat. */
static void gather_remarks(json_t *notes, const json_t *claim)
{
    const json_t *instances = json_object_get(claim, "instances");
    for (size_t i = 0; i < json_array_size(instances); i++) {
        const json_t *instance = json_array_get(instances, i);
        const eg_verdict verdict = eg_summary_verdict(instance);
        if (verdict == EG_VERDICT_FAIL || verdict == EG_VERDICT_UNDECIDED)
            printf("%s: %s\n", eg_verdict_name(verdict), eg_json_get_text(instance, "command"));
        if (eg_json_get_text(instance, "note")[0] == '\0')
            continue;
        char *note = eg_format("on %s: %s", eg_json_get_text(instance, "problem"),
                               eg_json_get_text(instance, "note"));
        const char *before = eg_json_get_text(notes, note);
        eg_json_set(notes, note,
                    json_sprintf("%s%s%s", before, before[0] != '\0' ? ", " : "",
                                 eg_json_get_text(claim, "id")));
        flint_free(note);
    }
}

/* Takes over the notes. */
static void print_notes(json_t *notes)
{
    const char *note = NULL;
    const json_t *ids = NULL;
    json_object_foreach (notes, note, ids) {
        cli_print_wrapped("", json_string_value(ids));
        cli_print_wrapped("  ", note);
    }
    if (json_object_size(notes) > 0)
        putchar('\n');
    json_decref(notes);
}

void cli_print_checks(const json_t *claim)
{
    const json_t *checks = json_object_get(claim, "checks");
    const size_t count = json_array_size(json_object_get(claim, "instances"));
    printf("%s: %s\n\n", eg_json_get_text(claim, "id"), eg_json_get_text(claim, "title"));
    json_t *rows = eg_summary_check_table(claim);
    if (json_array_size(checks) > 0) {
        cli_print_table(rows);
        putchar('\n');
    }
    json_decref(rows);
    json_t *notes = json_object();
    gather_remarks(notes, claim);
    print_notes(notes);
    printf("%s on %zu instance%s\n", eg_json_get_text(claim, "verdict"), count,
           count == 1 ? "" : "s");
}

void cli_print_remarks(const json_t *claims)
{
    json_t *notes = json_object();
    for (size_t i = 0; i < json_array_size(claims); i++)
        gather_remarks(notes, json_array_get(claims, i));
    print_notes(notes);
}

eg_verdict cli_print_verdicts(const json_t *claims)
{
    cli_print_remarks(claims);
    json_t *rows = eg_summary_table(claims);
    cli_print_table(rows);
    json_decref(rows);
    return eg_summary_worst(claims);
}
