#include "problem/generate.h"
#include "tests/support.h"
#include <math.h>

START_TEST(each_step_rule_has_its_order)
{
    const outcome result = ENDGAME(
        "compare", "--n", "4", "--m", _i == EG_FAMILY_ASSIGNMENT ? "9" : "12", "--k",
        _i == EG_FAMILY_ASSIGNMENT ? "6" : "7", "--family", eg_family_name((eg_family)_i),
        "--method", "mehrotra,mehrotra-adaptive", "--method", "mty,tsuchiya-monteiro", "--json");
    assert_status(result, 0);
    const json_t *methods = json_object_get(parse_json(result.out), "methods");
    static const char *const kinds[] = {"linear", "quadratic", "quadratic", "superlinear"};
    for (size_t i = 0; i < 4; i++)
        ck_assert_str_eq(eg_json_get_text(json_array_get(methods, i), "convergence"), kinds[i]);
    ck_assert(agree(eg_json_get_text(json_array_get(methods, 0), "rate"), "0.0005", 4));
    ck_assert_double_eq_tol(strtod(eg_json_get_text(json_array_get(methods, 3), "order"), NULL),
                            1.3, 0.03);
}
END_TEST

START_TEST(a_name_stays_text)
{
    const char *trace = scratch_file("a_b^{$\\x}%&é中.csv", file_content(data_path("scipy.csv")));
    const outcome result =
        ENDGAME("compare", data_path("pyramid.lp"), trace, "--method", "iri-imai", "--latex",
                scratch_path("t.tex"), "--plot", scratch_path("<it's.svg"), "--keep-script");
    assert_status(result, 0);
    assert_has(file_content(scratch_path("t.tex")),
               "a\\_b\\^{}\\{\\$${\\backslash}$x\\}\\%\\&é{[}U+4E2D{]}.csv & 6 &");
    assert_has(file_content(scratch_path("_it_s.svg.gp")), "plot '_it_s.svg.csv'");
    assert_has(file_content(scratch_path("_it_s.svg.csv")), "iri-imai");
    if (have_program("gnuplot"))
        assert_has(file_content(scratch_path("<it's.svg")), "a_b^{$\\x}%&amp;é中.csv");
}
END_TEST

START_TEST(a_kept_script_draws_the_figure_again)
{
    const char *figure = scratch_path("f.svg");
    assert_status(_i ? ENDGAME("audit", data_path("pyramid.lp"), data_path("scipy.csv"), "--plot",
                               figure, "--keep-script")
                     : ENDGAME("run", data_path("pyramid.lp"), "--method", "mty", "--plot", figure,
                               "--keep-script"),
                  0);
    if (have_program("gnuplot"))
        assert_has(run_program((const char *[]){"env", "-C", scratch_path("."), "gnuplot", "-e",
                                                "set terminal svg", "f.svg.gp", NULL},
                               NULL)
                       .out,
                   "the error");
}
END_TEST

/* On the half-line, the start is on the central path. */
START_TEST(a_step_may_land_on_the_optimum)
{
    const char *path =
                   scratch_file("line.lp", _i ? "min\n x\nend\n" : "max\n 2 x\nst\n x <= 3\nend\n"),
               *method = _i ? "mty" : "iri-imai";
    const outcome result = ENDGAME("compare", path, "--method", method);
    assert_status(result, 0);
    assert_has(result.out, _i ? "1      0 " : "1      < 1e-");
    const json_t *entry = json_array_get(
        json_object_get(parse_json(ENDGAME("compare", path, "--method", method, "--json").out),
                        "methods"),
        0);
    assert_has(eg_json_get_text(entry, "reason"), "step 1 lands on the optimum");
    const char *distance = eg_json_get_text(entry, "distance");
    ck_assert(_i ? strcmp(distance, "0") == 0 : strtol(distance + strlen("0e"), NULL, 10) < -200);
}
END_TEST

START_TEST(a_method_that_does_not_apply_says_why)
{
    const char *path = scratch_file("ray.lp", "min\n y + z\nst\n y - z >= 0\n x + y >= 1\nend");
    const outcome result = ENDGAME("compare", path, "--method", "iri-imai,affine");
    assert_status(result, 3);
    assert_has(result.out, "unbounded");
    assert_has(result.out, "linear");
    assert_has(ENDGAME("compare", path, "--method", "mehrota").err, "did you mean mehrotra");
    assert_status(ENDGAME("run", path, "--method", "mty", "--fraction", "0.5"), 2);
}
END_TEST

/* The trace stalls, so its last rows are not judged. */
START_TEST(a_row_shows_the_distance_of_its_last_step)
{
    const char *text = "x,y,z\n";
    for (int step = 0; step < 14; step++)
        text = text_of("%s1.00000000000000,2.00000000000000,%.14f\n", text,
                       3 - (step < 9 ? pow(10, -step) : 1e-9 * (step - 6)));
    const outcome result = ENDGAME("compare", data_path("pyramid.lp"), scratch_file("t.csv", text),
                                   "--method", "mty", "--json");
    const json_t *entry = json_array_get(json_object_get(parse_json(result.out), "methods"), 1);
    ck_assert_int_eq(eg_json_get_integer(entry, "steps"), 13);
    ck_assert(agree(eg_json_get_text(entry, "distance"), "7e-9", 2));
}
END_TEST

START_TEST(the_start_does_not_depend_on_the_algebra)
{
    const char *file = _i < 2
                           ? data_path(_i ? "edge.lp" : "pyramid.lp")
                           : scratch_file("e.lp", "min\n a + 3 b + 2 c + 5 d\nst\n 7 a + b + c + d "
                                                  "= 4\n b - 3 c + 2 d = 1\n a + c <= 2\nend\n");
    const outcome usual = ENDGAME("run", file, "--method", "centering", "--digits", "30", "--csv");
    assert_status(usual, 0);
    for (int sparse = 0; sparse <= 1; sparse++)
        ck_assert_str_eq(ENDGAME("run", file, "--method", "centering", "--digits", "30", "--csv",
                                 "--algebra", sparse ? "sparse" : "dense")
                             .out,
                         usual.out);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_step_rule_has_its_order, 0, EG_FAMILY_COUNT);
    tcase_add_test(tests, a_name_stays_text);
    tcase_add_test(tests, a_row_shows_the_distance_of_its_last_step);
    tcase_add_loop_test(tests, the_start_does_not_depend_on_the_algebra, 0, 3);
    tcase_add_loop_test(tests, a_step_may_land_on_the_optimum, 0, 2);
    tcase_add_loop_test(tests, a_kept_script_draws_the_figure_again, 0, 2);
    tcase_add_test(tests, a_method_that_does_not_apply_says_why);
}
