/* The public interface for methods with state, and what it gives their caller. */
#include "base/decimal.h"
#include "base/formula.h"
#include "formats/lp/load.h"
#include "kernel/point.h"
#include "tests/support.h"

typedef struct {
    int created, proposed, accepted, freed;
} diary;

static eg_status create(void **state, const eg_point *start, const void *settings)
{
    diary *d = *state = *(diary *const *)settings;
    d->created++;
    return eg_point_step(start) == 0 ? EG_OK : EG_INTERNAL;
}

/* Halves the distance, and asks for more precision once at each step. */
static eg_status propose(const eg_move *move, void *state, const eg_point *point)
{
    diary *d = state;
    ck_assert(eg_point_step(point) == d->accepted && move->duals == NULL &&
              eg_point_duals(point) == NULL);
    if (d->proposed++ % 2 == 0)
        return EG_IMPRECISE;
    _arb_vec_neg(move->d, eg_point_d_c(point), eg_point_n(point));
    arb_set_d(move->t, 0.5);
    return EG_OK;
}

static void accept_step(void *state)
{
    ((diary *)state)->accepted++;
}

static void release(void *state)
{
    ((diary *)state)->freed++;
}

START_TEST(the_life_of_a_state)
{
    diary d = {0}, *address = &d;
    eg_algorithm halving = {sizeof halving, "halving",   propose, NULL,
                            create,         accept_step, release, &address};
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 3, 9, 5, 1);
    eg_trace *trace = NULL;
    ck_assert_int_eq(
        eg_trace_run_algorithm(&trace, instance, &halving, &(eg_run_options){.steps = 12}, NULL),
        EG_OK);
    ck_assert(d.created == 1 && d.proposed == 24 && d.accepted == 12 && d.freed == 1);
    ck_assert(eg_trace_duals(trace, 3) == NULL && eg_trace_slacks(trace, 13) == NULL);
    eg_trace_free(trace);
    halving.size = 0;
    ck_assert_int_eq(eg_trace_run_algorithm(&trace, instance, &halving, NULL, NULL), EG_BAD_INPUT);
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

/* Minimise x1 + x2 subject to x1 >= 1, x2 >= 2, x1 + x2 >= 3 and x1 + x2 <= 9. */
static eg_instance *corner(void)
{
    static const slong entries[] = {1, 0, 0, 1, 1, 1, -1, -1};
    static const fmpq b[] = {{1, 1}, {2, 1}, {3, 1}, {-9, 1}}, c[] = {{1, 1}, {1, 1}};
    fmpq_mat_t a;
    fmpq_mat_init(a, 4, 2);
    for (int i = 0; i < 8; i++)
        fmpq_set_si(a->entries + i, entries[i], 1);
    eg_instance *instance = NULL;
    ck_assert_int_eq(eg_instance_from_arrays(&instance, a, b, c, 0, NULL), EG_OK);
    fmpq_mat_clear(a);
    return instance;
}

static eg_status slide(const eg_move *move, void *state, const eg_point *point)
{
    (void)state, (void)point;
    arb_one(move->d);
    return EG_OK;
}

