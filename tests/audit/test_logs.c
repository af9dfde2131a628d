/* The auditor on what real solvers print, by the recipes of docs/logs.md, and on faces. */
#include "formats/cells.h"
#include "tests/support.h"
#include <math.h>

#define PYRAMID data_path("pyramid.lp")
#define AUDIT(...) parse_json(ENDGAME("audit", "--json", __VA_ARGS__).out)
#define assert_field(document, key, text) ck_assert_str_eq(eg_json_get_text(document, key), text)

static const char *log_of(const char *const *command)
{
    const outcome result = run_program(command, NULL);
    assert_status(result, 0);
    return scratch_file("solver.log", result.out);
}

static const char *python_log(const char *script)
{
    return log_of((const char *[]){"/usr/bin/python3", data_path(text_of("../audit/%s", script)),
                                   scratch_path("trace.csv"), NULL});
}

static void assert_linear(const json_t *audit, double rate)
{
    assert_field(audit, "convergence", "linear");
    ck_assert_double_eq_tol(log10(strtod(eg_json_get_text(audit, "rate"), NULL)), log10(rate), 0.2);
}

START_TEST(glpsol_goes_nine_tenths)
{
    const char *log = log_of((const char *[]){"glpsol", "--interior", "--lp", PYRAMID, NULL});
    assert_linear(AUDIT("--series", "gap", log), 0.1);
    assert_linear(AUDIT("--series", "obj", log), 0.1);
    assert_field(AUDIT("--series", "obj", log), "measure", "differences");
    assert_linear(AUDIT("--series", "obj", PYRAMID, log), 0.1);
    assert_field(AUDIT(PYRAMID, log), "measure", "objective_gap");
    assert_has(ENDGAME("audit", "--series", "gapp", log).err,
               "(did you mean gap?); it has obj, rpi, rdi, gap\n");
}
END_TEST

START_TEST(clp_is_not_called_fast)
{
    ENDGAME("generate", "--n", "8", "--m", "40", "--k", "12", "-o", scratch_path("g.mps"));
    const char *log = log_of((const char *[]){"clp", scratch_path("g.mps"), "-presolve", "off",
                                              "-crossover", "off", "-barrier", NULL});
    const json_t *audit = AUDIT("--series", "complementarity", log);
    ck_assert_int_gt(eg_json_get_integer(audit, "rows_used"), 8);
    assert_has("linear undecided", eg_json_get_text(audit, "convergence"));
}
END_TEST

/* The first LP is infeasible, and the second unbounded. */
START_TEST(a_model_with_no_optimum_shows_its_pattern)
{
    const char *lp = scratch_file(
        "m.lp",
        _i % 2 == 0
            ? "min\n x + y + z\nst\n x + y + 2 z <= 1\n x + 2 y + z >= 5\n x - y = 0.1\nend\n"
            : "min\n - x - y + z\nst\n x - y + 2 z <= 1\n x + 2 y + z >= 5\nend\n");
    const char *mps = scratch_path("m.mps");
    run_program((const char *[]){"glpsol", "--lp", lp, "--check", "--wmps", mps, NULL}, NULL);
    const json_t *audit =
        AUDIT(_i < 2 ? log_of((const char *[]){"glpsol", "--interior", "--lp", lp, NULL})
                     : log_of((const char *[]){"clp", mps, "-presolve", "off", "-crossover", "off",
                                               "-barrier", NULL}));
    assert_field(audit, "ending", "diverged");
    assert_has(eg_json_get_text(audit, "pattern"), _i % 2 == 0 ? "infeasible" : "unbounded");
}
END_TEST

START_TEST(cvxopt_goes_99_hundredths)
{
    assert_linear(AUDIT("--series", "gap", python_log("cvxopt_trace.py")), 0.01);
    const json_t *audit = AUDIT(PYRAMID, scratch_path("trace.csv"));
    assert_linear(audit, 0.01);
    assert_linear(json_object_get(audit, "dual"), 0.01);
}
END_TEST

