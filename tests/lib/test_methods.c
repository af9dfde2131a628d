#include "base/root.h"
#include "geometry/rays.h"
#include "methods/methods.h"
#include "tests/lib/exact.h"

/* m += weight u v' */
static void add_outer(fmpq_mat_t m, const fmpq_t weight, const fmpq_mat_t u)
{
    fmpq_t term;
    fmpq_init(term);
    for (slong i = 0; i < fmpq_mat_nrows(m); i++)
        for (slong j = 0; j < fmpq_mat_nrows(m); j++) {
            fmpq_mul(term, u->entries + i, u->entries + j);
            fmpq_addmul(fmpq_mat_entry(m, i, j), term, weight);
        }
    fmpq_clear(term);
}

static void set_gradient(fmpq_mat_t g, const exact *t)
{
    fmpq_mat_init(g, t->n, 1);
    for (slong j = 0; j < t->n; j++) {
        fmpq_div(g->entries + j, t->c->entries + j, t->f);
        fmpq_mul_si(g->entries + j, g->entries + j, t->m + 1);
    }
    fmpq_mat_sub(g, g, t->eta);
}

/* (g g' - (m + 1) c c' / f^2 + B) d_N = -g. With the sign that (3.2) prints, it is not. */
START_TEST(d_n_solves_the_newton_system)
{
    exact t;
    exact_init(&t, _i, 1 + _i % 7, EG_ADAPTIVE);
    eg_point_evaluate_rational(&t.point, t.x, 200, NULL);
    eg_pool pool = {0};
    const eg_newton newton = eg_d_n(eg_at(&pool, t.point.prec), &t.point);
    arb_srcptr d = newton.d, rho = newton.rho0;
    fmpq_mat_t g;
    fmpq_t weight;
    fmpq_init(weight);
    set_gradient(g, &t);
    add_outer(t.b, &(fmpq){1, 1}, g);
    fmpq_pow_si(weight, t.f, -2);
    fmpq_mul_si(weight, weight, -(t.m + 1));
    add_outer(t.b, weight, t.c);
    assert_solves(d, t.b, g, -1, 150);

    arb_ptr printed = eg_vector(&pool, t.n), miss = eg_scalar(&pool);
    arb_mul_si(miss, rho, -2, 200);
    eg_set_plus_times(printed, d, miss, t.point.d_c, t.n, 200);
    eg_set_dot(miss, printed, d, t.n, 200);
    ck_assert(arb_is_negative(miss));
    fmpq_clear(weight);
    fmpq_mat_clear(g);
    eg_pool_clear(&pool);
    exact_clear(&t);
}
END_TEST

/* d_P is a positive multiple of -(B - eta eta' / (m + 1))^-1 g, namely xi0 f / (m + 1). */
START_TEST(d_p_is_the_projective_direction)
{
    exact t;
    exact_init(&t, _i, 1 + _i % 7, EG_ADAPTIVE);
    eg_point_evaluate_rational(&t.point, t.x, 200, NULL);
    eg_pool pool = {0};
    const eg_calc in = {&pool, t.point.prec};
    const eg_projective step = eg_d_p(in, &t.point);
    ck_assert(arb_is_positive(step.xi0));
    arb_srcptr d = eg_over(in, step.d, eg_div(in, eg_mul(in, step.xi0, t.point.f), t.m + 1), t.n);
    fmpq_mat_t g;
    set_gradient(g, &t);
    add_outer(t.b, &(fmpq){-1, t.m + 1}, t.eta);
    assert_solves(d, t.b, g, -1, 150);
    fmpq_mat_clear(g);
    eg_pool_clear(&pool);
    exact_clear(&t);
}
END_TEST

/* The sign of (7.17), as the paper writes it, at x + t d. */
static int slope_of_f(const exact *t, arb_srcptr d, const arb_t step)
{
    eg_pool pool = {0};
    arb_ptr sigma = eg_vector(&pool, t->m + 1), sum = eg_scalar(&pool), term = eg_scalar(&pool);
    const slong prec = t->point.prec;
    eg_point_slopes(sigma, &t->point, d);
    eg_set_dot(term, t->point.c, d, t->n, prec);
    arb_div(sigma + t->m, term, t->point.f, prec);
    for (slong i = 0; i <= t->m; i++) {
        arb_one(term);
        arb_addmul(term, step, sigma + i, prec);
        ck_assert(arb_is_positive(term));
        arb_div(term, sigma + i, term, prec);
        arb_addmul_si(sum, term, i < t->m ? -1 : t->m + 1, prec);
    }
    const int sign = arb_is_positive(sum) - arb_is_negative(sum);
    eg_pool_clear(&pool);
    return sign;
}

