#include "run/measure.h"

#include "base/decimal.h"
#include "geometry/offsets.h"
#include "geometry/rays.h"
#include "methods/known.h"
#include "problem/embedding.h"
#include "run/other_vertex.h"
#include "run/shadow.h"
#include <math.h>

enum {
    SPARE_BITS = 16,
    EXTRA_DEPTHS = 3, /* an algorithm may test Ay = c, or its centring, to a power of the gap */
    ASKED_DIGITS = 3
};

typedef struct {
    eg_run run;
    eg_shadow shadow;
    const eg_optimum *optimum;
    const eg_run_settings *settings;
    eg_point witness;  /* balls beside a run in doubles, whose own values prove nothing */
    arb_ptr e, slacks; /* of the iterate; e is widened where rounding alone put it so near x* */
    eg_offsets offsets;
    arb_ptr offset;    /* e in the file's variables, from the nearest optimal point */
    arb_srcptr z_star; /* likewise */
    double noise;
    bool warned;
    eg_pool pool;
} measurer;

/* Takes in the run's new iterate. Returns its distance, in the file's variables. */
static arb_ptr arrive(measurer *t, bool unresolved, eg_pool *pool)
{
    const eg_run *run = &t->run;
    const slong n = run->n, fixed = run->precision.arithmetic.bits,
                prec = run->precision.bits + 2L * FLINT_BITS;
    arb_ptr distance = eg_scalar(pool), noise = eg_scalar(pool);
    _arb_vec_set(t->e, run->e, n);
    if (fixed > 0) {
        eg_set_norm(noise, run->x, n, MAG_BITS);
        arb_mul_2exp_si(noise, noise, -fixed);
    }
    if (unresolved)
        arb_add(noise, run->next_distance, run->distance, MAG_BITS);
    for (slong j = 0; j < n && (unresolved || !arb_gt(run->distance, noise)); j++)
        arb_add_error(t->e + j, noise);
    t->noise = eg_log10(noise);
    const slong count = t->optimum->instance->file.count;
    _arb_vec_set(t->offset, eg_offsets_of_point(pool, &t->offsets, run->x, t->e, prec), count);
    eg_set_norm(distance, t->offset, count, prec);
    return distance;
}

/* The least share of a slack that the step left. Warns if one is not what the method asked for. */
static double compare_slacks(measurer *t)
{
    const eg_run *run = &t->run;
    const slong m = t->optimum->m;
    eg_pool pool = {0};
    arb_ptr slacks = eg_vector(&pool, m + 1), kept = eg_vector(&pool, m);
    if (run->precision.arithmetic.bits == 0) {
        _arb_vec_set(kept, run->kept, m);
    } else {
        eg_rows_slacks(slacks, &t->optimum->rows, run->x, FLINT_BITS);
        for (slong kappa = 0; kappa < m; kappa++)
            arb_div(kept + kappa, slacks + kappa, t->slacks + kappa, FLINT_BITS);
        _arb_vec_set(t->slacks, slacks, m);
        arb_srcptr miss = eg_largest_deviation(eg_at(&pool, FLINT_BITS), kept, run->kept, m);
        if (run->step > 0 && !t->warned &&
            !arb_lt(miss, eg_power_of_ten(eg_at(&pool, MAG_BITS), -ASKED_DIGITS))) {
            eg_warn(t->settings->listener,
                    "at this precision, iterate %ld has a slack that is not what %s asked for, to "
                    "%d digits",
                    run->step, run->method->name, ASKED_DIGITS);
            t->warned = true;
        }
    }
    arb_srcptr least = eg_smallest(eg_at(&pool, FLINT_BITS), kept, m);
    const double fall = arb_is_positive(least) && !t->warned ? eg_log10(least) : NAN;
    eg_pool_clear(&pool);
    return fall;
}

