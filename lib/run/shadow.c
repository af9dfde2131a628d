#include "run/shadow.h"

#include "base/decimal.h"

enum {
    SHADOW_BITS = 32,
    AGREED_BITS = 24, /* so the run has its own bits and LEAD_BITS, less 8 */
    LEAD_BITS = 144,  /* an iterate is measured with 128 more bits than are printed */
    FIRST_SPARE = 32,
    MAX_SPARE = 1024,  /* beside what the depth asks for; chaos spends any number */
    OWN_AHEAD = 2,     /* the next step of a quadratic method gains twice as much */
    FOREIGN_AHEAD = 8, /* with no shadow to tell, enough for three more such steps */
    /* Above this the paper's quadratic methods go alone. Their e+ is a smooth function of e, of
     * degree 2 or 3, so a step loses a bit or two, and a shadow would add half to the time. */
    SHADOWED_N = 12
};

/* A user's functions may count their calls, so they get no shadow. */
static bool is_ours(const eg_run *run)
{
    bool algorithm = false, direction = false, step = run->method->step == eg_rule_fraction;
    for (const eg_algorithm *const *known = eg_algorithms_known; *known != NULL; known++)
        algorithm |= run->stateful.algorithm == *known;
    for (const eg_method *const *known = eg_methods_known; *known != NULL; known++) {
        direction |= run->method->direction == (*known)->direction;
        step |= run->method->step == (*known)->step;
    }
    return algorithm || (direction && step);
}

static bool is_same(const eg_method *a, const eg_method *b)
{
    return a->direction == b->direction && a->step == b->step;
}

/* Rounded to so many bits that every slack keeps those of the run. */
static void put_at_start(eg_run *run, const fmpq *start)
{
    const eg_rows *rows = run->point.rows;
    const slong bits = run->precision.bits + run->spare + FLINT_BITS;
    eg_pool pool = {0};
    arb_ptr x = NULL, slacks = eg_vector(&pool, rows->m + 1);
    slong prec = bits + FLINT_BITS;
    for (slong j = 0; j < rows->n; j++) /* a binary point stays as it is */
        if (fmpz_val2(fmpq_denref(start + j)) + 1 == fmpz_bits(fmpq_denref(start + j)))
            prec = FLINT_MAX(prec, (slong)fmpz_bits(fmpq_numref(start + j)));
    for (slong right = 0; right < bits; prec *= 2) {
        x = eg_from_rationals(eg_at(&pool, prec), start, rows->n);
        eg_rows_slacks(slacks, rows, x, prec);
        right = prec;
        for (slong kappa = 0; kappa < rows->m; kappa++)
            right = FLINT_MIN(right, arb_rel_accuracy_bits(slacks + kappa));
    }
    eg_run_restart(run, x);
    eg_pool_clear(&pool);
}

static void start_both(eg_shadow *shadow, eg_run *run)
{
    run->spare = shadow->spare + LEAD_BITS;
    shadow->run.spare = shadow->spare + SHADOW_BITS - run->precision.bits;
    put_at_start(run, shadow->start);
    put_at_start(&shadow->run, shadow->start);
}

void eg_shadow_init(eg_shadow *shadow, eg_run *run, const fmpq *start)
{
    const bool fixed = run->precision.arithmetic.bits > 0, ours = is_ours(run);
    const bool smooth = is_same(run->method, &eg_centering) || is_same(run->method, &eg_iri_imai);
    *shadow = (eg_shadow){.follows = !fixed && ours && !(smooth && run->n > SHADOWED_N),
                          .start = start,
                          .spare = FIRST_SPARE};
    run->ahead = fixed                             ? 0
                 : !ours                           ? FOREIGN_AHEAD
                 : run->stateful.algorithm != NULL ? OWN_AHEAD
                                                   : 0;
    run->spare = fixed || ours ? 0 : LEAD_BITS;
    if (!shadow->follows) {
        put_at_start(run, start);
        run->margin = run->spare;
        return;
    }
    eg_run_init(&shadow->run, run->point.rows, run->x_star, run->method, run->precision, run->x);
    shadow->run.stateful.algorithm = run->stateful.algorithm;
    shadow->run.face = run->face;
    shadow->run.ahead = run->ahead;
    start_both(shadow, run);
}

void eg_shadow_clear(eg_shadow *shadow)
{
    if (shadow->follows)
        eg_run_clear(&shadow->run);
    shadow->follows = false;
}

/* On the step's size, and on the offset, the slacks and the duals where it ends. */
static bool agree(const eg_run *a, const eg_run *b)
{
    if (a->unresolved || b->unresolved)
        return a->unresolved && arb_le(b->next_distance, b->target);
    const slong m = a->point.m;
    eg_pool pool = {0};
    const eg_calc in = {&pool, FLINT_BITS};
    arb_srcptr slacks = eg_largest_deviation(in, eg_vec_mul(in, a->kept, a->point.slacks, m),
                                             eg_vec_mul(in, b->kept, b->point.slacks, m), m);
    arb_srcptr duals = a->stateful.duals == NULL ? slacks
                                                 : eg_largest_deviation(in, a->stateful.next_duals,
                                                                        b->stateful.next_duals, m);
    arb_srcptr offset = eg_relative_distance(in, a->next_e, b->next_e, a->n),
               step = eg_largest_deviation(in, a->t, b->t, 1);
    arb_srcptr worst = eg_max(in, eg_max(in, slacks, duals), eg_max(in, offset, step));
    const bool same = arb_lt(worst, eg_pow(in, 2, -AGREED_BITS)) != 0;
    eg_pool_clear(&pool);
    return same;
}

static bool keeps_up(eg_shadow *shadow, const eg_run *run)
{
    eg_run *own = &shadow->run;
    return eg_run_ahead(own, run->step - own->step, NULL) == EG_OK && agree(run, own);
}

eg_status eg_shadow_plan(eg_shadow *shadow, eg_run *run, eg_error *error)
{
    const slong step = run->step;
    eg_status status = eg_run_plan(run, error);
    while (status == EG_OK && shadow->follows && !keeps_up(shadow, run)) {
        /* A step that lands on x* itself gains whatever its iterate has. */
        const bool arrives = arb_le(run->next_distance, run->target) != 0;
        if (shadow->spare > MAX_SPARE + 4 * (arrives ? eg_digits_to_bits(run->precision.depth)
                                                     : eg_run_planned_gain(run))) {
            run->unresolved = arrives;
            shadow->doubtful = arrives ? 0 : step + 1;
            run->spare = 0;
            eg_shadow_clear(shadow);
            break;
        }
        shadow->spare = FLINT_MAX(4 * shadow->spare, eg_run_planned_gain(run));
        start_both(shadow, run);
        status = eg_run_ahead(run, step, error);
    }
    if (status == EG_OK && run->ahead == FOREIGN_AHEAD && shadow->doubtful == 0 &&
        !run->unresolved && eg_run_planned_gain(run) > run->margin)
        shadow->doubtful = step + 1;
    return status;
}
