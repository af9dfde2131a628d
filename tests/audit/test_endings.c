/* How a run ended: on sequences of known shape, and on logs. */
#include "base/random.h"
#include "formats/cells.h"
#include "formats/output.h"
#include "sequence/convergence.h"
#include "tests/support.h"
#include <math.h>

#define AUDIT(...) parse_json(ENDGAME("audit", "--json", __VA_ARGS__).out)
#define LOG(name) data_path("logs/" name)
#define assert_field(document, key, text) ck_assert_str_eq(eg_json_get_text(document, key), text)

static double real(const json_t *object, const char *key)
{
    return strtod(eg_json_get_text(object, key), NULL);
}

static eg_estimate estimate_of(const double *logs, long count, long *steps)
{
    eg_observation rows[200];
    for (long i = 0; i < count; i++)
        rows[i] = (eg_observation){logs[i], -17, NAN, NAN};
    return eg_convergence_estimate(
        &(eg_sequence){.digits = 16, .rows = rows, .count = count, .steps = steps});
}

static const struct {
    const char *ending;
    long step;
    bool at_rounding;
    long count;
    double logs[16];
} shapes[] = {
    {"undecided", 0, false, 2, {0, -2}},
    {"converging", 0, false, 4, {0, -2, -4, -4}}, /* a repeated last row */
    {"stalled", 2, false, 5, {0, -2, -4, -4, -4}},
    {"stalled", 0, false, 3, {1, 1, 1}},
    {"stalled", 3, true, 7, {0, -5, -10, -14, -13.8, -14.1, -13.9}},
    {"stalled", 3, true, 7, {0, -5, -10, -15.5, -15.4, -14, -12.5}}, /* a rise within rounding */
    {"converging", 0, false, 6, {0, -5, -10, -20, -20, -20}},        /* lost in the digits */
    {"diverged", 4, false, 7, {0, -2, -4, -6, -4, -1, 2}},
    {"diverged", 4, false, 5, {0, -2, -4, -6, 3}},
    {"converging", 1, false, 5, {-9, 0, -1, -2, -3}}, /* a false start */
    {"converging", 5, false, 12, {0, -2, -4, -6, -8, 3, 2, 1, 0, -1, -2, -3}},
    {"converging", 0, false, 12, {0, -2, -2, -2, -4, -4, -4, -6, -6, -8, -8, -8}}, /* stairs */
    {"stalled", 7, false, 13, {0, -2, -2, -2, -4, -4, -4, -6, -6, -6, -6, -6, -6}},
    {"stalled", 2, false, 9, {0, -2, -4, -4, -7, -4, -4.2, -3.9, -4}}, /* one low row by chance */
    {"undecided",
     0,
     false,
     10,
     {0, -2, -4, -4.01, -4.02, -4.03, -6, -8, -8.01, -8.02}}, /* a pause again? */
    {"undecided", 0, false, 6, {0, -2, -4, -2.4, -3.2, -4}},
};

START_TEST(each_shape_has_its_ending)
{
    const eg_estimate seen = estimate_of(shapes[_i].logs, shapes[_i].count, NULL);
    ck_assert_str_eq(eg_ending_name(seen.ending.kind), shapes[_i].ending);
    ck_assert_int_eq(seen.ending.step, shapes[_i].step);
    ck_assert(seen.ending.at_rounding == shapes[_i].at_rounding);
    ck_assert(isnan(seen.extent.floor) != shapes[_i].at_rounding);
    const bool fails = seen.ending.kind >= EG_ENDING_STALLED && !shapes[_i].at_rounding;
    ck_assert(fails == (eg_ending_verdict(&seen.ending, &seen.figures, EG_CONVERGENCE_NONE) ==
                        EG_VERDICT_FAIL));
}
END_TEST

