#include "kernel/sparse/implicit.h"

eg_implicit *eg_implicit_new(const eg_problem *problem)
{
    eg_implicit *a = flint_malloc(sizeof *a);
    *a = (eg_implicit){.problem = problem,
                       .sides = eg_integer_rows(&problem->sides),
                       .rows = flint_calloc((size_t)problem->m + 1, sizeof(fmpq *))};
    return a;
}

void eg_implicit_free(eg_implicit *a)
{
    for (slong kappa = 0; kappa < a->problem->m; kappa++)
        if (a->rows[kappa] != NULL)
            eg_rationals_clear(a->rows[kappa], a->problem->n);
    flint_free(a->rows);
    eg_integer_rows_free(a->sides, a->problem->m);
    eg_ball_factor_clear(&a->lu);
    flint_free(a);
}

/* Returns the precision to work at. */
static slong prepare(eg_implicit *a, slong prec)
{
    const eg_null_space *space = a->problem->space;
    prec += space->loss;
    if (a->lu.prec < prec || a->lu.prec > 8 * prec) {
        eg_ball_factor_clear(&a->lu);
        eg_ball_factor_init(&a->lu, &space->factor, prec + prec / 4);
    }
    return prec;
}

void eg_implicit_apply(arb_ptr products, eg_implicit *a, arb_srcptr d, slong prec)
{
    eg_pool pool = {0};
    prec = prepare(a, prec);
    arb_srcptr lifted = eg_null_space_lift(&pool, a->problem->space, &a->lu, d, prec);
    for (slong kappa = 0; kappa < a->problem->m; kappa++) {
        const eg_integer_row *side = &a->sides[kappa];
        arb_mul_fmpz(products + kappa, lifted + side->terms[0].column, side->values, prec);
        for (slong t = 1; t < side->count; t++)
            arb_addmul_fmpz(products + kappa, lifted + side->terms[t].column, side->values + t,
                            prec);
        if (!fmpz_is_one(side->scale))
            arb_div_fmpz(products + kappa, products + kappa, side->scale, prec);
    }
    eg_pool_clear(&pool);
}

void eg_implicit_combine(arb_ptr sum, eg_implicit *a, arb_srcptr y, slong prec)
{
    eg_pool pool = {0};
    prec = prepare(a, prec);
    arb_ptr g = eg_vector(&pool, a->problem->space->variables), weight = eg_scalar(&pool);
    for (slong kappa = 0; kappa < a->problem->m; kappa++) {
        const eg_integer_row *side = &a->sides[kappa];
        if (!fmpz_is_one(side->scale))
            arb_div_fmpz(weight, y + kappa, side->scale, prec);
        for (slong t = 0; t < side->count; t++)
            arb_addmul_fmpz(g + side->terms[t].column,
                            fmpz_is_one(side->scale) ? y + kappa : weight, side->values + t, prec);
    }
    _arb_vec_set(sum, eg_null_space_lower(&pool, &a->lu, g, prec), a->problem->n);
    eg_pool_clear(&pool);
}

const fmpq *eg_implicit_row(eg_implicit *a, slong kappa)
{
    const eg_null_space *space = a->problem->space;
    if (a->rows[kappa] == NULL) {
        fmpq *g = eg_rationals_init(space->variables);
        eg_constraint_spread(g, &a->problem->sides.rows[kappa], &(const fmpq){1, 1});
        a->rows[kappa] = eg_rationals_init(space->n);
        eg_null_space_reduce(a->rows[kappa], space, g);
        eg_rationals_clear(g, space->variables);
    }
    return a->rows[kappa];
}
