#include "theorems/definitions.h"

/* a_kappa, and for kappa = m, c. */
static arb_ptr row_of(eg_calc in, const eg_problem *p, slong kappa)
{
    return eg_from_rationals(in, kappa == p->m ? p->c : fmpq_mat_entry(p->a, kappa, 0), p->n);
}

static arb_ptr slack_of(eg_calc in, const eg_problem *p, slong kappa, arb_srcptr x)
{
    return eg_sub(in, eg_dot(in, row_of(in, p, kappa), x, p->n),
                  kappa == p->m ? p->value : p->b + kappa);
}

static arb_ptr scaled_row(eg_calc in, const eg_problem *p, slong kappa, arb_srcptr x)
{
    return eg_over(in, row_of(in, p, kappa), slack_of(in, p, kappa, x), p->n);
}

arb_ptr eg_defined_slacks(eg_calc in, const eg_problem *problem, arb_srcptr x)
{
    arb_ptr slacks = eg_vector(in.pool, problem->m + 1);
    for (slong kappa = 0; kappa <= problem->m; kappa++)
        arb_set(slacks + kappa, slack_of(in, problem, kappa, x));
    return slacks;
}

arb_ptr eg_defined_slopes(eg_calc in, const eg_problem *problem, arb_srcptr x, arb_srcptr d)
{
    arb_ptr slopes = eg_vector(in.pool, problem->m + 1);
    for (slong kappa = 0; kappa <= problem->m; kappa++)
        arb_set(slopes + kappa, eg_dot(in, scaled_row(in, problem, kappa, x), d, problem->n));
    return slopes;
}

/* M + weight v v', with M stored by rows. */
static arb_ptr plus_outer(eg_calc in, arb_srcptr matrix, arb_srcptr weight, arb_srcptr v, slong n)
{
    arb_ptr sum = eg_copy(in, matrix, n * n);
    for (slong i = 0; i < n; i++)
        _arb_vec_scalar_addmul(sum + i * n, v, n, eg_mul(in, weight, v + i), in.prec);
    return sum;
}

arb_ptr eg_defined_solve(eg_calc in, arb_srcptr matrix, arb_srcptr v, slong n)
{
    arb_mat_t square, column;
    arb_mat_init(square, n, n);
    arb_mat_init(column, n, 1);
    _arb_vec_set(square->entries, matrix, n * n);
    _arb_vec_set(column->entries, v, n);
    if (!arb_mat_solve(column, square, column, in.prec))
        _arb_vec_indeterminate(column->entries, n);
    arb_ptr solution = eg_copy(in, column->entries, n);
    arb_mat_clear(square);
    arb_mat_clear(column);
    return solution;
}

arb_ptr eg_defined_direction(eg_calc in, const eg_problem *problem, arb_srcptr x, eg_defined which)
{
    const slong n = problem->n, m = problem->m;
    arb_srcptr one = eg_whole(in, 1), b = eg_vector(in.pool, n * n), eta = eg_vector(in.pool, n);
    for (slong kappa = 0; kappa < m; kappa++) {
        arb_srcptr row = scaled_row(in, problem, kappa, x);
        b = plus_outer(in, b, one, row, n);
        eta = eg_vec_add(in, eta, row, n);
    }
    arb_srcptr c_over_f = scaled_row(in, problem, m, x);
    arb_srcptr g = eg_vec_sub(in, eg_times(in, eg_whole(in, m + 1), c_over_f, n), eta, n);
    const struct {
        arb_srcptr matrix, vector;
    } systems[] = {
        [EG_DEFINED_CENTERING] = {b, eta},
        [EG_DEFINED_AFFINE] = {b, c_over_f},
        [EG_DEFINED_NEWTON] = {plus_outer(in, plus_outer(in, b, one, g, n), eg_whole(in, -(m + 1)),
                                          c_over_f, n),
                               g},
        [EG_DEFINED_PROJECTIVE] = {plus_outer(in, b, eg_fraction(in, -1, m + 1), eta, n), g},
    };
    return eg_vec_neg(in, eg_defined_solve(in, systems[which].matrix, systems[which].vector, n), n);
}
