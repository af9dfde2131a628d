#include "cli/audit/command.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "formats/lp/write.h"
#include "formats/text.h"
#include <string.h>

cli_exit cli_audit_show(const cli_audit_result *result, const cli_audit_request *r)
{
    const eg_estimate *estimate = result->drawing.estimate;
    const eg_verdict verdict = eg_convergence_verdict(&estimate->figures, r->expected);
    const long good = estimate->extent.good, aside = result->drawing.sequence->count - good;
    json_t *document = eg_json_document("audit");
    if (r->instance != NULL)
        eg_json_describe(document, r->instance);
    cli_convergence_json(document, estimate);
    if (r->expect != NULL)
        eg_json_set(document, "verdict", json_string(eg_verdict_name(verdict)));
    eg_json_set(document, "digits", json_integer(result->iterates->digits));
    eg_json_set(document, "rows_used", json_integer(good));
    eg_json_set(document, "rows_set_aside", json_integer(aside));
    json_object_update_new(document, result->document);
    if (r->format.json) {
        eg_json_print(stdout, document);
    } else if (r->format.csv) {
        cli_print_csv(json_object_get(document, "rows"), result->columns);
    } else {
        cli_print_wrapped("", result->summary);
        if (aside > 0)
            printf("set aside:   %ld, from line %ld on, which are lost in rounding\n", aside,
                   result->iterates->rows[good].line);
        cli_convergence_print(estimate);
        cli_print_labelled(result->details);
        if (r->expect != NULL)
            printf("expected at least %s: %s\n", r->expect, eg_verdict_name(verdict));
    }
    json_decref(document);
    eg_error error;
    const char *slash = strrchr(r->path, '/');
    const eg_status status =
        r->plot.path == NULL
            ? EG_OK
            : cli_sequence_plot(&result->drawing, r->instance,
                                slash != NULL ? slash + 1 : eg_text_name(r->path), r->plot, &error);
    return status == EG_OK ? cli_exit_of(verdict) : cli_report(status, &error);
}
