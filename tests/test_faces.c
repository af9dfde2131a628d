#include "experiments/lab/claim.h"
#include "problem/generate.h"
#include "tests/support.h"

START_TEST(a_generated_face_has_its_dimension)
{
    const long face = 1 + _i % 4;
    const eg_plan plan = {{(eg_family)(_i % EG_FAMILY_COUNT), 4 + face, 12 + face, 6, _i}, face};
    if (eg_plan_validate(&plan, NULL) != EG_OK) {
        ck_assert_int_eq(plan.recipe.family, EG_FAMILY_ASSIGNMENT);
        return;
    }
    const char *path = scratch_path("face.lp");
    assert_status(ENDGAME("generate", "--n", text_of("%ld", plan.recipe.n), "--m",
                          text_of("%ld", plan.recipe.m), "--k", "6", "--face", text_of("%ld", face),
                          "--family", eg_family_name(plan.recipe.family), "--seed",
                          text_of("%d", _i), "-o", path),
                  0);
    const json_t *facts = parse_json(ENDGAME("inspect", path, "--json").out);
    ck_assert_int_eq(eg_json_get_integer(facts, "optimal_face_dim"), face);
    ck_assert_int_eq(eg_json_get_integer(facts, "k"), 6);
    ck_assert_int_eq(eg_json_get_integer(facts, "m"), plan.recipe.m);
}
END_TEST

/* At a vertex dec is 0, and the Schur term is absent. */
START_TEST(dimension_zero_gives_the_vertex_predictions)
{
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 1 + _i, 11, 6, _i);
    eg_lab lab;
    ck_assert_int_eq(eg_lab_init(&lab, instance, (eg_lab_settings){.seed = 1}, 1, NULL), EG_OK);
    eg_pool pool = {0};
    arb_ptr eta = eg_vector(&pool, lab.optimum.n);
    arb_srcptr x =
        eg_ray_point(&pool, &lab.optimum, lab.rays[0], eg_lab_distance(&pool, &lab, 5), 300);
    eg_station *station = eg_station_new(&lab.optimum, EG_ADAPTIVE);
    ck_assert_int_eq(eg_station_evaluate(station, x, 200, NULL), EG_OK);
    ck_assert(arb_equal_si(eg_face_7_3_count(&pool, &station->local), 11 - 6));
    eg_eta_i(eta, &lab.optimum, true, 200);
    fmpq *sum = eg_rationals_init(2);
    for (slong j = 0; j < lab.optimum.n; j++) {
        ck_assert(arb_equal(eg_face_rival_lead(&pool, &station->local) + j,
                            eg_lemma_5_1_lead(&pool, &station->local) + j));
        fmpq_zero(sum);
        for (slong tau = 0; tau < 11; tau++) {
            eg_problem_slack(sum + 1, &instance->problem, tau, instance->certificate.x_star);
            if (fmpq_is_zero(sum + 1))
                continue;
            fmpq_div(sum + 1, fmpq_mat_entry(instance->problem.a, tau, j), sum + 1);
            fmpq_add(sum, sum, sum + 1);
        }
        ck_assert(arb_contains_fmpq(eta + j, sum));
    }
    eg_rationals_clear(sum, 2);
    eg_station_free(station);
    eg_pool_clear(&pool);
    eg_lab_clear(&lab);
    eg_instance_free(instance);
}
END_TEST

/* On the face y = 0, 0 <= x <= 1, dec at x = 1/4 is (4 - 4/3)^2 / (16 + 16/9) = 2/5. */
START_TEST(the_decrement_of_a_segment)
{
    const char *path = scratch_file("box.lp", "min\n 0 x + y\nst\n x <= 1\n y <= 1\nend");
    const outcome result = ENDGAME("directions", path, "--at", "1/4,1e-30", "--json");
    assert_status(result, 0);
    ck_assert(agree(eg_json_get_text(parse_json(result.out), "face_decrement"), "0.4", 40));
    ck_assert(
        agree(eg_json_get_text(parse_json(result.out), "rho0"), "-0.38461538461538461538", 18));
}
END_TEST

START_TEST(the_paper_points_to_the_face_claims)
{
    const char *path = data_path("lid.lp");
    outcome result = ENDGAME("check", path, "--claim", "theorem-7.3", "--csv");
    assert_status(result, 3);
    assert_has(result.out, "face-7.3");
    result = ENDGAME("check", path, "--applicable", "--csv");
    assert_status(result, 0);
    assert_has(result.out, "face-6.2,pass");
    assert_lacks(result.out, "theorem-7.3");
    assert_lacks(ENDGAME("check", data_path("pyramid.lp"), "--csv").out, "face-");
}
END_TEST

