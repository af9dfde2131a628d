/* What the forms of `endgame audit` share. */
#ifndef CLI_CLI_AUDIT_COMMAND_H
#define CLI_CLI_AUDIT_COMMAND_H

#include "audit/series.h"
#include "cli/observed.h"
#include "experiments/console/options.h"
#include "formats/trace/iterates.h"

typedef struct {
    cli_format format;
    const char *path, *text; /* of the trace or the log */
    const char *series, *expect;
    bool all;
    gnuplot_target plot;
    eg_convergence_kind expected;
    const eg_instance *instance; /* NULL for a series without an LP */
} cli_audit_request;

/* What was found of one sequence. */
typedef struct {
    json_t *document;              /* with its own fields */
    const char *summary, *details; /* for people, before and after the convergence */
    const char *subject;           /* of the sentence on the ending */
    const eg_ending *ending;       /* of the run, which may not be the sequence's */
    const char *cause;             /* for people, or NULL */
    long digits;
    long first_aside; /* the line of the first row that is not judged */
    cli_drawing drawing;
    /* Prints the rows as CSV, or as the last member of the JSON document, and closes that. */
    void (*print_rows)(const void *rows, const json_t *document);
    const void *rows;
} cli_audit_result;

/* What a trace of this instance is expected to hold. */
eg_iterates_request cli_trace_request(const eg_instance *instance, const char *path);

/* Whether its name is that of an LP file. */
bool cli_is_model(const char *path);

/* The file's name without its folder. */
const char *cli_base_name(const char *path);

const char *cli_measure_name(eg_series_measure measure);

/* With --expect, that verdict. Else a pass, unless nothing was decided. */
eg_verdict cli_audit_verdict(const cli_audit_request *request, const eg_ending *ending,
                             const eg_convergence *observed);
void cli_audit_print_verdict(const cli_audit_request *request, eg_verdict verdict);

cli_exit cli_audit_log(const cli_audit_request *request);
cli_exit cli_audit_series(const cli_audit_request *request);
cli_exit cli_audit_trace(const cli_audit_request *request);

/* Adds the fields that a series and a trace both have, prints, draws, and releases the document. */
cli_exit cli_audit_show(const cli_audit_result *result, const cli_audit_request *request);

#endif
