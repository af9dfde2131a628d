#include "base/decimal.h"
#include "formats/lp/load.h"
#include "geometry/path/turns.h"
#include "problem/generate.h"
#include "tests/support.h"
#include <math.h>

static const json_t *json_of(outcome result)
{
    assert_status(result, 0);
    return parse_json(result.out);
}

#define PATH(...) json_of(ENDGAME("path", "--json", __VA_ARGS__))

static double number(const json_t *object, const char *key)
{
    ck_assert_msg(eg_json_get_text(object, key)[0] != '\0', "%s is missing", key);
    return strtod(eg_json_get_text(object, key), NULL);
}

static long undecided(const json_t *found, size_t mark)
{
    return eg_json_get_integer(json_array_get(json_object_get(found, "undecided"), mark), "rows");
}

static const char *const SEGMENT = "max\n 2 x\nst\n c: x <= 3\nend\n";

/* With r = (3 - x) / x, the path has mu = 6 r / (1 - r^2), and the two rates are (1 - r) / (1 +
 * r^2) and r (r - 1) / (1 + r^2). The first is 1/2 at r = sqrt(2) - 1, where mu = 3. */
static double segment_curvature(double gap)
{
    const double step = 1e-2;
    double sum = 0;
    for (int i = 0; i < 10000; i++) {
        const double mu = gap / 2 * exp(-(i + 0.5) * step), r = mu / (sqrt(9 + mu * mu) + 3),
                     v = (1 - r) / (1 + r * r), w = -r * v;
        sum += step * sqrt(hypot(v * r * (1 + r) / (1 + r * r), w * (1 - w)));
    }
    return sum;
}

START_TEST(a_segment_has_its_closed_form)
{
    static const char *const gaps[] = {"7", "1000", "0.01", "1e-12"};
    const json_t *found = PATH(scratch_file("s.lp", SEGMENT), "--from", gaps[_i], "--tolerance",
                               _i % 2 ? "0.86" : "0.85");
    ck_assert_double_eq_tol(number(found, "last_turn_gap"), 6, 1e-4);
    ck_assert_str_eq(eg_json_get_text(found, "last_turn_row"), "row c <= 3");
    ck_assert_double_eq_tol(number(found, "curvature") / segment_curvature(strtod(gaps[_i], NULL)),
                            1, 5e-4);
    ck_assert_int_eq(undecided(found, 2), _i % 2);
    ck_assert_double_eq(number(json_array_get(json_object_get(found, "turns"), 0), "dual"), 2);
    const json_t *rows = json_object_get(found, "rows");
    ck_assert_double_eq(number(json_array_get(rows, json_array_size(rows) - 1), "rate_sum"), 1);
}
END_TEST

/* In a box each variable has the path of a segment, whose turn is at mu = cost times width / 2.
 * The path is straight for many decades in between. */
START_TEST(a_turn_is_found_after_a_long_straight_stretch)
{
    const int depth = (int[]){7, 13, 40, 400}[_i / 2];
    const char *box = scratch_file(
        "box.lp", text_of("min\n x + 1e-%d y + 0 z\nst\n x <= 1\n y <= 1\n z <= 1\nend\n", depth));
    const json_t *found = PATH(box, "--algebra", _i % 2 ? "sparse" : "dense");
    ck_assert(agree(eg_json_get_text(found, "last_turn_gap"), text_of("3e-%d", depth), 4));
    ck_assert_str_eq(eg_json_get_text(found, "last_turn_row"), "y >= 0");
    ck_assert_int_eq(undecided(found, 0), 1);
    ck_assert_int_eq(undecided(found, 1), depth > 8);
    ck_assert_int_eq(
        eg_json_get_integer(json_array_get(json_object_get(found, "undecided"), 1), "yet_to_turn"),
        depth > 8);
    ck_assert(json_is_true(json_object_get(found, "within_doubles")) == (depth < 14));
    /* The straight stretch adds nothing, however long it is. */
    if (depth > 20)
        ck_assert_double_eq_tol(number(found, "curvature"),
                                segment_curvature(2) + segment_curvature(1e15), 6e-4);
}
END_TEST

/* The two active rows look like one, with every rate on its right side, until the wedge's tip. */
START_TEST(rates_at_their_limits_do_not_end_the_search)
{
    const char *wedge =
        scratch_file("w.lp", "min\n y\nst\n a: y - 1e-30 x >= 0\n"
                             " b: y + 1e-30 x >= 0\nbounds\n -1 <= x <= 100\nend\n");
    const json_t *found = PATH(wedge);
    const json_t *rows = json_object_get(found, "rows");
    ck_assert_double_lt(number(json_array_get(rows, json_array_size(rows) - 1), "gap"), 1e-30);
    ck_assert_double_gt(number(found, "curvature"), 1);
    ck_assert_double_lt(number(found, "last_turn_gap"), 1e-25);
}
END_TEST

