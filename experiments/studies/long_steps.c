#include "experiments/lab/claim.h"
#include "formats/lp/load.h"
#include "run/measure.h"

enum {
    MISSES,
    ORBIT,
    GAP,
    CONTROL
};

static const eg_check checks[] = {
    [MISSES] = {"misses", "f", "10/17", EG_LIMIT, .order = 1},
    [ORBIT] = {"orbit", "the coordinates that are not those of (r^j, (−r)^j, 0)", "0",
               EG_INEQUALITY, .plain = true},
    [GAP] = {"gap", "f", NULL, EG_NOTE, EG_LOG_BY_STEP},
    [CONTROL] = {"two-thirds", "f with the fraction 2/3", "10/17", EG_LIMIT, .order = 1,
                 .control = true},
};

enum {
    N = 3,
    STEPS = 40,
    BITS = 512
};

static const char text[] = "Minimize t + 0 p + 0 q\nSubject To\n 15 t + 13 p + 697 q >= 0\n 15 t - "
                           "13 p + 697 q >= 0\n 17 t + 13 p + 10 q >= 0\n 17 t - 13 p + 10 q >= "
                           "0\n q <= 1\nBounds\n t free\n p free\n q free\nEnd\n";
static const fmpq fraction = {29918, 30083}, ratio = {2310, 30083},
                  start[N] = {{1, 1}, {1, 1}, {0, 1}};

/* x -= t B^-1 c, in rationals, since rounding would leave the orbit. */
static void exact_step(fmpq *x, const eg_problem *problem)
{
    fmpq_mat_t scaled, across, b, d, slopes;
    fmpq_mat_init(scaled, problem->m, N);
    fmpq_mat_init(across, N, problem->m);
    fmpq_mat_init(b, N, N);
    fmpq_mat_init(d, N, 1);
    fmpq_mat_init(slopes, problem->m, 1);
    fmpq *t = slopes->entries;
    for (slong kappa = 0; kappa < problem->m; kappa++) {
        eg_problem_slack(t, problem, kappa, x);
        for (slong j = 0; j < N; j++)
            fmpq_div(fmpq_mat_entry(scaled, kappa, j), fmpq_mat_entry(problem->a, kappa, j), t);
    }
    fmpq_mat_transpose(across, scaled);
    fmpq_mat_mul(b, across, scaled);
    fmpq_mat_inv(b, b);
    for (slong j = 0; j < N; j++)
        eg_rationals_dot(d->entries + j, fmpq_mat_entry(b, j, 0), problem->c, N);
    fmpq_mat_mul(slopes, scaled, d);
    for (slong kappa = 1; kappa < problem->m; kappa++)
        if (fmpq_cmp(slopes->entries + kappa, t) > 0)
            fmpq_set(t, slopes->entries + kappa);
    fmpq_div(t, &fraction, t);
    for (slong j = 0; j < N; j++)
        fmpq_submul(x + j, t, d->entries + j);
    fmpq_mat_clear(scaled);
    fmpq_mat_clear(across);
    fmpq_mat_clear(b);
    fmpq_mat_clear(d);
    fmpq_mat_clear(slopes);
}

/* It stops at the first point off the orbit, after which the numbers would grow without bound. */
static void follow_orbit(eg_findings *findings, const eg_problem *problem)
{
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    fmpq *x = eg_rationals_init(2L * N + 1), *expected = x + N, *gap = expected + N;
    eg_rationals_set(x, start, N);
    eg_findings_trace(findings, "fraction 29918/30083");
    for (slong step = 1, wrong = 0; step <= STEPS && wrong == 0; step++) {
        exact_step(x, problem);
        fmpq_pow_si(expected, &ratio, step);
        fmpq_mul_si(expected + 1, expected, step % 2 == 0 ? 1 : -1);
        for (slong j = 0; j < N; j++)
            wrong += !fmpq_equal(x + j, expected + j);
        fmpq_sub(gap, x, problem->value);
        arb_srcptr scale = eg_rational(in, expected), f = eg_rational(in, gap);
        eg_findings_place(findings, (double)step, scale, scale);
        eg_record(findings, ORBIT, eg_whole(in, wrong), eg_scalar(&pool));
        eg_record(findings, MISSES, f, eg_fraction(in, 10, 17));
        eg_record(findings, GAP, f, NULL);
    }
    eg_rationals_clear(x, 2L * N + 1);
    eg_pool_clear(&pool);
}

static void visit(void *findings, const eg_row *row)
{
    eg_pool pool = {0};
    eg_findings_place(findings, (double)row->step, row->values + EG_DISTANCE,
                      row->values + EG_DISTANCE);
    eg_record(findings, GAP, row->values + EG_OBJECTIVE_GAP, NULL);
    eg_record(findings, CONTROL, row->values + EG_OBJECTIVE_GAP,
              eg_fraction(eg_at(&pool, BITS), 10, 17));
    eg_pool_clear(&pool);
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    (void)lab;
    eg_instance *instance = NULL;
    eg_status status =
        eg_instance_parse(&instance, text, "long-steps", (eg_load_options){0}, &findings->note);
    if (status != EG_OK)
        return status;
    follow_orbit(findings, &instance->problem);
    const eg_method shorter = eg_method_with(&eg_affine_long_step, &(const fmpq){2, 3});
    eg_findings_trace(findings, "fraction 2/3");
    status = eg_measure_run(instance, &shorter,
                            &(eg_run_settings){.arithmetic = EG_ADAPTIVE,
                                               .digits = 30,
                                               .depth = 20,
                                               .steps = 200,
                                               .start = start,
                                               .visit = visit,
                                               .context = findings},
                            &findings->note);
    eg_instance_free(instance);
    return status;
}

const eg_claim eg_long_steps = {
    .id = "long-steps",
    .title = "Long steps can miss the optimum",
    .statement = "On an LP in three variables, affine scaling with the fraction 29918/30083 "
                 "converges to a vertex that is not optimal.",
    .prediction = "Its iterates are exactly (r^j, (−r)^j, 0), with r = 2310/30083, so the gap "
                  "tends to 10/17.",
    .control = "That the fraction 2/3 misses it too.",
    .caption = "The long steps never close the gap, and the shorter ones do.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM,
    .measure = run,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 1, 2, 1, 0},
};