/* A linear fall, then a plateau with noise, a rise, or nothing. */
START_TEST(a_planted_ending_is_found_with_the_rate_before_it)
{
    gsl_rng *random = eg_random_new(_i);
    for (int round = 0; round < 200; round++) {
        const double gain = 0.3 + gsl_rng_uniform(random), rise = 1 + gsl_rng_uniform(random);
        const long fall = (long)(9 / gain), more = 8 + (long)gsl_rng_uniform_int(random, 40);
        double logs[200];
        for (long i = 0; i <= fall + more; i++)
            logs[i] =
                -gain * (double)FLINT_MIN(i, fall) + (i <= fall ? 0
                                                      : _i == 1 ? 0.3 * gsl_rng_uniform(random)
                                                                : rise * (double)(i - fall));
        const eg_estimate seen = estimate_of(logs, fall + 1 + (_i > 0 ? more : 0), NULL);
        ck_assert_int_eq(seen.ending.kind, EG_ENDING_CONVERGING + _i);
        ck_assert(_i == 0 || labs(seen.ending.step - fall) <= 2);
        ck_assert_int_eq(seen.figures.kind, EG_CONVERGENCE_LINEAR);
        ck_assert_double_eq_tol(seen.figures.log10_rate, -gain, 1e-9);
    }
    gsl_rng_free(random);
}
END_TEST

START_TEST(rows_that_are_left_out_do_not_change_the_rate)
{
    gsl_rng *random = eg_random_new(_i);
    const double gain = 0.01 + 0.03 * gsl_rng_uniform(random);
    double logs[20];
    long steps[20] = {0};
    for (long i = 0; i < 20; i++) {
        steps[i] =
            i == 0 ? 0 : steps[i - 1] + (_i == 0 ? 10 : 1 + (long)gsl_rng_uniform_int(random, 15));
        logs[i] = -gain * (double)steps[i];
    }
    const eg_estimate seen = estimate_of(logs, 20, steps);
    ck_assert_int_eq(seen.figures.kind, EG_CONVERGENCE_LINEAR);
    ck_assert_double_eq_tol(seen.figures.log10_rate, -gain, 1e-9);
    gsl_rng_free(random);
}
END_TEST

START_TEST(an_order_is_not_given_the_words_of_another)
{
    const outcome result =
        ENDGAME("audit", data_path("pyramid.lp"),
                data_path(_i ? "delicate/order_1_9.csv" : "delicate/order_1_1.csv"), "--json",
                "--expect", "quadratic");
    assert_status(result, 1);
    const json_t *audit = parse_json(result.out);
    assert_field(audit, "convergence", "superlinear");
    assert_field(audit, "order", _i ? "1.9000" : "1.1000");
    ck_assert_int_eq(eg_json_get_integer(audit, "cycle"), 1);
    assert_has(eg_json_get_text(audit, "reason"), "do not double");
}
END_TEST

/* Gains that rise by one factor have that order, with no cycle, and are quadratic only from 2 on.
 */
START_TEST(a_smooth_order_is_found_as_it_is)
{
    const double order = 1.05 + 0.05 * _i;
    eg_observation rows[200];
    long count = 0;
    for (; count == 0 || rows[count - 1].error > -300; count++)
        rows[count] = (eg_observation){-pow(order, (double)count), -INFINITY, NAN, NAN};
    const eg_estimate seen =
        eg_convergence_estimate(&(eg_sequence){.digits = INFINITY, .rows = rows, .count = count});
    ck_assert_int_eq(seen.figures.kind,
                     order > 1.99 ? EG_CONVERGENCE_QUADRATIC : EG_CONVERGENCE_SUPERLINEAR);
    ck_assert_double_eq_tol(seen.figures.order, order, 1e-6);
    ck_assert_int_eq(seen.cycle, 1);
}
END_TEST

/* These are gains of the exact line search, whose order is 2. */
START_TEST(a_few_short_gains_do_not_rule_out_order_two)
{
    eg_observation rows[] = {{0}, {.error = -2.32}, {.error = -6.76}, {.error = -15.2572}};
    for (long i = 0; i < EG_COUNT(rows); i++)
        rows[i].noise = -INFINITY;
    const eg_estimate seen =
        eg_convergence_estimate(&(eg_sequence){.digits = 30, .rows = rows, .count = 4});
    ck_assert_int_ne(eg_convergence_verdict(&seen.figures, EG_CONVERGENCE_QUADRATIC),
                     EG_VERDICT_FAIL);
}
END_TEST

