#include "experiments/lab/claim.h"
#include "experiments/studies/lessons.h"

enum {
    LINEAR,
    TOO_LOW,
    TOO_HIGH,
    NO_INACTIVE,
    POLE,
    GAP,
    CONTROL
};

static const eg_check checks[] = {
    [LINEAR] = {"inexact", "f⁺/f with a step of 0.99", "0.01", EG_LIMIT, .order = 1},
    [TOO_LOW] = {"too-low", "f/Δ, with the value too low by Δ", "k/(m + 1 − k)", EG_LIMIT,
                 .order = 1},
    [TOO_HIGH] = {"too-high", "f/Δ, with the value too high by Δ", "1", EG_LIMIT, .order = 1},
    [NO_INACTIVE] = {"no-inactive", "‖x − d_C − x*‖/ε with m = k", "1e-100", EG_INEQUALITY,
                     .plain = true},
    [POLE] = {"pole", "|gᵗd_C − 1| = 1/|ρ_0| with m = k", "1e-100", EG_INEQUALITY, .plain = true},
    [GAP] = {"gap", "f", NULL, EG_NOTE},
    [CONTROL] = {"still-fast", "f⁺/f with a step of 0.99", NULL, EG_LIMIT, .order = 1,
                 .control = true},
};

enum {
    BITS = 512,
    DEPTH = 40,
    SHIFT_DIGITS = 20,
    MAX_STEPS = 40
};

typedef struct {
    const eg_problem *problem; /* with the optimal value that the method is told */
    const eg_method *method;
    const fmpq *end; /* where f and the distance are measured from */
    arb_srcptr start;
    eg_rows rows;
    eg_run run;
    eg_pool pool;
} scenario;

/* The true gap at this offset. */
static arb_ptr gap_at(scenario *s, arb_srcptr e)
{
    return eg_dot(eg_at(&s->pool, BITS), s->run.point.c, e, s->run.n);
}

static void scenario_clear(scenario *s)
{
    eg_run_clear(&s->run);
    eg_rows_clear(&s->rows);
    eg_pool_clear(&s->pool);
}

/* Runs until the iterates arrive or stop moving, and records the true gap at each. */
static eg_status play(scenario *s, eg_findings *findings, const eg_lab *lab)
{
    eg_run *run = &s->run;
    eg_rows_init(&s->rows, s->problem);
    eg_run_init(run, &s->rows, s->end, s->method, (eg_run_precision){EG_ADAPTIVE, BITS, 0, DEPTH},
                s->start);
    eg_status status = eg_run_plan(run, &findings->note);
    for (; status == EG_OK; status = eg_run_ahead(run, 1, &findings->note)) {
        arb_srcptr gap = gap_at(s, run->e),
                   change =
                       eg_largest_deviation(eg_at(&s->pool, BITS), run->next_e, run->e, run->n);
        eg_findings_place(findings, (double)run->step, run->distance, run->distance);
        eg_record(findings, GAP, gap, NULL);
        const bool moved = eg_depth_bits(change) < BITS / 8 &&
                           eg_depth_bits(run->point.f) < BITS / 2 + eg_depth_bits(gap);
        if (eg_run_arrived(run) || !moved || run->step == MAX_STEPS)
            break;
    }
    eg_findings_place(findings, (double)run->step, run->distance,
                      eg_lab_scale(&s->pool, lab, run->distance));
    return status;
}

static eg_status with_line_search(eg_findings *findings, const eg_lab *lab, arb_srcptr start,
                                  bool exact)
{
    const eg_instance *instance = lab->optimum.instance;
    const eg_method method = exact ? eg_iri_imai : eg_method_at_99(&eg_iri_imai);
    scenario s = {&instance->problem, &method, instance->certificate.x_star, start};
    const eg_calc in = {&s.pool, BITS};
    eg_findings_trace(findings, exact ? "all assumptions hold" : "a step of 0.99");
    const eg_status status = play(&s, findings, lab);
    if (status == EG_OK && !exact) {
        arb_srcptr ratio = eg_div(in, gap_at(&s, s.run.next_e), gap_at(&s, s.run.e));
        eg_record(findings, LINEAR, ratio, eg_fraction(in, 1, 100));
        eg_record(findings, CONTROL, ratio, NULL);
    }
    scenario_clear(&s);
    return status;
}