START_TEST(scipy_goes_0_99995)
{
    assert_linear(AUDIT("--series", "path_parameter", python_log("scipy_trace.py")), 5e-5);
    ck_assert_int_ne(
        ENDGAME("audit", PYRAMID, scratch_path("trace.csv"), "--expect", "superlinear").status, 0);
    ck_assert_int_gt(eg_json_get_integer(AUDIT(PYRAMID, scratch_path("trace.csv")), "rows_used"),
                     3);
}
END_TEST

START_TEST(ipopt_is_not_called_linear)
{
    const char *log =
        log_of((const char *[]){text_of("%s/ipopt_log", getenv("ENDGAME_BUILD")), PYRAMID, NULL});
    for (const char *const *name = (const char *[]){"lg(mu)", "||d||", NULL}; *name != NULL;
         name++) {
        const json_t *audit = AUDIT("--series", *name, log);
        ck_assert_int_gt(json_array_size(json_object_get(audit, "rows")), 7);
        assert_has(" superlinear undecided",
                   text_of(" %s", eg_json_get_text(audit, "convergence")));
    }
}
END_TEST

/* A header, and a row's format from its index and its value. */
static const char *const tables[][3] = {
    {"res", "iter,res,time\n", "%d,%.6e,0.5\n"},
    {"Primal gap", "My run\n\"it\";\"Primal gap\";\"ok\"\n", "%d;%.6e;yes\n"},
    {"res", "# it res\n", "%d %.6e\n"},
    {"res", "iter | res\n-----------\n", "%d | %.2e\n"},
    {"res", "res\n", "%2$.17g\n%1$.0d"},
    {"2", "", "%d,%.6e\n"},
    {"mu", "starting at 3 o'clock\n", "iter %d: mu=%.3e, step=1\n"},
    {"mu", "", "{\"k\": %d, \"mu\": %.3e}\n"},
    {"mu", "\033[1mit mu\033[0m\n", "\033[K%d \033[38;5;2m%.3e\033(B\033[m\n"},
    {"Dual Inf", " Itn  Prim Inf  Dual Inf Inf Ratio\n", "%4d  1.00e+00 %9.2e  3.00e+00\n"},
    {"gap", "It   gap     mu step  IR  |  BT\n", "%2d %.2e  0.5  ---  1 1 | -  3\n"},
    {"mu", "iter μ\n", "%d %.2e\nWarning: small pivot\n"},
    {"mu", "iter mu\n", "%d %.2e\nrefactorising now\n"},
    {"mu", "1,2,...3,mu\n", "%d,7,7,%.2e\n"},
    {"mu", "mu step\n9 1\n8 1\nsolved\nmu step\n", "%2$.3e %1$d.5\n"},
    {"mu", "Itn mu\n0 9\n1 8\n2 8\nItn mu\n", "%d %.3e\n"},
    {"mu", "2026-01-02T10:00:01.5Z it mu\n", "2026-01-02T10:00:02.25Z %d %.3e\n"},
    {"mu", "2026-01-02 10:00:01,500 - ipm - INFO - it mu\n",
     "2026-01-02 10:00:01,600 - ipm - DEBUG - %d %.3e\n"},
    {"mu", "(CVXPY) Jan 02 09:00:01 AM: it mu\n\n", "(CVXPY) Jan 02 09:00:01 AM: %d %.3e\n"},
    {"mu", "ipm-1  | [   0.100] it mu\n", "ipm-1  | [  10.100] %d %.3e\n"},
    {"mu", "INFO:root:it mu\n", "INFO:root:%d %.3e\n"},
    {"mu", "time it mu step\n", "10:00:01 %d %.3e 1\n"},
    {"mu", "it mu\n0 9\n1 8\n2 8\nrestarting\nit mu\n", "%d %.3e\n"},
};

START_TEST(a_series_is_found_in_any_table)
{
    const char *text = tables[_i][1];
    for (int i = 0; i < 9; i++)
        text = text_of("%s%s", text, text_of(tables[_i][2], _i == 4 ? 0 : i, 3.1 * pow(0.05, i)));
    const json_t *audit = AUDIT("--series", tables[_i][0], scratch_file("table", text));
    assert_linear(audit, 0.05);
    ck_assert_int_eq(eg_json_get_integer(audit, "rows_used"), 9);
}
END_TEST

