#include "cli/audit/runs.h"

#include "audit/audit.h"
#include "audit/log_audit.h"
#include "audit/parting.h"
#include "base/decimal.h"
#include "cli/audit/command.h"
#include "experiments/console/progress.h"
#include "experiments/console/source.h"
#include "experiments/console/table.h"
#include "formats/text.h"
#include "formats/trace/prefix.h"
#include <math.h>
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_RUNS = 8,
    NAME_LENGTH = 20
};

typedef struct {
    const char *path;
    char *label, *text, *conclusion;
    eg_log log;
    eg_log_audit audit;
    eg_sequence sequence; /* of the quantity that all runs have */
    eg_estimate estimate;
    eg_ending ending; /* of the whole run */
} run;

typedef struct {
    cli_source source;
    cli_format format;
    gnuplot_target plot;
    const char *labels, *series, *latex;
    const eg_instance *instance;
    const char *quantity; /* for people */
    run runs[MAX_RUNS];
    int count;
} comparison;

/* An LP may come from a pipe, which cannot be read twice, or have numbers for names. */
static bool holds_a_run(const char *path)
{
    struct stat file;
    char *text = NULL;
    eg_log log = {0};
    const bool holds =
        !cli_is_model(path) && stat(path, &file) == 0 && S_ISREG(file.st_mode) &&
        eg_trace_text_read(&text, path, NULL) == EG_OK && strstr(text, "ROWS\n") == NULL &&
        strstr(text, "ENDATA") == NULL &&
        eg_log_parse(&log, text, &(eg_log_request){path, NULL, NULL}, NULL) == EG_OK &&
        (log.table.delimiter != EG_PAIRED || eg_log_column(&log, EG_ROLE_COUNT) >= 0);
    eg_log_clear(&log);
    flint_free(text);
    return holds;
}

bool cli_compares_runs(int argc, char **argv)
{
    const char *first = NULL;
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i], *before = argv[i - 1];
        if (strcmp(word, "--alone") == 0 || strncmp(word, "--label", strlen("--label")) == 0 ||
            strncmp(word, "--series", strlen("--series")) == 0)
            return true;
        if (strcmp(word, "--n") == 0 || strncmp(word, "--n=", strlen("--n=")) == 0)
            return false;
        if (first == NULL && word[0] != '-' && strcmp(before, "--plot") != 0 &&
            strcmp(before, "--latex") != 0)
            first = word;
        if (first == NULL && strcmp(word, "-") == 0)
            first = word;
    }
    return first != NULL && holds_a_run(first);
}

/* Files of one name keep their folders. */
static eg_status give_labels(comparison *c, eg_error *error)
{
    const char *label = c->labels;
    for (run *r = c->runs; r != c->runs + c->count; r++) {
        bool shared = false;
        for (const run *other = c->runs; other != c->runs + c->count; other++)
            shared = shared || (other != r &&
                                strcmp(cli_base_name(other->path), cli_base_name(r->path)) == 0);
        const size_t length = label != NULL ? strcspn(label, ",") : 0;
        if (c->labels != NULL &&
            (length == 0 || (label[length] == '\0') != (r + 1 == c->runs + c->count)))
            return eg_fail(error, EG_BAD_INPUT, "--label needs one name for each of the %d runs",
                           c->count);
        r->label = label != NULL ? eg_format("%.*s", (int)length, label)
                                 : eg_format("%s", shared ? r->path : cli_base_name(r->path));
        label = label != NULL ? label + length + 1 : NULL;
    }
    return EG_OK;
}

static eg_status measure_trace(run *r, const eg_instance *instance, eg_error *error)
{
    eg_iterates iterates;
    eg_audit audit = {0};
    const eg_iterates_request wanted = cli_trace_request(instance, r->path);
    eg_status status = eg_iterates_parse(&iterates, r->text, &wanted, error);
    if (status == EG_OK)
        status = eg_audit_init(&audit, instance, &iterates, &cli_listener, error);
    cli_progress_clear();
    r->sequence = audit.sequence;
    audit.sequence = (eg_sequence){0};
    eg_audit_clear(&audit);
    eg_iterates_clear(&iterates);
    eg_log_parse(&r->log, r->text, &(eg_log_request){r->path, NULL, NULL}, NULL);
    return status;
}

