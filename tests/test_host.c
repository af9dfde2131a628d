/* The library beside its caller's own GLPK, a user's step, and the command under a cap on memory.
 */
#include "base/decimal.h"
#include "methods/methods.h"
#include "tests/support.h"
#include <glpk.h>

static int hear(void *count, const char *text)
{
    (void)text;
    ++*(int *)count;
    return 1;
}

START_TEST(the_callers_glpk_is_left_alone)
{
    int heard = 0, blocks[2] = {0};
    glp_prob *own = glp_create_prob();
    glp_add_cols(own, 3);
    glp_term_hook(hear, &heard);
    glp_mem_limit(1); /* ours must not count against it */
    glp_mem_usage(blocks, NULL, NULL, NULL);
    eg_instance *instance = NULL;
    ck_assert_int_eq(
        ENDGAME("generate", "--n", "60", "--m", "400", "--k", "80", "-o", scratch_path("a.lp"))
            .status,
        0);
    ck_assert_int_eq(eg_instance_read(&instance, scratch_path("a.lp"), 0, NULL), EG_OK);
    glp_mem_usage(blocks + 1, NULL, NULL, NULL);
    ck_assert_int_eq(heard, 0);
    glp_printf("mine\n");
    ck_assert(heard == 1 && blocks[0] == blocks[1] && glp_get_num_cols(own) == 3);
    eg_instance_free(instance);
    glp_free_env();
}
END_TEST

typedef struct {
    ulong power;
    eg_pool pool;
    arb_ptr gap, slacks, asked; /* at the last iterate that was seen */
    int compared;
} witness;

static witness seen;

/* 1 - (f / 1000)^power of the way to the boundary. Each new point is compared with what was asked.
 */
static eg_status close_step(arb_t t, const eg_point *point, arb_srcptr d, const void *settings)
{
    (void)settings;
    const slong prec = point->prec;
    arb_ptr ratios = eg_vector(&seen.pool, point->m), least = eg_scalar(&seen.pool);
    if (!arb_is_zero(seen.gap) && !arb_overlaps(seen.gap, point->f)) {
        for (slong i = 0; i < point->m; i++)
            arb_div(ratios + i, point->slacks + i, seen.slacks + i, prec);
        eg_set_smallest(least, ratios, point->m, prec);
        arb_set(least, eg_largest_deviation(eg_at(&seen.pool, prec), least, seen.asked, 1));
        ck_assert(arb_lt(least, eg_power_of_ten(eg_at(&seen.pool, 64), -40)));
        seen.compared++;
    }
    arb_set(seen.gap, point->f);
    _arb_vec_set(seen.slacks, point->slacks, point->m);
    arb_div_ui(seen.asked, point->f, 1000, prec);
    arb_pow_ui(seen.asked, seen.asked, seen.power, prec);
    const eg_status status = eg_step_to_boundary(t, point, d);
    if (seen.power > 0)
        arb_submul(t, t, seen.asked, prec);
    return status;
}

START_TEST(every_slack_is_what_the_method_asked_for)
{
    eg_instance *instance = generated(EG_FAMILY_RANDOM, 3, 9, 5, 4);
    seen = (witness){.power = (ulong[]){0, 2, 6, 11}[_i]};
    seen.gap = eg_scalar(&seen.pool);
    seen.asked = eg_scalar(&seen.pool);
    seen.slacks = eg_vector(&seen.pool, 9);
    eg_trace *trace = NULL;
    eg_error error;
    const eg_status status =
        eg_trace_run(&trace, instance,
                     &(eg_method){"close", eg_centering.direction, close_step, NULL}, NULL, &error);
    ck_assert_int_eq(status, seen.power > 0 ? EG_OK : EG_IMPRECISE);
    if (seen.power > 0)
        ck_assert_int_ge(seen.compared, 3);
    else
        assert_has(error.message, "too near the boundary");
    ck_assert(strlen(eg_trace_reason(trace)) > 0);
    eg_trace_free(trace);
    eg_instance_free(instance);
    eg_pool_clear(&seen.pool);
}
END_TEST

/* A hang is ended by the limit on processor time, as a signal. */
START_TEST(under_a_cap_it_finishes_or_refuses)
{
    const char *cap = (const char *[]){"90000", "150000", "200000", "500000"}[_i];
    const char *script =
        "ulimit -t 20; ulimit -v \"$0\"; unset OPENBLAS_NUM_THREADS; exec \"$ENDGAME\" \"$@\"";
    const outcome exact = run_program(
        (const char *[]){"sh", "-c", script, cap, "inspect", data_path("pyramid.lp"), NULL}, NULL);
    assert_status(exact, _i < 2 && strstr(exact.err, "OpenBLAS") != NULL ? 2 : 0);
    const char *const commands[][16] = {{"sh", "-c", script, cap, "check", data_path("pyramid.lp")},
                                        {"sh", "-c", script, cap, "run", "--n", "30", "--m", "90",
                                         "--k", "40", "--method", "iri-imai", "--arith", "double"},
                                        {"sh", "-c", script, cap, "run", "--n", "1000", "--m",
                                         "20000", "--k", "2000", "--method", "iri-imai"}};
    for (int i = 0; i < 3; i++) {
        const outcome result = run_program(commands[i], NULL);
        assert_status(result, i < 2 && strstr(result.err, "ulimit -v") == NULL ? 0 : 2);
        ck_assert(_i < 3 || i == 2 || result.status == 0);
        ck_assert(result.status == 0 || strstr(result.err, "ulimit -v") != NULL);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_callers_glpk_is_left_alone);
    tcase_add_loop_test(tests, every_slack_is_what_the_method_asked_for, 0, 4);
#ifndef __SANITIZE_ADDRESS__ /* which needs terabytes of address space */
    tcase_add_loop_test(tests, under_a_cap_it_finishes_or_refuses, 0, 4);
#else
    (void)under_a_cap_it_finishes_or_refuses;
#endif
}
