/* endgame run: one run of one method. */
#include "base/array.h"
#include "base/decimal.h"
#include "cli/algebra.h"
#include "cli/choice.h"
#include "cli/commands.h"
#include "cli/observed.h"
#include "cli/polytope/picture.h"
#include "cli/proved.h"
#include "cli/run_table.h"
#include "experiments/console/progress.h"
#include "experiments/console/source.h"
#include "experiments/console/table.h"
#include "experiments/console/verdicts.h"
#include "formats/lp/load.h"
#include "formats/lp/write.h"
#include "formats/trace/write.h"
#include "problem/embedding.h"
#include "run/measure.h"
#include <string.h>
#include <sys/stat.h>

enum {
    MAX_STEPS = 10000000,
    TRACE_DIGITS = 30 /* beyond those that an iterate shares with x* */
};

typedef struct {
    cli_source source;
    cli_format format;
    bool all, polytope;
    const char *path, *method, *start, *mu, *fraction, *arithmetic, *algebra, *trace;
    gnuplot_target plot;
    long depth, steps, bits, digits; /* -1 or 0 when not given */
} request;

typedef struct {
    const request *request;
    const eg_instance *instance;
    slong digits;
    json_t *rows;
    eg_sequence sequence;
    double *cosines;
    eg_trail trail;
    cli_entry entry;
    cli_run_table table;
    eg_output trace;
} recorder;

/* At a fixed precision the trace shows no more digits than there are. */
static void write_iterate(const recorder *r, const eg_row *row)
{
    const eg_embedding *file = &r->instance->file;
    if (row->step == 0)
        eg_trace_write_header(r->trace.stream, file->names, file->count);
    const slong digits = r->request->bits > 0 ? eg_digits_held(r->request->bits)
                                              : eg_trace_digits(row->values + EG_DISTANCE);
    eg_pool pool = {0};
    eg_trace_write_row(
        r->trace.stream, row->step,
        eg_file_point(&pool, r->instance, row->x, 2 * eg_digits_to_bits(digits) + 256), file->count,
        digits);
    eg_pool_clear(&pool);
}

static void watch_for_entry(recorder *r, const eg_row *row)
{
    const slong n = r->instance->problem.n;
    if (r->entry.region == NULL || r->entry.first >= 0)
        return;
    fmpq *x = eg_rationals_init(n);
    for (slong j = 0; j < n; j++)
        arf_get_fmpq(x + j, arb_midref(row->x + j));
    cli_entry_offer(&r->entry, row->step, x);
    eg_rationals_clear(x, n);
}

static void record(void *context, const eg_row *row)
{
    recorder *r = context;
    r->cosines = eg_array_grow(r->cosines, row->step, sizeof *r->cosines);
    r->cosines[row->step] = cli_log_or_nan(row->values + EG_ONE_MINUS_COSINE);
    if (r->request->polytope)
        eg_trail_add(&r->trail, r->instance, row->x);
    watch_for_entry(r, row);
    if (r->request->trace != NULL)
        write_iterate(r, row);
    if (r->request->format.json) {
        json_array_append_new(r->rows, cli_run_row_json(row, r->digits));
    } else if (r->request->format.csv) {
        cli_progress_clear();
        cli_run_print_csv(row, r->digits);
    } else {
        cli_run_table_add(&r->table, row);
    }
    eg_progress(&cli_listener, "step %ld, at 1e%.0f", row->step,
                eg_log10(row->values + EG_DISTANCE));
}

static eg_status choose_method(cli_choice *choice, fmpq_t size, const request *r, eg_error *error)
{
    const eg_status status = cli_choose(choice, r->method != NULL ? r->method : "", error);
    if (status != EG_OK)
        return status;
    eg_method *method = &choice->method;
    if (choice->algorithm != NULL &&
        (r->mu != NULL || r->fraction != NULL || strcmp(r->arithmetic, "double") == 0))
        return eg_fail(error, EG_BAD_INPUT,
                       "%s has its own step rule, and works in balls; --bits sets their precision",
                       method->name);
    const char *text = r->mu != NULL ? r->mu : r->fraction,
               *flag = r->mu != NULL ? "--mu" : "--fraction";
    if (text == NULL)
        return EG_OK;
    if (r->mu != NULL && r->fraction != NULL)
        return eg_fail(error, EG_BAD_INPUT, "--mu and --fraction are two step rules; give one");
    if (r->mu != NULL && method->direction != eg_affine.direction &&
        method->direction != eg_centering.direction)
        return eg_fail(error, EG_BAD_INPUT,
                       "--mu is the step of (5.1) and (6.1); for %s, use --fraction", method->name);
    if (eg_rational_parse(size, text, strlen(text), NULL) != EG_OK || fmpq_sgn(size) <= 0 ||
        fmpq_cmp_ui(size, 1) >= 0)
        return eg_fail(error, EG_BAD_INPUT, "%s must be a number between 0 and 1, not '%s'", flag,
                       text);
    method->step = r->mu != NULL ? eg_affine.step : eg_rule_fraction;
    method->settings = size;
    return EG_OK;
}