static eg_status read_run(run *r, const comparison *c, eg_error *error)
{
    eg_status status = eg_trace_text_read(&r->text, r->path, error);
    if (status == EG_OK && c->instance != NULL && c->series == NULL)
        return measure_trace(r, c->instance, error);
    if (status == EG_OK)
        status =
            eg_log_parse(&r->log, r->text,
                         &(eg_log_request){eg_text_name(r->path), c->series, &cli_listener}, error);
    if (status == EG_OK && c->series == NULL)
        status = eg_log_audit_init(&r->audit, &r->log, error);
    r->log.request.listener = c->series == NULL ? NULL : &cli_listener; /* it has had its say */
    return status;
}

static const eg_log_finding *column_with(const run *r, eg_role role)
{
    for (long i = 0; i < r->audit.count; i++)
        if (r->audit.columns[i].judged && r->audit.columns[i].role == role)
            return &r->audit.columns[i];
    return NULL;
}

/* Of the roles that all runs have, the one that ended a run in trouble, or else the most telling.
 */
static eg_role shared_role(const comparison *c)
{
    static const eg_role roles[] = {
        EG_ROLE_GAP,           EG_ROLE_MU,       EG_ROLE_PRIMAL_RESIDUAL,
        EG_ROLE_DUAL_RESIDUAL, EG_ROLE_RESIDUAL, EG_ROLE_PRIMAL_OBJECTIVE,
        EG_ROLE_UNKNOWN};
    eg_role chosen = EG_ROLE_OTHER;
    for (long i = 0; i < EG_COUNT(roles); i++) {
        bool all = true, troubled = false;
        for (const run *r = c->runs; r != c->runs + c->count; r++) {
            all = all && column_with(r, roles[i]) != NULL;
            troubled =
                troubled || (eg_is_trouble(&r->audit.ending) && r->audit.lead->role == roles[i]);
        }
        if (all && troubled)
            return roles[i];
        chosen = all && chosen == EG_ROLE_OTHER ? roles[i] : chosen;
    }
    return chosen;
}

static eg_status take_series(run *r, eg_series_request source, eg_error *error)
{
    eg_log_series series;
    const eg_status status = eg_log_series_init(&series, &r->log, source, error);
    r->sequence = series.sequence;
    series.sequence = (eg_sequence){0};
    eg_log_series_clear(&series);
    return status;
}

static eg_status measure(comparison *c, eg_error *error)
{
    const bool whole_logs = c->instance == NULL && c->series == NULL;
    const eg_role role = whole_logs ? shared_role(c) : EG_ROLE_UNKNOWN;
    if (role == EG_ROLE_OTHER)
        return eg_fail(error, EG_BAD_INPUT,
                       "the runs share no known quantity; name one with --series");
    c->quantity = c->series != NULL         ? c->series
                  : !whole_logs             ? "the distance to the optimum"
                  : role == EG_ROLE_UNKNOWN ? "the largest change in a step"
                  : eg_is_objective(role)   ? "the objective's change"
                                            : eg_role_words(role);
    eg_status status = EG_OK;
    for (run *r = c->runs; r != c->runs + c->count && status == EG_OK; r++) {
        if (c->series != NULL)
            status = take_series(r, (eg_series_request){r->log.wanted, -1, c->instance}, error);
        else if (whole_logs)
            status = role == EG_ROLE_UNKNOWN ? eg_step_lengths(&r->sequence, &r->log, error)
                                             : take_series(r, column_with(r, role)->source, error);
        r->estimate = eg_convergence_estimate(&r->sequence);
        r->ending = role != EG_ROLE_UNKNOWN ? r->audit.ending : r->estimate.ending;
        r->conclusion = role != EG_ROLE_UNKNOWN ? eg_format("%s", r->audit.conclusion)
                                                : cli_ending_sentence(&r->ending, c->quantity);
    }
    return status;
}

static json_t *step_json(long step)
{
    return step >= 0 ? json_integer(step) : json_null();
}

