#include "run/run.h"

#include "base/decimal.h"

enum {
    MARGIN = 8,
    PATIENCE = 8,
    MAX_IDLE = 200,
    RETRIES = 6 /* for a method that asks for more precision */
};

static void set_offset(eg_run *run, slong prec)
{
    if (run->face == NULL) {
        eg_offset(run->e, run->x, run->x_star, run->n, prec);
        return;
    }
    eg_pool pool = {0};
    arb_ptr u = eg_vector(&pool, run->face->r);
    eg_quotient_offset(u, run->face, run->x, prec);
    _arb_vec_set(run->e, eg_lift(&pool, run->face, u), run->n);
    eg_pool_clear(&pool);
}

static void measure(eg_run *run)
{
    const slong prec = run->precision.bits + 2L * FLINT_BITS;
    if (run->precision.arithmetic.bits > 0)
        eg_make_exact(run->x, run->n, run->precision.arithmetic.bits);
    set_offset(run, prec);
    eg_set_norm(run->distance, run->e, run->n, prec);
}

void eg_run_init(eg_run *run, const eg_rows *rows, const fmpq *x_star, const eg_method *method,
                 eg_run_precision precision, arb_srcptr start)
{
    const slong n = rows->n;
    *run = (eg_run){.method = method, .x_star = x_star, .precision = precision, .n = n};
    eg_point_init(&run->point, rows, precision.arithmetic);
    eg_pool *pool = &run->pool;
    run->x = eg_vector(pool, n);
    run->e = eg_vector(pool, n);
    run->distance = eg_scalar(pool);
    run->d = eg_vector(pool, n);
    run->t = eg_scalar(pool);
    run->next_e = eg_vector(pool, n);
    run->next_distance = eg_scalar(pool);
    run->kept = eg_vector(pool, rows->m);
    run->target = eg_power_of_ten(eg_at(pool, FLINT_BITS), -precision.depth);
    eg_run_restart(run, start);
}

void eg_run_restart(eg_run *run, arb_srcptr start)
{
    eg_algorithm_state_clear(&run->stateful);
    run->stateful = (eg_algorithm_state){.algorithm = run->stateful.algorithm};
    run->step = run->gain = run->idle = 0;
    run->planned = run->unresolved = false;
    _arb_vec_set(run->x, start, run->n);
    eg_make_exact(run->x, run->n, ARF_PREC_EXACT);
    measure(run);
}

void eg_run_aim_at(eg_run *run, const eg_quotient_map *face)
{
    run->face = face->d > 0 ? face : NULL;
    measure(run);
}

void eg_run_clear(eg_run *run)
{
    eg_algorithm_state_clear(&run->stateful);
    eg_point_clear(&run->point);
    eg_pool_clear(&run->pool);
}

static eg_status attempt(eg_run *run, eg_error *error)
{
    run->planned = false;
    eg_status status = eg_point_evaluate(&run->point, run->x, run->goal, error);
    if (status != EG_OK)
        return status;
    const slong prec = run->point.prec;
    run->point.step = run->step;
    status = run->stateful.algorithm != NULL
                 ? eg_algorithm_state_propose(run->d, run->t, &run->stateful, &run->point)
                 : eg_iterate(run->d, run->t, run->method, &run->point);
    if (status != EG_OK)
        return eg_fail(error, status, "the method %s found no step with %ld bits",
                       run->method->name, prec);
    eg_pool pool = {0};
    set_offset(run, prec + FLINT_BITS);
    arb_srcptr across =
        run->face != NULL
            ? eg_lift(&pool, run->face, eg_across(&pool, run->face, run->d, prec + FLINT_BITS))
            : run->d;
    eg_set_plus_times(run->next_e, run->e, run->t, across, run->n, prec + FLINT_BITS);
    eg_pool_clear(&pool);
    eg_set_norm(run->next_distance, run->next_e, run->n, run->precision.bits + FLINT_BITS);
    eg_point_slopes(run->kept, &run->point, run->d);
    for (arb_ptr kept = run->kept; kept != run->kept + run->point.m; kept++) {
        arb_mul(kept, kept, run->t, prec);
        arb_add_ui(kept, kept, 1, prec);
    }
    run->planned = true;
    return EG_OK;
}

