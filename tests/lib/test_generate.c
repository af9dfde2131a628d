#include "base/random.h"
#include "exact/simplex.h"
#include "problem/generate.h"
#include "tests/support.h"

/* The certificate is checked again here from its definition. */
static void assert_planted(const eg_instance *instance, long k)
{
    const eg_problem *p = &instance->problem;
    const eg_certificate *proof = &instance->certificate;
    fmpq_t slack, dual_value;
    fmpq_init(slack);
    fmpq_init(dual_value);
    long tight = 0;
    for (slong i = 0; i < p->m; i++) {
        eg_problem_slack(slack, p, i, proof->x_star);
        tight += fmpq_is_zero(slack);
        ck_assert(fmpq_sgn(slack) >= 0 && fmpq_is_zero(slack) == (fmpq_sgn(proof->y_star + i) > 0));
        eg_problem_slack(slack, p, i, proof->interior);
        ck_assert(fmpq_sgn(slack) > 0);
    }
    eg_rationals_dot(dual_value, p->b, proof->y_star, p->m);
    ck_assert(fmpq_equal(dual_value, p->value));
    ck_assert_int_eq(tight, k);
    ck_assert_int_eq(proof->face_dim, 0);
    fmpq_clear(slack);
    fmpq_clear(dual_value);
}

START_TEST(every_family_has_the_sizes_asked_for)
{
    gsl_rng *random = eg_random_new(_i);
    int made = 0;
    for (long seed = 0; seed < 60; seed++) {
        const long n = eg_random_between(random, 1, 7), k = n + eg_random_between(random, 0, 3 * n),
                   size = 2 + seed % 4;
        eg_recipe r = {(eg_family)_i, n, k + eg_random_between(random, 1, 6), k, seed};
        if (_i == EG_FAMILY_ASSIGNMENT)
            r = (eg_recipe){r.family, (size - 1) * (size - 1), size * size, size * size - size,
                            seed};
        if (eg_recipe_validate(&r, NULL) != EG_OK)
            continue;
        eg_instance *instance = generated(r.family, r.n, r.m, r.k, seed);
        assert_planted(instance, r.k);
        eg_instance_free(instance);
        made++;
    }
    ck_assert_int_ge(made, 30);
    gsl_rng_free(random);
}
END_TEST

/* A row is a facet if the other rows allow points that break it. */
static int facets(const eg_instance *instance)
{
    const eg_problem *p = &instance->problem;
    fmpq *x = eg_rationals_init(p->n), *y = eg_rationals_init(p->m);
    int count = 0;
    for (slong row = 0; row < p->m; row++) {
        eg_system cone = {.variables = p->n};
        for (slong i = 0; i < p->m; i++)
            if (i != row && eg_is_active(instance, i))
                eg_constraint_add_dense(eg_system_add(&cone), fmpq_mat_entry(p->a, i, 0), p->n);
        count += eg_is_active(instance, row) &&
                 eg_simplex(x, y, &cone, fmpq_mat_entry(p->a, row, 0), &(eg_simplex_options){0}) ==
                     EG_UNBOUNDED;
        eg_system_clear(&cone);
    }
    eg_rationals_clear(x, p->n);
    eg_rationals_clear(y, p->m);
    return count;
}

START_TEST(an_apex_has_k_facets_and_a_redundant_vertex_at_most_n)
{
    eg_instance *apex = generated(EG_FAMILY_APEX, _i, 4L * _i + 2, 4L * _i, _i);
    eg_instance *redundant = generated(EG_FAMILY_REDUNDANT, _i, 4L * _i + 2, 4L * _i, _i);
    ck_assert_int_eq(facets(apex), 4L * _i);
    ck_assert_int_le(facets(redundant), _i);
    eg_instance_free(apex);
    eg_instance_free(redundant);
}
END_TEST

START_TEST(the_balanced_family_has_no_pull)
{
    eg_instance *instance = generated(EG_FAMILY_BALANCED, 3, 7 + _i, 5, _i);
    fmpq *v = eg_rationals_init(2);
    for (slong j = 0; j < 3; j++) {
        for (slong i = 0; i < instance->problem.m; i++)
            if (!eg_is_active(instance, i)) {
                eg_problem_slack(v, &instance->problem, i, instance->certificate.x_star);
                fmpq_inv(v, v);
                fmpq_addmul(v + 1, v, fmpq_mat_entry(instance->problem.a, i, j));
            }
        assert_rational(v + 1, "0");
    }
    eg_rationals_clear(v, 2);
    eg_instance_free(instance);
}
END_TEST

START_TEST(a_tampered_certificate_is_refused)
{
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 3, 8, 5, 1);
    fmpq *const targets[] = {instance->certificate.x_star, instance->certificate.y_star,
                             instance->problem.c,          instance->problem.value,
                             instance->problem.b,          instance->certificate.interior};
    fmpq_add_si(targets[_i], targets[_i], 1000);
    ck_assert_int_eq(eg_instance_certify(instance, NULL), EG_INTERNAL);
    eg_instance_free(instance);
}
END_TEST

static const struct {
    eg_recipe recipe;
    const char *cause;
} impossible[] = {
    {{EG_FAMILY_RANDOM, 3, 5, 2, 1}, "1 <= n <= k"},
    {{EG_FAMILY_RANDOM, 3, 5, 5, 1}, "k < m"},
    {{EG_FAMILY_RANDOM, 0, 5, 2, 1}, "1 <= n"},
    {{EG_FAMILY_APEX, 2, 5, 3, 1}, "n >= 3 or k = n"},
    {{EG_FAMILY_ASSIGNMENT, 4, 10, 6, 1}, "m = 9, k = 6"},
    {{EG_FAMILY_BALANCED, 2, 4, 3, 1}, "m >= k + 2"},
    {{EG_FAMILY_RANDOM, 5000, 9000, 6000, 1}, "limit"},
};

START_TEST(impossible_sizes_are_explained)
{
    eg_instance *instance = NULL;
    eg_error error;
    ck_assert_int_eq(eg_instance_generate(&instance, &impossible[_i].recipe, &error), EG_BAD_INPUT);
    assert_has(error.message, impossible[_i].cause);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_family_has_the_sizes_asked_for, 0, EG_FAMILY_COUNT);
    tcase_add_loop_test(tests, an_apex_has_k_facets_and_a_redundant_vertex_at_most_n, 3, 7);
    tcase_add_loop_test(tests, the_balanced_family_has_no_pull, 0, 4);
    tcase_add_loop_test(tests, a_tampered_certificate_is_refused, 0, 6);
    tcase_add_loop_test(tests, impossible_sizes_are_explained, 0, EG_COUNT(impossible));
}
