#include "tests/support.h"

START_TEST(exact_values)
{
    ck_assert_int_ge(check_expected(getenv("ENDGAME_NETLIB"), NULL), 14);
}
END_TEST

static const char *const checked[] = {"sc50a",  "afiro",    "sc105", "stocfor1",
                                      "bore3d", "scorpion", "blend"};

START_TEST(every_claim_passes)
{
    const outcome result =
        ENDGAME("check", text_of("%s/%s.mps", getenv("ENDGAME_NETLIB"), checked[_i]), "--tie-break",
                "--json");
    assert_status(result, 0);
    ck_assert_int_eq(json_array_size(json_object_get(parse_json(result.out), "claims")), 15);
}
END_TEST

START_TEST(every_claim_on_a_face_passes)
{
    const outcome result =
        ENDGAME("check", text_of("%s/%s.mps", getenv("ENDGAME_NETLIB"), _i ? "share2b" : "afiro"),
                "--applicable", "--csv");
    assert_status(result, 0);
    for (int i = 0; i < 4; i++)
        assert_has(result.out,
                   text_of("face-%s,pass", ((const char *[]){"5.1", "6.2", "7.1", "7.3"})[i]));
}
END_TEST

START_TEST(sparse_runs_are_quadratic)
{
    const outcome result =
        ENDGAME("run", text_of("%s/%s.mps", getenv("ENDGAME_NETLIB"), checked[_i]), "--tie-break",
                "--method", "iri-imai", "--algebra", "sparse");
    assert_status(result, 0);
    assert_has(result.out, "convergence: quadratic");
}
END_TEST

START_TEST(sparse_runs_on_a_face_are_quadratic)
{
    const outcome result =
        ENDGAME("run", text_of("%s/%s.mps", getenv("ENDGAME_NETLIB"), _i ? "share2b" : "afiro"),
                "--method", "mehrotra-adaptive", "--algebra", "sparse");
    assert_status(result, 0);
    assert_has(result.out, "convergence: quadratic");
}
END_TEST

START_TEST(glpsol_is_linear)
{
    const char *path = text_of("%s/%s.mps", getenv("ENDGAME_NETLIB"),
                               ((const char *[]){"sc50a", "kb2", "adlittle", "share2b"})[_i]);
    const outcome solved =
        run_program((const char *[]){"glpsol", "--interior", "--mps", path, NULL}, NULL);
    assert_status(solved, 0);
    const json_t *audit = parse_json(
        ENDGAME("audit", "--series", "gap", scratch_file("glpsol.log", solved.out), "--json").out);
    ck_assert_str_eq(eg_json_get_text(audit, "convergence"), "linear");
    ck_assert_double_eq_tol(strtod(eg_json_get_text(audit, "rate"), NULL), 0.1, 0.005);
}
END_TEST

START_TEST(a_proof_is_verified)
{
    const char *proof = scratch_path("proof.json");
    assert_status(ENDGAME("certify", text_of("%s/%s.mps", getenv("ENDGAME_NETLIB"), checked[_i]),
                          "--tie-break", "-o", proof),
                  0);
    assert_status(
        run_program(
            (const char *[]){text_of("%s/endgame-verify", getenv("ENDGAME_BUILD")), proof, NULL},
            NULL),
        0);
}
END_TEST

void add_tests(TCase *tests)
{
    if (getenv("ENDGAME_NETLIB") == NULL)
        skip_all("ENDGAME_NETLIB does not name a folder of Netlib files");
    tcase_add_test(tests, exact_values);
#ifdef __SANITIZE_ADDRESS__
    tcase_add_loop_test(tests, every_claim_passes, 0, 2); /* the larger ones take the same paths */
    tcase_add_loop_test(tests, every_claim_on_a_face_passes, 0, 1);
#else
    tcase_add_loop_test(tests, every_claim_on_a_face_passes, 0, 2);
    tcase_add_loop_test(tests, every_claim_passes, 0, EG_COUNT(checked));
#endif
    tcase_add_loop_test(tests, sparse_runs_are_quadratic, 0, EG_COUNT(checked));
    tcase_add_loop_test(tests, sparse_runs_on_a_face_are_quadratic, 0, 2);
    tcase_add_loop_test(tests, glpsol_is_linear, 0, 4);
    tcase_add_loop_test(tests, a_proof_is_verified, 0, 3);
}
