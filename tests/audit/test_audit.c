#include "base/decimal.h"
#include "base/formula.h"
#include "base/random.h"
#include "formats/output.h"
#include "sequence/convergence.h"
#include "tests/support.h"
#include <math.h>

#define PYRAMID data_path("pyramid.lp")

/* x* + eps (1, -2, -5), with eps+ = factor eps^order. A negative order gives eps = 1 / i. */
static const char *known_trace(double order, double factor, slong digits, int rows)
{
    const slong prec = 4 * digits + 64;
    eg_pool pool = {0};
    arb_ptr eps = eg_fraction(eg_at(&pool, prec), 1, 20), x = eg_scalar(&pool);
    eg_output trace;
    eg_output_open(&trace);
    for (int i = 0; i < rows; i++) {
        for (int j = 0; j < 3; j++) {
            arb_set_si(x, j + 1);
            arb_addmul_si(x, eps, (int[]){1, -2, -5}[j], prec);
            eg_make_exact(x, 1, digits == 17 ? 53 : prec);
            char *text = eg_decimal_string(x, digits);
            fprintf(trace.stream, "%s%c", text, j < 2 ? ',' : '\n');
            flint_free(text);
        }
        arb_set_d(x, order);
        arb_pow(eps, eps, x, prec);
        arb_set_d(x, factor);
        arb_mul(eps, eps, x, prec);
        if (order < 0)
            arb_set(eps, eg_fraction(eg_at(&pool, prec), 1, 20L * (i + 2)));
    }
    eg_pool_clear(&pool);
    eg_output_commit(&trace, scratch_path("trace.csv"), NULL);
    return scratch_path("trace.csv");
}

static const struct {
    double order, factor;
    int digits, rows;
    const char *kind;
    int status; /* with --expect quadratic */
} known[] = {
    {1, 0.3, 17, 60, "linear", 1},          {1, 0.3, 1000, 2000, "linear", 1},
    {1, 0.97, 17, 40, "linear", 1},         {1.5, 1, 17, 12, "superlinear", 1},
    {1.5, 0.5, 1000, 24, "superlinear", 1}, {2, 3, 17, 8, "quadratic", 0},
    {2, 1, 17, 8, "quadratic", 0},          {2, 3, 1000, 14, "quadratic", 0},
    {3, 1, 1000, 9, "quadratic", 0},        {2, 1, 6, 8, "undecided", 3},
    {2, 1, 1000, 3, "undecided", 3},        {1, 1, 17, 20, "none", 1},
    {1, 1.05, 17, 20, "none", 1},           {-1, 1, 17, 200, "none", 1},
};

START_TEST(known_orders)
{
    const char *trace =
        known_trace(known[_i].order, known[_i].factor, known[_i].digits, known[_i].rows);
    const outcome result = ENDGAME("audit", PYRAMID, trace, "--expect", "quadratic", "--json");
    const json_t *audit = parse_json(result.out);
    ck_assert_str_eq(eg_json_get_text(audit, "convergence"), known[_i].kind);
    assert_status(result, known[_i].status);
    ck_assert_int_eq(json_array_size(json_object_get(audit, "infeasible_steps")), 0);
    if (known[_i].status != 3 && strcmp(known[_i].kind, "none") != 0)
        ck_assert_double_eq_tol(strtod(eg_json_get_text(audit, "order"), NULL), known[_i].order,
                                0.005);
    if (strcmp(known[_i].kind, "linear") == 0)
        ck_assert_double_eq_tol(strtod(eg_json_get_text(audit, "rate"), NULL), known[_i].factor,
                                0.001);
}
END_TEST

/* A header, and a row's format from its index, x, y and z. A ';' in it makes the decimals commas.
 */
