#include "problem/problem.h"

static void init(eg_problem *problem, slong n, slong m, slong dense_rows)
{
    *problem = (eg_problem){.n = n, .m = m, .b = eg_rationals_init(m), .c = eg_rationals_init(n)};
    fmpq_mat_init(problem->a, dense_rows, n);
    fmpq_init(problem->value);
}

void eg_problem_init(eg_problem *problem, slong n, slong m)
{
    init(problem, n, m, m);
}

void eg_problem_init_implicit(eg_problem *problem, const eg_null_space *space, eg_system sides)
{
    init(problem, space->n, sides.count, 0);
    problem->space = space;
    problem->sides = sides;
}

void eg_problem_set(eg_problem *problem, const eg_problem *source)
{
    fmpq_mat_set(problem->a, source->a);
    eg_rationals_set(problem->b, source->b, source->m);
    eg_rationals_set(problem->c, source->c, source->n);
    fmpq_set(problem->value, source->value);
}

void eg_problem_clear(eg_problem *problem)
{
    fmpq_mat_clear(problem->a);
    flint_free(problem->sides.rows);
    eg_rationals_clear(problem->b, problem->m);
    eg_rationals_clear(problem->c, problem->n);
    fmpq_clear(problem->value);
}

void eg_problem_slack(fmpq_t slack, const eg_problem *problem, slong kappa, const fmpq *x)
{
    eg_rationals_dot(slack, fmpq_mat_entry(problem->a, kappa, 0), x, problem->n);
    fmpq_sub(slack, slack, problem->b + kappa);
}

eg_system eg_system_of(const eg_problem *problem)
{
    eg_system system = {.variables = problem->n};
    for (slong kappa = 0; kappa < problem->m; kappa++) {
        eg_constraint *row = eg_system_add(&system);
        eg_constraint_add_dense(row, fmpq_mat_entry(problem->a, kappa, 0), problem->n);
        fmpq_set(row->rhs, problem->b + kappa);
        row->source = kappa;
    }
    return system;
}
