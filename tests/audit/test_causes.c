/* Why a run ended: on traces with planted faults. */
#include "formats/cells.h"
#include "tests/support.h"
#include <math.h>

#define AUDIT(...) parse_json(ENDGAME("audit", "--json", __VA_ARGS__).out)
#define TROUBLE(name) data_path(text_of("troubles/%s", name))
#define assert_field(document, key, text) ck_assert_str_eq(eg_json_get_text(document, key), text)

static double evidence(const json_t *audit, const char *key)
{
    return strtod(eg_json_get_text(json_object_get(audit, "evidence"), key), NULL);
}

START_TEST(each_planted_fault_is_named_with_its_size)
{
    eg_cells row = {0};
    int cases = 0;
    for (const char *text = strchr(file_content(TROUBLE("expected.csv")), '\n') + 1; *text != '\0';
         cases++) {
        text = eg_cells_cut(&row, text, ',');
        const outcome result = ENDGAME("audit", TROUBLE(row.cells[1]), TROUBLE(row.cells[0]),
                                       "--json", "--expect", "linear");
        const json_t *audit = parse_json(result.out);
        const char *cause = row.cells[3], *size = strstr(row.cells[5], "1e-");
        assert_status(result, strcmp(cause, "none") != 0);
        assert_field(audit, "ending", row.cells[2]);
        assert_field(audit, "cause", strcmp(cause, "any") == 0 ? "unknown" : cause);
        assert_field(audit, "cause_row", row.cells[4]);
        ck_assert(json_is_null(json_object_get(audit, "floor")));
        if (size != NULL) /* the noise is in each of up to 20 variables */
            ck_assert_double_eq_tol(log10(evidence(audit, cause[0] == 'b'   ? "mu"
                                                          : cause[0] == 'o' ? "offset"
                                                                            : "noise")),
                                    log10(strtod(size, NULL)), cause[0] == 'n' ? 0.8 : 0.005);
    }
    ck_assert_int_eq(cases, 30);
    eg_cells_clear(&row);
}
END_TEST

START_TEST(a_blow_up_fails_every_expectation)
{
    const outcome result =
        ENDGAME("audit", data_path("delicate/blow_up.lp"), data_path("delicate/blow_up.csv"),
                "--json", "--expect", _i ? "linear" : "converging");
    assert_status(result, 1);
    const json_t *audit = parse_json(result.out);
    assert_field(audit, "ending", "diverged");
    assert_field(audit, "last_distance", "843.417");
    ck_assert(json_is_true(json_object_get(json_object_get(audit, "dual"), "has_reduced_costs")));
}
END_TEST

/* x* = (0, 0, 1), with the dual 1. The central path has x = mu / (2 - u), y = mu / (3 - u) and
 * z = mu / (1 - u), for the dual u. */
static const char *simplex(void)
{
    return scratch_file("s.lp", "min\n 2 x + 3 y + z\nst\n sum: x + y + z = 1\nend\n");
}

typedef struct {
    double x, y, z, u;
} iterate;

static iterate centre(double t)
{
    const double mu = 1 / (1 / (1 + t) + 1 / (2 + t) + 1 / t);
    return (iterate){mu / (1 + t), mu / (2 + t), mu / t, 1 - t};
}

static const char *trace_of(const char *header, const char *format, iterate (*row)(int), int count)
{
    const char *text = header;
    for (int i = 0; i < count; i++) {
        const iterate at = row(i);
        text = text_of("%s%s", text,
                       text_of(format, at.x, at.y, at.z, at.u, 2 - at.u, 3 - at.u, 1 - at.u));
    }
    return scratch_file("t.csv", text);
}

#define PRIMAL(row, count) trace_of("x,y,z\n", "%.17g,%.17g,%.17g\n", row, count)
#define DUAL(row, count) trace_of("x,y,z,dual_sum\n", "%.17g,%.17g,%.17g,%.17g\n", row, count)

static iterate follows(int i)
{
    return centre(pow(0.2, i));
}

static iterate off_centre(int i)
{
    const double t = pow(0.1, i + 1) + 1e-5;
    return (iterate){t, t / 50, 1 - t - t / 50, 0};
}

static iterate cycles(int i)
{
    return centre(pow(0.1, i) + (i % 2 ? 1e-5 : 2e-5));
}

START_TEST(what_fits_no_test_has_no_cause)
{
    const json_t *audit = AUDIT(simplex(), PRIMAL(_i ? cycles : off_centre, 14));
    assert_field(audit, "ending", "stalled");
    assert_field(audit, "cause", "unknown");
}
END_TEST