/* Against the first run. */
static void add_parting(json_t *entry, const comparison *c, const run *r)
{
    const run *first = c->runs;
    long column = -1;
    double lead = NAN;
    const long differs = eg_first_difference(&column, &first->log, &r->log),
               parts = eg_parting_step(&lead, &r->sequence, &first->sequence);
    eg_output text;
    FILE *out = eg_output_open(&text);
    if (differs >= 0)
        fprintf(out, "it first differs from %s at iteration %ld, in '%s'. ", first->label, differs,
                eg_log_name(&first->log, column));
    else if (column >= 0)
        fprintf(out, "it agrees with %s in every iteration that both have. ", first->label);
    char *factor = eg_power_string(fabs(lead), 2);
    if (parts >= 0)
        fprintf(out,
                "They part at iteration %ld: from there %s is over ten times %s than in %s, and at "
                "last %s times.",
                parts, c->quantity, lead > 0 ? "larger" : "smaller", first->label, factor);
    else if (isnan(lead))
        fprintf(out, "They have no iteration with %s in common.", c->quantity);
    else if (differs >= 0 || column < 0)
        fprintf(
            out,
            "They do not part: %s is within a factor of ten in the last iteration that both have.",
            c->quantity);
    json_object_update_new(entry, json_pack("{s:o, s:o, s:o}", "differs_at", step_json(differs),
                                            "parts_at", step_json(parts), "parting",
                                            eg_json_text(eg_output_text(&text))));
    flint_free(factor);
    eg_output_discard(&text);
}

static json_t *entry_of(const comparison *c, const run *r)
{
    const eg_sequence *h = &r->sequence;
    const long steps = r->log.table.count > 0 ? r->log.steps[r->log.table.count - 1]
                       : h->count > 0         ? eg_sequence_step(h, h->count - 1)
                                              : 0;
    json_t *entry =
        json_pack("{s:o, s:I, s:o, s:o}", "name", eg_json_text(r->label), "steps",
                  (json_int_t)steps, "last_error", cli_power_json(r->estimate.ending.last, 2),
                  "conclusion", eg_json_text(r->conclusion));
    cli_convergence_json(entry, &r->estimate);
    cli_ending_json(entry, &r->ending);
    if (r != c->runs)
        add_parting(entry, c, r);
    return entry;
}

static json_t *table_of(const comparison *c, const json_t *entries)
{
    json_t *table = json_pack("[[sssss]]", "run", "steps", "last", "ending", "order until then");
    for (int i = 0; i < c->count; i++) {
        const json_t *entry = json_array_get(entries, (size_t)i);
        json_array_append_new(table,
                              json_pack("[sosos]", eg_json_get_text(entry, "name"),
                                        json_sprintf("%ld", eg_json_get_integer(entry, "steps")),
                                        eg_json_get_text(entry, "last_error"),
                                        eg_json_take(eg_ending_heading(&c->runs[i].ending)),
                                        eg_json_get_text(entry, "convergence")));
    }
    return table;
}

static void print_for_people(const comparison *c, const json_t *entries, const json_t *table)
{
    printf("The runs are compared by %s.\n\n", c->quantity);
    cli_print_table(table);
    for (int parting = 0; parting <= 1; parting++)
        for (int i = parting; i < c->count; i++) {
            char *text = eg_format("%s: %s", c->runs[i].label,
                                   eg_json_get_text(json_array_get(entries, (size_t)i),
                                                    parting ? "parting" : "conclusion"));
            if (i == parting)
                putchar('\n');
            cli_print_wrapped("", text);
            flint_free(text);
        }
}

static eg_status draw(const comparison *c, const json_t *entries, eg_error *error)
{
    figure f = {.heading = eg_format("%s", c->quantity)};
    figure_panel *panel = figure_add_panel(&f, "the runs", "iteration", "size");
    panel->y_log = true;
    for (int i = 0; i < c->count; i++) {
        char *name = figure_shortened(c->runs[i].label, NAME_LENGTH);
        figure_curve *curve =
            figure_add_curve(panel, i < FIGURE_COLOURS ? FIGURE_JOINED : FIGURE_DASHED,
                             1 + i % FIGURE_COLOURS, "%s", name);
        curve->verbatim = true;
        cli_draw_errors(curve, &c->runs[i].sequence);
        flint_free(name);
    }
    const json_t *parts = json_object_get(json_array_get(entries, 1), "parts_at");
    if (json_is_integer(parts))
        cli_mark_step(panel, c->count > 2 ? "the first two part" : "they part",
                      (long)json_integer_value(parts));
    const eg_status status = gnuplot_draw_file(&f, c->plot, error);
    figure_clear(&f);
    return status;
}