/* What can be said of the iterate itself. */
static void measure_iterate(arb_ptr values, measurer *t)
{
    eg_run *run = &t->run;
    const eg_optimum *optimum = t->optimum;
    const eg_instance *instance = optimum->instance;
    const slong n = run->n, prec = run->precision.bits + 2L * FLINT_BITS;
    eg_pool pool = {0};
    eg_set_dot(values + EG_OBJECTIVE_GAP,
               eg_from_rationals(eg_at(&pool, prec), instance->problem.c, n), t->e, n, prec);
    if (!eg_decimal_is_lost(values + EG_DISTANCE)) {
        arb_set(values + EG_ONE_MINUS_COSINE, eg_one_minus_cosine(eg_at(&pool, prec), t->offset,
                                                                  t->z_star, instance->file.count));
        eg_point *point =
            run->precision.arithmetic.kernel == &eg_double_kernel ? &t->witness : &run->point;
        const bool ready = run->planned && point == &run->point;
        if (optimum->m > optimum->k &&
            (ready || eg_point_evaluate(point, run->x, run->precision.bits, NULL) == EG_OK))
            arb_set(values + EG_RHO0_M_MINUS_K,
                    eg_rho0_times(&pool, point, optimum->m - optimum->k));
    }
    eg_pool_clear(&pool);
}

/* In balls the ratios are those of the exact step, and in doubles or on a face those of the step
 * that was made.
 */
static void measure_step(arb_ptr values, const measurer *t, const arb_t reached)
{
    const eg_run *run = &t->run;
    const slong prec = run->precision.bits + FLINT_BITS;
    arb_set(values + EG_STEP_SIZE, run->t);
    eg_file_norm(values + EG_LINEAR_RATIO, t->optimum->instance, run->next_e, prec);
    if (run->precision.arithmetic.kernel == &eg_double_kernel || run->face != NULL)
        arb_set(values + EG_LINEAR_RATIO, reached);
    arb_div(values + EG_LINEAR_RATIO, values + EG_LINEAR_RATIO, values + EG_DISTANCE, prec);
    arb_div(values + EG_QUADRATIC_RATIO, values + EG_LINEAR_RATIO, values + EG_DISTANCE, prec);
}

static void remember(const measurer *t, const arb_t distance, double fall)
{
    eg_sequence *sequence = t->settings->sequence;
    if (sequence == NULL)
        return;
    const slong fixed = t->run.precision.arithmetic.bits;
    sequence->digits = fixed > 0 ? (double)fixed * log10(2) : INFINITY;
    sequence->size = fixed > 0 ? t->noise + sequence->digits : -INFINITY;
    eg_observation *row = eg_sequence_add(sequence, distance, t->noise);
    row->fall = fall;
    row->fall_blur = fixed > 0 ? pow(10, -ASKED_DIGITS) : 0;
}

static eg_status follow(measurer *t, eg_error *error)
{
    eg_run *run = &t->run;
    const eg_run_settings *settings = t->settings;
    arb_ptr values = eg_vector(&t->pool, EG_COLUMN_COUNT), x = eg_vector(&t->pool, run->n),
            duals = eg_vector(&t->pool, t->optimum->m);
    arb_ptr distance = arrive(t, false, &t->pool);
    eg_status status = EG_OK;
    remember(t, distance, compare_slacks(t));
    for (bool last = false; !last;) {
        const slong step = run->step;
        _arb_vec_indeterminate(values, EG_COLUMN_COUNT);
        _arb_vec_set(x, run->x, run->n);
        arb_set(values + EG_DISTANCE, distance);
        last = status != EG_OK || step >= settings->steps || run->unresolved ||
               arb_le(distance, run->target);
        if (!last)
            last = (status = eg_shadow_plan(&t->shadow, run, error)) != EG_OK;
        if (run->stateful.duals != NULL)
            _arb_vec_set(duals, run->stateful.duals, t->optimum->m);
        measure_iterate(values, t);
        if (!last) {
            eg_pool pool = {0};
            status = eg_run_advance(run, error);
            arb_set(distance, arrive(t, run->unresolved, &pool));
            measure_step(values, t, distance);
            remember(t, distance, compare_slacks(t));
            eg_pool_clear(&pool);
        }
        settings->visit(
            settings->context,
            &(eg_row){step, x, values, run->stateful.duals != NULL ? duals : NULL, t->optimum});
    }
    if (t->shadow.doubtful > 0)
        eg_warn(settings->listener,
                "%s magnifies rounding so much that from step %ld on, the digits may not be those "
                "of exact arithmetic",
                run->method->name, t->shadow.doubtful);
    if (status == EG_IMPRECISE && run->step > 0)
        eg_name_other_end(error, t->optimum->instance, run);
    return status;
}

static eg_status find_start(fmpq *start, eg_optimum *optimum, long seed, eg_error *error)
{
    eg_pool pool = {0};
    arb_ptr x = eg_vector(&pool, optimum->n);
    const eg_status status = eg_ray_start(x, optimum, seed, error);
    for (slong j = 0; j < optimum->n && status == EG_OK; j++)
        arf_get_fmpq(start + j, arb_midref(x + j));
    eg_pool_clear(&pool);
    return status;
}