START_TEST(a_jam_outside_is_not_other_data)
{
    const char *lp = scratch_file("two.lp",
                                  "min\n x + y + z\nst\n a: x + y = 1\n b: y + 2 z = 4\nend\n"),
               *text = "x,y,z\n";
    for (int i = 0; i < 12; i++) {
        const double left = 0.01 + 0.99 * pow(0.1, i);
        text = text_of("%s%.17g,%.17g,%.17g\n", text, 9 * left, 1 + 8 * left, 1.5 + 7.5 * left);
    }
    const json_t *audit = AUDIT(lp, scratch_file("t.csv", text));
    assert_field(audit, "cause", "unknown");
    assert_has(eg_json_get_text(audit, "cause_reason"), "before they were feasible");
}
END_TEST

/* This is the box's central path, which turns last at a gap of 2e-12. */
START_TEST(a_stop_before_the_last_turn_is_no_fault)
{
    const char *lp = scratch_file("box.lp", "min\n x + 1e-12 y\nst\n x <= 1\n y <= 1\nend\n"),
               *text = "x,y\n";
    for (int i = 1; i <= 8; i++)
        text = text_of("%s%.16e,%.16e\n", text, pow(0.1, i), 0.5 - 1e-12 / (8 * pow(0.1, i)));
    const json_t *audit = AUDIT(lp, scratch_file("t.csv", text));
    assert_field(audit, "cause", "unknown");
    ck_assert(json_is_true(json_object_get(audit, "before_last_turn")));
    ck_assert(json_is_false(json_object_get(AUDIT(data_path("pyramid.lp"), data_path("scipy.csv")),
                                            "before_last_turn")));
}
END_TEST

/* The distance has had only one step to show that it stalls. */
static iterate just_arrived(int i)
{
    iterate at = centre(pow(0.01, i));
    at.z += 3e-7;
    return at;
}

START_TEST(a_steady_violation_shows_a_stall_soon)
{
    assert_field(AUDIT(simplex(), PRIMAL(just_arrived, 6)), "cause", "other-data");
    assert_field(AUDIT(simplex(), PRIMAL(just_arrived, 4)), "cause", "none");
    assert_has(ENDGAME("audit", simplex(), PRIMAL(just_arrived, 4)).out, "before;");
}
END_TEST

START_TEST(a_fixed_sigma_is_told_from_a_fixed_fraction)
{
    const json_t *audit = AUDIT(simplex(), PRIMAL(follows, 12));
    assert_field(audit, "rule", "fixed-sigma");
    assert_field(audit, "sigma", "0.2");
    assert_field(audit, "boundary_fraction", "");
    audit = AUDIT(TROUBLE("m8n20d3.lp"), TROUBLE("m8n20d3.sound.csv"));
    assert_field(audit, "sigma", "");
    assert_field(audit, "boundary_fraction", "0.995");
}
END_TEST

static iterate wrong_dual(int i)
{
    iterate at = follows(i);
    at.u += 0.25;
    return at;
}

static iterate flipped_dual(int i)
{
    iterate at = follows(i);
    at.u *= -1;
    return at;
}

START_TEST(wrong_duals_fail)
{
    const outcome result =
        ENDGAME("audit", simplex(), DUAL(wrong_dual, 12), "--json", "--expect", "linear");
    assert_status(result, 1);
    const json_t *audit = parse_json(result.out);
    assert_field(audit, "cause", "other-data");
    assert_field(audit, "cause_row", "z");
    ck_assert_double_eq_tol(evidence(audit, "offset"), 0.25, 1e-3);
    const outcome flipped =
        ENDGAME("audit", simplex(), DUAL(flipped_dual, 12), "--expect", "linear");
    assert_status(flipped, 0);
    assert_has(flipped.out, "signs flipped");
}
END_TEST

START_TEST(duals_give_centrality_and_their_residual)
{
    const char *trace =
        trace_of(_i ? "x,y,z,dual_sum,rc_y,rc_x,rc_z\n" : "x,y,z,dual_sum,rc_x,rc_y,rc_z\n",
                 "%.17g,%.17g,%.17g,%.17g,%.17g,%.17g,%.17g\n", follows, 8);
    const json_t *dual = json_object_get(AUDIT(simplex(), trace), "dual");
    ck_assert(json_is_null(json_object_get(dual, "breaks")) == !_i);
    if (_i)
        assert_field(dual, "residual", "1");
    else
        assert_field(dual, "centrality", "1");
}
END_TEST

START_TEST(columns_that_look_like_duals_get_a_word)
{
    assert_has(ENDGAME("audit", simplex(),
                       trace_of("x,y,z,lambda1\n", "%.17g,%.17g,%.17g,%.17g\n", follows, 8))
                   .err,
               "'lambda1' and 0 more columns look like duals");
}
END_TEST

static iterate rounded(int i)
{
    iterate at = follows(i);
    at.z += i == 3 ? 1e-9 : 4e-15;
    return at;
}

START_TEST(doubles_explain_a_small_violation)
{
    const json_t *steps = json_object_get(AUDIT(simplex(), PRIMAL(rounded, 8)), "infeasible_steps");
    ck_assert_int_eq(json_array_size(steps), 1);
    ck_assert_int_eq(json_integer_value(json_array_get(steps, 0)), 3);
}
END_TEST

