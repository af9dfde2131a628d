#include "exact/eliminate.h"

static void add_multiple(fmpq *to, const fmpq *from, const fmpq_t factor, slong length)
{
    for (slong i = 0; i < length; i++)
        if (!fmpq_is_zero(from + i))
            fmpq_addmul(to + i, from + i, factor);
}

bool eg_elimination_apply(fmpq *slack, const eg_elimination *e, const eg_constraint *row)
{
    for (slong j = 0; j < e->variables; j++)
        fmpq_zero(slack + j);
    fmpq_neg(slack + e->variables, row->rhs);
    for (slong t = 0; t < row->count; t++) {
        const eg_term *term = &row->terms[t];
        if (e->solved[term->column] != NULL)
            add_multiple(slack, e->solved[term->column], term->value, e->variables + 1);
        else
            fmpq_add(slack + term->column, slack + term->column, term->value);
    }
    for (slong j = 0; j < e->variables; j++)
        if (!fmpq_is_zero(slack + j))
            return true;
    return false;
}

/* The variable of the equation that spreads least: it is in few rows and few earlier solutions. */
static slong choose_pivot(const eg_elimination *e, const fmpq *equation, const slong *uses)
{
    slong pivot = 0, least = WORD_MAX;
    for (slong j = 0; j < e->variables; j++) {
        if (fmpq_is_zero(equation + j))
            continue;
        slong spread = uses[j];
        for (slong i = 0; i < e->variables; i++)
            spread += e->solved[i] != NULL && !fmpq_is_zero(e->solved[i] + j);
        if (spread <= least) {
            least = spread;
            pivot = j;
        }
    }
    return pivot;
}

/* Takes over the equation. */
static void solve_for(eg_elimination *e, slong pivot, fmpq *equation)
{
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_swap(factor, equation + pivot);
    fmpq_neg(factor, factor);
    for (slong j = 0; j <= e->variables; j++)
        if (!fmpq_is_zero(equation + j))
            fmpq_div(equation + j, equation + j, factor);
    for (slong i = 0; i < e->variables; i++)
        if (e->solved[i] != NULL && !fmpq_is_zero(e->solved[i] + pivot)) {
            fmpq_zero(factor);
            fmpq_swap(factor, e->solved[i] + pivot);
            add_multiple(e->solved[i], equation, factor, e->variables + 1);
        }
    e->solved[pivot] = equation;
    e->kept--;
    fmpq_clear(factor);
}

void eg_elimination_init(eg_elimination *e, const eg_system *system, const eg_listener *listener)
{
    const slong variables = system->variables;
    *e =
        (eg_elimination){variables, variables, flint_calloc((size_t)variables + 1, sizeof(fmpq *))};
    slong *uses = flint_calloc((size_t)variables + 1, sizeof *uses);
    for (slong i = 0; i < system->count; i++)
        for (slong t = 0; t < system->rows[i].count; t++)
            uses[system->rows[i].terms[t].column]++;
    for (slong length = 1; length <= variables; length++) /* short equations first */
        for (slong i = 0; i < system->count; i++) {
            if (!system->rows[i].equality || system->rows[i].count != length)
                continue;
            eg_progress(listener, "eliminating equalities: %ld variables left", e->kept);
            fmpq *equation = eg_rationals_init(variables + 1);
            if (eg_elimination_apply(equation, e, &system->rows[i]))
                solve_for(e, choose_pivot(e, equation, uses), equation);
            else
                eg_rationals_clear(equation, variables + 1);
        }
    flint_free(uses);
}

void eg_elimination_clear(eg_elimination *e)
{
    for (slong j = 0; j < e->variables; j++)
        if (e->solved[j] != NULL)
            eg_rationals_clear(e->solved[j], e->variables + 1);
    flint_free(e->solved);
}