static void assert_demand(const json_t *audit, const char *demand, const char *file)
{
    const char *value = strchr(demand, '=') + 1,
               *key = text_of("%.*s", (int)(value - 1 - demand), demand);
    if (strcmp(key, "rate") == 0)
        ck_assert_double_eq_tol(real(audit, key), strtod(value, NULL), 1e-4);
    else if (strcmp(value, "None") == 0)
        ck_assert_msg(json_is_null(json_object_get(audit, key)), "%s has a %s", file, key);
    else
        assert_has(text_of("%s|%s|", file, value), text_of("|%s|", eg_json_get_text(audit, key)));
}

START_TEST(each_layout_is_read)
{
    eg_cells row = {0};
    int cases = 0;
    for (const char *text = strchr(file_content(LOG("expected.csv")), '\n') + 1; *text != '\0';
         cases++) {
        text = eg_cells_cut(&row, text, ',');
        const json_t *audit = AUDIT("--series", row.cells[1],
                                    data_path(text_of("logs/%s", row.cells[0]))),
                     *rows = json_object_get(audit, "rows");
        ck_assert_msg(eg_json_get_integer(audit, "values") == strtol(row.cells[2], NULL, 10),
                      "%s has %ld rows", row.cells[0], eg_json_get_integer(audit, "values"));
        for (size_t end = 0; end <= 1 && row.cells[3][0] != '\0'; end++)
            ck_assert_double_eq_tol(
                real(json_array_get(rows, end * (json_array_size(rows) - 1)), "error") /
                    strtod(row.cells[3 + end], NULL),
                1, 1e-9);
        if (row.cells[5][0] != '\0')
            assert_demand(audit, row.cells[5], row.cells[0]);
    }
    ck_assert_int_eq(cases, 34);
    eg_cells_clear(&row);
}
END_TEST

START_TEST(rows_that_print_alike_are_no_stall)
{
    eg_output log;
    fputs("iter gap\n", eg_output_open(&log));
    for (int i = 0; i < 5000 + 7 * _i; i++)
        fprintf(log.stream, "%d %.2e\n", i, 5 * pow(0.9997, i));
    eg_output_commit(&log, scratch_path("log"), NULL);
    const json_t *audit = AUDIT(scratch_path("log"));
    assert_field(audit, "ending", "converging");
    assert_field(audit, "convergence", "linear");
    ck_assert_double_eq_tol(real(audit, "rate"), 0.9997, 1e-5);
}
END_TEST

static const char *roles_of(const json_t *audit)
{
    const json_t *columns = json_object_get(audit, "columns");
    const char *text = "";
    for (size_t i = 0; i < json_array_size(columns); i++)
        text = text_of("%s%s ", text, eg_json_get_text(json_array_get(columns, i), "role"));
    return text;
}

static const char *const whole_logs[][3] = {
    {"gurobi_stall_hidden.log", "stalled from iteration 9: μ is stuck at 6e-08",
     "iteration primal-objective dual-objective primal-residual dual-residual mu time gap "},
    {"cplex_blowup.log", "the primal residual rose from 1e-05 to 4.9e+19",
     "iteration primal-objective dual-objective primal-residual residual dual-residual other gap "},
    {"ecos_nan.log", "broke down at iteration 6",
     "iteration primal-objective dual-objective gap primal-residual dual-residual other mu step "},
    {"scs3.log", "converging: the gap",
     "iteration primal-residual dual-residual gap primal-objective other time "},
    {"sdpa.log", "converging: μ",
     "iteration mu primal-residual dual-residual primal-objective dual-objective step step "},
    {"csdp.log", "converging", "iteration step primal-objective step dual-objective gap "},
    {"xpress_in_mip.log", "converging: μ", "iteration primal-residual dual-residual residual "},
    {"gurobi_quoted_no_header.log", "converging", "iteration other other other other other time "},
    {"objective_runs_away.log", "infeasible or unbounded model, which a log cannot prove",
     "iteration "},
};