static eg_status choose_settings(eg_run_settings *settings, request *r, const cli_choice *choice,
                                 eg_error *error)
{
    const eg_method *method = &choice->method;
    const bool doubles = strcmp(r->arithmetic, "double") == 0;
    if (!doubles && strcmp(r->arithmetic, "ball") != 0)
        return eg_fail(error, EG_BAD_INPUT, "--arith is ball or double, not '%s'", r->arithmetic);
    if (doubles && r->bits > 0)
        return eg_fail(error, EG_BAD_INPUT, "--bits is for --arith ball; a double has 53");
    r->bits = doubles ? EG_DOUBLE_BITS : r->bits;
    const bool quadratic = method->settings == NULL && method->direction != eg_affine.direction &&
                           method->direction != eg_yamashita.direction &&
                           choice->algorithm != &eg_mehrotra_algorithm;
    /* At a fixed precision, a step is still sound at under half of the digits. */
    const slong usual = r->bits > 0 ? r->bits / 8 : quadratic ? 100 : 20;
    const slong furthest = quadratic ? EG_DEFAULT_DEPTH : EG_MAX_DEPTH;
    *settings = (eg_run_settings){.arithmetic = doubles ? EG_DOUBLES
                                                        : (eg_arithmetic){&eg_ball_kernel, r->bits},
                                  .digits = r->digits > 0 ? r->digits
                                            : r->bits > 0 ? eg_digits_held(r->bits)
                                            : quadratic   ? 110
                                                          : 50,
                                  .depth = r->depth >= 0   ? r->depth
                                           : r->steps >= 0 ? furthest
                                                           : usual,
                                  .steps = r->steps >= 0 ? r->steps : MAX_STEPS,
                                  .seed = r->source.seed,
                                  .visit = record,
                                  .algorithm = choice->algorithm,
                                  .listener = &cli_listener};
    return EG_OK;
}

static eg_form usual_form(const request *r)
{
    return r->polytope || strcmp(r->arithmetic, "double") == 0 ? EG_FORM_DENSE : EG_FORM_FOR_RUNS;
}

static void conclude(const recorder *r, const eg_method *method, const eg_estimate *estimate,
                     json_t *proved)
{
    if (r->request->format.json) {
        json_t *document = eg_json_document("run");
        eg_json_describe(document, r->instance);
        eg_json_set(document, "method", json_string(method->name));
        cli_convergence_json(document, estimate);
        json_object_set(document, "proved_region", proved);
        json_object_set(document, "rows", r->rows);
        eg_json_print(stdout, document);
        json_decref(document);
    } else if (!r->request->format.csv) {
        putchar('\n');
        cli_convergence_print(estimate);
        cli_print_wrapped("proved:      ", eg_json_get_text(proved, "says"));
    }
}

/* A run that ends early still gives its rows, its trace and its figure. */
static cli_exit run(const eg_instance *instance, const eg_method *method, eg_run_settings settings,
                    const request *q)
{
    recorder r = {.request = q,
                  .instance = instance,
                  .digits = settings.digits,
                  .rows = json_array(),
                  .trail.name = method->name,
                  .table.all = q->all};
    eg_output_open(&r.trace);
    cli_entry_init(&r.entry, instance, method->direction == eg_centering.direction);
    settings.context = &r;
    settings.sequence = &r.sequence;
    settings.digits = FLINT_MAX(settings.digits, TRACE_DIGITS);
    eg_error error;
    const eg_status status = eg_measure_run(instance, method, &settings, &error);
    cli_progress_clear();
    const eg_estimate estimate = eg_convergence_estimate(&r.sequence);
    cli_run_table_print(&r.table, q->digits);
    json_t *proved = cli_entry_conclude(&r.entry, settings.depth);
    if (r.sequence.count > 0)
        conclude(&r, method, &estimate, proved);
    json_decref(proved);
    fflush(stdout);
    cli_exit outcome = cli_report(status, &error);
    if (status == EG_NOT_INTERIOR && r.sequence.count > 1)
        outcome = CLI_UNSETTLED; /* the step left the interior, and the input was sound */
    eg_status saved = EG_OK;
    if (q->trace != NULL && r.sequence.count > 0)
        saved = eg_write_file(q->trace, eg_output_text(&r.trace), strlen(eg_output_text(&r.trace)),
                              &error);
    if (q->plot.path != NULL && r.sequence.count > 0 && saved == EG_OK)
        saved = q->polytope ? cli_polytope_plot(instance, &r.trail, 1, q->plot, &error)
                            : cli_sequence_plot(&(cli_drawing){&r.sequence, &estimate,
                                                               instance->certificate.face_dim == 0
                                                                   ? "‖x − x*‖"
                                                                   : "distance to the optimal face",
                                                               r.cosines},
                                                instance, method->name, q->plot, &error);
    eg_output_discard(&r.trace);
    eg_sequence_clear(&r.sequence);
    flint_free(r.cosines);
    eg_trail_clear(&r.trail);
    json_decref(r.rows);
    return saved == EG_OK ? outcome : cli_report(saved, &error);
}

