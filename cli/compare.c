/* endgame compare: several methods from one start, beside other solvers' traces. */
#include "audit/audit.h"
#include "base/decimal.h"
#include "cli/audit/command.h"
#include "cli/audit/runs.h"
#include "cli/choice.h"
#include "cli/commands.h"
#include "cli/polytope/picture.h"
#include "experiments/console/progress.h"
#include "experiments/console/source.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "formats/lp/write.h"
#include "formats/text.h"
#include "formats/trace/prefix.h"
#include "problem/embedding.h"
#include "report/comparison.h"
#include "run/measure.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DIGITS = 30,
    STEPS = 100,
    POLYTOPE_STEPS = 500, /* so that short steps arrive from afar */
    MAX_ENTRIES = 16
};

typedef struct {
    cli_source source;
    cli_format format;
    gnuplot_target plot;
    bool polytope;
    const char *methods, *start, *latex;
    long depth, steps;
    cli_choice choices[MAX_ENTRIES];
    long choice_count;
} request;

typedef struct {
    const eg_instance *instance;
    json_t *entries;
    figure_sequence sequences[MAX_ENTRIES];
    double *logs[MAX_ENTRIES];
    eg_trail trails[MAX_ENTRIES]; /* with points only for a polytope */
    long count;
    bool polytope, unfinished;
} comparison;

static eg_status choose_methods(request *r, int traces, eg_error *error)
{
    eg_status status = EG_OK;
    const char *word = r->methods != NULL ? r->methods : EG_METHOD_NAMES;
    while (word != NULL && status == EG_OK) {
        if (r->choice_count + traces >= MAX_ENTRIES)
            return eg_fail(error, EG_BAD_INPUT, "one figure holds at most %d methods and traces",
                           MAX_ENTRIES);
        word += strspn(word, " ");
        const size_t length = strcspn(word, ",");
        char *name = eg_format("%.*s", (int)length, word);
        status = cli_choose(&r->choices[r->choice_count++], name, error);
        flint_free(name);
        word = word[length] == ',' ? word + length + 1 : NULL;
    }
    return status;
}

/* That of the last row, or a bound if it is lost in its rounding. */
static json_t *last_distance(const eg_sequence *sequence)
{
    if (sequence->count == 0)
        return json_null();
    const eg_observation *last = &sequence->rows[sequence->count - 1];
    if (last->error > last->noise)
        return eg_json_take(eg_power_string(last->error, 2));
    return isfinite(last->noise)
               ? json_sprintf("0e%+.0f",
                              ceil(last->noise + log10(1 + pow(10, last->error - last->noise))))
               : json_string("0");
}

/* `failure` says why a run ended early, or is NULL. */
static void add_entry(comparison *c, const char *name, const eg_sequence *sequence,
                      const char *failure)
{
    const eg_estimate estimate = eg_convergence_estimate(sequence);
    const long good = estimate.extent.good;
    json_t *entry = json_pack(
        "{s:o, s:I, s:o}", "name", eg_json_text(name), "steps",
        (json_int_t)(sequence->count > 0 ? eg_sequence_step(sequence, sequence->count - 1) : 0),
        "distance", last_distance(sequence));
    cli_convergence_json(entry, &estimate);
    if (eg_is_trouble(&estimate.ending))
        eg_json_set(entry, "trouble", json_string(eg_ending_verb(estimate.ending.kind)));
    if (failure != NULL)
        json_object_update_new(
            entry, json_pack("{s:o, s:b}", "reason", eg_json_text(failure), "ended_early", true));
    c->unfinished |= failure != NULL;
    json_array_append_new(c->entries, entry);
    double *logs = c->logs[c->count] = flint_calloc((size_t)good + 1, sizeof *logs);
    for (long i = 0; i < good; i++)
        logs[i] = sequence->rows[i].error;
    logs[good] = -INFINITY; /* if the next step lands on the optimum */
    c->trails[c->count].name = name;
    c->sequences[c->count++] =
        (figure_sequence){name, logs, good + !isnan(estimate.extent.landing)};
}

static void visit(void *context, const eg_row *row)
{
    comparison *c = context;
    if (c->polytope)
        eg_trail_add(&c->trails[c->count], c->instance, row->x);
    eg_progress(&cli_listener, "%s: step %ld", c->trails[c->count].name, row->step);
}

static void warn(void *context, const char *text)
{
    const comparison *c = context;
    eg_warn(&cli_listener, "%s: %s", c->trails[c->count].name, text);
}