START_TEST(a_run_along_a_face_is_stopped)
{
    eg_instance *instance = NULL;
    eg_trace *trace = NULL;
    eg_error error = {""};
    ck_assert_int_eq(eg_instance_read(&instance,
                                      scratch_file("strip.lp", "min\n 0 x + y\nst\n y <= 1\nend\n"),
                                      0, NULL),
                     EG_OK);
    const eg_algorithm sliding = {.size = sizeof sliding, .name = "sliding", .propose = slide};
    ck_assert_int_eq(eg_trace_run_algorithm(&trace, instance, &sliding, NULL, &error),
                     EG_IMPRECISE);
    assert_has(error.message, "along the optimal face");
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

START_TEST(the_caller_gets_the_truth)
{
    eg_instance *instance = corner();
    assert_rational(eg_instance_optimum(instance) + 1, "2");
    ck_assert(eg_instance_is_active(instance, 2) && !eg_instance_is_active(instance, 3) &&
              !eg_instance_is_active(instance, 4) && eg_instance_face_dimension(instance) == 0);
    ck_assert_str_eq(eg_instance_variable_name(instance, 1), "x2");
    assert_has(eg_instance_row_name(instance, 3), "r4");
    ck_assert(eg_instance_variable_name(instance, 2) == NULL &&
              eg_instance_row_name(instance, -1) == NULL);
    fmpq *sum = eg_rationals_init(1);
    fmpq_add(sum, eg_instance_duals(instance), eg_instance_duals(instance) + 2);
    assert_rational(sum, "1");
    arb_ptr z = _arb_vec_init(2);
    ck_assert_int_eq(eg_instance_z_star(z, instance, 500, NULL), EG_OK);
    ck_assert(arb_contains_fmpq(z, &(fmpq){1, 2}) && arb_rel_accuracy_bits(z) >= 500);
    _arb_vec_clear(z, 2);
    eg_rationals_clear(sum, 1);
    eg_instance_free(instance);
}
END_TEST

/* At the end Ay = c, and s'y is the gap. The trace outlives its instance. */
START_TEST(the_duals_solve_the_dual)
{
    eg_instance *instance = corner();
    eg_trace *trace = NULL;
    const char *name = (const char *[]){"mehrotra", "mehrotra-adaptive", "mty"}[_i];
    ck_assert_int_eq(eg_trace_run_algorithm(&trace, instance, eg_algorithm_find(name),
                                            &(eg_run_options){.start = "2,5"}, NULL),
                     EG_OK);
    eg_instance_free(instance);
    ck_assert(arb_equal_si(eg_trace_slacks(trace, 0) + 3, 2));
    arb_srcptr y = eg_trace_duals(trace, eg_trace_length(trace) - 1);
    eg_pool pool = {0};
    arb_ptr miss = eg_scalar(&pool);
    arb_add(miss, y, y + 2, 1000);
    arb_sub_ui(miss, miss, 1, 1000);
    ck_assert(arf_cmpabs_2exp_si(arb_midref(miss), -300) < 0 && arb_is_positive(y + 3) &&
              arf_cmpabs_2exp_si(arb_midref(y + 3), -300) < 0);
    ck_assert_int_eq(eg_trace_write(trace, scratch_path("t.csv"), NULL), EG_OK);
    assert_has(file_content(scratch_path("t.csv")), "step,x1,x2\n0,2");
    ck_assert_int_eq(eg_trace_draw((const eg_trace *[]){trace}, 1, scratch_path("t.svg"), NULL),
                     have_program("gnuplot") ? EG_OK : EG_IO_ERROR);
    eg_pool_clear(&pool);
    eg_trace_free(trace);
}
END_TEST

/* Minimise x subject to x >= 0. */
static eg_instance *half_line(void)
{
    eg_instance *instance = NULL;
    ck_assert_int_eq(eg_instance_parse(&instance, "Minimize x\nSubject To\nEnd\n", "half line",
                                       (eg_load_options){0}, NULL),
                     EG_OK);
    return instance;
}

/* With one row, every point is central, so the predictor goes all the way. */
START_TEST(mty_may_land_on_the_optimum)
{
    eg_instance *instance = half_line();
    eg_trace *trace = NULL;
    ck_assert_int_eq(eg_trace_run_algorithm(&trace, instance, eg_algorithm_find("mty"),
                                            &(eg_run_options){.start = "1"}, NULL),
                     EG_OK);
    ck_assert(eg_trace_length(trace) == 2 && arb_contains_zero(eg_trace_distance(trace, 1)));
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

/* It heads for mu = 1, and is asked at 1/4. Newton's step of 3/16 shrinks no slack, so it is whole.
 */
START_TEST(mty_damps_only_a_step_that_shrinks_a_slack)
{
    eg_instance *instance = half_line();
    eg_rows rows;
    eg_point point;
    eg_rows_init(&rows, &instance->problem);
    eg_point_init(&point, &rows, EG_ADAPTIVE);
    const eg_calc in = {&point.pool, 64};
    const eg_algorithm *mty = eg_algorithm_find("mty");
    const eg_move move = {eg_whole(in, 0), eg_whole(in, 1), eg_whole(in, 1)};
    void *state = NULL;
    eg_point_evaluate(&point, eg_whole(in, 1), 64, NULL);
    mty->create(&state, &point, NULL);
    eg_point_evaluate(&point, eg_fraction(in, 1, 4), 64, NULL);
    ck_assert_int_eq(mty->propose(&move, state, &point), EG_OK);
    ck_assert(arb_overlaps(eg_mul(in, move.t, move.d), eg_fraction(in, 3, 16)));
    mty->free(state);
    eg_point_clear(&point);
    eg_rows_clear(&rows);
    eg_instance_free(instance);
}
END_TEST

/* On the orthant g = x + y = 1e-20, and sigma = |x - y| / |(x, y)|: here g^0.945, and then g^0.955.
 */
START_TEST(tsuchiya_monteiro_goes_far_only_when_centred)
{
    const char *starts[] = {"5.00000000000000000045e-21,4.99999999999999999955e-21",
                            "5.00000000000000000028e-21,4.99999999999999999972e-21"};
    eg_instance *instance = NULL;
    eg_trace *trace = NULL;
    eg_instance_parse(&instance, "Minimize x + y\nSubject To\nEnd\n", "orthant",
                      (eg_load_options){0}, NULL);
    ck_assert_int_eq(
        eg_trace_run_algorithm(&trace, instance, eg_algorithm_find("tsuchiya-monteiro"),
                               &(eg_run_options){.steps = 1, .start = starts[_i]}, NULL),
        EG_OK);
    ck_assert_double_eq_tol(eg_log10(eg_trace_slacks(trace, 1)) -
                                eg_log10(eg_trace_slacks(trace, 0)),
                            _i == 0 ? -0.30103 : -6, 1e-4);
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

START_TEST(an_order_comes_with_its_cycle)
{
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 3, 9, 6, 1);
    eg_trace *trace = NULL;
    eg_trace_run_algorithm(&trace, instance,
                           eg_algorithm_find(_i == 1 ? "mty" : "tsuchiya-monteiro"),
                           &(eg_run_options){.depth = 300}, NULL);
    ck_assert_int_eq(eg_trace_cycle(trace), _i);
    ck_assert_double_eq_tol(eg_trace_convergence(trace).order, _i == 1 ? 2 : 1.3, 0.05);
    eg_trace_free(trace);
    eg_instance_free(instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_order_comes_with_its_cycle, 1, 3);
    tcase_add_loop_test(tests, tsuchiya_monteiro_goes_far_only_when_centred, 0, 2);
    tcase_add_test(tests, mty_may_land_on_the_optimum);
    tcase_add_test(tests, mty_damps_only_a_step_that_shrinks_a_slack);
    tcase_add_test(tests, the_life_of_a_state);
    tcase_add_test(tests, the_caller_gets_the_truth);
    tcase_add_loop_test(tests, the_duals_solve_the_dual, 0, 3);
    tcase_add_test(tests, a_run_along_a_face_is_stopped);
}
