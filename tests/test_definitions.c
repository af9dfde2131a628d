/* Clauses of definitions that no verdict depends on, or that the studies' instances never reach. */
#include "experiments/lab/claim.h"
#include "formats/lp/load.h"
#include "tests/support.h"
#include "theorems/modern_definitions.h"

/* At x = 0.1, a hundred copies of x <= 5.1 make the sum of v negative, and the slack of x >= 0 is
 * above g = 0.06 / 1.04. Still N is that row, and sigma = 0.04 / 1.04 is small, so g^0.3 of x is
 * left. */
START_TEST(tsuchiya_and_monteiro_compare_squares_with_a_modulus)
{
    const char *text = "Minimize 0.6 x\nSubject To\n";
    for (int i = 0; i < 100; i++)
        text = text_of("%s x <= 5.1\n", text);
    eg_instance *instance = NULL;
    eg_trace *trace = NULL;
    ck_assert_int_eq(eg_instance_parse(&instance, text_of("%sEnd\n", text), "copies",
                                       (eg_load_options){0}, NULL),
                     EG_OK);
    ck_assert_int_eq(eg_trace_run_algorithm(&trace, instance,
                                            eg_algorithm_find("tsuchiya-monteiro"),
                                            &(eg_run_options){.steps = 1, .start = "0.1"}, NULL),
                     EG_OK);
    eg_pool pool = {0};
    const eg_calc in = {&pool, 100};
    arb_srcptr x = eg_fraction(in, 1, 10),
               expected =
                   eg_mul(in, x, eg_pow(in, eg_fraction(in, 6, 104), eg_fraction(in, 3, 10)));
    ck_assert(arb_overlaps(eg_trace_iterate(trace, 1), expected));
    ck_assert(arb_overlaps(
        eg_defined_tsuchiya_monteiro(in, eg_defined_start(in, &instance->problem, x)).x, expected));
    eg_pool_clear(&pool);
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

START_TEST(the_rival_without_the_schur_term_differs_on_a_face_alone)
{
    eg_instance *instance = NULL;
    ck_assert_int_eq(
        eg_instance_generate_face(&instance, &(eg_recipe){EG_FAMILY_RANDOM, 3, 10, 6, 1}, _i, NULL),
        EG_OK);
    eg_lab lab;
    ck_assert_int_eq(eg_lab_init(&lab, instance, (eg_lab_settings){.seed = 1}, 1, NULL), EG_OK);
    eg_lab_rebase(&lab, EG_RAY_RANDOM);
    eg_pool *pool = &lab.pool;
    eg_station *station = eg_station_new(&lab.optimum, EG_ADAPTIVE);
    arb_srcptr x = eg_ray_point(pool, &lab.optimum, lab.rays[EG_RAY_RANDOM],
                                eg_lab_distance(pool, &lab, 5), 200);
    ck_assert_int_eq(eg_station_evaluate(station, x, 200, NULL), EG_OK);
    ck_assert_int_eq(arb_overlaps(eg_face_rival_lead(pool, &station->local),
                                  eg_lemma_5_1_lead(pool, &station->local)) != 0,
                     _i == 0);
    eg_station_free(station);
    eg_lab_clear(&lab);
    eg_instance_free(instance);
}
END_TEST

/* r = max(|1 - 2a| / (1 - a), (1 - a)^2) is 4/7, 1/4 and 1/2 at a = 0.3, 0.5 and 0.6. */
START_TEST(the_drawn_decay_is_a_power_of_the_rate)
{
    const fmpq mu[] = {{3, 5}, {1, 1}, {6, 5}}, squares[] = {{16, 49}, {1, 16}, {1, 4}};
    eg_pool pool = {0};
    ck_assert(arb_contains_fmpq(eg_direction_decay(&pool, mu + _i, 2, 2), squares + _i));
    eg_pool_clear(&pool);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_drawn_decay_is_a_power_of_the_rate, 0, 3);
    tcase_add_loop_test(tests, the_rival_without_the_schur_term_differs_on_a_face_alone, 0, 2);
    tcase_add_test(tests, tsuchiya_and_monteiro_compare_squares_with_a_modulus);
}
