#include "exact/simplex.h"

#include "exact/lifting.h"
#include "exact/propose.h"
#include <string.h>

enum {
    REFINEMENTS = 24
};

/* A basis is n rows that are tight at x. Until n real rows are, "pins" x_j = 0 fill it up. A pin
 * may leave in either direction and never returns, and an equality never leaves. Ties go to the
 * least row, which is Bland's rule, so neither phase cycles. */
typedef struct {
    eg_system all; /* the real rows, borrowed, and then the pins */
    slong n, real;
    slong *basis;
    eg_factor factor;             /* of the basis */
    fmpq *slacks;                 /* of the real rows, at x */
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

/* False if the basis is singular. */
static bool locate(simplex *s)
{
    eg_factor_clear(&s->factor);
    eg_factor_init_exactly(&s->factor, eg_system_view(&s->all, s->basis, s->n), false);
    if (s->factor.rank < s->n)
        return false;
    eg_factor_complete(s->x, &s->factor, false);
    for (slong i = 0; i < s->real; i++)
        eg_constraint_slack(s->slacks + i, &s->all.rows[i], s->x);
    return true;
}

static void pivot(simplex *s, slong place, slong row)
{
    s->basis[place] = row;
    locate(s);
    eg_progress(s->listener, "exact pivot %ld", ++s->pivots);
}

/* The least row that x violates, and the sign by which it must move; or -1. */
static slong violated_row(const simplex *s, int *sign)
{
    for (slong i = 0; i < s->real; i++) {
        *sign = -fmpq_sgn(s->slacks + i);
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
        eg_factor_solve(s->edge, &s->factor, s->work, true);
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
    eg_factor_solve(s->edge, &s->factor, s->work, false);
    slong found = -1;
    for (slong i = 0; i < s->real; i++) {
        eg_constraint_dot(s->slope, &s->all.rows[i], s->edge);
        if (fmpq_is_zero(s->slope) || (fmpq_sgn(s->slope) > 0 && !s->all.rows[i].equality))
            continue;
        fmpq_div(s->ratio, s->slacks + i, s->slope);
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
        eg_factor_solve(s->dual, &s->factor, cost, true);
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

static bool is_optimal(simplex *s, const fmpq *cost)
{
    int sign = 0;
    eg_factor_solve(s->dual, &s->factor, cost, true);
    return violated_row(s, &sign) < 0 && improving_place(s) < 0;
}

/* A basis that doubles take for optimal can be thousands of exact pivots away from it, and each of
 * those costs a factorisation. So GLPK goes on from there, with the flaws magnified. Returns
 * whether that ends at an optimum. */
static bool start(simplex *s, eg_proposal proposal, bool cold)
{
    eg_refinement refinement = {.slacks = s->slacks, .duals = s->dual};
    slong *last = flint_calloc((size_t)s->n + 1, sizeof *last);
    for (slong place = 0; place < s->n; place++)
        s->basis[place] = s->real + place;
    bool located = false, optimal = false;
    eg_guess guess = cold ? EG_NO_GUESS : EG_GUESS_OPTIMAL;
    for (int round = 0; round < REFINEMENTS && guess == EG_GUESS_OPTIMAL && !optimal; round++) {
        memcpy(last, s->basis, (size_t)s->n * sizeof *last);
        guess = eg_propose_basis(s->basis, &proposal);
        eg_progress(s->listener, "verifying basis %d exactly", round + 1);
        located = guess != EG_NO_GUESS && locate(s);
        if (!located) {
            memcpy(s->basis, last, (size_t)s->n * sizeof *last);
            break;
        }
        optimal = is_optimal(s, proposal.cost);
        proposal.from = &refinement;
        proposal.plain = false;
    }
    flint_free(last);
    return located ? optimal : locate(s) && is_optimal(s, proposal.cost);
}

static eg_status run(fmpq *y, simplex *s, const eg_system *system, const fmpq *cost,
                     const eg_simplex_options *options)
{
    eg_status status = EG_OK;
    if (!start(s, (eg_proposal){system, cost, NULL, options->plain, s->listener}, options->cold) &&
        (status = reach_feasibility(y, s)) == EG_OK)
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
                 .slacks = eg_rationals_init(real),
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
    eg_rationals_clear(s.slacks, real);
    eg_factor_clear(&s.factor);
    flint_free(s.basis);
    flint_free(rows);
    eg_system_clear(&pins);
    return status;
}