static eg_status add_methods(comparison *c, const request *r, eg_error *error)
{
    fmpq *start = eg_rationals_init(c->instance->problem.n);
    eg_status status = eg_instance_assume(c->instance, EG_AT_A_VERTEX | EG_HAS_OBJECTIVE, error);
    eg_warn_of_order(&cli_listener, c->instance, r->start);
    if (status == EG_OK && r->polytope)
        status = cli_polytope_prepare(r->start == NULL ? start : NULL, c->instance, r->plot, error);
    if (status == EG_OK && r->start != NULL)
        status = eg_interior_point_parse(start, c->instance, r->start, error);
    for (long i = 0; i < r->choice_count && status == EG_OK; i++) {
        const cli_choice *choice = &r->choices[i];
        eg_sequence sequence = {0};
        c->trails[c->count].name = choice->method.name;
        const eg_run_settings settings = {.arithmetic = EG_ADAPTIVE,
                                          .digits = DIGITS,
                                          .depth = r->depth,
                                          .steps = r->steps,
                                          .start = r->start != NULL || r->polytope ? start : NULL,
                                          .seed = r->source.seed,
                                          .visit = visit,
                                          .context = c,
                                          .listener =
                                              &(const eg_listener){.warning = warn, .context = c},
                                          .sequence = &sequence,
                                          .algorithm = choice->algorithm};
        eg_error why;
        const eg_status ended = eg_measure_run(c->instance, &choice->method, &settings, &why);
        add_entry(c, choice->method.name, &sequence, ended == EG_OK ? NULL : why.message);
        eg_sequence_clear(&sequence);
    }
    cli_progress_clear();
    eg_rationals_clear(start, c->instance->problem.n);
    return status;
}

/* By the variables that are the picture's axes. */
static void add_trail(comparison *c, const eg_iterates *iterates)
{
    for (slong i = 0; i < iterates->count; i++) {
        eg_pool pool = {0};
        arb_ptr x = eg_vector(&pool, c->instance->problem.n);
        for (slong j = 0; j < c->instance->problem.n; j++)
            arb_set_fmpq(x + j, iterates->rows[i].x + c->instance->file.kept[j],
                         eg_digits_to_bits(iterates->digits + DIGITS));
        eg_trail_add(&c->trails[c->count], c->instance, x);
        eg_pool_clear(&pool);
    }
}

static eg_status add_trace(comparison *c, const char *path, eg_error *error)
{
    char *text = NULL;
    eg_iterates iterates = {0};
    eg_audit audit = {0};
    const eg_iterates_request wanted = cli_trace_request(c->instance, path);
    eg_status status = eg_trace_text_read(&text, path, error);
    if (status == EG_OK)
        status = eg_iterates_parse(&iterates, text, &wanted, error);
    if (status == EG_OK)
        status = eg_audit_init(&audit, c->instance, &iterates, &cli_listener, error);
    if (status == EG_OK && c->polytope)
        add_trail(c, &iterates);
    if (status == EG_OK)
        add_entry(c, strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : eg_text_name(path),
                  &audit.sequence, NULL);
    cli_progress_clear();
    eg_audit_clear(&audit);
    eg_iterates_clear(&iterates);
    flint_free(text);
    return status;
}

static json_t *table_of(const json_t *entries)
{
    json_t *rows = json_pack("[[sssssss]]", "method", "steps", "distance", "convergence", "order",
                             "rate", "fraction");
    for (size_t i = 0; i < json_array_size(entries); i++) {
        const json_t *entry = json_array_get(entries, i);
        /* The order of a run in trouble is only that of the part before. */
        const char *kind = eg_json_get_text(entry, json_object_get(entry, "trouble") != NULL
                                                       ? "trouble"
                                                       : "convergence"),
                   *order = eg_json_get_text(entry, "order"),
                   *distance = eg_json_get_text(entry, "distance");
        const bool linear = strcmp(kind, "linear") == 0,
                   fast = strcmp(kind, "superlinear") == 0 || strcmp(kind, "quadratic") == 0;
        json_array_append_new(
            rows,
            json_pack("[soososs]", eg_json_get_text(entry, "name"),
                      json_sprintf("%ld", eg_json_get_integer(entry, "steps")),
                      strncmp(distance, "0e", 2) == 0 ? json_sprintf("< 1%s", distance + 1)
                                                      : json_string(distance),
                      kind,
                      (linear || fast) && order[0] != '\0'
                          ? json_sprintf("%.2f%s", strtod(order, NULL),
                                         eg_json_get_integer(entry, "cycle") > 1 ? " a cycle" : "")
                          : json_string(""),
                      linear ? eg_json_get_text(entry, "rate") : "",
                      linear ? eg_json_get_text(entry, "boundary_fraction") : ""));
    }
    return rows;
}

