/* What is printed is true, fits the screen, and helps after a slip. */
#include "base/formula.h"
#include "tests/support.h"

#define PYRAMID data_path("pyramid.lp")

static void assert_no_junk(outcome result)
{
    ck_assert_msg(result.status == 0 || result.status == 3, "exit %d: %s", result.status,
                  result.err);
    assert_lacks(result.out, "nan");
    assert_lacks(result.out, "(null)");
    for (const char *at = strstr(result.out, "inf"); at != NULL; at = strstr(at + 1, "inf"))
        ck_assert_msg(strncmp(at, "infeasible", 10) == 0, "%.60s", at);
}

/* The ball that a printed number stands for: one unit in its last place. */
static arb_ptr ball_of(eg_pool *pool, const char *text)
{
    arb_ptr x = eg_scalar(pool);
    const size_t mantissa = strcspn(text, "e"), point = strcspn(text, ".");
    ck_assert_msg(arb_set_str(x, text, 8000) == 0, "%s", text);
    arb_add_error(x, eg_power_of_ten(eg_at(pool, 64),
                                     (text[mantissa] ? strtol(text + mantissa + 1, NULL, 10) : 0) -
                                         (point < mantissa ? (slong)(mantissa - point - 1) : 0)));
    return x;
}

static const char *const precisions[][2] = {
    {"--bits", "24"},  {"--bits", "53"},      {"--bits", "64"},   {"--bits", "128"},
    {"--bits", "500"}, {"--arith", "double"}, {"--arith", "ball"}};

START_TEST(runs_at_any_precision_and_depth)
{
    const char *const *precision = precisions[_i];
    for (const char *const *method =
             (const char *[]){"iri-imai", "centering", "yamashita", "affine", NULL};
         *method != NULL; method++)
        for (const char *const *depth = (const char *[]){"0", "3", "30", "100", NULL};
             *depth != NULL; depth++) {
            const bool quadratic = **method == 'i' || **method == 'c';
#define RUN(...)                                                                                   \
    ENDGAME("run", PYRAMID, "--method", *method, "--depth", *depth, "--steps", "400", __VA_ARGS__)
            assert_no_junk(RUN(precision[0], precision[1]));
            const outcome data = RUN(precision[0], precision[1], "--json");
            assert_no_junk(data);
            assert_lacks(data.out, "\"distance\": \"0\"");
            const char *kind = eg_json_get_text(parse_json(data.out), "convergence");
            ck_assert_msg(strcmp(kind, "undecided") == 0 ||
                              (quadratic ? strchr("qs", kind[0]) != NULL : kind[0] == 'l'),
                          "%s to %s is %s", *method, *depth, kind);
            if (quadratic && _i >= 3 && _i != 5 && strcmp(*depth, "100") == 0)
                ck_assert_str_eq(kind, "quadratic");
        }
}
END_TEST

/* From a start that every precision holds exactly, the first row must agree with a sharp one. */
START_TEST(every_digit_of_a_row_is_right)
{
    const json_t *rows[2];
    for (int sharp = 0; sharp <= 1; sharp++)
        rows[sharp] = json_array_get(
            json_object_get(parse_json(ENDGAME("run", PYRAMID, "--method", "iri-imai", "--start",
                                               "1.0009765625,1.998046875,2.9921875", "--steps", "1",
                                               "--json", sharp ? "--digits" : precisions[_i][0],
                                               sharp ? "300" : precisions[_i][1])
                                           .out),
                            "rows"),
            0);
    eg_pool pool = {0};
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach ((json_t *)rows[0], key, value) {
        const bool of_the_step_made =
            _i == 5 && (strstr(key, "ratio") != NULL || strstr(key, "size") != NULL);
        if (json_is_string(value) && !of_the_step_made)
            ck_assert_msg(arb_overlaps(ball_of(&pool, json_string_value(value)),
                                       ball_of(&pool, eg_json_get_text(rows[1], key))),
                          "%s", key);
    }
    eg_pool_clear(&pool);
}
END_TEST

START_TEST(the_other_commands_at_any_precision)
{
    const char *bits = (const char *[]){"8", "24", "64", "200", "460", "900"}[_i];
    assert_no_junk(ENDGAME("check", PYRAMID, "--bits", bits));
    assert_no_junk(ENDGAME("check", "--n", "2", "--m", "7", "--k", "4", "--family", "balanced",
                           "--bits", bits, "--json"));
    assert_no_junk(ENDGAME("directions", PYRAMID, "--at", "1,2,2.5", "--digits", bits));
    ENDGAME("run", PYRAMID, "--method", "iri-imai", "--bits", bits, "--depth", "300", "--trace",
            scratch_path("t.csv"));
    if (_i > 0)
        assert_no_junk(ENDGAME("audit", PYRAMID, scratch_path("t.csv"), "--json"));
    assert_no_junk(ENDGAME("sweep", "--n", "2", "--k", "3", "--m", "5", "--family", "random",
                           "--bits", bits, "--json", "-o", scratch_path(bits)));
}
END_TEST