slong eg_run_planned_gain(const eg_run *run)
{
    slong gain = 0;
    for (slong kappa = 0; kappa < run->point.m; kappa++)
        gain = FLINT_MAX(gain, eg_depth_bits(run->kept + kappa));
    return gain;
}

/* The next step needs no more of an iterate than takes it well past the depth. */
static slong margin_of(const eg_run *run)
{
    if (run->ahead == 0 || !run->planned || arb_le(run->next_distance, run->target))
        return run->spare;
    return run->spare + FLINT_MIN(run->ahead * eg_run_planned_gain(run),
                                  2 * eg_digits_to_bits(run->precision.depth));
}

/* The bits that the planned step lacks. */
static slong shortfall(const eg_run *run)
{
    const slong bits = run->precision.bits + margin_of(run);
    arb_t reach; /* the distance, with the widest radius of any coordinate */
    arb_init(reach);
    arb_get_mid_arb(reach, run->next_distance);
    for (slong j = 0; j < run->n; j++)
        mag_max(arb_radref(reach), arb_radref(reach), arb_radref(run->next_e + j));
    slong accuracy = arb_rel_accuracy_bits(reach);
    arb_clear(reach);
    for (slong kappa = 0; kappa < run->point.m; kappa++)
        accuracy = FLINT_MIN(accuracy, arb_rel_accuracy_bits(run->kept + kappa));
    for (slong kappa = 0; kappa < run->point.m && run->stateful.duals != NULL; kappa++)
        accuracy = FLINT_MIN(accuracy, arb_rel_accuracy_bits(run->stateful.next_duals + kappa));
    if (accuracy >= bits)
        return 0;
    return accuracy > MARGIN ? bits - accuracy + 2L * MARGIN : run->goal;
}

eg_status eg_run_plan(eg_run *run, eg_error *error)
{
    const eg_run_precision *precision = &run->precision;
    const bool fixed = precision->arithmetic.bits > 0;
    const slong depth = eg_depth_bits(run->distance);
    run->goal = precision->bits + run->spare + MARGIN +
                FLINT_MAX(precision->extra * depth, 2 * run->gain) + run->ahead * run->gain;
    run->unresolved = false;
    for (int refusals = 0;;) {
        eg_error cause = {""}; /* which a later try may put right */
        const eg_status status = attempt(run, &cause);
        if (status == EG_NOT_INTERIOR)
            return eg_fail(error, fixed && run->step > 0 ? EG_IMPRECISE : status,
                           "iterate %ld is not in the interior%s", run->step,
                           fixed ? ", once it is rounded to the fixed precision" : "");
        if (fixed || (status != EG_OK && (status != EG_IMPRECISE || refusals++ == RETRIES)))
            return status == EG_OK ? status : eg_fail(error, status, "%s", cause.message);
        const slong lacking = status == EG_OK ? shortfall(run) : run->goal;
        if (lacking == 0)
            return EG_OK;
        /* Only a step that ends on x*, or on the boundary, can need several times the whole depth.
         */
        const slong whole = eg_digits_to_bits(precision->depth) + depth + 4 * precision->bits;
        const bool arrives = run->planned && arb_le(run->next_distance, run->target);
        run->unresolved =
            arrives && run->goal - run->ahead * run->gain - run->spare > PATIENCE * whole / 4;
        if (run->unresolved)
            return EG_OK;
        if (run->goal - margin_of(run) > PATIENCE * whole)
            return eg_fail(
                error, EG_IMPRECISE,
                "step %ld of %s ends too near the boundary: %ld bits do not give its slacks",
                run->step, run->method->name, run->goal);
        run->goal += lacking;
    }
}