static bool can_be_read_again(const char *path)
{
    struct stat facts;
    return path != NULL && strcmp(path, "-") != 0 && stat(path, &facts) == 0 &&
           S_ISREG(facts.st_mode);
}

/* The start that the run would have had without --algebra. */
static eg_status find_usual_start(fmpq *start, const eg_instance *instance, const request *r,
                                  eg_error *error)
{
    const eg_load_options options = {.tie_break = r->source.tie_break,
                                     .repair = r->source.repair,
                                     .relax = r->source.relax,
                                     .form = usual_form(r)};
    eg_instance *usual = NULL;
    eg_status status = eg_instance_load(&usual, r->path, options, error);
    if (status == EG_OK)
        status = eg_usual_start(start, instance, usual, r->source.seed, error);
    eg_instance_free(usual);
    return status;
}

/* Points the settings to `start`, unless the run is to find its own. */
static eg_status choose_start(eg_run_settings *settings, fmpq *start, const eg_instance *instance,
                              const request *r, eg_error *error)
{
    settings->start = start;
    eg_warn_of_order(&cli_listener, instance, r->start);
    const eg_status status = r->polytope ? cli_polytope_prepare(r->start == NULL ? start : NULL,
                                                                instance, r->plot, error)
                                         : EG_OK;
    if (status == EG_OK && r->start != NULL)
        return eg_interior_point_parse(start, instance, r->start, error);
    if (r->polytope)
        return status;
    if (r->algebra != NULL && can_be_read_again(r->path))
        return find_usual_start(start, instance, r, error);
    settings->start = NULL;
    return EG_OK;
}

static cli_exit start_and_run(const eg_instance *instance, const eg_method *method,
                              eg_run_settings settings, const request *r)
{
    eg_error error;
    fmpq *start = eg_rationals_init(instance->problem.n);
    const eg_status status = choose_start(&settings, start, instance, r, &error);
    const cli_exit outcome =
        status == EG_OK ? run(instance, method, settings, r) : cli_report(status, &error);
    eg_rationals_clear(start, instance->problem.n);
    return outcome;
}

cli_exit cli_run(int argc, char **argv)
{
    request r = {.source = CLI_SOURCE_DEFAULTS, .arithmetic = "ball", .depth = -1, .steps = -1};
    const cli_option options[] = {
        {"method", "NAME", "one of those above", .text = &r.method},
        {"start", "X1,X2,...", "an interior point, also as x=1,y=2 (default: one near x*)",
         .text = &r.start},
        {"depth", "D", "stop within 1e-D of x* (default 100, or 20 for a linear method)",
         .integer = &r.depth, .max = EG_MAX_DEPTH},
        {"steps", "N", "stop after N steps", .integer = &r.steps, .max = MAX_STEPS},
        {"mu", "MU", "a constant step in (6.1) (default 0.5) or in (5.1)", .text = &r.mu},
        {"fraction", "LAMBDA", "go this fraction of the way to the boundary, with any method",
         .text = &r.fraction},
        {"arith", "KIND", "ball (default) or double", .text = &r.arithmetic},
        CLI_ALGEBRA_OPTION(r.algebra),
        CLI_BITS_OPTION(r.bits),
        {"digits", "D", "significant digits (data have 110, or 50 for a linear method)",
         .integer = &r.digits, .min = 1, .max = EG_MAX_DEPTH},
        CLI_PLOT_OPTIONS(r.plot, "the run"),
        CLI_POLYTOPE_OPTION(r.polytope, "the run in its polytope"),
        {"trace", "FILE", "write the iterates as CSV, for endgame audit", .text = &r.trace},
        CLI_ALL_OPTION(r.all),
        CLI_SOURCE_OPTIONS(r.source),
        CLI_FORMAT_OPTIONS(r.format),
    };
    const cli_syntax syntax = {"endgame run", "PROBLEM --method NAME [options]",
                               "Runs one method, and prints a row for each iterate with the step "
                               "that is taken from it.\nThe methods are\n" EG_METHOD_NAMES
                               ".\n\n" CLI_PROBLEM_HELP,
                               CLI_OPTIONS(options, 1)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    eg_error error;
    cli_choice choice = {0};
    eg_run_settings settings = {0};
    eg_instance *instance = NULL;
    fmpq_t size;
    fmpq_init(size);
    r.path = cli_operand(&operands, 0);
    r.source.form = usual_form(&r);
    eg_status status = choose_method(&choice, size, &r, &error);
    if (status == EG_OK)
        status = choose_settings(&settings, &r, &choice, &error);
    if (status == EG_OK)
        status = cli_choose_algebra(&r.source, r.algebra, &error);
    if (status == EG_OK)
        status = cli_check_figure(r.plot.path, &operands, &error);
    if (status == EG_OK)
        status = cli_check_output(r.trace, &operands, &error);
    if (status == EG_OK)
        status = cli_source_load(&instance, &r.source, r.path, &error);

    const cli_exit outcome = status == EG_OK ? start_and_run(instance, &choice.method, settings, &r)
                                             : cli_report(status, &error);
    eg_instance_free(instance);
    fmpq_clear(size);
    return outcome;
}