static eg_status show(const comparison *c, eg_error *error)
{
    json_t *document = eg_json_document("compare"), *entries = json_array();
    for (int i = 0; i < c->count; i++)
        json_array_append_new(entries, entry_of(c, &c->runs[i]));
    json_t *table = table_of(c, entries);
    eg_json_set(document, "quantity", eg_json_text(c->quantity));
    eg_json_set(document, "methods", entries);
    if (c->format.json)
        eg_json_print(stdout, document);
    else if (c->format.csv)
        cli_print_csv(
            entries,
            "name,steps,last_error,ending,ending_step,convergence,order,rate,differs_at,parts_at");
    else
        print_for_people(c, entries, table);
    eg_status status = cli_write_latex(table, false, c->latex, error);
    if (status == EG_OK && c->plot.path != NULL)
        status = draw(c, entries, error);
    json_decref(table);
    json_decref(document);
    return status;
}

static eg_status compare(comparison *c, eg_error *error)
{
    eg_status status = give_labels(c, error);
    for (int i = 0; i < c->count && status == EG_OK; i++)
        status = read_run(&c->runs[i], c, error);
    if (status == EG_OK)
        status = measure(c, error);
    if (status == EG_OK)
        status = show(c, error);
    for (run *r = c->runs; r != c->runs + c->count; r++) {
        eg_sequence_clear(&r->sequence);
        eg_log_audit_clear(&r->audit);
        eg_log_clear(&r->log);
        flint_free(r->label);
        flint_free(r->text);
        flint_free(r->conclusion);
    }
    return status;
}

cli_exit cli_compare_runs(int argc, char **argv)
{
    comparison c = {.source = CLI_SOURCE_DEFAULTS};
    bool alone = false;
    const cli_option options[] = {
        {"label", "NAME,...", "what to call each run (default: its file's name)",
         .list = &c.labels},
        {"series", "NAME", "compare this column (default: the gap, or one in trouble)",
         .text = &c.series},
        {"alone", NULL, "the first file is the problem, and none of our methods is run",
         .flag = &alone},
        CLI_PLOT_OPTIONS(c.plot, "them together"),
        CLI_LATEX_OPTION(c.latex),
        CLI_SOURCE_OPTIONS(c.source),
        CLI_FORMAT_OPTIONS(c.format),
    };
    const cli_syntax syntax = {
        "endgame compare", CLI_RUNS_USAGE,
        "Sets other solvers' runs side by side, and says where each parts from the first.",
        CLI_OPTIONS(options, MAX_RUNS + 1)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    const bool recipe = cli_source_has_recipe(&c.source),
               file = !recipe && operands.count > 0 && (alone || cli_is_model(operands.words[0]));
    c.count = operands.count - file;
    if (c.count < 2 || c.count > MAX_RUNS)
        return cli_refuse("give from 2 to %d logs or traces; for one, use endgame audit", MAX_RUNS);
    for (int i = 0; i < c.count; i++)
        c.runs[i].path = operands.words[i + file];
    c.source.form = c.series != NULL ? EG_FORM_FOR_FACTS : EG_FORM_FOR_AUDITS;
    eg_error error;
    eg_instance *instance = NULL;
    eg_status status = cli_check_figure(c.plot.path, &operands, &error);
    if (status == EG_OK)
        status = cli_check_output(c.latex, &operands, &error);
    if (status == EG_OK && (file || recipe))
        status = cli_source_load(&instance, &c.source, file ? operands.words[0] : NULL, &error);
    c.instance = instance;
    if (status == EG_OK)
        status = compare(&c, &error);
    eg_instance_free(instance);
    return cli_report(status, &error);
}