START_TEST(the_line_search_is_exact_to_the_working_precision)
{
    const slong goal = 100 + 150 * (_i % 10);
    exact t;
    exact_init(&t, _i, 3 + _i % 5, EG_ADAPTIVE);
    eg_pool pool = {0};
    arb_ptr d = eg_vector(&pool, t.n), step = eg_scalar(&pool), end = eg_scalar(&pool);
    eg_point_evaluate_rational(&t.point, t.x, goal, NULL);
    ck_assert_int_eq(eg_iterate(d, step, _i % 2 ? &eg_iri_imai : &eg_yamashita, &t.point), EG_OK);
    ck_assert_int_ge(arb_rel_accuracy_bits(step), goal - 40);
    eg_make_exact(d, t.n, ARF_PREC_EXACT);
    eg_point_evaluate_rational(&t.point, t.x, 3 * goal, NULL);
    arb_get_lbound_arf(arb_midref(end), step, ARF_PREC_EXACT);
    ck_assert_int_eq(slope_of_f(&t, d, end), -1);
    arb_get_ubound_arf(arb_midref(end), step, ARF_PREC_EXACT);
    ck_assert_int_eq(slope_of_f(&t, d, end), 1);
    _arb_vec_neg(d, d, t.n);
    ck_assert_int_eq(eg_step_exact(step, &t.point, d), EG_IMPRECISE);
    eg_pool_clear(&pool);
    exact_clear(&t);
}
END_TEST

START_TEST(a_line_through_the_optimum_ends_there)
{
    exact t;
    exact_init(&t, _i, 1 + _i % 4, EG_ADAPTIVE);
    eg_point_evaluate_rational(&t.point, t.x, 300, NULL);
    eg_pool pool = {0};
    arb_ptr d = eg_vector(&pool, t.n), step = eg_scalar(&pool);
    eg_offset(d, t.point.x, t.instance->certificate.x_star, t.n, 400);
    _arb_vec_neg(d, d, t.n);
    ck_assert_int_eq(eg_step_exact(step, &t.point, d), EG_OK);
    ck_assert(arb_contains_si(step, 1) && arb_rel_accuracy_bits(step) > 250);
    eg_pool_clear(&pool);
    exact_clear(&t);
}
END_TEST

/* v / (v - 1) + v / (v + 1) = 3 at v = sqrt 3, whatever the scale. */
START_TEST(a_root_with_a_closed_form)
{
    eg_pool pool = {0};
    arb_ptr w = eg_vector(&pool, 2), v = eg_scalar(&pool), truth = eg_scalar(&pool);
    arb_set(w, eg_power_of_ten(eg_at(&pool, 5000), -700L * _i));
    arb_neg(w + 1, w);
    arb_sqrt_ui(truth, 3, 5000);
    arb_mul(truth, truth, w, 5000);
    ck_assert(eg_pole_root(v, w, 2, 3, 4000));
    ck_assert(arb_contains(v, truth) && arb_rel_accuracy_bits(v) > 3950);
    eg_pool_clear(&pool);
}
END_TEST

/* Scaling the variables by 1e12 must not change the step that `run` takes for (5.1). */
START_TEST(the_centering_step_has_no_scale)
{
    exact t;
    exact_init(&t, _i, 4, EG_ADAPTIVE);
    eg_pool pool = {0};
    arb_ptr d = eg_vector(&pool, t.n), mu = eg_vector(&pool, 2);
    for (int scaled = 0; scaled <= 1; scaled++) {
        eg_rows rows;
        eg_point point;
        eg_rows_init(&rows, &t.instance->problem);
        eg_point_init(&point, &rows, EG_ADAPTIVE);
        eg_point_evaluate_rational(&point, t.x, 100, NULL);
        ck_assert_int_eq(eg_iterate(d, mu + scaled, &eg_centering, &point), EG_OK);
        eg_point_clear(&point);
        eg_rows_clear(&rows);
        for (slong j = 0; j < t.n; j++)
            fmpq_mul_si(t.x + j, t.x + j, 1000000000000);
        for (slong i = 0; i < t.m; i++)
            fmpq_mul_si(t.instance->problem.b + i, t.instance->problem.b + i, 1000000000000);
    }
    ck_assert(arb_overlaps(mu, mu + 1) && arb_is_positive(mu) && arb_rel_accuracy_bits(mu) > 80);
    eg_pool_clear(&pool);
    exact_clear(&t);
}
END_TEST

