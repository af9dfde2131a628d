#include "base/random.h"
#include "exact/simplex.h"
#include "formats/lp/load.h"
#include "problem/tie_break.h"
#include "tests/lib/shapes.h"
#include "tests/support.h"

/* Whatever the simplex method says, its answer carries the proof. */
static void assert_proved(eg_status status, const fmpq *x, const fmpq *y, const eg_system *s,
                          const fmpq *cost)
{
    const slong n = s->variables;
    fmpq *sum = eg_rationals_init(n + 2), *dual_value = sum + n, *value = dual_value + 1;
    for (slong i = 0; i < s->count; i++) {
        const eg_constraint *row = &s->rows[i];
        (status == EG_UNBOUNDED ? eg_constraint_dot : eg_constraint_slack)(value, row, x);
        ck_assert(status == EG_INFEASIBLE ||
                  (row->equality ? fmpq_is_zero(value) : fmpq_sgn(value) >= 0));
        ck_assert(row->equality || fmpq_sgn(y + i) * (status == EG_INFEASIBLE ? -1 : 1) >= 0);
        fmpq_addmul(dual_value, y + i, row->rhs);
        for (slong t = 0; t < row->count; t++)
            fmpq_addmul(sum + row->terms[t].column, y + i, row->terms[t].value);
    }
    for (slong j = 0; j < n; j++)
        ck_assert(status == EG_OK ? fmpq_equal(sum + j, cost + j) : fmpq_is_zero(sum + j));
    eg_rationals_dot(value, cost, x, n);
    ck_assert(status == EG_OK ? fmpq_equal(value, dual_value)
                              : fmpq_sgn(status == EG_UNBOUNDED ? value : dual_value) < 0);
    eg_rationals_clear(sum, n + 2);
}

START_TEST(the_simplex_method_proves_its_answers)
{
    int seen[EG_INTERNAL + 1] = {0};
    gsl_rng *random = eg_random_new(_i);
    for (int round = 0; round < 400; round++) {
        eg_system s = {.variables = eg_random_between(random, 1, 6)};
        const slong m = eg_random_between(random, 0, 12), n = s.variables;
        fmpq *cost = eg_rationals_init(2 * n + m), *x = cost + n, *y = x + n;
        for (slong i = 0; i < m; i++) {
            eg_constraint *row = eg_system_add(&s);
            row->equality = eg_random_between(random, 0, 6) == 0;
            fmpq_set_si(row->rhs, eg_random_between(random, -2, 1), round % 2 ? 1 : 1000000000000);
            for (slong j = 0; j < n; j++)
                eg_constraint_add_si(
                    row, j, eg_random_between(random, -2, 2) * eg_random_between(random, 0, 1));
        }
        for (slong j = 0; j < n; j++)
            fmpq_set_si(cost + j, eg_random_between(random, -1, 1), 1);
        const eg_status status =
            eg_simplex(x, y, &s, cost, &(eg_simplex_options){.cold = _i % 2, .vertex = _i / 2});
        assert_proved(status, x, y, &s, cost);
        seen[status]++;
        eg_rationals_clear(cost, 2 * n + m);
        eg_system_clear(&s);
    }
    ck_assert(seen[EG_OK] > 30 && seen[EG_UNBOUNDED] > 30 && seen[EG_INFEASIBLE] > 30);
    gsl_rng_free(random);
}
END_TEST

START_TEST(sizes_of_awkward_shapes)
{
    eg_instance *instance = NULL;
    eg_error error = {""};
    const eg_status status =
        eg_instance_parse(&instance, shapes[_i].text, "shape", (eg_load_options){0}, &error);
    ck_assert_msg(status == EG_OK, "%s", error.message);
    ck_assert_int_eq(instance->problem.n, shapes[_i].n);
    ck_assert_int_eq(instance->problem.m, shapes[_i].m);
    ck_assert_int_eq(instance->certificate.k, shapes[_i].k);
    ck_assert_int_eq(instance->certificate.face_dim, shapes[_i].face_dim);
    ck_assert_int_eq(instance->certificate.rank, shapes[_i].rank);
    eg_instance_free(instance);
}
END_TEST

START_TEST(the_other_vertex_is_not_optimal)
{
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 1 + _i % 4, 9, 6, _i), *other = NULL;
    ck_assert_int_eq(eg_instance_at_other_vertex(&other, instance, NULL), EG_OK);
    fmpq_t value;
    fmpq_init(value);
    eg_rationals_dot(value, instance->problem.c, other->certificate.x_star, instance->problem.n);
    ck_assert(fmpq_cmp(value, instance->problem.value) > 0 && other->certificate.face_dim == 0);
    fmpq_clear(value);
    eg_instance_free(other);
    eg_instance_free(instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_simplex_method_proves_its_answers, 0, 4);
    tcase_add_loop_test(tests, sizes_of_awkward_shapes, 0, EG_COUNT(shapes));
    tcase_add_loop_test(tests, the_other_vertex_is_not_optimal, 0, 12);
}
