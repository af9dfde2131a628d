#include "tests/support.h"
#include <math.h>

/* The points of one curve, from the data that --keep-script leaves. */
typedef struct {
    double x[2000], y[2000];
    int count;
} points;

static const char *textbook(const char *name)
{
    return data_path(text_of("textbook/%s.lp", name));
}

static points curve(int panel, const char *title)
{
    const char *start = text_of("\n1,%d,%s,", panel, title);
    points found = {.count = 0};
    for (const char *at = file_content(scratch_path("f.svg.csv"));
         (at = strstr(at, start)) != NULL && found.count < EG_COUNT(found.x); at++) {
        char *end = NULL;
        found.x[found.count] = strtod(at + strlen(start), &end);
        found.y[found.count++] = strtod(end + 1, NULL);
    }
    ck_assert_msg(found.count > 0, "panel %d has no curve '%s'", panel, title);
    return found;
}

/* The script's range of an axis in a panel. */
static void range_of(double ends[2], int panel, char axis)
{
    const char *at = file_content(scratch_path("f.svg.gp")),
               *start = text_of("set %crange [", axis);
    for (int i = 0; i < panel; i++)
        at = strstr(at, start) + strlen(start);
    char *end = NULL;
    ends[0] = strtod(at, &end);
    ends[1] = strtod(end + 1, NULL);
}

/* How much of the panel a curve's own box takes, in the narrower direction. */
static double share_of_panel(const points *p)
{
    double least = INFINITY, ends[2];
    for (int axis = 0; axis < 2; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (int i = 0; i < p->count; i++) {
            low = fmin(low, (axis ? p->y : p->x)[i]);
            high = fmax(high, (axis ? p->y : p->x)[i]);
        }
        range_of(ends, 1, axis ? 'y' : 'x');
        least = fmin(least, (high - low) / (ends[1] - ends[0]));
    }
    return least;
}

static outcome drawn(outcome result)
{
    assert_status(result, 0);
    ck_assert_str_eq(result.err, "");
    return result;
}

#define DRAW(...) drawn(ENDGAME(__VA_ARGS__, "--plot", scratch_path("f.svg"), "--keep-script"))

static const char *const DRAWABLE[] = {"cube",      "facet", "far",      "free", "klee_minty",
                                       "long_thin", "ray",   "triangle", "wedge"};

START_TEST(a_textbook_run_fills_its_picture)
{
    DRAW("run", textbook(DRAWABLE[_i]), "--method", "affine", "--polytope", "--depth", "6");
    const points set = curve(1, "the feasible set"), run = curve(1, "affine");
    ck_assert_double_gt(share_of_panel(&set), 0.15);
    double x[2], y[2];
    range_of(x, 1, 'x');
    range_of(y, 1, 'y');
    ck_assert_double_gt(hypot((run.x[0] - run.x[run.count - 1]) / (x[1] - x[0]),
                              (run.y[0] - run.y[run.count - 1]) / (y[1] - y[0])),
                        0.2);
    assert_lacks(file_content(scratch_path("f.svg.gp")), "pointinterval");
    assert_has(file_content(scratch_path("f.svg")), "imise");
}
END_TEST

START_TEST(the_feasible_set_has_its_vertices)
{
    DRAW("run", textbook("long_thin"), "--method", "iri-imai", "--polytope");
    static const double vertices[][2] = {{0, 0}, {4, 0}, {4, 200}, {2, 600}, {0, 600}};
    const points set = curve(1, "the feasible set");
    ck_assert_int_eq(set.count, 5);
    for (int v = 0; v < 5; v++) {
        int near = 0;
        for (int i = 0; i < 5; i++)
            near += hypot(set.x[i] - vertices[v][0], set.y[i] - vertices[v][1]) < 1e-8;
        ck_assert_int_eq(near, 1);
    }
}
END_TEST

START_TEST(axes_and_rows_are_named)
{
    DRAW("run", textbook("ray"), "--method", "affine", "--polytope");
    assert_has(file_content(scratch_path("f.svg.gp")), "set xlabel 'x' noenhanced\nset ylabel 'y'");
    assert_has(file_content(scratch_path("f.svg")), "a ≥ 1");
    DRAW("run", textbook("klee_minty"), "--method", "iri-imai", "--polytope");
    const char *const texts[] = {">x3<", ">10000<", "c3 ≤ 10000", "x1 ≥ 0"};
    for (long i = 0; i < EG_COUNT(texts); i++)
        assert_has(file_content(scratch_path("f.svg")), texts[i]);
}
END_TEST