static void print_for_people(const comparison *c, const json_t *table)
{
    char *changes = eg_instance_changes(c->instance);
    printf("%s: n = %ld, m = %ld, k = %ld.%s\n\n", c->instance->name, c->instance->problem.n,
           c->instance->problem.m, c->instance->certificate.k, changes);
    flint_free(changes);
    cli_print_table(table);
    for (size_t i = 0; i < json_array_size(c->entries); i++) {
        const json_t *entry = json_array_get(c->entries, i);
        char *text =
            eg_format("%s: %s", eg_json_get_text(entry, "name"), eg_json_get_text(entry, "reason"));
        if (json_object_get(entry, "ended_early") != NULL ||
            strcmp(eg_json_get_text(entry, "convergence"), "undecided") == 0) {
            putchar('\n');
            cli_print_wrapped("", text);
        }
        flint_free(text);
    }
}

static eg_status show(const comparison *c, const request *r, eg_error *error)
{
    json_t *table = table_of(c->entries), *document = eg_json_document("compare");
    eg_json_describe(document, c->instance);
    json_object_set(document, "methods", c->entries);
    if (r->format.json)
        eg_json_print(stdout, document);
    else if (r->format.csv)
        cli_print_csv(c->entries,
                      "name,steps,distance,convergence,order,cycle,rate,boundary_fraction,reason");
    else
        print_for_people(c, table);
    eg_status status = cli_write_latex(table, false, r->latex, error);
    figure f = {.heading = eg_format("n = %ld, m = %ld, k = %ld: %s", c->instance->problem.n,
                                     c->instance->problem.m, c->instance->certificate.k,
                                     c->instance->name)};
    figure_of_comparison(&f, c->sequences, c->count);
    if (status == EG_OK && r->plot.path != NULL)
        status = r->polytope ? cli_polytope_plot(c->instance, c->trails, c->count, r->plot, error)
                             : gnuplot_draw_file(&f, r->plot, error);
    figure_clear(&f);
    json_decref(table);
    json_decref(document);
    return status;
}

static cli_exit compare(const eg_instance *instance, const request *r, cli_operands traces)
{
    comparison c = {.instance = instance, .entries = json_array(), .polytope = r->polytope};
    eg_error error;
    eg_status status = add_methods(&c, r, &error);
    for (int i = 0; i < traces.count && status == EG_OK; i++)
        status = add_trace(&c, traces.words[i], &error);
    if (status == EG_OK)
        status = show(&c, r, &error);
    for (long i = 0; i < c.count; i++) {
        flint_free(c.logs[i]);
        eg_trail_clear(&c.trails[i]);
    }
    json_decref(c.entries);
    return status == EG_OK && c.unfinished ? CLI_UNSETTLED : cli_report(status, &error);
}

cli_exit cli_compare(int argc, char **argv)
{
    if (cli_compares_runs(argc, argv))
        return cli_compare_runs(argc, argv);
    request r = {.source = CLI_SOURCE_DEFAULTS, .depth = 200, .steps = -1};

    const cli_option options[] = {
        {"method", "NAME,...", "some of those above (default: all)", .list = &r.methods},
        {"start", "X1,X2,...", "an interior point, also as x=1,y=2 (default: one near x*)",
         .text = &r.start},
        {"depth", "D", "stop each method within 1e-D of x* (default 200)", .integer = &r.depth,
         .max = EG_MAX_DEPTH},
        {"steps", "N", "or after N steps (default 100, or 500 in a polytope)", .integer = &r.steps,
         .max = 10000000},
        CLI_PLOT_OPTIONS(r.plot, "them together"),
        CLI_POLYTOPE_OPTION(r.polytope, "them in their polytope"),
        CLI_LATEX_OPTION(r.latex),
        CLI_SOURCE_OPTIONS(r.source),
        CLI_FORMAT_OPTIONS(r.format),
    };
    const cli_syntax syntax = {
        "endgame compare",
        "PROBLEM [TRACE.csv...] [options]\n       endgame compare " CLI_RUNS_USAGE,
        "Runs several methods from one start, and sets them beside other "
        "solvers' traces.\nThe methods are\n" EG_METHOD_NAMES ".\n\n" CLI_PROBLEM_HELP,
        CLI_OPTIONS(options, MAX_ENTRIES)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    r.source.form = r.polytope ? EG_FORM_DENSE : EG_FORM_FOR_RUNS;
    r.steps = r.steps >= 0 ? r.steps : r.polytope ? POLYTOPE_STEPS : STEPS;
    const int files = operands.count > 0 && !cli_source_has_recipe(&r.source);
    eg_error error;
    eg_instance *instance = NULL;
    eg_status status = choose_methods(&r, operands.count - files, &error);
    if (status == EG_OK)
        status = cli_check_figure(r.plot.path, &operands, &error);
    if (status == EG_OK)
        status = cli_check_output(r.latex, &operands, &error);
    if (status == EG_OK)
        status =
            cli_source_load(&instance, &r.source, files > 0 ? operands.words[0] : NULL, &error);
    const cli_exit outcome =
        status == EG_OK
            ? compare(instance, &r, (cli_operands){operands.words + files, operands.count - files})
            : cli_report(status, &error);
    eg_instance_free(instance);
    return outcome;
}
