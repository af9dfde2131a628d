/* endgame audit --series: one quantity of a table or a log. */
#include "base/decimal.h"
#include "cli/audit/command.h"
#include "experiments/console/progress.h"
#include "formats/text.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DIGITS = 6,
    MAX_NUMBER = 40
};

static const struct {
    const char *name, *axis, *says, *subject;
} measures[] = {
    [EG_MEASURE_VALUE] = {"value", "its size", "which should tend to 0", "it"},
    [EG_MEASURE_GAP] = {"objective_gap", "objective gap", "less the exact optimum",
                        "its gap to the optimum"},
    [EG_MEASURE_DIFFERENCES] = {"differences", "change in the objective",
                                "judged by their changes; with the LP, by their gap",
                                "its change in a step"},
    [EG_MEASURE_DUALITY_GAP] = {"duality_gap", NULL, NULL, NULL},
};

const char *cli_measure_name(eg_series_measure measure)
{
    return measures[measure].name;
}

typedef struct {
    const eg_log *log;
    eg_log_series series;
    eg_estimate estimate;
} findings;

static int right_digits(const eg_observation *row)
{
    const double clearance = row->noise == INFINITY ? DIGITS : row->error - row->noise;
    return (int)fmax(1, fmin(DIGITS, clearance + 1 - log10(2)));
}

/* As eg_power_string, which takes twice as long. */
static void write_error(char *text, const eg_observation *row)
{
    if (fabs(row->error) < DBL_MAX_10_EXP - DBL_DIG) {
        snprintf(text, MAX_NUMBER, "%.*g", right_digits(row), pow(10, row->error));
        return;
    }
    char *far = eg_power_string(row->error, right_digits(row));
    snprintf(text, MAX_NUMBER, "%s", far);
    flint_free(far);
}

/* Row by row, since a million of them as JSON values would take a gigabyte. */
static void print_rows(const void *rows, const json_t *document)
{
    const findings *f = rows;
    const eg_sequence *h = &f->series.sequence;
    char *head = document != NULL ? json_dumps(document, JSON_INDENT(1)) : NULL, *noise = NULL;
    char error[MAX_NUMBER];
    if (head != NULL)
        printf("%.*s,\n \"rows\": [", (int)(strlen(head) - strlen("\n}")), head);
    else
        puts("step,line,error,noise,used,iteration");
    for (long i = 0; i < h->count; i++) {
        const eg_observation *row = &h->rows[i];
        if (i == 0 || row->noise != row[-1].noise) {
            flint_free(noise);
            noise = !isfinite(row->noise) ? NULL : eg_power_string(row->noise, 2);
        }
        if (i == 0 || row->error != row[-1].error || row->noise != row[-1].noise)
            write_error(error, row);
        const int line = f->log->table.rows[f->series.origins[i]].line;
        const bool used = i < f->estimate.extent.good && row->noise < INFINITY;
        const char *quote = noise != NULL ? "\"" : "";
        if (head != NULL)
            printf("%s\n  {\"step\": %ld, \"line\": %d, \"error\": \"%s\", \"noise\": %s%s%s, "
                   "\"used\": %s, "
                   "\"iteration\": %ld}",
                   i > 0 ? "," : "", i, line, error, quote, noise != NULL ? noise : "null", quote,
                   used ? "true" : "false", h->steps[i]);
        else
            printf("%ld,%d,%s,%s,%d,%ld\n", i, line, error, noise != NULL ? noise : "", used,
                   h->steps[i]);
    }
    if (head != NULL)
        puts("\n ]\n}");
    flint_free(noise);
    free(head);
}

static cli_exit show(const findings *f, const cli_audit_request *r)
{
    const eg_log_series *series = &f->series;
    const eg_sequence *h = &series->sequence;
    const char *name = r->series != NULL ? r->series : "the objective";
    const long good = f->estimate.extent.good;
    char *summary = eg_format("%s: %ld values of %s, %s", eg_text_name(r->path), series->values,
                              name, measures[series->measure].says);
    char *last = h->count > 0 ? eg_power_string(h->rows[h->count - 1].error,
                                                right_digits(&h->rows[h->count - 1]))
                              : NULL,
         *details = last != NULL ? eg_format("last row:    %s\n", last) : eg_format("%s", "");
    const cli_audit_result result = {
        .document = json_pack("{s:o, s:o, s:s, s:I, s:o}", "series", eg_json_text(name), "column",
                              eg_json_text(eg_log_name(f->log, f->log->wanted)), "measure",
                              measures[series->measure].name, "values", (json_int_t)series->values,
                              "last_error", eg_json_text(last)),
        .summary = summary,
        .details = details,
        .subject = measures[series->measure].subject,
        .ending = &f->estimate.ending,
        .digits = series->digits,
        .first_aside = good < h->count ? f->log->table.rows[series->origins[good]].line : 0,
        .drawing = {h, &f->estimate, measures[series->measure].axis, NULL},
        .print_rows = print_rows,
        .rows = f};
    const cli_exit outcome = cli_audit_show(&result, r);
    flint_free(summary);
    flint_free(last);
    flint_free(details);
    return outcome;
}

cli_exit cli_audit_series(const cli_audit_request *r)
{
    eg_error error;
    eg_log log;
    findings f = {.log = &log};
    const eg_log_request wanted = {eg_text_name(r->path),
                                   r->series != NULL ? r->series : "objective", &cli_listener};
    eg_status status = eg_log_parse(&log, r->text, &wanted, &error);
    if (status == EG_OK)
        status = eg_log_series_init(&f.series, &log,
                                    (eg_series_request){log.wanted, -1, r->instance}, &error);
    if (status == EG_OK && f.series.values == 0 && !f.series.sequence.broke_down)
        status = eg_fail(&error, EG_BAD_INPUT, "%s: the quantity has no numbers", wanted.file);
    f.estimate = eg_convergence_estimate(&f.series.sequence);
    const cli_exit outcome = status == EG_OK ? show(&f, r) : cli_report(status, &error);
    eg_log_series_clear(&f.series);
    eg_log_clear(&log);
    return outcome;
}