static const char *const writers[][2] = {
    {"", "%2$.18e %3$.18e %4$.18e%1$.0s\n"},
    {"# z,x,y\n", "%4$.18e,%2$.18e,%3$.18e%1$.0s\n"},
    {",0,1,2\n", "%1$s,%2$.17g,%3$.17g,%4$.17g\n"},
    {"Column1,Column2,Column3\r\n", "%2$.17g,%3$.17g,%4$.17g%1$.0s\r\n"},
    {"\xef\xbb\xbfMy solver, run 7\n\n\"iter\";\"X\";\"Y\";\"Z\";\"status\"\n",
     "%1$s;%2$.15g;%3$.15g;%4$.15g;ok\n;;;;\n"},
    {"sep=;\n", "%2$.15E;%3$.15E;%4$.15E;%1$.0s\n"},
    {"% from MATLAB\n", "   %2$.16e   %3$.16e   %4$.16e%1$.0s\n"},
    {"y\tz\tx\n", "%3$.17g\t%4$.17g\t%2$.17g%1$.0s\n"},
    {"", "[%2$.17g, %3$.17g, %4$.17g]%1$.0s\n"},
    {"", "%1$s  %2$.12f %3$.12f %4$.12f\n"},
    {"Run 3, 2024, 5\n# x y z\niter,z,y,x\n", "%1$s,%4$.17g,%3$.17g,%2$.17g\n"},
    {"# the columns are y x z\n", "%3$.17g %2$.17g %4$.17g%1$.0s\n"},
    {"# columns: z, y, x\n", "%4$.17g,%3$.17g,%2$.17g%1$.0s\n"},
    {"The iterates x of my solver\n", "%2$.17g %3$.17g %4$.17g%1$.0s\n"},
    {"n 3 m 6 k 4\n", "it%1$s %2$.17g %3$.17g %4$.17g\n"},
    {"", "[np.float64(%2$.17g), np.float64(%3$.17g), np.float64(%4$.17g)]%1$.0s\n"},
    {"x,y,z\n", "%1$s,%2$.50f,%3$.50f,%4$.50f\n"},
};

START_TEST(what_other_programs_write)
{
    eg_output trace;
    fputs(writers[_i][0], eg_output_open(&trace));
    for (int i = 0; i < 45; i++) {
        const double eps = 0.05 * pow(0.3, i);
        char line[400];
        snprintf(line, sizeof line, writers[_i][1], text_of("%d", i), 1 + eps, 2 - 2 * eps,
                 3 - 5 * eps);
        for (char *c = line; strchr(line, ';') != NULL && (c = strchr(c, '.')) != NULL;)
            *c = ',';
        fputs(line, trace.stream);
    }
    fputs(_i % 2 ? "converged\n" : "", trace.stream);
    eg_output_commit(&trace, scratch_path("trace.csv"), NULL);
    const outcome result =
        ENDGAME("audit", PYRAMID, scratch_path("trace.csv"), "--expect", "linear", "--json");
    assert_status(result, 0);
    const json_t *audit = parse_json(result.out), *rows = json_object_get(audit, "rows");
    ck_assert_int_eq(json_array_size(rows), 45);
    ck_assert_str_eq(eg_json_get_text(json_array_get(rows, 0), "distance"), "0.273861");
    ck_assert_str_eq(eg_json_get_text(audit, "convergence"), "linear");
    ck_assert_double_eq_tol(strtod(eg_json_get_text(audit, "rate"), NULL), 0.3, 0.001);
    ck_assert_int_gt(eg_json_get_integer(audit, "rows_set_aside"), 15);
}
END_TEST

