#include "exact/ball_factor.h"

static const eg_factor_row *row_of(const eg_factor *f, slong step)
{
    return &f->rows[f->pivots[step].row];
}

static void lay_out(eg_ball_factor *lu)
{
    const eg_factor *f = lu->f;
    slong below = 0, above = 0;
    for (slong step = 0; step < f->rank; step++) {
        below += row_of(f, step)->lower.count;
        above += row_of(f, step)->upper.count;
    }
    eg_ball_matrix_init(&lu->lower, f->rank, below);
    eg_ball_matrix_init(&lu->upper, f->rank, above);
    for (slong step = 0; step < f->rank; step++) {
        const eg_factor_row *row = row_of(f, step);
        for (slong t = 0; t < row->lower.count; t++)
            eg_ball_matrix_add(&lu->lower, row->lower.entries[t].at);
        for (slong t = 0; t < row->upper.count; t++)
            eg_ball_matrix_add(&lu->upper, f->column_step[row->upper.entries[t].at]);
        eg_ball_matrix_end_row(&lu->lower);
        eg_ball_matrix_end_row(&lu->upper);
    }
}

static void take(arb_t to, arb_t from)
{
    arb_swap(to, from);
    arb_zero(from);
}

static bool is_empty(const eg_ball_matrix *a, slong row)
{
    return a->start[row] == a->start[row + 1];
}

/* Returns the bits of the worst pivot. */
static slong eliminate(const eg_ball_factor *lu, slong prec)
{
    const eg_factor *f = lu->f;
    const eg_ball_matrix *lower = &lu->lower, *upper = &lu->upper;
    eg_pool pool = {0};
    arb_ptr work = eg_vector(&pool, f->rank), factor = eg_scalar(&pool);
    slong worst = prec;
    for (slong step = 0; step < f->rank; step++) {
        const eg_integer_row *source = &f->integers[f->pivots[step].row];
        for (slong t = 0; t < source->count; t++)
            arb_set_fmpz(work + f->column_step[source->terms[t].column], source->values + t);
        for (slong at = lower->start[step]; at < lower->start[step + 1]; at++) {
            const slong earlier = lower->columns[at];
            take(lower->values + at, work + earlier);
            if (is_empty(upper, earlier) || arb_is_zero(lower->values + at))
                continue;
            arb_div(factor, lower->values + at, lu->pivots + earlier, prec);
            for (slong t = upper->start[earlier]; t < upper->start[earlier + 1]; t++)
                arb_submul(work + upper->columns[t], upper->values + t, factor, prec);
        }
        for (slong at = upper->start[step]; at < upper->start[step + 1]; at++)
            take(upper->values + at, work + upper->columns[at]);
        take(lu->pivots + step, work + step);
        worst = FLINT_MIN(worst, arb_rel_accuracy_bits(lu->pivots + step));
    }
    eg_pool_clear(&pool);
    return worst;
}

void eg_ball_factor_init(eg_ball_factor *lu, const eg_factor *f, slong prec)
{
    *lu = (eg_ball_factor){.f = f, .prec = prec};
    lu->pivots = eg_vector(&lu->pool, f->rank);
    lay_out(lu);
    for (slong spare = FLINT_BITS; eliminate(lu, prec + spare) < prec;)
        spare *= 3;
    eg_ball_matrix_init_transpose(&lu->lower_transposed, &lu->lower, f->rank);
    eg_ball_matrix_init_transpose(&lu->upper_transposed, &lu->upper, f->rank);
}

void eg_ball_factor_clear(eg_ball_factor *lu)
{
    eg_ball_matrix_clear(&lu->lower_transposed);
    eg_ball_matrix_clear(&lu->upper_transposed);
    eg_ball_matrix_clear(&lu->lower);
    eg_ball_matrix_clear(&lu->upper);
    eg_pool_clear(&lu->pool);
}

static void rescale(arb_t x, const eg_factor *f, slong row, slong prec)
{
    if (!fmpz_is_one(f->integers[row].scale))
        arb_mul_fmpz(x, x, f->integers[row].scale, prec);
}

static void divide(arb_t x, const arb_t pivot, slong prec)
{
    if (!arb_is_exact(pivot) || arf_cmpabs_2exp_si(arb_midref(pivot), 0) != 0)
        arb_div(x, x, pivot, prec);
    else if (arf_sgn(arb_midref(pivot)) < 0)
        arb_neg(x, x);
}

/* In place, by step. An entry of y that the second pass has no work on is divided in the first. */
static void substitute(arb_ptr y, const eg_ball_factor *lu, bool transposed, slong prec)
{
    const eg_ball_matrix *first = transposed ? &lu->upper_transposed : &lu->lower,
                         *readers = transposed ? &lu->upper : &lu->lower_transposed,
                         *second = transposed ? &lu->lower_transposed : &lu->upper;
    const slong rank = lu->f->rank;
    eg_pool pool = {0};
    arb_ptr own = eg_vector(&pool, rank);
    arb_ptr quotients = flint_calloc((size_t)rank + 1, sizeof *quotients); /* borrowed */
    for (slong step = 0; step < rank; step++) {
        eg_ball_row_submul(y + step, first, step, quotients, prec);
        if (is_empty(second, step)) {
            divide(y + step, lu->pivots + step, prec);
            quotients[step] = y[step];
        } else if (!is_empty(readers, step)) {
            arb_set(own + step, y + step);
            divide(own + step, lu->pivots + step, prec);
            quotients[step] = own[step];
        }
    }
    for (slong step = rank - 1; step >= 0; step--)
        if (!is_empty(second, step)) {
            eg_ball_row_submul(y + step, second, step, y, prec);
            divide(y + step, lu->pivots + step, prec);
        }
    flint_free(quotients);
    eg_pool_clear(&pool);
}

void eg_ball_factor_solve(arb_ptr x, const eg_ball_factor *lu, arb_ptr rhs, slong prec)
{
    const eg_factor *f = lu->f;
    eg_pool pool = {0};
    arb_ptr y = eg_vector(&pool, f->rank);
    for (slong step = 0; step < f->rank; step++) {
        arb_swap(y + step, rhs + f->pivots[step].row);
        rescale(y + step, f, f->pivots[step].row, prec);
    }
    substitute(y, lu, false, prec);
    for (slong step = 0; step < f->rank; step++)
        arb_swap(x + f->pivots[step].column, y + step);
    eg_pool_clear(&pool);
}

void eg_ball_factor_solve_transposed(arb_ptr x, const eg_ball_factor *lu, arb_ptr rhs, slong prec)
{
    const eg_factor *f = lu->f;
    eg_pool pool = {0};
    arb_ptr y = eg_vector(&pool, f->rank);
    for (slong step = 0; step < f->rank; step++)
        arb_swap(y + step, rhs + f->pivots[step].column);
    substitute(y, lu, true, prec);
    for (slong step = 0; step < f->rank; step++) {
        rescale(y + step, f, f->pivots[step].row, prec);
        arb_swap(x + f->pivots[step].row, y + step);
    }
    eg_pool_clear(&pool);
}
