#include "problem/simplex.h"

#include "problem/propose.h"

/* A basis is n rows that are tight at x. Until n real rows are, "pins" x_j = 0 fill it up. A pin
 * may leave in either direction and never returns, and an equality never leaves. Ties go to the
 * least row, which is Bland's rule, so neither phase cycles. */
typedef struct {
    eg_system all; /* the real rows, borrowed, and then the pins */
    slong n, real;
    slong *basis;
    fmpq *x, *dual, *edge, *work; /* n each; the dual is by place in the basis */
    fmpq_t best, ratio, slope;
    slong pivots;
    const eg_listener *listener;
} simplex;

static bool is_pin(const simplex *s, slong place)
{
    return s->basis[place] >= s->real;
}

static bool is_equality(const simplex *s, slong place)
{
    return s->all.rows[s->basis[place]].equality;
}

static void zero_work(const simplex *s)
{
    for (slong j = 0; j < s->n; j++)
        fmpq_zero(s->work + j);
}

static bool locate(const simplex *s)
{
    for (slong place = 0; place < s->n; place++)
        fmpq_set(s->work + place, s->all.rows[s->basis[place]].rhs);
    return eg_system_solve(s->x, &s->all, s->basis, s->work, false);
}

static void pivot(simplex *s, slong place, slong row)
{
    s->basis[place] = row;
    locate(s);
    eg_progress(s->listener, "exact pivot %ld", ++s->pivots);
}

/* The least row that x violates, and the sign by which it must move; or -1. */
static slong violated_row(simplex *s, int *sign)
{
    for (slong i = 0; i < s->real; i++) {
        eg_constraint_slack(s->ratio, &s->all.rows[i], s->x);
        *sign = -fmpq_sgn(s->ratio);
        if (*sign > 0 || (*sign < 0 && s->all.rows[i].equality))
            return i;
    }
    return -1;
}

/* The dual ratio test, with the entering row's coordinates in `edge`. */
static slong leaving_place(simplex *s)
{
    slong found = -1;
    for (slong place = 0; place < s->n; place++) {
        const int sign = fmpq_sgn(s->edge + place);
        if (is_equality(s, place) || sign == 0 || (sign < 0 && !is_pin(s, place)))
            continue;
        fmpq_div(s->ratio, s->dual + place, s->edge + place);
        const int order = found < 0 ? -1 : fmpq_cmp(s->ratio, s->best);
        if (order < 0 || (order == 0 && s->basis[place] < s->basis[found])) {
            found = place;
            fmpq_swap(s->best, s->ratio);
        }
    }
    return found;
}

static void spread(fmpq *y, const simplex *s, const fmpq *by_place)
{
    for (slong place = 0; place < s->n; place++)
        if (!is_pin(s, place))
            fmpq_set(y + s->basis[place], by_place + place);
}

/* Dual simplex steps, for a cost shifted so that the starting basis is dual feasible. */
static eg_status reach_feasibility(fmpq *y, simplex *s)
{
    for (slong place = 0; place < s->n; place++)
        if (is_pin(s, place))
            fmpq_zero(s->dual + place);
        else
            fmpq_abs(s->dual + place, s->dual + place);
    int sign = 0;
    for (slong row = violated_row(s, &sign); row >= 0; row = violated_row(s, &sign)) {
        zero_work(s);
        for (slong t = 0; t < s->all.rows[row].count; t++) {
            const eg_term *term = &s->all.rows[row].terms[t];
            fmpq_mul_si(s->work + term->column, term->value, sign);
        }
        eg_system_solve(s->edge, &s->all, s->basis, s->work, true);
        const slong leaving = leaving_place(s);
        if (leaving < 0) {
            spread(y, s, s->edge);
            fmpq_set_si(y + row, -sign, 1);
            return EG_INFEASIBLE;
        }
        for (slong place = 0; place < s->n; place++)
            fmpq_submul(s->dual + place, s->best, s->edge + place);
        fmpq_set(s->dual + leaving, s->best);
        pivot(s, leaving, row);
    }
    return EG_OK;
}

