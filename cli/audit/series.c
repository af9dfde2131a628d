/* endgame audit --series: one quantity of a table or a log. */
#include "audit/series.h"
#include "base/decimal.h"
#include "cli/audit/command.h"
#include "experiments/console/progress.h"
#include "formats/text.h"
#include <math.h>

static const struct {
    const char *name, *axis, *says;
} measures[] = {
    [EG_MEASURE_VALUE] = {"value", "its size", "which should tend to 0"},
    [EG_MEASURE_GAP] = {"objective_gap", "objective gap", "less the exact optimum"},
    [EG_MEASURE_DIFFERENCES] = {"differences", "change in the objective",
                                "judged by their changes; with the LP, by their gap"},
};

static json_t *rows_json(const eg_iterates *values, const eg_sequence *sequence, long good)
{
    json_t *rows = json_array();
    for (long i = 0; i < sequence->count; i++) {
        const eg_observation *row = &sequence->rows[i];
        const int digits = (int)fmax(1, fmin(6, row->error - row->noise + 0.7));
        json_array_append_new(
            rows, json_pack("{s:I, s:I, s:o, s:o, s:b}", "step", (json_int_t)i, "line",
                            (json_int_t)values->rows[i].line, "error",
                            eg_json_take(eg_power_string(row->error, digits)), "noise",
                            isfinite(row->noise) ? eg_json_take(eg_power_string(row->noise, 2))
                                                 : json_null(),
                            "used", i < good));
    }
    return rows;
}

cli_exit cli_audit_series(const cli_audit_request *r)
{
    eg_error error;
    eg_series_column series;
    const char *file = eg_text_name(r->path),
               *name = r->series != NULL ? r->series : "the objective";
    const eg_status status = eg_series_parse(
        &series, r->text, &(eg_series_request){file, r->series, &cli_listener}, &error);
    cli_exit outcome = cli_report(status, &error);
    if (status == EG_OK) {
        eg_sequence sequence;
        const eg_series_measure measure =
            eg_audit_series(&sequence, &series, r->instance, &cli_listener);
        const eg_estimate estimate = eg_convergence_estimate(&sequence);
        char *summary = eg_format("%s: %ld values of %s, %s", file, series.values.count, name,
                                  measures[measure].says);
        json_t *document = json_pack("{s:o, s:s, s:o}", "series", eg_json_text(name), "measure",
                                     measures[measure].name, "rows",
                                     rows_json(&series.values, &sequence, estimate.extent.good));
        outcome = cli_audit_show(
            &(cli_audit_result){document,
                                "step,line,error,noise,used",
                                summary,
                                "",
                                &series.values,
                                {&sequence, &estimate, measures[measure].axis, NULL}},
            r);
        flint_free(summary);
        eg_sequence_clear(&sequence);
    }
    eg_iterates_clear(&series.values);
    return outcome;
}