/* The optimum is the edge x + y = 1, z = 0, with x and y from 0 to 1. */
static const char *edge(void)
{
    return scratch_file("edge.lp", "max\n x + y - z\nst\n sum: x + y <= 1\n lid: z <= 4\nend\n");
}

START_TEST(a_face_is_measured_as_a_whole)
{
    const char *text = "x,y,z,dual_sum,dual_lid\n";
    for (int i = 1; i < 8; i++) {
        const double t = pow(0.01, i), x = _i == 0 ? 0.3 + t : _i == 1 ? t : -0.5;
        text = text_of("%s%.17g,%.17g,%.17g,%.17g,%.17g\n", text, x, 1 - x - 2 * t, t, 1 + 3 * t,
                       4 * t);
    }
    const json_t *audit = AUDIT(edge(), scratch_file("t.csv", text)),
                 *row = json_array_get(json_object_get(audit, "rows"), 3);
    assert_field(row, "objective_gap", "3.00000e-8");
    assert_field(row, "distance", _i < 2 ? "1.73205e-8" : "0.707107");
    assert_field(row, "dual_distance", "5e-08");
    assert_field(audit, "convergence", _i < 2 ? "linear" : "none");
    const json_t *inside = json_object_get(audit, "relative_interior");
    ck_assert(_i == 0   ? json_is_true(inside)
              : _i == 1 ? json_is_false(inside)
                        : json_is_null(inside));
    assert_field(audit, "limit_row", _i == 1 ? "x >= 0" : "");
    assert_field(audit, "boundary_fraction", _i < 2 ? "0.99" : "");
    assert_field(row, "breaks", _i == 2 ? "x >= 0" : "");
    assert_field(row, "violation", _i == 2 ? "0.50" : "");
    assert_has(ENDGAME("audit", edge(), scratch_path("t.csv"), "--tie-break").err,
               "never aimed at");
}
END_TEST

START_TEST(slack_columns_are_left_out)
{
    const char *text = (const char *[]){"", "", "x0,x1,x2,s0,s1\n", "x,y,z,s_sum,s_lid\n"}[_i];
    for (int i = 1; i < 8; i++) {
        const double t = pow(0.01, i);
        text = text_of("%s%s%.17g,%.17g,%.17g,%.17g,%.17g\n", text,
                       _i == 1 ? text_of("%d,", i) : "", 0.3, 0.7 - t, t, t, 4 - t);
    }
    assert_linear(AUDIT(edge(), scratch_file("t.csv", text)), 0.01);
}
END_TEST

/* The row `lid` has the slack 4 - z, and the dual 0. What is put in comes after the third row. */
static const struct {
    const char *between, *first, *warning;
    bool slacks, has_duals;
} interruptions[] = {
    {"x,y,z,sum,lid\n", "1", "", false, true},
    {"Warning: small pivot\n", "1", "this line is left out", false, true},
    {"", "", "so the duals are not measured", false, false},
    {"", "0.1", "hold their slacks", true, false},
};

START_TEST(a_trace_is_read_past_interruptions)
{
    const char *text = "x,y,z,sum,lid\n";
    for (int i = 0; i < 9; i++) {
        const double t = pow(0.1, i + 1);
        const char *sum = i == 0 ? interruptions[_i].first
                                 : text_of("%.17g", interruptions[_i].slacks ? t : 1 + t);
        text = text_of("%s%s0.25,%.17g,%.17g,%s,%.17g\n", text,
                       i == 3 ? interruptions[_i].between : "", 0.75 - t, t, sum,
                       interruptions[_i].slacks ? 4 - t : t);
    }
    const outcome result = ENDGAME("audit", edge(), scratch_file("t.csv", text), "--json");
    assert_status(result, 0);
    assert_has(result.err, interruptions[_i].warning);
    const json_t *audit = parse_json(result.out);
    assert_linear(audit, 0.1);
    ck_assert_int_eq(eg_json_get_integer(audit, "rows_used"), 9);
    ck_assert((json_object_get(audit, "dual") != NULL) == interruptions[_i].has_duals);
}
END_TEST