/* Too low, F has an interior minimum on the central path. Too high, it is 0 on a level set. */
static eg_status with_wrong_value(eg_findings *findings, const eg_lab *lab, arb_srcptr start,
                                  slong sign)
{
    const eg_optimum *optimum = &lab->optimum;
    eg_problem told;
    eg_problem_init(&told, optimum->n, optimum->m);
    eg_problem_set(&told, &optimum->instance->problem);
    fmpq_t shift;
    fmpq_init(shift);
    fmpq_set_si(shift, sign, 10);
    fmpq_pow_si(shift, shift, SHIFT_DIGITS - 1);
    fmpq_add(told.value, told.value, shift);
    scenario s = {&told, &eg_iri_imai, optimum->instance->certificate.x_star, start};
    const eg_calc in = {&s.pool, BITS};
    eg_findings_trace(findings, "value too %s by 1e-%d", sign < 0 ? "low" : "high",
                      SHIFT_DIGITS - 1);
    const eg_status status = play(&s, findings, lab);
    if (status == EG_OK)
        eg_record(findings, sign < 0 ? TOO_LOW : TOO_HIGH,
                  eg_div(in, gap_at(&s, s.run.e), eg_abs(in, eg_rational(in, shift))),
                  sign < 0 ? eg_fraction(in, optimum->k, optimum->m + 1 - optimum->k)
                           : eg_whole(in, 1));
    scenario_clear(&s);
    fmpq_clear(shift);
    eg_problem_clear(&told);
    return status;
}

/* The vertex's cone is a problem with m = k and x* = 0. There rho1 = 0, so 1/rho0 = 1 - g'd_C. */
static eg_status without_inactive_rows(eg_findings *findings, const eg_lab *lab)
{
    const slong n = lab->optimum.n;
    eg_pool pool = {0};
    const eg_calc in = {&pool, BITS};
    eg_point point;
    eg_point_init(&point, &lab->optimum.cone_rows, EG_ADAPTIVE);
    eg_findings_trace(findings, "m = k");
    const eg_status status =
        eg_point_evaluate(&point, lab->rays[EG_RAY_RANDOM], BITS, &findings->note);
    if (status == EG_OK) {
        arb_srcptr epsilon = eg_norm(in, point.x, n), zero = eg_power_of_ten(in, -100);
        arb_srcptr g_d_c = eg_sub(in, eg_mul(in, eg_div(in, point.c_b_eta, point.f), point.m + 1),
                                  point.eta_b_eta);
        eg_findings_place(findings, 0, epsilon, epsilon);
        eg_record(findings, NO_INACTIVE, eg_relative_distance(in, point.d_c, point.x, n), zero);
        eg_record(findings, POLE, eg_abs(in, eg_sub(in, g_d_c, 1)), zero);
    }
    eg_point_clear(&point);
    eg_pool_clear(&pool);
    return status;
}

static eg_status run(eg_findings *findings, eg_lab *lab)
{
    eg_pool pool = {0};
    arb_ptr start = eg_vector(&pool, lab->optimum.n);
    eg_status status = eg_ray_start(start, &lab->optimum, lab->settings.seed, &findings->note);
    for (int exact = 1; exact >= 0 && status == EG_OK; exact--)
        status = with_line_search(findings, lab, start, exact);
    for (slong sign = -1; sign <= 1 && status == EG_OK; sign += 2)
        status = with_wrong_value(findings, lab, start, sign);
    if (status == EG_OK)
        status = without_inactive_rows(findings, lab);
    eg_pool_clear(&pool);
    return status;
}

const eg_claim eg_assumptions = {
    .id = "assumptions",
    .title = "What each assumption buys",
    .statement = "Iri and Imai's method is run with one assumption dropped at a time: an exact "
                 "line search, the right optimal value, an inactive constraint.",
    .prediction = "A step of 0.99 makes it linear. A value that is wrong by Δ stalls it at a gap "
                  "of the size of Δ. With m = k, x − d_C is x* and ρ_0 has a pole.",
    .control = "That with a step of 0.99, f⁺/f still tends to 0.",
    .caption = "A fixed fraction makes the method linear, and a wrong value stalls it.",
    EG_CHECKS(checks),
    .assumptions = EG_AT_THE_OPTIMUM | EG_HAS_INACTIVE,
    .measure = run,
    .draw = figure_of_assumptions,
    .study = &(const eg_recipe){EG_FAMILY_RANDOM, 3, 10, 6, 0},
};