eg_status eg_usual_start(fmpq *start, const eg_instance *instance, const eg_instance *usual,
                         long seed, eg_error *error)
{
    eg_status status = eg_instance_assume(usual, EG_AT_A_VERTEX | EG_HAS_OBJECTIVE, error);
    if (status != EG_OK)
        return status;
    fmpq *x = eg_rationals_init(usual->problem.n), *point = eg_rationals_init(usual->file.count);
    eg_optimum optimum;
    if ((status = eg_optimum_init(&optimum, usual, NULL, error)) == EG_OK)
        status = find_start(x, &optimum, seed, error);
    eg_instance_point(point, usual, x);
    for (slong j = 0; j < instance->problem.n; j++)
        fmpq_set(start + j, point + instance->file.kept[j]);
    eg_optimum_clear(&optimum);
    eg_rationals_clear(x, usual->problem.n);
    eg_rationals_clear(point, usual->file.count);
    return status;
}

eg_status eg_measure_run(const eg_instance *instance, const eg_method *method,
                         const eg_run_settings *settings, eg_error *error)
{
    const eg_algorithm *algorithm = settings->algorithm;
    const eg_method named = {.name = algorithm != NULL ? algorithm->name : NULL};
    method = algorithm != NULL ? &named : method;
    const bool needs_rho0 = method->direction == eg_iri_imai.direction;
    eg_status status = eg_instance_assume(
        instance, EG_AT_A_VERTEX | EG_HAS_OBJECTIVE | (needs_rho0 ? EG_HAS_INACTIVE : 0), error);
    const bool needs_path = algorithm != NULL && algorithm->propose == eg_mty_algorithm.propose;
    if (status == EG_OK && (needs_rho0 || needs_path || method->step == eg_rule_exact) &&
        !eg_face_is_bounded(instance))
        status =
            eg_fail(error, EG_NOT_APPLICABLE,
                    "the optimal face is unbounded, so %s, and %s does not "
                    "apply; --tie-break picks one vertex",
                    needs_path ? "there is no central path" : "F has no minimum", method->name);
    if (status != EG_OK)
        return status;
    const eg_null_space *space = instance->problem.space;
    const slong bits =
        eg_digits_to_bits(settings->digits) + SPARE_BITS + (space != NULL ? space->loss : 0);
    eg_pool pool = {0};
    eg_optimum optimum;
    status = eg_optimum_init(&optimum, instance, settings->listener, error);
    fmpq *usual = eg_rationals_init(optimum.n);
    if (status == EG_OK && settings->start == NULL)
        status = find_start(usual, &optimum, settings->seed, error);
    if (status == EG_OK)
        status = eg_optimum_refine(&optimum, bits + 2L * FLINT_BITS, error);
    if (status == EG_OK) {
        measurer t = {.optimum = &optimum,
                      .settings = settings,
                      .e = eg_vector(&pool, optimum.n),
                      .slacks = eg_vector(&pool, optimum.m)};
        eg_run_init(&t.run, &optimum.rows, instance->certificate.x_star, method,
                    (eg_run_precision){settings->arithmetic, bits,
                                       algorithm != NULL ? EXTRA_DEPTHS : 0, settings->depth},
                    t.e);
        t.run.stateful.algorithm = algorithm;
        eg_run_aim_at(&t.run, &optimum.quotient);
        eg_shadow_init(&t.shadow, &t.run, settings->start != NULL ? settings->start : usual);
        t.offsets.optimum = &optimum;
        t.offset = eg_vector(&pool, instance->file.count);
        t.z_star =
            eg_offsets_of_direction(&pool, &t.offsets, optimum.z_star, bits + 2L * FLINT_BITS);
        eg_point_init(&t.witness, &optimum.rows, EG_ADAPTIVE);
        status = follow(&t, error);
        eg_offsets_clear(&t.offsets);
        eg_point_clear(&t.witness);
        eg_shadow_clear(&t.shadow);
        eg_run_clear(&t.run);
        eg_pool_clear(&t.pool);
    }
    eg_rationals_clear(usual, optimum.n);
    eg_optimum_clear(&optimum);
    eg_pool_clear(&pool);
    return status;
}