START_TEST(a_turn_is_found_far_above_the_default_gap)
{
    const json_t *found = PATH(scratch_file("far.lp", "min\n x\nst\n x <= 1e19\nend\n"));
    ck_assert(agree(eg_json_get_text(found, "last_turn_gap"), "1e19", 4));
}
END_TEST

START_TEST(what_grows_without_bound_is_left_out)
{
    const char *file = scratch_file("u.lp", "max\n 2 x + 0 y + 0 z + 0 w\nst\n c: x <= 3\n"
                                            " d: y - z + x >= 1\nbounds\n w free\nend\n");
    const json_t *found = PATH(file, "--algebra", _i ? "sparse" : "dense");
    ck_assert_int_eq(eg_json_get_integer(found, "rows_left_out"), 3);
    ck_assert_int_eq(eg_json_get_integer(found, "dimensions_left_out"), 3);
    ck_assert_double_eq_tol(number(found, "last_turn_gap"), 6, 1e-4);
    ck_assert_str_eq(eg_json_get_text(found, "last_turn_row"), "row c <= 3");
    assert_has(ENDGAME("path", file).out, "The optimal face is unbounded");
}
END_TEST

START_TEST(a_straight_path_has_no_turn)
{
    const char *file = scratch_file("c.lp", _i ? "min\n x + 0 y\nst\n y <= 1\nend\n"
                                               : "min\n x + y\nst\n x + 3 y >= 0\nend\n");
    const json_t *found = PATH(file);
    ck_assert(json_is_null(json_object_get(found, "last_turn_gap")));
    ck_assert_double_eq(number(found, "curvature"), 0);
    assert_has(ENDGAME("path", file).out, "last turn:   none");
}
END_TEST

/* Row i is multiplied by 10^rows[i], and column j by 10^columns[j]. */
static const char *random_lp(int seed, int spread)
{
    enum {
        N = 5,
        M = 9
    };
    flint_rand_t state;
    flint_randinit(state);
    flint_randseed(state, 7919 * (ulong)seed + 1, 104729);
    int columns[N];
    for (int j = 0; j < N; j++)
        columns[j] = spread * ((int)n_randint(state, 7) - 3);
    const char *text = "max\n";
    for (int i = 0; i <= M; i++) {
        const int row = spread * ((int)n_randint(state, 5) - 3) * (i > 0);
        long sum = 0;
        for (int j = 0; j < N; j++) {
            const long entry = i == 1 ? 1 : (long)n_randint(state, 5) - 1;
            sum += entry;
            text = text_of("%s %+lde%d x%d", text, entry, row + columns[j], j);
        }
        text = i == 0 ? text_of("%s\nst\n", text)
                      : text_of("%s %s %lde%d\n", text, i == 2 ? "=" : "<=",
                                sum + (i == 2 ? 0 : 1 + (long)n_randint(state, 2)), row);
    }
    flint_randclear(state);
    return scratch_file(text_of("r%d.lp", spread), text_of("%send\n", text));
}

static eg_turns turns_of(const char *file, eg_form form, bool kernel_only)
{
    eg_instance *instance = NULL;
    eg_turns turns = {0};
    eg_error error;
    eg_status status = eg_instance_load(&instance, file, (eg_load_options){.form = form}, &error);
    if (status == EG_OK)
        status = eg_turns_find(&turns, instance, &(eg_turns_settings){.kernel_only = kernel_only},
                               &error);
    ck_assert_msg(status == EG_OK, "%s", error.message);
    eg_instance_free(instance);
    return turns;
}

START_TEST(neither_scales_nor_arithmetic_change_the_figures)
{
    static const struct {
        int spread;
        eg_form form;
        bool kernel_only;
    } ways[] = {{0, EG_FORM_SPARSE, true},     {0, EG_FORM_DENSE, false},
                {0, EG_FORM_FOR_FACTS, false}, {2, EG_FORM_SPARSE, false},
                {10, EG_FORM_DENSE, false},    {10, EG_FORM_SPARSE, false}};
    eg_turns plain = turns_of(random_lp(_i, 0), EG_FORM_DENSE, true);
    ck_assert_int_gt(plain.named_count, 0);
    for (long i = 0; i < EG_COUNT(ways); i++) {
        eg_turns other = turns_of(random_lp(_i, ways[i].spread), ways[i].form, ways[i].kernel_only);
        ck_assert_double_eq_tol(other.named[0].gap, plain.named[0].gap, 1e-6);
        ck_assert_int_eq(other.named[0].kappa, plain.named[0].kappa);
        ck_assert_double_eq_tol(other.curvature / plain.curvature, 1, 1e-4);
        /* The shortcut has left the kernel only the last turn to confirm. */
        ck_assert(ways[i].kernel_only || ways[i].spread > 0 || other.kernel_factorisations <= 3);
        eg_turns_clear(&other);
    }
    eg_turns_clear(&plain);
}
END_TEST

