/* One LP over the cone of directions at x: maximise the sum of t subject to a'd >= t and
 * 0 <= t <= 1, with one t for each tight row a that is in doubt. A cone scales freely, so t = 1 on
 * every row that some direction leaves. On the others t = 0, which makes their duals at least 1. */
#include "exact/tight_rows.h"

#include "exact/simplex.h"

typedef struct {
    eg_system cone;
    slong *copy_of; /* the cone's row for each tight row, or -1 */
    /* A bound stays a bound: its variable is split as d + t / a, and this is the bound's row. */
    slong *split_by;
    slong *margin; /* the t of each row in doubt, or 0 */
} search;

/* 1 / a for the bound that splits variable j. */
static void share_of(fmpq_t share, const search *s, const eg_system *system, slong j)
{
    fmpq_inv(share, system->rows[s->split_by[j]].terms[0].value);
}

static void find_tight_rows(search *s, const eg_system *system, const fmpq *x, const fmpq *y)
{
    for (slong j = 0; j < system->variables; j++)
        s->split_by[j] = -1;
    for (slong i = 0; i < system->count; i++) {
        const eg_constraint *row = &system->rows[i];
        const bool known = row->equality || !fmpq_is_zero(y + i);
        s->copy_of[i] = known || eg_constraint_sign(row, x) == 0 ? s->cone.count : -1;
        if (s->copy_of[i] < 0)
            continue;
        eg_system_add_terms(&s->cone, row)->equality = known;
        s->margin[i] = known ? 0 : s->cone.variables++;
        if (!known && row->count == 1 && s->split_by[row->terms[0].column] < 0)
            s->split_by[row->terms[0].column] = i;
    }
}

static void add_margins(search *s, const eg_system *system)
{
    fmpq_t share;
    fmpq_init(share);
    for (slong i = 0; i < system->count; i++) {
        const eg_constraint *row = &system->rows[i];
        if (s->copy_of[i] < 0 || (row->count == 1 && s->split_by[row->terms[0].column] == i))
            continue;
        eg_constraint *copy = &s->cone.rows[s->copy_of[i]];
        for (slong t = 0; t < row->count; t++)
            if (s->split_by[row->terms[t].column] >= 0) {
                share_of(share, s, system, row->terms[t].column);
                fmpq_mul(share, share, row->terms[t].value);
                eg_constraint_add(copy, s->margin[s->split_by[row->terms[t].column]], share);
            }
        if (s->margin[i] > 0)
            eg_constraint_add_si(copy, s->margin[i], -1);
    }
    for (slong t = system->variables; t < s->cone.variables; t++) {
        eg_constraint_add_si(eg_system_add(&s->cone), t, 1);
        eg_constraint *cap = eg_system_add(&s->cone);
        eg_constraint_add_si(cap, t, -1);
        fmpq_set_si(cap->rhs, -1, 1);
    }
    fmpq_clear(share);
}

/* Makes them so many that a step of 2^-halvings at this slope keeps half of a positive value. */
static void keep_half(slong *halvings, const fmpq_t value, const fmpq_t slope)
{
    if (fmpq_sgn(slope) < 0)
        *halvings = FLINT_MAX(*halvings, eg_binary_exponent(slope) - eg_binary_exponent(value) + 3);
}

static void add_part(fmpq_t value, fmpq_t change, slong halvings)
{
    fmpq_div_2exp(change, change, (ulong)halvings);
    fmpq_add(value, value, change);
}

static void step_inside(fmpq *x, const search *s, const eg_system *system, fmpq *d)
{
    fmpq *slack = eg_rationals_init(2), *slope = slack + 1;
    for (slong j = 0; j < system->variables; j++)
        if (s->split_by[j] >= 0) {
            share_of(slope, s, system, j);
            fmpq_addmul(d + j, slope, d + s->margin[s->split_by[j]]);
        }
    slong halvings = 0;
    for (slong i = 0; i < system->count; i++) {
        if (s->copy_of[i] >= 0)
            continue;
        eg_constraint_dot(slope, &system->rows[i], d);
        if (fmpq_sgn(slope) < 0)
            eg_constraint_slack(slack, &system->rows[i], x);
        keep_half(&halvings, slack, slope);
    }
    for (slong j = 0; j < system->variables; j++)
        add_part(x + j, d + j, halvings);
    eg_rationals_clear(slack, 2);
}

static void widen_dual(fmpq *y, const search *s, const eg_system *system, fmpq *dual)
{
    slong halvings = 0;
    for (slong i = 0; i < system->count; i++)
        if (s->copy_of[i] >= 0 && !system->rows[i].equality)
            keep_half(&halvings, y + i, dual + s->copy_of[i]);
    for (slong i = 0; i < system->count; i++)
        if (s->copy_of[i] >= 0)
            add_part(y + i, dual + s->copy_of[i], halvings);
}

eg_status eg_find_tight_rows(fmpq *x, fmpq *y, const eg_system *system, const eg_listener *listener)
{
    slong *store = flint_calloc((size_t)(2 * system->count + system->variables + 1), sizeof *store);
    search s = {
        {.variables = system->variables}, store, store + 2 * system->count, store + system->count};
    find_tight_rows(&s, system, x, y);
    add_margins(&s, system);
    const slong variables = s.cone.variables, length = 2 * variables + s.cone.count;
    fmpq *cost = eg_rationals_init(length), *d = cost + variables, *dual = d + variables;
    for (slong t = system->variables; t < variables; t++)
        fmpq_set_si(cost + t, -1, 1);
    const eg_status status =
        variables == system->variables
            ? EG_OK
            : eg_simplex(d, dual, &s.cone, cost, &(eg_simplex_options){.listener = listener});
    if (status == EG_OK) {
        step_inside(x, &s, system, d);
        widen_dual(y, &s, system, dual);
    }
    eg_rationals_clear(cost, length);
    eg_system_clear(&s.cone);
    flint_free(store);
    return status == EG_OK ? EG_OK : EG_INTERNAL;
}
