/* endgame audit LOG: how a run ended, from all the columns of its log. */
#include "audit/log_audit.h"
#include "base/decimal.h"
#include "cli/audit/command.h"
#include "experiments/console/progress.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "formats/text.h"
#include <math.h>

enum {
    NAME_LENGTH = 20,
    MAX_CURVES = 12
};

/* As the log has it, or for a derived gap to two digits. */
static json_t *last_value(const eg_log *log, const eg_log_finding *c)
{
    if (c->source.other >= 0)
        return cli_power_json(c->estimate.ending.last, 2);
    for (long row = log->table.count - 1; row >= 0; row--) {
        const int length = eg_log_number(log, row, c->source.column).length;
        if (length == 0)
            continue;
        char *text = eg_format("%.*s", length, eg_log_cell(log, row, c->source.column));
        json_t *value = json_string(eg_number_text(text) + (text[0] == '+'));
        flint_free(text);
        return value;
    }
    return json_null();
}

static bool is_excused(const eg_log_finding *c)
{
    return !c->counts && c->small && eg_is_error(c->role) && eg_is_trouble(&c->estimate.ending);
}

static json_t *column_json(const eg_log *log, const eg_log_finding *c)
{
    json_t *column = json_pack("{s:o, s:s, s:b, s:o, s:b}", "name", eg_json_text(c->name), "role",
                               eg_role_name(c->role), "derived", c->source.other >= 0, "last",
                               last_value(log, c), "counts", c->counts);
    if (!c->judged) {
        json_object_update_new(
            column, json_pack("{s:n, s:n, s:n}", "ending", "ending_step", "convergence"));
        return column;
    }
    char *words = eg_finding_words(c);
    cli_convergence_json(column, &c->estimate);
    json_object_update_new(
        column,
        json_pack("{s:s, s:I, s:o}", "measure", cli_measure_name(c->measure), "values",
                  (json_int_t)c->values, "says",
                  json_sprintf("%s%s", words, is_excused(c) ? ", which is small enough" : "")));
    flint_free(words);
    return column;
}

static json_t *ending_cell(const eg_log_finding *c)
{
    const eg_ending *ending = &c->estimate.ending;
    if (c->runs_away || (ending->lost && ending->kind != EG_ENDING_BROKE_DOWN))
        return json_string(c->runs_away               ? "runs away"
                           : eg_is_objective(c->role) ? "settled in its digits"
                                                      : "0 in its digits");
    char *heading = eg_ending_heading(ending);
    json_t *cell = json_sprintf("%s%s", heading,
                                ending->at_rounding ? ", at rounding"
                                : is_excused(c)     ? ", but small"
                                                    : "");
    flint_free(heading);
    return cell;
}

static json_t *table_row(const eg_log_finding *c, const json_t *column)
{
    const eg_convergence *order = &c->estimate.figures;
    const bool linear = order->kind == EG_CONVERGENCE_LINEAR;
    char *rate = eg_power_string(order->log10_rate, order->log10_rate > -log10(2) ? 4 : 2);
    json_t *row = json_pack(
        "[ossoo]",
        json_sprintf("%s%s", eg_json_get_text(column, "name"),
                     c->source.other >= 0 ? " (derived)" : ""),
        eg_role_name(c->role), eg_json_get_text(column, "last"),
        c->judged ? ending_cell(c) : json_string(""),
        order->kind <= EG_CONVERGENCE_NONE
            ? json_string("")
            : json_sprintf("%s%s%s%s", eg_convergence_name(order->kind), linear ? ", " : "",
                           linear ? rate : "",
                           c->estimate.ending.kind >= EG_ENDING_STALLED ? ", before" : ""));
    flint_free(rate);
    return row;
}

static void print_for_people(const eg_log *log, const eg_log_audit *audit, const json_t *columns)
{
    const long count = log->table.count;
    printf("%s: %ld row%s", log->request.file, count, count == 1 ? "" : "s");
    if (count > 0)
        printf(", for the iterations %ld to %ld", log->steps[0], log->steps[count - 1]);
    puts("\n");
    cli_print_wrapped("", audit->conclusion);
    putchar('\n');
    json_t *table = json_pack("[[sssss]]", "column", "role", "last", "ending", "order, rate");
    for (long i = 0; i < audit->count; i++) {
        const eg_log_finding *c = &audit->columns[i];
        if (c->judged || c->role == EG_ROLE_STEP || c->role == EG_ROLE_TIME)
            json_array_append_new(table, table_row(c, json_array_get(columns, (size_t)i)));
    }
    if (json_array_size(table) > 1)
        cli_print_table(table);
    json_decref(table);
}