START_TEST(a_log_needs_nothing_else)
{
    const char *path = data_path(text_of("logs/%s", whole_logs[_i][0]));
    const json_t *audit = AUDIT(path);
    assert_has(eg_json_get_text(audit, "reason"), whole_logs[_i][1]);
    assert_has(roles_of(audit), whole_logs[_i][2]);
    assert_status(ENDGAME("audit", path), 0);
    assert_status(ENDGAME("audit", path, "--expect", "converging"),
                  strncmp(whole_logs[_i][1], "converging", 10) != 0);
}
END_TEST

/* Each column is start * rate^i + floor. */
static const struct {
    double columns[5][3];
    const char *says, *pattern;
} runs[] = {
    {{{9, .1, 5}, {-9, .1, 5}, {1, .1, 0}, {1, .1, 3e-4}, {1, .1, 0}},
     "stalled from iteration 4: the dual residual is stuck at 0.0003, while μ still falls",
     ""},
    {{{9, .1, 5}, {-9, .1, 5}, {1, .1, 0}, {0, 0, 3e-9}, {1, .1, 0}}, "converging: μ", ""},
    {{{9, .1, 5}, {1, 9, 0}, {1, .1, .5}, {1, .1, 0}, {1, .5, 0}},
     "the dual objective runs away",
     "infeasible"},
    {{{-1, 9, 0}, {9, .1, 5}, {1, .1, 0}, {1, .1, .5}, {1, .5, 0}},
     "the objective runs away",
     "unbounded"},
};

START_TEST(the_columns_are_judged_together)
{
    const char *text = "iter pobj dobj pres dres mu\n";
    for (int i = 0; i < 11; i++)
        for (int j = 0; j < 5; j++) {
            const double *c = runs[_i].columns[j];
            text = text_of("%s%s %.*e%s", text, j == 0 ? text_of("%d", i) : "", j < 2 ? 8 : 2,
                           c[0] * pow(c[1], i) + c[2], j == 4 ? "\n" : "");
        }
    const json_t *audit = AUDIT(scratch_file("log", text));
    assert_has(eg_json_get_text(audit, "reason"), runs[_i].says);
    assert_field(audit, "pattern", runs[_i].pattern);
}
END_TEST

START_TEST(a_rise_is_not_called_rounding)
{
    const outcome result =
        ENDGAME("audit", "--series", "Prim Inf", LOG("cplex_blowup.log"), "--expect", "linear");
    assert_status(result, 1);
    assert_lacks(result.out, "rounding");
    assert_has(result.out, "last row:    4.93e+19");
    assert_lacks(ENDGAME("audit", LOG("gurobi_stall_hidden.log")).out, "rounding");
}
END_TEST

START_TEST(iterates_alone_are_not_taken_for_errors)
{
    const outcome result = ENDGAME("audit", data_path("troubles/m3n7d0.sound.csv"));
    assert_status(result, 3);
    assert_has(result.out, "give the LP");
    assert_status(ENDGAME("audit", scratch_file("prose", "It took 3 hours.\n")), 2);
}
END_TEST

START_TEST(the_figure_marks_the_ending)
{
    const char *path = scratch_path("log.svg");
    assert_status(ENDGAME("audit", LOG("gurobi_stall_hidden.log"), "--plot", path), 0);
    for (const char *const *text =
             (const char *[]){"stalled at 9", "Dual Residual", "Compl", "Dual Objective", NULL};
         *text != NULL; text++)
        assert_has(file_content(path), *text);
}
END_TEST

/* The second run leaves the first at iteration 4, and stalls. */
static const char *run_of(const char *name, const char *header, const char *format, double floor)
{
    const char *text = header;
    for (int i = 0; i < 12; i++)
        text = text_of("%s%s", text,
                       text_of(format, i, 1 + pow(0.1, i) + (i < 4 ? 0 : floor),
                               pow(0.1, i) + (i < 4 ? 0 : floor)));
    return scratch_file(name, text);
}

