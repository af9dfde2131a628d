/* endgame audit: how another solver's run ended, and why. */
#include "cli/audit/command.h"
#include "base/suggest.h"
#include "cli/commands.h"
#include "experiments/console/progress.h"
#include "experiments/console/source.h"
#include "formats/text.h"
#include "formats/trace/prefix.h"
#include <string.h>

static eg_status choose_expected(cli_audit_request *r, eg_error *error)
{
    eg_suggestion nearest = {.word = r->expect};
    for (int kind = EG_CONVERGENCE_NONE; r->expect != NULL && kind <= EG_CONVERGENCE_QUADRATIC;
         kind++) {
        const char *name = kind == EG_CONVERGENCE_NONE
                               ? eg_ending_name(EG_ENDING_CONVERGING)
                               : eg_convergence_name((eg_convergence_kind)kind);
        eg_suggest(&nearest, name);
        r->expected = (eg_convergence_kind)kind;
        if (strcmp(r->expect, name) == 0)
            return EG_OK;
    }
    return r->expect == NULL
               ? EG_OK
               : eg_fail(error, EG_BAD_INPUT,
                         "--expect is converging, linear, superlinear or quadratic, not '%s'%s",
                         r->expect, eg_suggestion_text(&nearest, ""));
}

bool cli_is_model(const char *path)
{
    return eg_path_ends(path, ".lp") || eg_path_ends(path, ".mps") ||
           eg_path_ends(path, ".lp.gz") || eg_path_ends(path, ".mps.gz");
}

cli_exit cli_audit(int argc, char **argv)
{
    cli_source source = CLI_SOURCE_DEFAULTS;
    cli_audit_request r = {.expected = EG_CONVERGENCE_NONE};
    const cli_option options[] = {
        {"series", "NAME", "judge only this column of a log or a table", .text = &r.series},
        {"expect", "KIND",
         "exit with 1 unless it is converging, or at least linear, superlinear or quadratic",
         .text = &r.expect},
        {"all", NULL, "add the angle to the central path, and the proved region", .flag = &r.all},
        CLI_PLOT_OPTIONS(r.plot, "the errors"),
        CLI_SOURCE_OPTIONS(source),
        CLI_FORMAT_OPTIONS(r.format),
    };
    const cli_syntax syntax = {
        "endgame audit",
        "LOG [options]\n       endgame audit PROBLEM TRACE.csv [options]\n"
        "       endgame audit --series NAME [PROBLEM] LOG [options]",
        "Says how a solver's run ended, from its log. With the problem and the iterates, one a\n"
        "row, it measures them against the exact optimum, and names the cause of any trouble.\n"
        "Columns are matched by name if there is a header, and else by "
        "position.\n\n" CLI_PROBLEM_HELP,
        CLI_OPTIONS(options, 2)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    const int problems = operands.count - 1 + cli_source_has_recipe(&source);
    if (operands.count == 0 || problems > 1 ||
        (problems == 0 && r.series == NULL && cli_is_model(operands.words[0])))
        return cli_refuse("give a log, or one problem and one trace; see endgame audit --help");
    r.path = operands.words[operands.count - 1];
    source.form = r.series != NULL ? EG_FORM_FOR_FACTS : EG_FORM_FOR_AUDITS;
    eg_error error;
    eg_instance *instance = NULL;
    char *text = NULL;
    eg_status status = choose_expected(&r, &error);
    if (status == EG_OK)
        status = cli_check_figure(r.plot.path, &operands, &error);
    if (status == EG_OK && problems > 0)
        status = cli_source_load(&instance, &source, operands.count == 2 ? operands.words[0] : NULL,
                                 &error);
    if (status == EG_OK && instance != NULL && instance->tie_broken && r.series == NULL)
        eg_warn(&cli_listener,
                "--tie-break measures against a vertex that a solver of the original LP never "
                "aimed at; without it, distances are to the whole optimal face");
    if (status == EG_OK)
        status = eg_trace_text_read(&text, r.path, &error);
    r.instance = instance;
    r.text = text;
    const cli_exit outcome = status != EG_OK    ? cli_report(status, &error)
                             : r.series != NULL ? cli_audit_series(&r)
                             : instance != NULL ? cli_audit_trace(&r)
                                                : cli_audit_log(&r);
    flint_free(text);
    eg_instance_free(instance);
    return outcome;
}