/* With the fraction max(0.99, 1 - gap), seven digits show only the steps at 0.99. */
START_TEST(a_short_print_is_not_called_linear)
{
    const char *lp = scratch_file("far.lp", "min\n x\nst\n x >= 1\nend\n");
    const json_t *audit = AUDIT(
        lp,
        scratch_file("t.csv",
                     "x\n9.123457\n6.123457\n3.123457\n1.021235\n1.000212\n1.000000\n1.000000\n"));
    ck_assert_str_ne(eg_json_get_text(audit, "convergence"), "linear");
    audit = AUDIT(
        lp,
        scratch_file("t.csv",
                     "x\n9.123457\n6.123457\n1.212346\n1.002123\n1.000021\n1.000000\n1.000000\n"));
    assert_field(audit, "rule", "short-print");
}
END_TEST

/* The blocking slack of x is lost in the seventh digit, and those that are left barely move. */
START_TEST(a_hidden_slack_gives_no_fraction)
{
    const char *lp = scratch_file("far.lp",
                                  "min\n x + y\nst\n x >= 1000\n x + 1000000 y >= 0\nend\n"),
               *text = "x,y\n";
    for (int i = 0; i < 8; i++)
        text = text_of("%s%.6e,%.6e\n", text, 1000 + 1e-5 * pow(0.3, i), 1e6 * pow(0.9, i));
    const json_t *audit = AUDIT(lp, scratch_file("t.csv", text));
    ck_assert(json_is_null(json_object_get(audit, "boundary_fraction")));
}
END_TEST

/* The folder ENDGAME_TRACES has traces of real solvers, with their true convergence. */
START_TEST(no_known_trace_is_misjudged)
{
    const char *folder = getenv("ENDGAME_TRACES"),
               *text = strchr(file_content(text_of("%s/expected.csv", folder)), '\n') + 1;
    eg_cells row = {0};
    int all[2] = {0}, found[2] = {0};
    while (*text != '\0') {
        text = eg_cells_cut(&row, text, ',');
        const char *lp =
            text_of("%s/%s", strstr(row.cells[1], ".mps") ? getenv("ENDGAME_NETLIB") : folder,
                    row.cells[1]);
        const char *kind =
            eg_json_get_text(AUDIT(lp, text_of("%s/%s", folder, row.cells[0])), "convergence");
        const int quadratic = row.cells[2][0] == 'q';
        ck_assert_msg(strchr(strstr(row.cells[0], "-100") ? ""
                             : quadratic                  ? "us"
                                                          : "u",
                             kind[0]) != NULL ||
                          strcmp(kind, row.cells[2]) == 0,
                      "%s is %s", row.cells[0], kind);
        all[quadratic]++;
        found[quadratic] += kind[0] != 'u';
    }
    printf("decided: %d of %d linear, and %d of %d quadratic\n", found[0], all[0], found[1],
           all[1]);
    fflush(stdout);
    ck_assert(100 * found[0] >= 60 * all[0] && 100 * found[1] >= 80 * all[1]);
    eg_cells_clear(&row);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, glpsol_goes_nine_tenths);
    tcase_add_test(tests, clp_is_not_called_fast);
    tcase_add_loop_test(tests, a_model_with_no_optimum_shows_its_pattern, 0, 4);
    tcase_add_test(tests, cvxopt_goes_99_hundredths);
    tcase_add_test(tests, scipy_goes_0_99995);
    tcase_add_test(tests, ipopt_is_not_called_linear);
    tcase_add_loop_test(tests, a_series_is_found_in_any_table, 0, EG_COUNT(tables));
    tcase_add_loop_test(tests, a_face_is_measured_as_a_whole, 0, 3);
    tcase_add_loop_test(tests, slack_columns_are_left_out, 0, 4);
    tcase_add_loop_test(tests, a_trace_is_read_past_interruptions, 0, EG_COUNT(interruptions));
    tcase_add_test(tests, a_hidden_slack_gives_no_fraction);
    tcase_add_test(tests, a_short_print_is_not_called_linear);
    if (getenv("ENDGAME_TRACES") != NULL && getenv("ENDGAME_NETLIB") != NULL)
        tcase_add_test(tests, no_known_trace_is_misjudged);
    else
        puts("skipped: the traces of real solvers need ENDGAME_TRACES and ENDGAME_NETLIB");
}
