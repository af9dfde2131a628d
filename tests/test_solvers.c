/* Other solvers read our generated files, and find the planted optimum. */
#include "problem/generate.h"
#include "tests/support.h"
#include <math.h>

static void assert_finds(const char *output, const char *before, const char *optimum)
{
    const char *at = strstr(output, before);
    ck_assert_msg(at != NULL, "no '%s' in %.2000s", before, output);
    const double planted = strtod(optimum, NULL);
    ck_assert_double_eq_tol(strtod(at + strlen(before), NULL), planted, 1e-6 * (1 + fabs(planted)));
}

START_TEST(solvers_agree)
{
    const bool mps = _i % 2, assignment = _i / 2 % EG_FAMILY_COUNT == EG_FAMILY_ASSIGNMENT,
               large = _i >= 2 * EG_FAMILY_COUNT;
    const char *n = large ? "16" : "4",
               *m = !large       ? "9"
                    : assignment ? "25"
                                 : "70",
               *k = !large       ? "6"
                    : assignment ? "20"
                                 : "50";
    const char *path = scratch_path(mps ? "model.mps" : "model.lp"),
               *solution = scratch_path("solution");
    outcome result = ENDGAME("generate", "--n", n, "--m", m, "--k", k, "--family",
                             eg_family_name((eg_family)(_i / 2 % EG_FAMILY_COUNT)), "-o", path);
    assert_status(result, 0);
    const json_t *certificate = parse_json(file_content(text_of("%s.json", path)));
    const char *optimum = eg_json_get_text(certificate, "objective");

    result = ENDGAME("inspect", path, "--json");
    ck_assert_str_eq(result.err, "");
    const char *const same[] = {"n", "m", "k", "objective", "x"};
    for (long i = 0; i < EG_COUNT(same); i++)
        ck_assert_msg(json_equal(json_object_get(parse_json(result.out), same[i]),
                                 json_object_get(certificate, same[i])),
                      "%s differs", same[i]);

    for (int layout = 0; layout <= mps; layout++) {
        run_program((const char *[]){"glpsol",
                                     !mps     ? "--lp"
                                     : layout ? "--mps"
                                              : "--freemps",
                                     path, "-o", solution, NULL},
                    NULL);
        assert_has(file_content(solution), "OPTIMAL");
        assert_finds(file_content(solution), "cost = ", optimum);
        remove(solution);
    }
    assert_finds(run_program((const char *[]){"clp", path, "-solve", NULL}, NULL).out,
                 "Optimal objective ", optimum);
    run_program(
        (const char *[]){"esolver", "-O", solution, mps ? path : "-L", mps ? NULL : path, NULL},
        NULL);
    assert_has(file_content(solution), text_of("Value = %s\n", optimum));
    remove(solution);
}
END_TEST

void add_tests(TCase *tests)
{
    if (!have_program("glpsol") || !have_program("clp") || !have_program("esolver"))
        skip_all("glpsol, clp and esolver are needed");
    tcase_add_loop_test(tests, solvers_agree, 0, 4 * EG_FAMILY_COUNT);
}
