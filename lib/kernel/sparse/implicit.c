#include "kernel/sparse/implicit.h"

eg_implicit *eg_implicit_new(const eg_problem *problem)
{
    const slong m = problem->m;
    eg_implicit *a = flint_malloc(sizeof *a);
    *a = (eg_implicit){.problem = problem,
                       .scales = _fmpz_vec_init(m + 1),
                       .rows = flint_calloc((size_t)m + 1, sizeof(fmpq *))};
    pthread_mutex_init(&a->lock, NULL);
    eg_integer_row *integers = eg_integer_rows(&problem->sides);
    eg_ball_matrix_init(&a->sides, m, eg_system_nonzeros(&problem->sides));
    for (slong kappa = 0; kappa < m; kappa++) {
        const eg_integer_row *side = &integers[kappa];
        for (slong t = 0; t < side->count; t++)
            arb_set_fmpz(eg_ball_matrix_add(&a->sides, side->terms[t].column), side->values + t);
        eg_ball_matrix_end_row(&a->sides);
        fmpz_set(a->scales + kappa, side->scale);
    }
    eg_ball_matrix_init_transpose(&a->sides_transposed, &a->sides, problem->space->variables);
    eg_integer_rows_free(integers, m);
    return a;
}

void eg_implicit_free(eg_implicit *a)
{
    for (slong kappa = 0; kappa < a->problem->m; kappa++)
        if (a->rows[kappa] != NULL)
            eg_rationals_clear(a->rows[kappa], a->problem->n);
    flint_free(a->rows);
    for (int i = 0; i < FLINT_BITS; i++)
        eg_ball_factor_clear(&a->factors[i]);
    eg_saddle_shape_free(a->shape, a->problem);
    eg_ball_matrix_clear(&a->sides_transposed);
    eg_ball_matrix_clear(&a->sides);
    _fmpz_vec_clear(a->scales, a->problem->m + 1);
    pthread_mutex_destroy(&a->lock);
    flint_free(a);
}

static const eg_ball_factor *factor_for(eg_implicit *a, slong prec)
{
    const int level = (int)FLINT_BIT_COUNT((ulong)prec);
    pthread_mutex_lock(&a->lock);
    if (a->factors[level].f == NULL)
        eg_ball_factor_init(&a->factors[level], &a->problem->space->factor, WORD(1) << level);
    pthread_mutex_unlock(&a->lock);
    return &a->factors[level];
}

static void unscale(arb_ptr y, const eg_implicit *a, slong prec)
{
    for (slong kappa = 0; kappa < a->problem->m; kappa++)
        if (!fmpz_is_one(a->scales + kappa))
            arb_div_fmpz(y + kappa, y + kappa, a->scales + kappa, prec);
}

void eg_implicit_apply(arb_ptr products, eg_implicit *a, arb_srcptr d, slong prec)
{
    const eg_null_space *space = a->problem->space;
    eg_pool pool = {0};
    prec += space->loss;
    arb_srcptr lifted = eg_null_space_lift(&pool, space, factor_for(a, prec), d, prec);
    eg_ball_matrix_apply(products, &a->sides, lifted, prec);
    unscale(products, a, prec);
    eg_pool_clear(&pool);
}

void eg_implicit_combine(arb_ptr sum, eg_implicit *a, arb_srcptr y, slong prec)
{
    const eg_null_space *space = a->problem->space;
    eg_pool pool = {0};
    prec += space->loss;
    arb_ptr g = eg_vector(&pool, space->variables),
            weights = eg_copy(eg_at(&pool, prec), y, a->problem->m);
    unscale(weights, a, prec);
    eg_ball_matrix_apply(g, &a->sides_transposed, weights, prec);
    _arb_vec_swap(sum, eg_null_space_lower(&pool, factor_for(a, prec), g, prec), space->n);
    eg_pool_clear(&pool);
}

const fmpq *eg_implicit_row(eg_implicit *a, slong kappa)
{
    const eg_null_space *space = a->problem->space;
    pthread_mutex_lock(&a->lock);
    if (a->rows[kappa] == NULL) {
        fmpq *g = eg_rationals_init(space->variables);
        eg_constraint_spread(g, &a->problem->sides.rows[kappa], &(const fmpq){1, 1});
        a->rows[kappa] = eg_rationals_init(space->n);
        eg_null_space_reduce(a->rows[kappa], space, g);
        eg_rationals_clear(g, space->variables);
    }
    pthread_mutex_unlock(&a->lock);
    return a->rows[kappa];
}

const eg_saddle_shape *eg_implicit_shape(eg_implicit *a)
{
    pthread_mutex_lock(&a->lock);
    if (a->shape == NULL)
        a->shape = eg_saddle_shape_new(a->problem);
    pthread_mutex_unlock(&a->lock);
    return a->shape;
}
