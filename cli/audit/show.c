/* What every form of `endgame audit` prints. */
#include "cli/audit/command.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "formats/lp/write.h"
#include "formats/text.h"
#include <math.h>
#include <string.h>

const char *cli_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : eg_text_name(path);
}

eg_verdict cli_audit_verdict(const cli_audit_request *r, const eg_ending *ending,
                             const eg_convergence *observed)
{
    if (r->expect != NULL)
        return eg_ending_verdict(ending, observed, r->expected);
    const bool asks_order = r->series != NULL || r->instance != NULL;
    return eg_is_trouble(ending) ? EG_VERDICT_PASS
           : asks_order          ? eg_convergence_verdict(observed, EG_CONVERGENCE_NONE)
                                 : eg_ending_verdict(ending, observed, EG_CONVERGENCE_NONE);
}

void cli_audit_print_verdict(const cli_audit_request *r, eg_verdict verdict)
{
    if (r->expect != NULL)
        printf("expected %s%s: %s\n", r->expected > EG_CONVERGENCE_NONE ? "at least " : "",
               r->expect, eg_verdict_name(verdict));
}

static void print_for_people(const cli_audit_result *result, const char *conclusion)
{
    const eg_estimate *estimate = result->drawing.estimate;
    const long aside = result->drawing.sequence->count - estimate->extent.good;
    cli_print_wrapped("", result->summary);
    cli_print_wrapped("ending:      ", conclusion);
    if (result->cause != NULL)
        cli_print_wrapped("cause:       ", result->cause);
    cli_convergence_print(estimate);
    if (aside > 0 && estimate->figures.kind != EG_CONVERGENCE_NONE)
        printf("set aside:   %ld, from line %ld on, which %s\n", aside, result->first_aside,
               eg_is_trouble(&estimate->ending) ? "are too near the trouble to show an order"
               : isnan(estimate->extent.floor)  ? "are too near the rounding of their digits"
                                                : "are lost in rounding");
    cli_print_labelled(result->details);
}

cli_exit cli_audit_show(const cli_audit_result *result, const cli_audit_request *r)
{
    const eg_estimate *estimate = result->drawing.estimate;
    const eg_verdict verdict = cli_audit_verdict(r, result->ending, &estimate->figures);
    const long good = estimate->extent.good, aside = result->drawing.sequence->count - good;
    char *conclusion = cli_ending_sentence(result->ending, result->subject);
    json_t *document = eg_json_document("audit");
    if (r->instance != NULL)
        eg_json_describe(document, r->instance);
    cli_convergence_json(document, estimate);
    cli_ending_json(document, result->ending);
    eg_json_set(document, "conclusion", eg_json_text(conclusion));
    if (r->expect != NULL)
        eg_json_set(document, "verdict", json_string(eg_verdict_name(verdict)));
    eg_json_set(document, "digits", json_integer(result->digits));
    eg_json_set(document, "rows_used", json_integer(good));
    eg_json_set(document, "rows_set_aside", json_integer(aside));
    json_object_update_new(document, result->document);
    if (r->format.json || r->format.csv) {
        result->print_rows(result->rows, r->format.json ? document : NULL);
    } else {
        print_for_people(result, conclusion);
        cli_audit_print_verdict(r, verdict);
    }
    json_decref(document);
    flint_free(conclusion);
    eg_error error;
    const eg_status status = r->plot.path == NULL
                                 ? EG_OK
                                 : cli_sequence_plot(&result->drawing, r->instance,
                                                     cli_base_name(r->path), r->plot, &error);
    return status == EG_OK ? cli_exit_of(verdict) : cli_report(status, &error);
}
