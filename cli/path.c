/* endgame path: where the central path last turns, and so where the endgame begins. */
#include "base/decimal.h"
#include "cli/algebra.h"
#include "cli/commands.h"
#include "cli/observed.h"
#include "cli/path_figure.h"
#include "experiments/console/progress.h"
#include "experiments/console/source.h"
#include "experiments/console/table.h"
#include "formats/lp/write.h"
#include <math.h>
#include <string.h>

enum {
    GAP_DIGITS = 6,    /* of a gap that is a place on the path, and no result */
    MAX_EXPONENT = 300 /* of a gap that is given */
};

typedef struct {
    cli_source source;
    cli_format format;
    gnuplot_target plot;
    const char *from, *tolerance, *algebra;
} request;

static json_t *power(double logarithm, int digits)
{
    return eg_json_take(eg_power_string(logarithm, digits));
}

static json_t *turns_json(const eg_turns *t)
{
    json_t *list = json_array();
    for (const eg_turn *turn = t->named; turn != t->named + t->named_count; turn++)
        json_array_append_new(
            list, json_pack("{s:o, s:o, s:o, s:b, s:o}", "row", eg_json_text(turn->name), "gap",
                            power(turn->gap, EG_PATH_DIGITS), "relative_gap",
                            power(turn->gap - t->unit, EG_PATH_DIGITS), "active", turn->active,
                            turn->active ? "dual" : "slack", power(turn->limit, EG_PATH_DIGITS)));
    return list;
}

static json_t *undecided_json(const eg_turns *t)
{
    json_t *list = json_array();
    for (int i = 0; i < t->mark_count; i++)
        json_array_append_new(list, json_pack("{s:o, s:I, s:I}", "tolerance",
                                              power(t->marks[i].tolerance, GAP_DIGITS), "rows",
                                              (json_int_t)t->marks[i].undecided, "yet_to_turn",
                                              (json_int_t)t->marks[i].yet_to_turn));
    return list;
}

static json_t *rows_json(const eg_turns *t)
{
    json_t *rows = json_array();
    for (long i = 0; i < t->survey.sample_count; i++) {
        const eg_path_sample *at = &t->survey.samples[i];
        const double gap = eg_turns_gap(t, at->log_mu);
        json_array_append_new(rows, json_pack("{s:o, s:o, s:o, s:I, s:o, s:o}", "gap",
                                              power(gap, GAP_DIGITS), "relative_gap",
                                              power(gap - t->unit, GAP_DIGITS), "mu",
                                              power(at->log_mu / M_LN10, GAP_DIGITS), "undecided",
                                              (json_int_t)at->undecided, "rate_sum",
                                              json_sprintf("%.2f", fabs(at->rate_sum)), "bend",
                                              json_sprintf("%.2f", at->bend)));
    }
    return rows;
}

static json_t *document_of(const eg_turns *t, const eg_instance *instance)
{
    const eg_turn *last = t->named_count > 0 ? t->named : NULL;
    json_t *document = eg_json_document("path");
    eg_json_describe(document, instance);
    eg_json_set(document, "last_turn_gap",
                last != NULL ? power(last->gap, EG_LAST_TURN_DIGITS) : json_null());
    eg_json_set(document, "last_turn_relative_gap",
                last != NULL ? power(last->gap - t->unit, EG_LAST_TURN_DIGITS) : json_null());
    eg_json_set(document, "last_turn_row", last != NULL ? eg_json_text(last->name) : json_null());
    eg_json_set(document, "within_doubles", json_boolean(eg_turns_within_doubles(t)));
    eg_json_set(document, "resolution", power(t->resolution, 2));
    eg_json_set(document, "curvature", power(log10(t->curvature), EG_CURVATURE_DIGITS));
    eg_json_set(document, "from", power(t->from, GAP_DIGITS));
    eg_json_set(document, "searched_from", power(t->top, GAP_DIGITS));
    eg_json_set(document, "rows_left_out", json_integer(t->left_out));
    eg_json_set(document, "dimensions_left_out", json_integer(t->lines));
    eg_json_set(document, "undecided", undecided_json(t));
    eg_json_set(document, "turns", turns_json(t));
    eg_json_set(document, "rows", rows_json(t));
    return document;
}