START_TEST(last_rows_of_nan_are_a_breakdown)
{
    const char *last = (const char *[]){"nan,nan,nan\n", "0.1,NaN,inf\nnan,nan,nan\n",
                                        "failed\n-nan,-nan,-nan\n"}[_i];
    const outcome result =
        ENDGAME("audit", simplex(),
                scratch_file("t.csv", text_of("%s%s", file_content(PRIMAL(follows, 8)), last)),
                "--json", "--expect", "linear");
    assert_status(result, 1);
    assert_field(parse_json(result.out), "ending", "broke-down");
    ck_assert_int_eq(eg_json_get_integer(parse_json(result.out), "ending_step"), 8);
}
END_TEST

START_TEST(a_trace_of_every_third_step_has_the_rate_of_one)
{
    const char *text = "iter,x,y,z\n";
    for (int i = 3; i < 18; i += 3)
        text =
            text_of("%s%d,%.17g,%.17g,%.17g\n", text, i, follows(i).x, follows(i).y, follows(i).z);
    ck_assert_double_eq_tol(
        strtod(eg_json_get_text(AUDIT(simplex(), scratch_file("t.csv", text)), "rate"), NULL), 0.2,
        1e-3);
}
END_TEST

static const char *shuffled(void)
{
    return scratch_file("s.lp",
                        "min\n z + 2 x + 3 y\nst\n sum: x + y + z = 1\n cap: x <= 0.45\nend\n");
}

START_TEST(another_order_of_columns_is_suggested)
{
    const char *trace = trace_of("", "%.17g,%.17g,%.17g\n", follows, 12);
    const json_t *audit = AUDIT(shuffled(), trace);
    assert_field(audit, "better_order", "x, y, z");
    assert_field(audit, "cause", "unknown");
    assert_has(ENDGAME("audit", shuffled(), trace).out, "taken as z, x, y");
    assert_field(AUDIT(simplex(), trace), "better_order", "");
}
END_TEST

static const char *const points[][2] = {
    {"x=0.2, y=0.5,z=3/10", NULL},
    {"0.2,0.5,0.3", "taken as z, x, y, and as x, y, z it is interior"},
    {"x=0.2,y=0.5", "no value for z"},
    {"x=0.2,x=0.5,z=0.3", "x is given twice"},
    {"x=0.2,w=0.5,z=0.3", "no variable 'w'"},
    {"x=0.2,y=0.5,0.3", "'0.3' has no name"},
    {"x=0.2,y=,z=0.3", "the value of y"},
};

START_TEST(a_point_may_go_by_name)
{
    const outcome result = ENDGAME("directions", shuffled(), "--at", points[_i][0], "--json");
    assert_status(result, _i == 0 ? 0 : 2);
    if (_i == 0)
        ck_assert_str_eq(result.out,
                         ENDGAME("directions", shuffled(), "--at", "0.3,0.2,0.5", "--json").out);
    else
        assert_has(result.err, points[_i][1]);
}
END_TEST

START_TEST(the_words_of_the_paper_are_under_all)
{
    for (const char *const *text = (const char *[]){"z*", "2^j", NULL}; *text != NULL; text++) {
        assert_lacks(ENDGAME("audit", data_path("pyramid.lp"), data_path("scipy.csv")).out, *text);
        assert_has(ENDGAME("audit", data_path("pyramid.lp"), data_path("scipy.csv"), "--all").out,
                   *text);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_planted_fault_is_named_with_its_size);
    tcase_add_loop_test(tests, a_blow_up_fails_every_expectation, 0, 2);
    tcase_add_loop_test(tests, what_fits_no_test_has_no_cause, 0, 2);
    tcase_add_test(tests, a_jam_outside_is_not_other_data);
    tcase_add_test(tests, a_fixed_sigma_is_told_from_a_fixed_fraction);
    tcase_add_test(tests, a_stop_before_the_last_turn_is_no_fault);
    tcase_add_test(tests, a_steady_violation_shows_a_stall_soon);
    tcase_add_test(tests, wrong_duals_fail);
    tcase_add_loop_test(tests, duals_give_centrality_and_their_residual, 0, 2);
    tcase_add_test(tests, columns_that_look_like_duals_get_a_word);
    tcase_add_test(tests, doubles_explain_a_small_violation);
    tcase_add_loop_test(tests, last_rows_of_nan_are_a_breakdown, 0, 3);
    tcase_add_test(tests, a_trace_of_every_third_step_has_the_rate_of_one);
    tcase_add_test(tests, another_order_of_columns_is_suggested);
    tcase_add_loop_test(tests, a_point_may_go_by_name, 0, EG_COUNT(points));
    tcase_add_test(tests, the_words_of_the_paper_are_under_all);
}
