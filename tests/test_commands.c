#include "formats/cells.h"
#include "formats/output.h"
#include "tests/lib/shapes.h"
#include "tests/support.h"

#define PYRAMID data_path("pyramid.lp")
#define AT "1.01,1.98,2.95"

static const json_t *reference(void)
{
    return parse_json(file_content(data_path("pyramid.json")));
}

START_TEST(directions_gives_every_digit_of_the_reference)
{
    const json_t *ours =
        parse_json(ENDGAME("directions", PYRAMID, "--at", AT, "--digits", "50", "--json").out);
    const char *key = NULL;
    const json_t *expected = NULL;
    int compared = 0;
    json_t *all = (json_t *)reference();
    json_object_foreach (all, key, expected) {
        if (json_is_integer(expected) || strstr(" method x at ray ", text_of(" %s ", key)) != NULL)
            continue;
        const json_t *got = json_object_get(ours, key);
        for (size_t i = 0; i < (json_is_array(expected) ? json_array_size(expected) : 1);
             i++, compared++)
            ck_assert_msg(
                agree(json_string_value(json_is_array(got) ? json_array_get(got, i) : got),
                      json_string_value(json_is_array(expected) ? json_array_get(expected, i)
                                                                : expected),
                      80),
                "%s", key);
    }
    ck_assert_int_eq(compared, 28);
}
END_TEST

START_TEST(directions_keep_to_the_equalities)
{
    const char *path = scratch_file("simplex.lp", "min\n x + 2 y + 4 z\nst\n x + y + z = 1\nend");
    const json_t *ours = parse_json(
        ENDGAME("directions", path, "--at", "1/3,1/3,1/3", "--digits", "5", "--json").out);
    /* At the centre d_C = 0, and d_AF is minus c less its mean, over 9. */
    for (size_t j = 0; j < 3; j++) {
        const char *text = json_string_value(json_array_get(json_object_get(ours, "d_C"), j));
        ck_assert(strncmp(text, "0e-", 3) == 0 && strtol(text + 3, NULL, 10) > 300);
    }
    ck_assert(json_equal(json_object_get(ours, "d_AF"),
                         parse_json("[\"0.14815\", \"0.037037\", \"-0.18519\"]")));
    assert_has(ENDGAME("directions", path, "--at", "0.3,0.3,0.3").err, "must be 2/5");
}
END_TEST

/* Counted from the end if negative. */
static const char *cell(const json_t *run, long step, const char *column)
{
    const json_t *rows = json_object_get(run, "rows");
    return eg_json_get_text(
        json_array_get(rows, step < 0 ? json_array_size(rows) + step : (size_t)step), column);
}

static long exponent_of(const char *number)
{
    ck_assert_ptr_nonnull(strchr(number, 'e'));
    return strtol(strchr(number, 'e') + 1, NULL, 10);
}

START_TEST(the_first_step_is_the_reference_step)
{
    const json_t *run = parse_json(
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--start", AT, "--steps", "1", "--json")
            .out);
    ck_assert(
        agree(cell(run, 0, "step_size"), eg_json_get_text(reference(), "iri_imai_step_size"), 49));
    ck_assert(agree(cell(run, 0, "quadratic_ratio"),
                    eg_json_get_text(reference(), "iri_imai_quadratic_ratio"), 49));
    ck_assert(agree(cell(run, 0, "objective_gap"), "0.32", 100));
    ck_assert_int_eq(json_array_size(json_object_get(run, "rows")), 2);
}
END_TEST

START_TEST(quadratic_runs_reach_1e_1000)
{
    const json_t *run = parse_json(
        ENDGAME("run", "--n", "4", "--m", "17", "--k", "12", "--family", _i / 2 ? "scaled" : "apex",
                "--method", _i % 2 ? "iri-imai" : "centering", "--depth", "1000", "--json")
            .out);
    ck_assert_int_lt(exponent_of(cell(run, -1, "distance")), -1000);
    ck_assert(agree(cell(run, -2, "rho0_m_minus_k"), "-1", 100));
    ck_assert_str_eq(eg_json_get_text(run, "convergence"), "quadratic");
    ck_assert(agree(cell(run, -2, "step_size"), _i % 2 ? "5" : "1", 100));
}
END_TEST