static figure_curve *add_curve(figure_panel *panel, const eg_log_finding *c)
{
    char *name = figure_shortened(c->name, NAME_LENGTH);
    figure_curve *curve =
        figure_add_curve(panel, panel->count < FIGURE_COLOURS ? FIGURE_JOINED : FIGURE_DASHED,
                         1 + (int)(panel->count % FIGURE_COLOURS), "%s", name);
    curve->verbatim = true;
    flint_free(name);
    return curve;
}

/* The errors on the left; and on the right the objectives' changes, and the steps. */
static eg_status draw(const eg_log *log, const eg_log_audit *audit, const cli_audit_request *r,
                      eg_error *error)
{
    figure f = {.heading = eg_format("%s", cli_base_name(r->path))};
    for (int right = 0; right <= 1; right++) {
        figure_panel *panel = NULL;
        for (const eg_log_finding *c = audit->columns; c != audit->columns + audit->count; c++) {
            if (right ? !eg_is_objective(c->role) && c->role != EG_ROLE_STEP
                      : !c->judged || eg_is_objective(c->role))
                continue;
            if (panel == NULL)
                panel = figure_add_panel(
                    &f, right ? "changes of the objectives, and steps" : "the errors", "iteration",
                    "size");
            panel->y_log = true;
            eg_log quiet = *log;
            quiet.request.listener = NULL;
            eg_log_series series;
            if (eg_log_series_init(&series, &quiet, c->source, NULL) == EG_OK &&
                panel->count < MAX_CURVES)
                cli_draw_errors(add_curve(panel, c), &series.sequence);
            eg_log_series_clear(&series);
        }
        if (panel != NULL)
            cli_mark_ending(panel, &audit->ending);
    }
    const eg_status status = gnuplot_draw_file(&f, r->plot, error);
    figure_clear(&f);
    return status;
}

static eg_verdict show(const eg_log *log, const eg_log_audit *audit, const cli_audit_request *r)
{
    static const char *const patterns[] = {NULL, "infeasible", "unbounded",
                                           "infeasible-or-unbounded"};
    const eg_estimate none = eg_convergence_estimate(&(eg_sequence){0}),
                      *lead = audit->lead != NULL ? &audit->lead->estimate : &none;
    const eg_verdict verdict = cli_audit_verdict(r, &audit->ending, &lead->figures);
    json_t *document = eg_json_document("audit"), *columns = json_array();
    for (long i = 0; i < audit->count; i++)
        json_array_append_new(columns, column_json(log, &audit->columns[i]));
    cli_convergence_json(document, lead);
    cli_ending_json(document, &audit->ending);
    json_object_update_new(
        document, json_pack("{s:o, s:o, s:o, s:o, s:I}", "reason", eg_json_text(audit->conclusion),
                            "conclusion", eg_json_text(audit->conclusion), "pattern",
                            eg_json_text(patterns[audit->pattern]), "column",
                            eg_json_text(audit->lead != NULL ? audit->lead->name : NULL),
                            "rows_read", (json_int_t)log->table.count));
    if (r->expect != NULL)
        eg_json_set(document, "verdict", json_string(eg_verdict_name(verdict)));
    eg_json_set(document, "columns", columns);
    if (r->format.json) {
        eg_json_print(stdout, document);
    } else if (r->format.csv) {
        cli_print_csv(
            columns,
            "name,role,derived,last,counts,ending,ending_step,convergence,order,rate,says");
    } else {
        print_for_people(log, audit, columns);
        cli_audit_print_verdict(r, verdict);
    }
    json_decref(document);
    return verdict;
}

cli_exit cli_audit_log(const cli_audit_request *r)
{
    eg_error error;
    eg_log log;
    eg_log_audit audit = {0};
    eg_status status = eg_log_parse(
        &log, r->text, &(eg_log_request){eg_text_name(r->path), NULL, &cli_listener}, &error);
    if (status == EG_OK)
        status = eg_log_audit_init(&audit, &log, &error);
    const eg_verdict verdict = status == EG_OK ? show(&log, &audit, r) : EG_VERDICT_UNDECIDED;
    if (status == EG_OK && r->plot.path != NULL)
        status = draw(&log, &audit, r, &error);
    eg_log_audit_clear(&audit);
    eg_log_clear(&log);
    return status == EG_OK ? cli_exit_of(verdict) : cli_report(status, &error);
}