/* The second outruns the shortcut, and must notice. */
START_TEST(wild_scales_give_what_the_kernel_alone_gives)
{
    static const char *const files[] = {
        "min\n 3 x\nst\n 2e-9 x >= 0\n 2e-25 x <= 1\n 1e12 x <= 1\nend\n",
        "min\n 0 x - y - 2 z\nst\n 2 x + 1e-3 y + 3e12 z = 0\n 3e-3 y - 2 z >= -1\n"
        " -2 x + y + z <= 2\n -2e-3 x + 1e12 y + 2 z >= -1\n -2 y + 2 z >= 0\n"
        "bounds\n x free\n z free\nend\n"};
    const char *file = scratch_file("wild.lp", files[_i]);
    eg_turns quick = turns_of(file, EG_FORM_SPARSE, false),
             sure = turns_of(file, EG_FORM_DENSE, true);
    ck_assert_double_eq_tol(quick.named[0].gap, sure.named[0].gap, 1e-6);
    ck_assert_double_eq_tol(quick.curvature, sure.curvature, 1e-4);
    eg_turns_clear(&quick);
    eg_turns_clear(&sure);
}
END_TEST

/* There 3 - x is 3 r / (1 + r), which is 3 - 3 / sqrt(2). */
START_TEST(the_last_turn_has_its_objective_gap)
{
    eg_turns turns = turns_of(scratch_file("s.lp", SEGMENT), EG_FORM_DENSE, false);
    ck_assert_double_eq_tol(pow(10, turns.objective_gap), 6 - 3 * sqrt(2), 1e-3);
    eg_turns_clear(&turns);
}
END_TEST

START_TEST(the_last_rows_are_named_in_the_figure)
{
    const char *file = scratch_file("n.lp", "max\n 2 x\nst\n a_b{`c'}: x <= 3\nend\n");
    if (!have_program("gnuplot"))
        return;
    const outcome result = ENDGAME("path", file, "--plot", scratch_path("p.svg"));
    assert_status(result, 0);
    ck_assert_str_eq(result.err, "");
    assert_has(file_content(scratch_path("p.svg")), "row a_b{`c’} &lt;= 3");
    assert_has(file_content(scratch_path("p.svg")), "last turn: 0.857");
}
END_TEST

START_TEST(bad_input_is_refused)
{
    const char *file = scratch_file("s.lp", SEGMENT);
    assert_status(ENDGAME("path", file, "--from", "0"), 2);
    assert_status(ENDGAME("path", file, "--from", "1e400"), 2);
    assert_has(ENDGAME("path", file, "--tolerance", "tight").err, "--tolerance must be a number");
    const outcome flat = ENDGAME("path", scratch_file("f.lp", "min\n 0 x\nst\n x <= 1\nend\n"));
    assert_status(flat, 3);
    assert_has(flat.err, "the objective is constant");
}
END_TEST

START_TEST(an_independent_computation_agrees)
{
    if (!have_program("glpsol") ||
        run_program((const char *[]){"/usr/bin/python3", "-c", "import scipy", NULL}, NULL)
                .status != 0)
        return;
    assert_status(run_program((const char *[]){"/usr/bin/python3",
                                               data_path("../../scripts/path/independent.py"),
                                               getenv("ENDGAME"), data_path("pyramid.lp"),
                                               data_path("edge.lp"), random_lp(1, 0), NULL},
                              NULL),
                  0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_segment_has_its_closed_form, 0, 4);
    tcase_add_loop_test(tests, a_turn_is_found_after_a_long_straight_stretch, 0, 8);
    tcase_add_test(tests, rates_at_their_limits_do_not_end_the_search);
    tcase_add_test(tests, a_turn_is_found_far_above_the_default_gap);
    tcase_add_loop_test(tests, what_grows_without_bound_is_left_out, 0, 2);
    tcase_add_loop_test(tests, a_straight_path_has_no_turn, 0, 2);
    tcase_add_loop_test(tests, neither_scales_nor_arithmetic_change_the_figures, 0, 20);
    tcase_add_test(tests, the_last_rows_are_named_in_the_figure);
    tcase_add_loop_test(tests, wild_scales_give_what_the_kernel_alone_gives, 0, 2);
    tcase_add_test(tests, the_last_turn_has_its_objective_gap);
    tcase_add_test(tests, bad_input_is_refused);
    tcase_add_test(tests, an_independent_computation_agrees);
}