/* Moves off the row at `place` until another blocks. False, with the ray in `edge`, if none. */
static bool follow_edge(simplex *s, slong place, slong sign)
{
    zero_work(s);
    fmpq_set_si(s->work + place, sign, 1);
    eg_system_solve(s->edge, &s->all, s->basis, s->work, false);
    slong found = -1;
    for (slong i = 0; i < s->real; i++) {
        eg_constraint_dot(s->slope, &s->all.rows[i], s->edge);
        if (fmpq_is_zero(s->slope) || (fmpq_sgn(s->slope) > 0 && !s->all.rows[i].equality))
            continue;
        eg_constraint_slack(s->ratio, &s->all.rows[i], s->x);
        fmpq_div(s->ratio, s->ratio, s->slope);
        if (found < 0 || fmpq_cmp(s->ratio, s->best) > 0) {
            found = i;
            fmpq_swap(s->best, s->ratio);
        }
    }
    if (found >= 0)
        pivot(s, place, found);
    return found >= 0;
}

static slong improving_place(const simplex *s)
{
    slong found = -1;
    for (slong place = 0; place < s->n; place++) {
        const int sign = fmpq_sgn(s->dual + place);
        if (!is_equality(s, place) && (sign < 0 || (sign > 0 && is_pin(s, place))) &&
            (found < 0 || s->basis[place] < s->basis[found]))
            found = place;
    }
    return found;
}

static eg_status reach_optimum(simplex *s, const fmpq *cost)
{
    for (;;) {
        eg_system_solve(s->dual, &s->all, s->basis, cost, true);
        const slong place = improving_place(s);
        if (place < 0)
            return EG_OK;
        if (!follow_edge(s, place, -fmpq_sgn(s->dual + place)))
            return EG_UNBOUNDED;
    }
}

/* At the optimum a pin's dual is 0, so letting it go changes neither the cost nor the duals. */
static void release_pins(simplex *s)
{
    for (slong place = 0; place < s->n; place++)
        if (is_pin(s, place) && !follow_edge(s, place, 1))
            follow_edge(s, place, -1);
}

static eg_status run(fmpq *y, simplex *s, const eg_system *system, const fmpq *cost,
                     const eg_simplex_options *options)
{
    if (options->cold || !eg_propose_basis(s->basis, system, cost) || !locate(s)) {
        for (slong place = 0; place < s->n; place++)
            s->basis[place] = s->real + place;
        locate(s);
    }
    int sign = 0;
    eg_status status = EG_OK;
    if (violated_row(s, &sign) >= 0) {
        eg_system_solve(s->dual, &s->all, s->basis, cost, true);
        status = reach_feasibility(y, s);
    }
    if (status == EG_OK)
        status = reach_optimum(s, cost);
    if (status == EG_UNBOUNDED)
        eg_rationals_set(s->x, s->edge, s->n);
    if (status == EG_OK && options->vertex)
        release_pins(s);
    if (status == EG_OK)
        spread(y, s, s->dual);
    return status;
}

eg_status eg_simplex(fmpq *x, fmpq *y, const eg_system *system, const fmpq *cost,
                     const eg_simplex_options *options)
{
    const slong n = system->variables, real = system->count;
    eg_system pins = {.variables = n};
    for (slong j = 0; j < n; j++)
        eg_constraint_add_si(eg_system_add(&pins), j, 1);
    eg_constraint *rows = flint_malloc((size_t)(real + n + 1) * sizeof *rows);
    for (slong j = 0; j < pins.count; j++)
        rows[real + j] = pins.rows[j];
    for (slong i = 0; i < real; i++) {
        rows[i] = system->rows[i];
        fmpq_zero(y + i);
    }
    fmpq *store = eg_rationals_init(3 * n);
    simplex s = {.all = {n, rows, real + n},
                 .n = n,
                 .real = real,
                 .basis = flint_calloc((size_t)n + 1, sizeof(slong)),
                 .x = x,
                 .dual = store,
                 .edge = store + n,
                 .work = store + 2 * n,
                 .listener = options->listener};
    fmpq_init(s.best);
    fmpq_init(s.ratio);
    fmpq_init(s.slope);
    const eg_status status = run(y, &s, system, cost, options);
    fmpq_clear(s.best);
    fmpq_clear(s.ratio);
    fmpq_clear(s.slope);
    eg_rationals_clear(store, 3 * n);
    flint_free(s.basis);
    flint_free(rows);
    eg_system_clear(&pins);
    return status;
}
