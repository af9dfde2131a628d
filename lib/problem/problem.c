#include "problem/problem.h"

fmpq *eg_rationals_init(slong length)
{
    return _fmpq_vec_init(FLINT_MAX(length, 1));
}

void eg_rationals_clear(fmpq *vector, slong length)
{
    _fmpq_vec_clear(vector, FLINT_MAX(length, 1));
}

void eg_rationals_set(fmpq *vector, const fmpq *source, slong length)
{
    for (slong i = 0; i < length; i++)
        fmpq_set(vector + i, source + i);
}

/* In an LP the terms' denominators mostly divide one determinant. Keeping a common one saves a
 * long gcd for each term. */
void eg_rationals_dot(fmpq_t product, const fmpq *u, const fmpq *v, slong length)
{
    fmpz *above = fmpq_numref(product), *common = fmpq_denref(product);
    fmpz_t below, factor, rest;
    fmpz_init(below);
    fmpz_init(factor);
    fmpz_init(rest);
    fmpq_zero(product);
    for (slong i = 0; i < length; i++) {
        if (fmpq_is_zero(u + i) || fmpq_is_zero(v + i))
            continue;
        fmpz_mul(below, fmpq_denref(u + i), fmpq_denref(v + i));
        fmpz_fdiv_qr(factor, rest, common, below);
        if (!fmpz_is_zero(rest)) {
            fmpz_gcd(rest, rest, below);
            fmpz_divexact(factor, common, rest);
            fmpz_divexact(below, below, rest);
            fmpz_mul(above, above, below);
            fmpz_mul(common, common, below);
        }
        fmpz_mul(factor, factor, fmpq_numref(u + i));
        fmpz_addmul(above, factor, fmpq_numref(v + i));
    }
    fmpq_canonicalise(product);
    fmpz_clear(below);
    fmpz_clear(factor);
    fmpz_clear(rest);
}

void eg_problem_init(eg_problem *problem, slong n, slong m)
{
    problem->n = n;
    problem->m = m;
    fmpq_mat_init(problem->a, m, n);
    problem->b = eg_rationals_init(m);
    problem->c = eg_rationals_init(n);
    fmpq_init(problem->value);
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
    eg_rationals_clear(problem->b, problem->m);
    eg_rationals_clear(problem->c, problem->n);
    fmpq_clear(problem->value);
}

void eg_problem_slack(fmpq_t slack, const eg_problem *problem, slong kappa, const fmpq *x)
{
    eg_rationals_dot(slack, fmpq_mat_entry(problem->a, kappa, 0), x, problem->n);
    fmpq_sub(slack, slack, problem->b + kappa);
}