START_TEST(the_skewed_ray_is_skewed_by_1e30)
{
    eg_instance *instance =
        generated(_i % 2 ? EG_FAMILY_SCALED : EG_FAMILY_REDUNDANT, 2 + _i % 4, 14, 9, _i);
    eg_optimum optimum;
    ck_assert_int_eq(eg_optimum_init(&optimum, instance, NULL, NULL), EG_OK);
    eg_pool pool = {0};
    arb_ptr z = eg_vector(&pool, optimum.n), slacks = eg_vector(&pool, 9),
            ends = eg_vector(&pool, 2);
    ck_assert_int_eq(eg_ray_direction(z, &optimum, EG_RAY_SKEWED, _i, NULL), EG_OK);
    eg_rows_apply(slacks, &optimum.cone_rows, z, 1000);
    eg_set_smallest(ends, slacks, 9, 1000);
    eg_set_largest(ends + 1, slacks, 9, 1000);
    arb_mul(ends, ends, eg_power_of_ten(eg_at(&pool, 200), 30), 200);
    ck_assert(arb_is_positive(ends) && arb_le(ends, ends + 1));
    eg_set_dot(ends, eg_from_rationals(eg_at(&pool, 300), instance->problem.c, optimum.n),
               optimum.z_star, optimum.n, 300);
    ck_assert(arb_contains_si(ends, 1) && arb_rel_accuracy_bits(ends) > 200);
    eg_pool_clear(&pool);
    eg_optimum_clear(&optimum);
    eg_instance_free(instance);
}
END_TEST

static eg_status overshoot(arb_t t, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)settings;
    const eg_status status = eg_step_to_boundary(t, point, d);
    arb_mul_2exp_si(t, t, 1);
    return status;
}

START_TEST(a_method_that_leaves_the_interior_is_told_so)
{
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 3, 9, 6, 1);
    const eg_method method = {"overshoot", eg_method_find("affine")->direction, overshoot, NULL};
    eg_trace *trace = NULL;
    eg_error error;
    ck_assert_int_eq(eg_trace_run(&trace, instance, &method, NULL, &error), EG_NOT_INTERIOR);
    assert_has(error.message, "iterate 1 is not in the interior");
    ck_assert_int_eq(eg_trace_length(trace), 2);
    ck_assert(eg_trace_iterate(trace, 1) != NULL && eg_trace_distance(trace, 2) == NULL);
    ck_assert_int_eq(eg_trace_convergence(trace).kind, EG_CONVERGENCE_UNDECIDED);
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

START_TEST(the_example_finds_its_order)
{
    const outcome result = run_program(
        (const char *[]){text_of("%s/own_method", getenv("ENDGAME_BUILD")), NULL}, NULL);
    assert_status(result, 0);
    assert_has(result.out, "superlinear of order 1.50; quadratic: fail");
    assert_has(result.out, "quadratic of order 2.00; quadratic: pass");
}
END_TEST

static eg_status lost_direction(arb_ptr d, const eg_point *point, const void *settings)
{
    (void)settings;
    _arb_vec_indeterminate(d, point->n);
    return EG_OK;
}

static eg_status lost_step(arb_t t, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)point, (void)d, (void)settings;
    arb_indeterminate(t);
    return EG_OK;
}

START_TEST(a_step_that_is_not_finite_asks_for_precision)
{
    exact t;
    exact_init(&t, 1, 3, EG_ADAPTIVE);
    eg_point_evaluate_rational(&t.point, t.x, 200, NULL);
    const eg_method methods[] = {{"d", lost_direction, eg_affine.step, NULL},
                                 {"t", eg_affine.direction, lost_step, NULL}};
    ck_assert_int_eq(
        eg_iterate(eg_vector(&t.point.pool, t.n), eg_scalar(&t.point.pool), &methods[_i], &t.point),
        EG_IMPRECISE);
    /* If no precision helps, the run ends. It does not count as having arrived. */
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 2, 5, 3, 1);
    eg_trace *trace = NULL;
    ck_assert_int_eq(eg_trace_run(&trace, instance, &methods[_i], NULL, NULL), EG_IMPRECISE);
    eg_trace_free(trace);
    eg_instance_free(instance);
    exact_clear(&t);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_step_that_is_not_finite_asks_for_precision, 0, 2);
    tcase_add_loop_test(tests, d_n_solves_the_newton_system, 0, 40);
    tcase_add_loop_test(tests, d_p_is_the_projective_direction, 0, 40);
    tcase_add_loop_test(tests, the_line_search_is_exact_to_the_working_precision, 0, 40);
    tcase_add_loop_test(tests, a_line_through_the_optimum_ends_there, 0, 12);
    tcase_add_loop_test(tests, a_root_with_a_closed_form, -1, 3);
    tcase_add_loop_test(tests, the_centering_step_has_no_scale, 0, 8);
    tcase_add_loop_test(tests, the_skewed_ray_is_skewed_by_1e30, 0, 16);
    tcase_add_test(tests, a_method_that_leaves_the_interior_is_told_so);
    tcase_add_test(tests, the_example_finds_its_order);
}