START_TEST(unbounded_faces)
{
    const char *path =
        scratch_file("ray.lp", _i ? "min\n y + z\nst\n y - z >= 0\n x + y >= 0\nend"
                                  : "min\n y + z\nst\n y - z >= 0\n x + y >= 1\nend");
    outcome result =
        ENDGAME("check", path, "--claim", "face-5.1,face-6.2,face-7.1,face-7.3", "--csv");
    assert_status(result, _i ? 3 : 0);
    assert_has(result.out, "face-6.2,pass");
    assert_has(result.out, _i ? "face-7.3,not-applicable" : "face-7.3,pass");
    for (int i = 0; i < 3; i++) {
        result =
            ENDGAME("run", path, "--method", ((const char *[]){"iri-imai", "yamashita", "mty"})[i]);
        assert_status(result, 3);
        assert_has(result.err, "unbounded");
    }
    assert_status(ENDGAME("run", path, "--method", "affine"), 0);
}
END_TEST

START_TEST(the_dual_is_strictly_complementary)
{
    const char *path = scratch_file(
        "twice.lp", "max\n x + y\nst\n a: x + y <= 1\n b: 2 x + 2 y <= 2\n c: x <= 1\nend");
    const json_t *facts = parse_json(ENDGAME("inspect", path, "--json").out),
                 *y = json_object_get(facts, "y");
    fmpq *v = eg_rationals_init(3);
    fmpq_set_str(v, eg_json_get_text(y, "a"), 10);
    fmpq_set_str(v + 1, eg_json_get_text(y, "b"), 10);
    fmpq_set_str(v + 2, eg_json_get_text(json_object_get(facts, "x"), "x"), 10);
    ck_assert(fmpq_sgn(v) > 0 && fmpq_sgn(v + 1) > 0 && fmpq_sgn(v + 2) > 0 &&
              fmpq_cmp_ui(v + 2, 1) < 0);
    fmpq_add(v, v, v + 1);
    fmpq_add(v, v, v + 1);
    assert_rational(v, "1");
    ck_assert_str_eq(eg_json_get_text(y, "c"), "0");
    eg_rationals_clear(v, 3);
}
END_TEST

START_TEST(a_run_is_drawn_in_its_polytope)
{
    const char *path = scratch_path("run.svg");
    assert_status(ENDGAME("run", "--n", text_of("%d", _i), "--m", "9", "--k", "3", "--face", "1",
                          "--method", "affine", "--plot", path, "--polytope"),
                  _i < 4 ? 0 : 2);
    if (_i < 4 && have_program("gnuplot"))
        assert_has(file_content(path), "central path");
}
END_TEST

/* A vertex, one with equalities, an edge, an unbounded face, and a face that is a cone. */
START_TEST(both_algebras_give_the_same_verdicts)
{
    const char *paths[] = {
        data_path("pyramid.lp"), data_path("stock.lp"), data_path("edge.lp"),
        scratch_file("open.lp", "min\n x + y\nst\n x + y + z - w = 1\n z + x >= 0.5\nend\n"),
        scratch_file("cone.lp", "min\n x\nst\n x + y - z = 1\nbounds\n y free\nend\n")};
    const outcome dense = ENDGAME("check", paths[_i], "--algebra", "dense", "--json"),
                  sparse = ENDGAME("check", paths[_i], "--algebra", "sparse", "--json", "-j", "2");
    const json_t *expected = json_object_get(parse_json(dense.out), "claims"),
                 *found = json_object_get(parse_json(sparse.out), "claims");
    ck_assert_int_ge(json_array_size(expected), 15);
    ck_assert_int_eq(json_array_size(found), json_array_size(expected));
    for (size_t i = 0; i < json_array_size(found); i++) {
        const json_t *claim = json_array_get(found, i);
        const char *id = eg_json_get_text(claim, "id"),
                   *verdict = eg_json_get_text(claim, "verdict");
        if (strstr("lemma-4.1 lemma-4.2 lemma-4.4", id) != NULL) {
            ck_assert_str_eq(verdict, "not-applicable");
            assert_has(eg_json_get_text(claim, "note"), "--algebra dense");
            continue;
        }
        ck_assert_str_eq(verdict, eg_json_get_text(json_array_get(expected, i), "verdict"));
        assert_has("pass not-applicable", verdict);
    }
    if (_i == 1)
        ck_assert_str_eq(
            ENDGAME("check", paths[_i], "--algebra", "sparse", "--json", "-j", "1").out,
            sparse.out);
    if (_i == 4)
        assert_has(sparse.out, "is a cone");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, both_algebras_give_the_same_verdicts, 0, 5);
    tcase_add_loop_test(tests, a_generated_face_has_its_dimension, 0, 28);
    tcase_add_loop_test(tests, dimension_zero_gives_the_vertex_predictions, 0, 4);
    tcase_add_test(tests, the_decrement_of_a_segment);
    tcase_add_test(tests, the_paper_points_to_the_face_claims);
    tcase_add_loop_test(tests, unbounded_faces, 0, 2);
    tcase_add_test(tests, the_dual_is_strictly_complementary);
    tcase_add_loop_test(tests, a_run_is_drawn_in_its_polytope, 2, 5);
}