static const char *const refused[][2] = {
    {"", "no line holds"},
    {"x,y,w\n1,2,2\n", "t.csv:1: the header has no column for the variable 'z'"},
    {"1,2\n1,2\n", "t.csv:1: the row has 2 numbers"},
    {"1,2,2\n1,2\n", "t.csv:2: the row has 2 cells"},
    {"1,2,2\n1,nan,2\n", "t.csv:2: the value of y: 'nan'"},
    {"1,2,2\nnan,nan,nan\n1,2,2.5\n", "t.csv:2: the value of x: 'nan'"},
    {"1,2,2,0.5\n1,2,2.5,0.25\n", "does not count the rows"},
    {"x,y,z\n#DIV/0!,2,2\n1,2,2.5\n", "t.csv:2: the value of x: '#DIV/0!'"},
    {"1,2,2\n#N/A,2,2\n1,2,2.5\n", "t.csv:2: the value of x: '#N/A'"},
    {"x,y,z\n1,2,2\n1,,2\n", "t.csv:3: the value of y: it is missing"},
    {"x,y,z\n1,2x,2\n1,2,2.5\n", "t.csv:2: the value of y"},
    {"x,y,z\n1.5,2,2,0.5\n", "does not count the rows"},
    {"   1.0e+03 *\n\n 1 2 2\n", "common factor"},
    {"1,2,1e999999999\n", "limit"},
};

START_TEST(a_bad_trace_is_explained)
{
    const outcome result = ENDGAME("audit", PYRAMID, scratch_file("t.csv", refused[_i][0]));
    assert_status(result, 2);
    assert_has(result.err, refused[_i][1]);
}
END_TEST

static eg_convergence_kind kind_of(const double *logs, int count)
{
    eg_observation rows[400];
    for (int i = 0; i < count; i++)
        rows[i] = (eg_observation){logs[i], -INFINITY, NAN, NAN};
    return eg_convergence_estimate(&(eg_sequence){.digits = INFINITY, .rows = rows, .count = count})
        .figures.kind;
}

/* Linear traces whose constant wanders by a factor of 3 either way are never misjudged. */
START_TEST(a_wandering_constant_is_not_a_trend)
{
    gsl_rng *random = eg_random_new(_i);
    int linear = 0;
    for (int round = 0; round < 100; round++) {
        double logs[40];
        const int count = 10 + 10 * _i;
        for (int i = 0; i < count; i++)
            logs[i] = -i + log10(3) * (2 * gsl_rng_uniform(random) - 1);
        const eg_convergence_kind kind = kind_of(logs, count);
        ck_assert(kind == EG_CONVERGENCE_LINEAR || kind == EG_CONVERGENCE_UNDECIDED);
        linear += kind == EG_CONVERGENCE_LINEAR;
    }
    ck_assert_int_ge(linear, 90);
    gsl_rng_free(random);
}
END_TEST

START_TEST(a_rate_that_keeps_falling_is_superlinear_and_one_that_settles_is_not)
{
    double factorial[400] = {0}, settling[400] = {0};
    const int count = _i ? 400 : 16;
    for (int i = 1; i < count; i++) {
        factorial[i] = factorial[i - 1] - log10(i + 1);
        settling[i] = settling[i - 1] + log10(0.3 + 0.3 * pow(0.7, i));
    }
    ck_assert_int_eq(kind_of(factorial, count), EG_CONVERGENCE_SUPERLINEAR);
    ck_assert_int_eq(kind_of(settling, count), EG_CONVERGENCE_LINEAR);
}
END_TEST

/* A floor at 1e-10 is a solver's rounding, and one at 1e-4 is another point. */
START_TEST(a_plateau_is_set_aside_only_if_it_is_low)
{
    const char *text = "";
    for (int i = 0; i < 50; i++) {
        const double eps = 0.05 * pow(0.3, i) + (_i ? 1e-4 : 1e-10) * (1 + 0.3 * sin(i));
        text = text_of("%s%.17g,%.17g,%.17g\n", text, 1 + eps, 2 - 2 * eps, 3 - 5 * eps);
    }
    assert_has(ENDGAME("audit", PYRAMID, scratch_file("t.csv", text)).out,
               _i ? "convergence: none" : "convergence: linear");
}
END_TEST

START_TEST(an_infeasible_iterate_is_named)
{
    const outcome result = ENDGAME(
        "audit", PYRAMID,
        scratch_file("t.csv", "x,y,z\n1.000,2.000,2.500\n1.000,2.000,3.001\n1.100,2.000,2.950\n"));
    assert_has(result.out, "infeasible:  1; the first, on line 4, breaks row east");
}
END_TEST