START_TEST(two_runs_part_where_one_stalls)
{
    const char *header = _i == 0 ? "iter obj gap\n" : "iter,x,y\n",
               *format = _i == 0 ? "%d %.8e %.2e\n" : "%d,%.17g,%.17g\n";
    const char *good = run_of("a", header, format, 0), *bad = run_of("b", header, format, 3e-5),
               *lp = scratch_file("p.lp", "min\n x + y\nst\n x >= 1\nend\n");
    const outcome result = _i == 2 ? ENDGAME("compare", "--alone", lp, good, bad, "--json")
                                   : ENDGAME("compare", "--json", good, bad);
    assert_status(result, 0);
    const json_t *second = json_array_get(json_object_get(parse_json(result.out), "methods"), 1);
    ck_assert_int_eq(eg_json_get_integer(second, "differs_at"), 4);
    if (_i == 1) { /* with no LP, a point that is off takes the same steps */
        ck_assert(json_is_null(json_object_get(second, "parts_at")));
        return;
    }
    assert_field(second, "ending", "stalled");
    ck_assert_int_eq(eg_json_get_integer(second, "parts_at"), 6);
}
END_TEST

START_TEST(runs_have_their_labels)
{
    const char *path = scratch_path("runs.svg");
    const outcome result = ENDGAME("compare", LOG("cplex_star.log"), LOG("gurobi_stall_hidden.log"),
                                   "--label", "old_1,new", "--plot", path);
    assert_status(result, 0);
    assert_has(result.out, "new: stalled from iteration");
    assert_has(file_content(path), "old_1");
    assert_has(ENDGAME("compare", LOG("scs2.log"), LOG("scs3.log"), "--label", "one").err,
               "one name for each");
    assert_has(ENDGAME("compare", LOG("scs2.log")).err, "use endgame audit");
}
END_TEST

/* The folder ENDGAME_LOGS has real runs, with their endings. */
START_TEST(no_real_run_in_trouble_is_called_converging)
{
    const char *folder = getenv("ENDGAME_LOGS"),
               *text = strchr(file_content(text_of("%s/expected.csv", folder)), '\n') + 1;
    eg_cells row = {0};
    int sound = 0, missed = 0;
    while (*text != '\0') {
        text = eg_cells_cut(&row, text, ',');
        const char *ending =
            eg_json_get_text(AUDIT(text_of("%s/%s", folder, row.cells[0])), "ending");
        if (strcmp(row.cells[2], "converging") == 0) {
            sound++;
            missed += strcmp(ending, "converging") != 0;
        } else if (strcmp(row.cells[2], "any") != 0) {
            ck_assert_msg(ending[0] != '\0' && strstr(row.cells[2], ending) != NULL, "%s is %s",
                          row.cells[0], ending);
        }
    }
    ck_assert(sound > 0 && 20 * missed <= sound);
    eg_cells_clear(&row);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_shape_has_its_ending, 0, EG_COUNT(shapes));
    tcase_add_loop_test(tests, a_planted_ending_is_found_with_the_rate_before_it, 0, 3);
    tcase_add_loop_test(tests, rows_that_are_left_out_do_not_change_the_rate, 0, 10);
    tcase_add_loop_test(tests, an_order_is_not_given_the_words_of_another, 0, 2);
    tcase_add_loop_test(tests, a_smooth_order_is_found_as_it_is, 0, 24);
    tcase_add_test(tests, a_few_short_gains_do_not_rule_out_order_two);
    tcase_add_test(tests, each_layout_is_read);
    tcase_add_loop_test(tests, rows_that_print_alike_are_no_stall, 0, 3);
    tcase_add_loop_test(tests, a_log_needs_nothing_else, 0, EG_COUNT(whole_logs));
    tcase_add_loop_test(tests, the_columns_are_judged_together, 0, EG_COUNT(runs));
    tcase_add_test(tests, a_rise_is_not_called_rounding);
    tcase_add_test(tests, iterates_alone_are_not_taken_for_errors);
    tcase_add_test(tests, the_figure_marks_the_ending);
    tcase_add_loop_test(tests, two_runs_part_where_one_stalls, 0, 3);
    tcase_add_test(tests, runs_have_their_labels);
    if (getenv("ENDGAME_LOGS") != NULL)
        tcase_add_test(tests, no_real_run_in_trouble_is_called_converging);
    else
        puts("skipped: the logs of real runs need ENDGAME_LOGS");
}