static void say(const char *label, char *text)
{
    cli_print_wrapped(label, text);
    flint_free(text);
}

static const char *plural(long count)
{
    return count == 1 ? "" : "s";
}

static void print_left_out(const eg_turns *t)
{
    if (t->left_out > 0)
        say("left out:    ",
            eg_format(
                "The optimal face is unbounded, so this LP has no central path. The %ld row%s "
                "that can grow without bound there and the %ld dimension%s that this frees "
                "are left out, which changes no dual. The gap is that of the %ld that remain%s.",
                t->left_out, plural(t->left_out), t->lines, plural(t->lines), t->m,
                t->m == 1 ? "s" : ""));
    else if (t->lines > 0)
        say("left out:    ",
            eg_format("%ld dimension%s along which no row changes.", t->lines, plural(t->lines)));
}

static void print_last_turn(const eg_turns *t, const json_t *d)
{
    if (t->named_count == 0) {
        say("last turn:   ",
            t->k == t->m
                ? eg_format("none. Every row is tight at the optimum, so the path is straight.")
                : eg_format(
                      "none. No row is undecided at any gap up to %s, so any tolerance will do.",
                      eg_json_get_text(d, "searched_from")));
        return;
    }
    const char *relative = eg_json_get_text(d, "last_turn_relative_gap");
    say("last turn:   ", eg_format("at a gap of %s, which is %s of 1 + |optimum|",
                                   eg_json_get_text(d, "last_turn_gap"), relative));
    say("tolerance:   ",
        eg_format("A solver on the path needs a relative gap under %s to tell from one step which "
                  "rows are tight. %s: they round this objective by about %s.",
                  relative,
                  eg_turns_within_doubles(t)        ? "Doubles can reach that"
                  : t->named[0].gap > t->resolution ? "Doubles can hardly reach that"
                                                    : "Doubles cannot reach that",
                  eg_json_get_text(d, "resolution")));
}

static void print_undecided(const json_t *marks)
{
    for (size_t i = 0; i < json_array_size(marks); i++) {
        const json_t *mark = json_array_get(marks, i);
        const long rows = eg_json_get_integer(mark, "rows"),
                   later = eg_json_get_integer(mark, "yet_to_turn") - rows;
        printf("%-13s%ld row%s at a relative gap of %s", i == 0 ? "undecided:" : "", rows,
               plural(rows), eg_json_get_text(mark, "tolerance"));
        if (later > 0)
            printf(", and %ld more further down", later);
        putchar('\n');
    }
}

static void print_turns(const json_t *turns)
{
    json_t *table = json_pack("[[ssss]]", "row", "turns at a gap of", "relative", "at the optimum");
    for (size_t i = 0; i < json_array_size(turns); i++) {
        const json_t *turn = json_array_get(turns, i);
        const bool active = json_is_true(json_object_get(turn, "active"));
        json_array_append_new(
            table, json_pack("[ssso]", eg_json_get_text(turn, "row"), eg_json_get_text(turn, "gap"),
                             eg_json_get_text(turn, "relative_gap"),
                             json_sprintf("%s %s", active ? "tight, with a dual of" : "a slack of",
                                          eg_json_get_text(turn, active ? "dual" : "slack"))));
    }
    puts("\nThe rows that turn last:\n");
    cli_print_table(table);
    json_decref(table);
}

static void print_for_people(const eg_turns *t, const json_t *d, const eg_instance *instance)
{
    char *changes = eg_instance_changes(instance);
    printf("%s: n = %ld, m = %ld, k = %ld.%s\n\n", instance->name, instance->problem.n,
           instance->problem.m, instance->certificate.k, changes);
    flint_free(changes);
    print_left_out(t);
    print_last_turn(t, d);
    print_undecided(json_object_get(d, "undecided"));
    say("curvature:   ", eg_format("%s, from a gap of %s down", eg_json_get_text(d, "curvature"),
                                   eg_json_get_text(d, "from")));
    if (t->named_count > 0)
        print_turns(json_object_get(d, "turns"));
}