START_TEST(run_writes_what_audit_reads)
{
    const char *path = scratch_file(
        "equal.lp", "min\n x + 2 y + 4 z\nst\n x + y + 3 z = 1\n 7 y + 2 z - x <= 9\n z >= 0\nend");
    const char *method = _i ? "iri-imai" : "affine";
    const json_t *run = parse_json(
        ENDGAME("run", path, "--method", method, "--trace", scratch_path("t.csv"), "--json").out);
    const json_t *audit = parse_json(ENDGAME("audit", path, scratch_path("t.csv"), "--json").out);
    ck_assert_str_eq(eg_json_get_text(audit, "convergence"), _i ? "quadratic" : "linear");
    ck_assert_str_eq(eg_json_get_text(audit, "order"), eg_json_get_text(run, "order"));
    ck_assert_int_eq(json_array_size(json_object_get(audit, "infeasible_steps")), 0);
}
END_TEST

/* SciPy goes the fraction alpha0 of the way to the boundary, so its rate tends to 1 - alpha0. */
START_TEST(scipy_is_linear_at_its_own_rate)
{
    const json_t *audit = parse_json(
        ENDGAME("audit", PYRAMID, data_path(_i ? "scipy_damped.csv" : "scipy.csv"), "--json").out);
    const double rate = strtod(eg_json_get_text(audit, "rate"), NULL), truth = _i ? 0.1 : 5e-5;
    ck_assert_str_eq(eg_json_get_text(audit, "convergence"), "linear");
    ck_assert_double_eq_tol(rate, truth, strtod(eg_json_get_text(audit, "rate_uncertainty"), NULL));
    ck_assert_double_eq_tol(log10(rate), log10(truth), _i ? 0.02 : 0.3);
    ck_assert_int_eq(
        json_integer_value(json_array_get(json_object_get(audit, "infeasible_steps"), 0)), 0);
    ck_assert_int_gt(json_array_size(json_object_get(audit, "infeasible_steps")), 0);
}
END_TEST

START_TEST(a_trace_of_format_1_still_opens)
{
    const outcome result =
        ENDGAME("audit", PYRAMID, data_path("formats/trace.csv"), "--expect", "quadratic");
    assert_status(result, 0);
}
END_TEST

START_TEST(a_comment_mark_may_stay_with_its_column)
{
    const char *trace = scratch_file("moved.csv", "\"z\",\"y\",\"# x\"\n2.5,2,1\n2.75,2,1\n");
    const outcome result = ENDGAME("audit", data_path("pyramid.lp"), trace, "--json");
    assert_status(result, 3); /* two rows show no order */
    ck_assert(
        agree(eg_json_get_text(json_array_get(json_object_get(parse_json(result.out), "rows"), 1),
                               "distance"),
              "0.25", 2));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, known_orders, 0, EG_COUNT(known));
    tcase_add_loop_test(tests, what_other_programs_write, 0, EG_COUNT(writers));
    tcase_add_loop_test(tests, a_bad_trace_is_explained, 0, EG_COUNT(refused));
    tcase_add_loop_test(tests, a_wandering_constant_is_not_a_trend, 0, 4);
    tcase_add_loop_test(tests, a_rate_that_keeps_falling_is_superlinear_and_one_that_settles_is_not,
                        0, 2);
    tcase_add_loop_test(tests, a_plateau_is_set_aside_only_if_it_is_low, 0, 2);
    tcase_add_test(tests, an_infeasible_iterate_is_named);
    tcase_add_loop_test(tests, run_writes_what_audit_reads, 0, 2);
    tcase_add_loop_test(tests, scipy_is_linear_at_its_own_rate, 0, 2);
    tcase_add_test(tests, a_trace_of_format_1_still_opens);
    tcase_add_test(tests, a_comment_mark_may_stay_with_its_column);
}