/* Whether v has moved by less than the run resolves. */
static bool has_stayed(const eg_run *run, arb_srcptr v, arb_srcptr before)
{
    eg_pool pool = {0};
    arb_ptr size = eg_distance(eg_at(&pool, MAG_BITS), v, before, run->n);
    arb_mul_2exp_si(size, size, run->precision.bits);
    const bool stayed = arb_lt(size, run->distance) != 0;
    eg_pool_clear(&pool);
    return stayed;
}

eg_status eg_run_advance(eg_run *run, eg_error *error)
{
    const slong n = run->n, prec = run->point.prec + FLINT_BITS;
    const slong depth = eg_depth_bits(run->distance);
    run->margin = margin_of(run);
    eg_pool pool = {0};
    arb_ptr t = eg_scalar(&pool), move = eg_vector(&pool, n);
    arb_ptr before = eg_vector(&pool, n), e_before = eg_vector(&pool, n);
    arb_get_lbound_arf(arb_midref(t), run->t, prec);
    _arb_vec_scalar_mul(move, run->d, n, t, prec);
    eg_make_exact(move, n, prec);
    _arb_vec_set(before, run->x, n);
    _arb_vec_set(e_before, run->e, n);
    _arb_vec_add(run->x, run->x, move, n, ARF_PREC_EXACT);
    measure(run);
    if (run->stateful.algorithm != NULL)
        eg_algorithm_state_accept(&run->stateful, &run->point);
    run->step++;
    run->planned = false;
    run->gain = FLINT_MAX(0, eg_depth_bits(run->distance) - depth);
    const bool stalled = has_stayed(run, run->x, before);
    run->idle = run->face != NULL && has_stayed(run, run->e, e_before) ? run->idle + 1 : 0;
    eg_pool_clear(&pool);
    if (stalled)
        return eg_fail(error, EG_IMPRECISE, "the iterates stopped moving at step %ld, short of x*",
                       run->step);
    if (run->idle == MAX_IDLE)
        return eg_fail(error, EG_IMPRECISE,
                       "the last %d steps moved along the optimal face, and no nearer to it",
                       MAX_IDLE);
    if (run->precision.arithmetic.bits > 0 && eg_run_arrived(run) &&
        !arb_le(run->next_distance, run->target))
        return eg_fail(error, EG_IMPRECISE, "it is rounding that put iterate %ld so close to x*",
                       run->step);
    return EG_OK;
}

eg_status eg_run_ahead(eg_run *run, slong count, eg_error *error)
{
    eg_status status = run->planned ? EG_OK : eg_run_plan(run, error);
    for (slong i = 0; i < count && status == EG_OK; i++) {
        status = eg_run_advance(run, error);
        if (status == EG_OK)
            status = eg_run_plan(run, error);
    }
    return status;
}

bool eg_run_arrived(const eg_run *run)
{
    return arb_le(run->distance, run->target) != 0;
}

arb_ptr eg_run_turn(eg_pool *pool, const eg_run *run, const eg_optimum *optimum)
{
    const eg_point *point = &run->point;
    const eg_calc in = {pool, point->prec};
    const slong n = run->n, k = optimum->k;
    /* f (z+ - z) = e+ f / f+ - e. Its slopes come from s+ / s, which has all its bits in a thin
     * cone too. */
    arb_srcptr gamma = eg_gap_slope(in, point, run->d);
    arb_srcptr shrink = eg_div(in, 1, eg_add(in, 1, eg_mul(in, run->t, gamma)));
    arb_srcptr change = eg_plus_times(in, eg_vec_neg(in, run->e, n), shrink, run->next_e, n);
    arb_srcptr kept = eg_active_part(pool, optimum, run->kept);
    arb_srcptr slopes = eg_plus(in, eg_times(in, shrink, kept, k), eg_whole(in, -1), k);
    return eg_max(in, eg_largest(in, eg_vec_abs(in, slopes, k), k),
                  eg_div(in, eg_norm(in, change, n), run->distance));
}