static eg_status show(const eg_turns *t, const eg_instance *instance, const request *r,
                      eg_error *error)
{
    json_t *document = document_of(t, instance);
    if (r->format.json)
        eg_json_print(stdout, document);
    else if (r->format.csv)
        cli_print_csv(json_object_get(document, "rows"),
                      "gap,relative_gap,mu,undecided,rate_sum,bend");
    else
        print_for_people(t, document, instance);
    json_decref(document);
    if (r->plot.path == NULL)
        return EG_OK;
    figure f = {.heading = eg_format("n = %ld, m = %ld, k = %ld: %s", instance->problem.n,
                                     instance->problem.m, instance->certificate.k, instance->name)};
    cli_path_figure(&f, t);
    const eg_status status = gnuplot_draw_file(&f, r->plot, error);
    figure_clear(&f);
    return status;
}

static eg_status parse_gap(fmpq_t gap, const char *flag, const char *text, eg_error *error)
{
    if (text == NULL)
        return EG_OK;
    eg_pool pool = {0};
    const bool sound = eg_rational_parse(gap, text, strlen(text), NULL) == EG_OK &&
                       fmpq_sgn(gap) > 0 &&
                       fabs(eg_log10(eg_rational(eg_at(&pool, FLINT_BITS), gap))) <= MAX_EXPONENT;
    eg_pool_clear(&pool);
    return sound ? EG_OK
                 : eg_fail(error, EG_BAD_INPUT, "%s must be a number from 1e-%d to 1e%d, not '%s'",
                           flag, MAX_EXPONENT, MAX_EXPONENT, text);
}

cli_exit cli_path(int argc, char **argv)
{
    request r = {.source = CLI_SOURCE_DEFAULTS};
    r.source.form = EG_FORM_FOR_RUNS;
    const cli_option options[] = {
        {"from", "GAP", "take the curvature up to this gap (default: 1 + |optimum|)",
         .text = &r.from},
        {"tolerance", "T", "count the undecided rows at this relative gap too",
         .text = &r.tolerance},
        CLI_ALGEBRA_OPTION(r.algebra),
        CLI_PLOT_OPTIONS(r.plot, "each row's rate"),
        CLI_SOURCE_OPTIONS(r.source),
        CLI_FORMAT_OPTIONS(r.format),
    };
    const cli_syntax syntax = {
        "endgame path", "PROBLEM [options]",
        "Follows the central path, which turns as each row is decided and then runs straight.\n"
        "Shows the gap at its last turn, the rows that turn last, and its "
        "curvature.\n\n" CLI_PROBLEM_HELP,
        CLI_OPTIONS(options, 1)};
    const cli_operands operands = cli_parse(&syntax, argc, argv);
    eg_error error;
    eg_instance *instance = NULL;
    eg_turns turns = {0};
    fmpq *from = eg_rationals_init(2), *tolerance = from + 1;
    const eg_turns_settings settings = {.from = r.from != NULL ? from : NULL,
                                        .tolerance = r.tolerance != NULL ? tolerance : NULL,
                                        .listener = &cli_listener};
    eg_status status = parse_gap(from, "--from", r.from, &error);
    if (status == EG_OK)
        status = parse_gap(tolerance, "--tolerance", r.tolerance, &error);
    if (status == EG_OK)
        status = cli_choose_algebra(&r.source, r.algebra, &error);
    if (status == EG_OK)
        status = cli_check_figure(r.plot.path, &operands, &error);
    if (status == EG_OK)
        status = cli_source_load(&instance, &r.source, cli_operand(&operands, 0), &error);
    if (status == EG_OK)
        status = eg_turns_find(&turns, instance, &settings, &error);
    cli_progress_clear();
    if (status == EG_OK)
        status = show(&turns, instance, &r, &error);
    eg_turns_clear(&turns);
    eg_instance_free(instance);
    eg_rationals_clear(from, 2);
    return cli_report(status, &error);
}