START_TEST(the_path_reaches_the_optimum)
{
    DRAW("run", textbook("far"), "--method", "iri-imai", "--polytope");
    const points path = curve(1, "central path");
    ck_assert_double_eq_tol(path.x[0], 4e5, 1e3);     /* the analytic centre */
    ck_assert_double_lt(path.x[path.count - 1], 2e3); /* within a pixel */
    double x[2];
    range_of(x, 2, 'x');
    ck_assert(x[0] < 0 && x[1] > 2 && x[1] < 20);
}
END_TEST

START_TEST(shading_ends_at_the_frame)
{
    DRAW("run", textbook(_i ? "facet" : "wedge"), "--method", "affine", "--polytope");
    const points face = curve(2, "the optimum");
    double x[2], y[2];
    range_of(x, 2, 'x');
    range_of(y, 2, 'y');
    int corners = 0;
    for (int i = 0; i < face.count; i++) {
        const double across = fabs((face.x[i] - x[0]) / (x[1] - x[0]) - 0.5),
                     up = fabs((face.y[i] - y[0]) / (y[1] - y[0]) - 0.5);
        ck_assert_double_lt(fmax(across, up), 0.5 + 1e-9);
        corners += fmin(across, up) > 0.5 - 1e-9;
    }
    ck_assert_int_gt(corners, 0);
}
END_TEST

START_TEST(methods_and_traces_share_a_polytope)
{
    DRAW("compare", data_path("pyramid.lp"), data_path("scipy.csv"), "--method", "mty,iri-imai",
         "--polytope");
    const points one = curve(1, "mty"), other = curve(1, "iri-imai"), trace = curve(1, "scipy.csv"),
                 optimum = curve(1, "the optimum");
    ck_assert(one.x[0] == other.x[0] && one.y[0] == other.y[0]);
    ck_assert_double_eq_tol(trace.y[trace.count - 1], optimum.y[0], 0.01);
    assert_has(ENDGAME("compare", data_path("pyramid.lp"), "--polytope").err, "needs --plot");
    assert_has(
        ENDGAME("compare", textbook("beale"), "--polytope", "--plot", scratch_path("f.svg")).err,
        "n = 2 or 3");
}
END_TEST

START_TEST(a_users_names_stay_text)
{
    const char *file =
        scratch_file("n.lp", "max\n a_1 + `b'{c}\nst\n r_{2}`x`: a_1 + 2 `b'{c} <= 1\nend\n");
    DRAW("run", file, "--method", "affine", "--polytope", "--depth", "3");
    assert_has(file_content(scratch_path("f.svg")), "`b’{c}");
    assert_has(file_content(scratch_path("f.svg")), "r_{2}`x` ≤ 1");
}
END_TEST

START_TEST(a_landing_is_drawn_as_a_fall)
{
    DRAW("compare", textbook("free"), "--method", "centering");
    const points run = curve(1, "centering");
    ck_assert_int_eq(run.count, 2);
    ck_assert_double_lt(run.y[1], run.y[0] - 1);
    ck_assert_double_eq(run.y[1], curve(1, "on the optimum").y[0]);
}
END_TEST

START_TEST(a_deep_axis_leaves_room_for_doubles)
{
    DRAW("compare", data_path("pyramid.lp"), data_path("scipy.csv"), "--method", "iri-imai",
         "--depth", _i ? "200" : "10");
    ck_assert((strstr(file_content(scratch_path("f.svg.gp")), "set nonlinear y") != NULL) == _i);
}
END_TEST

START_TEST(constant_data_raise_no_warning)
{
    ck_assert_str_eq(
        ENDGAME("check", textbook("one_variable"), "--report", scratch_path("r.html")).err, "");
}
END_TEST

void add_tests(TCase *tests)
{
    if (!have_program("gnuplot"))
        skip_all("gnuplot is needed");
    tcase_add_loop_test(tests, a_textbook_run_fills_its_picture, 0, EG_COUNT(DRAWABLE));
    tcase_add_test(tests, the_feasible_set_has_its_vertices);
    tcase_add_test(tests, axes_and_rows_are_named);
    tcase_add_test(tests, the_path_reaches_the_optimum);
    tcase_add_loop_test(tests, shading_ends_at_the_frame, 0, 2);
    tcase_add_test(tests, methods_and_traces_share_a_polytope);
    tcase_add_test(tests, a_users_names_stay_text);
    tcase_add_test(tests, a_landing_is_drawn_as_a_fall);
    tcase_add_loop_test(tests, a_deep_axis_leaves_room_for_doubles, 0, 2);
    tcase_add_test(tests, constant_data_raise_no_warning);
}