START_TEST(the_ratio_matches_its_leading_term_to_30_digits)
{
    const char *program =
        text_of("%s/experiments/%s", getenv("ENDGAME_BUILD"), _i ? "theorem-7.4" : "theorem-5.2");
    const char *text =
        run_program((const char *[]){program, "--n", "3", "--m", "12", "--k", "9", "--csv", NULL},
                    NULL)
            .out;
    eg_cells row = {0};
    int deep = 0;
    while (*text != '\0') {
        text = eg_cells_cut(&row, text, ',');
        if (strcmp(row.cells[5], "run-ratio") == 0 && exponent_of(row.cells[8]) < -100) {
            ck_assert(agree(row.cells[10], row.cells[11], 30));
            deep++;
        }
    }
    ck_assert_int_ge(deep, 3);
    eg_cells_clear(&row);
}
END_TEST

START_TEST(affine_scaling_centres)
{
    const char *const mu[] = {"0.1", "0.5", "0.95"}, *const ratio[] = {"0.975", "0.875", "0.7625"};
    const json_t *run = parse_json(ENDGAME("run", PYRAMID, "--method", "affine", "--mu", mu[_i],
                                           "--start", AT, "--depth", "14", "--json")
                                       .out);
    ck_assert_int_lt(exponent_of(cell(run, -1, "one_minus_cosine")), -20);
    ck_assert(agree(cell(run, -2, "linear_ratio"), ratio[_i], 10));
    ck_assert(agree(eg_json_get_text(run, "rate"), ratio[_i], 5));
    ck_assert_str_eq(eg_json_get_text(run, "convergence"), "linear");
}
END_TEST