START_TEST(a_lost_ball_is_a_bound)
{
    assert_has(
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--bits", "128", "--depth", "100").out,
        "  < ");
    assert_has(
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--bits", "128", "--depth", "100", "--csv")
            .out,
        ",0e-3");
    assert_has(
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--bits", "128", "--depth", "100").err,
        "not what iri-imai asked for");
}
END_TEST

static int widest(const char *text, int *lines)
{
    int most = 0;
    *lines = 0;
    for (int width = 0; *text != '\0'; text++) {
        width =
            *text == '\n' ? 0 : width + ((*text & 0xc0) != 0x80 && (unsigned char)*text != 0xcc);
        *lines += *text == '\n';
        most = FLINT_MAX(most, width);
    }
    return most;
}

START_TEST(tables_fit_the_screen)
{
    setenv("COLUMNS", "80", 1);
    int lines = 0;
    ck_assert_int_le(widest(ENDGAME("check", PYRAMID).out, &lines), 80);
    ck_assert_int_le(
        widest(ENDGAME("run", PYRAMID, "--method", "iri-imai", "--depth", "1000").out, &lines), 80);
    const char *brief = ENDGAME("run", PYRAMID, "--method", "affine", "--steps", "500").out;
    ck_assert(widest(brief, &lines) <= 80 && lines < 40);
    assert_has(brief, "477 more; --all");
    assert_has(brief, "\n489 ");
    assert_has(brief, "\n500 ");
    widest(ENDGAME("run", PYRAMID, "--method", "affine", "--steps", "500", "--all").out, &lines);
    ck_assert_int_gt(lines, 500);
    assert_has(ENDGAME("inspect", "--n", "2", "--m", "60", "--k", "50").out, "26 more; --all");
}
END_TEST

START_TEST(slips_are_helped)
{
    assert_has(ENDGAME("chekc").err, "did you mean check?");
    assert_has(ENDGAME("run", "--methd=affine").err, "did you mean --method?");
    assert_has(ENDGAME("run", PYRAMID, "--method", "iri_imai").err, "did you mean iri-imai?");
    assert_has(ENDGAME("check", PYRAMID, "--claim", "lemma-7.4").err, "did you mean lemma-");
    assert_has(ENDGAME("check", PYRAMID, "--claim", "thm7.4").err, "did you mean theorem-7.4?");
    assert_has(ENDGAME("inspect", "--n", "1", "--m", "3", "--k", "2", "--family", "apx").err,
               "did you mean apex?");
    assert_lacks(ENDGAME("zzzzzz").err, "did you mean");
    assert_has(ENDGAME("help", "run").out, "Usage: endgame run");
    assert_has(ENDGAME("help").out, "Commands:");
    assert_has(ENDGAME("check", PYRAMID, "--claim", "7.4,A.1", "--csv").out,
               "theorem-7.4,pass,\nlemma-a.1,pass");
    assert_has(ENDGAME("inspect", PYRAMID, "--seed", "2", "--seed", "3").err,
               "--seed is given twice, so '3' replaces '2'");
}
END_TEST

START_TEST(another_vertex_is_named)
{
    const outcome result = ENDGAME("run", PYRAMID, "--method", "centering", "--start",
                                   "-0.9,0.1,1.05", precisions[3 + _i][0], precisions[3 + _i][1]);
    assert_status(result, 3);
    assert_has(result.err, "converges to another vertex, whose objective is worse by 8; these are "
                           "tight there: row west");
    assert_lacks(result.out, "convergence: linear");
}
END_TEST

START_TEST(markup_in_a_name_stays_text)
{
    const char *path = scratch_file("a&#xZ;]]>\\U+003C.lp", file_content(PYRAMID));
    assert_status(ENDGAME("run", path, "--method", "iri-imai", "--plot", scratch_path("a.svg")), 0);
    const char *check = "import sys, xml.dom.minidom as x; x.parse(sys.argv[1])";
    assert_status(
        run_program((const char *[]){"/usr/bin/python3", "-c", check, scratch_path("a.svg"), NULL},
                    NULL),
        0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, runs_at_any_precision_and_depth, 0, EG_COUNT(precisions));
    tcase_add_loop_test(tests, every_digit_of_a_row_is_right, 0, EG_COUNT(precisions));
    tcase_add_loop_test(tests, the_other_commands_at_any_precision, 0, 6);
    tcase_add_test(tests, a_lost_ball_is_a_bound);
    tcase_add_test(tests, tables_fit_the_screen);
    tcase_add_test(tests, slips_are_helped);
    tcase_add_loop_test(tests, another_vertex_is_named, 0, 4);
    tcase_add_test(tests, markup_in_a_name_stays_text);
}
