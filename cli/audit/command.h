/* What the two forms of `endgame audit` share. */
#ifndef CLI_CLI_AUDIT_COMMAND_H
#define CLI_CLI_AUDIT_COMMAND_H

#include "cli/observed.h"
#include "experiments/console/options.h"
#include "formats/trace/iterates.h"

typedef struct {
    cli_format format;
    const char *path, *text; /* of the trace or the log */
    const char *series, *expect;
    gnuplot_target plot;
    eg_convergence_kind expected;
    const eg_instance *instance; /* NULL for a series without an LP */
} cli_audit_request;

/* What either form found. */
typedef struct {
    json_t *document;              /* with its own fields, and "rows" */
    const char *columns;           /* of those rows, for --csv */
    const char *summary, *details; /* for people, before and after the convergence */
    const eg_iterates *iterates;
    cli_drawing drawing;
} cli_audit_result;

/* What a trace of this instance is expected to hold. */
eg_iterates_request cli_trace_request(const eg_instance *instance, const char *path);

cli_exit cli_audit_series(const cli_audit_request *request);
cli_exit cli_audit_trace(const cli_audit_request *request);

/* Adds the fields that both have, prints, draws, and releases the document. */
cli_exit cli_audit_show(const cli_audit_result *result, const cli_audit_request *request);

#endif