START_TEST(other_step_rules_and_arithmetics)
{
    const json_t *run = parse_json(
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--fraction", "0.99", "--json").out);
    ck_assert(agree(cell(run, -2, "linear_ratio"), "0.01", 10));
    run =
        parse_json(ENDGAME("run", PYRAMID, "--method", "yamashita", "--depth", "60", "--json").out);
    ck_assert_str_eq(eg_json_get_text(run, "convergence"), "linear");
    run = parse_json(ENDGAME("run", PYRAMID, "--method", "iri-imai", "--start", AT, "--arith",
                             "double", "--json")
                         .out);
    ck_assert(
        agree(cell(run, 0, "step_size"), eg_json_get_text(reference(), "iri_imai_step_size"), 11));
    const outcome starved =
        ENDGAME("run", PYRAMID, "--method", "iri-imai", "--bits", "64", "--depth", "100", "--csv");
    assert_status(starved, 3);
    assert_has(starved.out, "step,distance,objective_gap,step_size,quadratic_ratio,linear_ratio,"
                            "rho0_m_minus_k,one_minus_cosine");
}
END_TEST

START_TEST(check_gives_the_same_bytes_twice)
{
    const outcome first = ENDGAME("check", PYRAMID, "--json", "-o", scratch_path("one"));
    assert_status(first, 0);
    ck_assert(
        strcmp(first.out, ENDGAME("check", PYRAMID, "--json", "-o", scratch_path("two")).out) == 0);
    ck_assert_int_eq(
        run_program((const char *[]){"diff", "-r", scratch_path("one"), scratch_path("two"), NULL},
                    NULL)
            .status,
        0);
    ck_assert_int_eq(json_array_size(json_object_get(parse_json(first.out), "claims")), 15);
    assert_has(file_content(scratch_path("one/theorem-5.2.csv")), "run to another vertex");
    ck_assert_str_eq(
        ENDGAME("check", PYRAMID, "--claim", "lemma-7.1", "--claim", "lemma-4.1", "--csv").out,
        "id,verdict,note\nlemma-4.1,pass,\nlemma-7.1,pass,\n");
}
END_TEST

/* Each optimum is x = y = 0, with k < m, so every claim is true. */
static const char *const ill_conditioned[] = {
    /* two nearly parallel active rows, with equal duals */
    "16.00004 x + 12.0000003 y\nst\n8 x + 6 y >= 0\n8.00004 x + 6.0000003 y >= 0\n"
    "-9 x + 3 y >= -7\n-9 x + 5 y >= -5\n",
    /* most bases are nearly singular */
    "x + y\nst\nx >= 0\nx + 1e-90 y >= 0\ny >= 0\nx + 2e-90 y >= 0\nx + 3e-90 y >= 0\n"
    "x + 4e-90 y >= 0\n-x - 2 y >= -1\n",
    /* active rows whose lengths span 180 decades */
    "x + 2 y\nst\n1e90 x >= 0\n1e-90 y >= 0\nx + 3 y >= 0\n-x - y >= -1\n",
};

START_TEST(ill_conditioning_raises_no_false_alarm)
{
    const char *text = text_of("min\n%sbounds\nx free\ny free\nend\n", ill_conditioned[_i]);
    const outcome result = ENDGAME("check", scratch_file("ill.lp", text), "--csv");
    assert_status(result, 0);
    assert_lacks(result.out, "not-applicable");
}
END_TEST

/* The cause, and then the arguments; "P" is the pyramid. */
static const char *const misuse[][9] = {
    {"unknown command", "solve"},
    {"give one problem", "inspect"},
    {"give one problem", "inspect", "P", "--n", "3"},
    {"cannot open", "inspect", "no-such-file"},
    {"unknown option", "inspect", "P", "--jso"},
    {"all of --n, --m and --k", "inspect", "--n", "3"},
    {"whole number", "check", "P", "--bits", "many"},
    {"no claim 'lemma-9'", "check", "P", "--claim", "lemma-9"},
    {"is an input", "check", "P", "--report", "P"},
    {"cannot write", "check", "P", "--report", "/no/such/folder/r.html"},
    {"give --method", "run", "P"},
    {"between 0 and 1", "run", "P", "--method", "affine", "--mu", "1"},
    {"use --fraction", "run", "P", "--method", "iri-imai", "--mu", "0.5"},
    {".svg, .pdf or .png", "run", "P", "--method", "affine", "--plot", "a.gif"},
    {"has 2 coordinates", "directions", "P", "--at", "1,2"},
    {"on the boundary of row east", "directions", "P", "--at", "1,2,3"},
    {"breaks row floor", "run", "P", "--method", "affine", "--start", "1,2,0"},
    {"the value of y", "directions", "P", "--at", "1,two,3"},
    {"ends in .mps or .lp", "generate", "--n", "2", "--m", "4", "--k", "3"},
};

START_TEST(misuse_is_explained)
{
    const char *argv[10] = {getenv("ENDGAME")};
    for (int i = 1; misuse[_i][i] != NULL; i++)
        argv[i] = strcmp(misuse[_i][i], "P") == 0 ? scratch_file("p.lp", file_content(PYRAMID))
                                                  : misuse[_i][i];
    const outcome result = run_program(argv, NULL);
    assert_status(result, 2);
    assert_has(result.err, misuse[_i][0]);
}
END_TEST

static const char *const commands[] = {"inspect", "directions", "run",    "check",
                                       "audit",   "generate",   "sweep",  "merge",
                                       "path",    "compare",    "certify"};

START_TEST(every_option_is_in_the_manual)
{
    const outcome help = ENDGAME(commands[_i], "--help");
    const char *manual = file_content(data_path("../../docs/command-line.md")),
               *man = file_content(data_path("../../docs/endgame.1"));
    assert_status(help, 0);
    for (const char *at = strstr(help.out, "Options:"); (at = strstr(at + 1, " --")) != NULL;) {
        const int length = (int)strspn(at + 3, "abcdefghijklmnopqrstuvwxyz");
        assert_has(manual, text_of("--%.*s", length, at + 3));
        assert_has(man, text_of("\\-\\-%.*s", length, at + 3));
    }
}
END_TEST

/* No command may crash on these, and no claim may fail. */
START_TEST(commands_on_awkward_shapes)
{
    const char *path = scratch_file("shape.lp", shapes[_i].text);
    const bool optimum = shapes[_i].n > 0 && shapes[_i].rank == shapes[_i].n && shapes[_i].k > 0,
               all = optimum && shapes[_i].m > shapes[_i].k;
    const outcome results[] = {ENDGAME("inspect", path), ENDGAME("check", path),
                               ENDGAME("run", path, "--method", "centering"),
                               ENDGAME("run", path, "--method", "yamashita"),
                               ENDGAME("run", path, "--method", "iri-imai")};
    const int expected[] = {0, all && shapes[_i].face_dim == 0 ? 0 : 3, optimum ? 0 : 3,
                            optimum ? 0 : 3, all ? 0 : 3};
    for (long i = 0; i < EG_COUNT(results); i++)
        assert_status(results[i], expected[i]);
    assert_lacks(results[1].out, "undecided");
}
END_TEST

START_TEST(a_tie_is_broken_only_on_request)
{
    const char *path =
        scratch_file("tie.lp", "max\n x + y\nst\n x + y <= 1\n x + 2 y <= 2\n 2 x + y <= 2\nend");
    outcome result = ENDGAME("check", path, "--claim", "theorem-7.4");
    assert_status(result, 3);
    assert_has(result.out, "assumption (iii)");
    assert_has(result.out, "--tie-break");
    result = ENDGAME("check", path, "--tie-break", "--json");
    assert_status(result, 0);
    assert_has(result.err, "the objective was changed");
    const json_t *facts = parse_json(result.out);
    ck_assert_int_eq(eg_json_get_integer(facts, "k"), 3);
    ck_assert_str_eq(eg_json_get_text(facts, "objective"), "1");
    ck_assert(json_is_true(json_object_get(facts, "objective_changed")));
}
END_TEST

/* The last variable is alone in its rows, and its part of the solve is exact. */
START_TEST(an_exact_block_does_not_stop_the_refinement)
{
    const char *sum = "x0", *at = "1";
    for (int j = 1; j < 23; j++) {
        sum = text_of("%s + x%d", sum, j);
        at = text_of("%s,1", at);
    }
    const char *path =
        scratch_file("block.lp", text_of("min\n %s + y\nst\n %s <= 100\nend", sum, sum));
    const outcome result =
        ENDGAME("directions", path, "--at", text_of("%s,1", at), "--digits", "200", "--json");
    assert_status(result, 0);
    /* B is I + 11'/77^2 on x, so each entry of d_AF is -1/(1 + 23/5929). */
    const char *d =
        json_string_value(json_array_get(json_object_get(parse_json(result.out), "d_AF"), 0));
    ck_assert(agree(d, "-0.99613575268817204301075268817204301075268817204301075268817204301", 60));
}
END_TEST

START_TEST(the_number_of_jobs_changes_no_byte)
{
    const char *outputs[2];
    for (int i = 0; i < 2; i++) {
        const char *folder = scratch_path(i ? "many" : "one");
        const outcome result =
            ENDGAME("check", "--n", "14", "--m", "50", "--k", "30", "--face", _i ? "2" : "0",
                    "--applicable", "--jobs", i ? "5" : "1", "--json", "-o", folder);
        assert_status(result, 0);
        assert_has(result.out, "in leaps");
        outputs[i] =
            text_of("%s%s%s", result.out, file_content(text_of("%s/lemma-4.1.csv", folder)),
                    file_content(text_of("%s/%s-6.2.csv", folder, _i ? "face" : "theorem")));
    }
    ck_assert(strcmp(outputs[0], outputs[1]) == 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, directions_gives_every_digit_of_the_reference);
    tcase_add_test(tests, directions_keep_to_the_equalities);
    tcase_add_test(tests, the_first_step_is_the_reference_step);
    tcase_add_loop_test(tests, quadratic_runs_reach_1e_1000, 0, 4);
    tcase_add_loop_test(tests, the_ratio_matches_its_leading_term_to_30_digits, 0, 2);
    tcase_add_loop_test(tests, affine_scaling_centres, 0, 3);
    tcase_add_test(tests, other_step_rules_and_arithmetics);
    tcase_add_test(tests, check_gives_the_same_bytes_twice);
    tcase_add_loop_test(tests, ill_conditioning_raises_no_false_alarm, 0,
                        EG_COUNT(ill_conditioned));
    tcase_add_loop_test(tests, misuse_is_explained, 0, EG_COUNT(misuse));
    tcase_add_loop_test(tests, every_option_is_in_the_manual, 0, EG_COUNT(commands));
    tcase_add_loop_test(tests, commands_on_awkward_shapes, 0, EG_COUNT(shapes));
    tcase_add_test(tests, a_tie_is_broken_only_on_request);
    tcase_add_test(tests, an_exact_block_does_not_stop_the_refinement);
    tcase_add_loop_test(tests, the_number_of_jobs_changes_no_byte, 0, 2);
}
