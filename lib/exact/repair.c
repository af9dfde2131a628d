#include "exact/repair.h"

#include "exact/simplex.h"

static void row_size(fmpq_t size, fmpq_t work, const eg_constraint *row)
{
    fmpq_abs(size, row->rhs);
    for (slong t = 0; t < row->count; t++) {
        fmpq_abs(work, row->terms[t].value);
        if (fmpq_cmp(work, size) > 0)
            fmpq_set(size, work);
    }
    if (row->count == 0 && fmpq_cmp_ui(size, 1) < 0)
        fmpq_one(size);
}

/* Each row gains a nonnegative variable that slackens it, and an equality one for each side. */
void eg_least_repair(fmpq *moves, fmpq_t largest, const eg_system *system,
                     const eg_listener *listener)
{
    eg_system elastic = {.variables = system->variables};
    fmpq *size = eg_rationals_init(2);
    for (slong i = 0; i < system->count; i++) {
        eg_constraint *row = eg_system_add_copy(&elastic, &system->rows[i]);
        row_size(size, size + 1, row);
        for (int side = 0; side <= row->equality; side++, fmpq_neg(size, size))
            eg_constraint_add(row, elastic.variables++, size);
    }
    fmpq *cost = eg_rationals_init(elastic.variables), *x = eg_rationals_init(elastic.variables);
    for (slong j = system->variables; j < elastic.variables; j++) {
        eg_constraint_add_si(eg_system_add(&elastic), j, 1);
        fmpq_one(cost + j);
    }
    fmpq *y = eg_rationals_init(elastic.count);
    eg_simplex(x, y, &elastic, cost, &(eg_simplex_options){.listener = listener});
    fmpq_zero(largest);
    for (slong j = system->variables; j < elastic.variables; j++)
        if (fmpq_cmp(x + j, largest) > 0)
            fmpq_set(largest, x + j);
    for (slong i = 0; i < system->count; i++) {
        eg_constraint_slack(moves + i, &system->rows[i], x);
        if (fmpq_sgn(moves + i) > 0 && !system->rows[i].equality)
            fmpq_zero(moves + i);
    }
    eg_rationals_clear(size, 2);
    eg_rationals_clear(cost, elastic.variables);
    eg_rationals_clear(x, elastic.variables);
    eg_rationals_clear(y, elastic.count);
    eg_system_clear(&elastic);
}
