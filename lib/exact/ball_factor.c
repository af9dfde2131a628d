#include "exact/ball_factor.h"

static const eg_factor_row *row_of(const eg_ball_factor *lu, slong step)
{
    return &lu->f->rows[lu->f->pivots[step].row];
}

static arb_ptr upper_of(const eg_ball_factor *lu, slong step)
{
    return lu->steps[step] + row_of(lu, step)->lower.count;
}

static arb_ptr pivot_of(const eg_ball_factor *lu, slong step)
{
    return upper_of(lu, step) + row_of(lu, step)->upper.count;
}

static void subtract_row(arb_ptr from, const eg_ball_factor *lu, slong step, const arb_t factor,
                         slong prec)
{
    const eg_residues *upper = &row_of(lu, step)->upper;
    for (slong t = 0; t < upper->count && !arb_is_zero(factor); t++)
        arb_submul(from + upper->entries[t].at, upper_of(lu, step) + t, factor, prec);
}

/* Returns the bits of the worst pivot. */
static slong eliminate(const eg_ball_factor *lu, slong prec)
{
    const eg_factor *f = lu->f;
    eg_pool pool = {0};
    arb_ptr work = eg_vector(&pool, f->view.variables);
    slong worst = prec;
    for (slong step = 0; step < f->rank; step++) {
        const eg_integer_row *source = &f->integers[f->pivots[step].row];
        const eg_factor_row *row = row_of(lu, step);
        for (slong t = 0; t < source->count; t++)
            arb_set_fmpz(work + source->terms[t].column, source->values + t);
        for (slong t = 0; t < row->lower.count; t++) {
            const slong earlier = row->lower.entries[t].at;
            arb_div(lu->steps[step] + t, work + f->pivots[earlier].column, pivot_of(lu, earlier),
                    prec);
            arb_zero(work + f->pivots[earlier].column);
            subtract_row(work, lu, earlier, lu->steps[step] + t, prec);
        }
        for (slong t = 0; t <= row->upper.count; t++) {
            arb_ptr entry =
                work + (t < row->upper.count ? row->upper.entries[t].at : f->pivots[step].column);
            arb_swap(upper_of(lu, step) + t, entry);
            arb_zero(entry);
        }
        worst = FLINT_MIN(worst, arb_rel_accuracy_bits(pivot_of(lu, step)));
    }
    eg_pool_clear(&pool);
    return worst;
}

void eg_ball_factor_init(eg_ball_factor *lu, const eg_factor *f, slong prec)
{
    *lu = (eg_ball_factor){
        .f = f, .steps = flint_calloc((size_t)f->rank + 1, sizeof(arb_ptr)), .prec = prec};
    for (slong step = 0; step < f->rank; step++)
        lu->steps[step] =
            eg_vector(&lu->pool, row_of(lu, step)->lower.count + row_of(lu, step)->upper.count + 1);
    for (slong spare = FLINT_BITS; eliminate(lu, prec + spare) < prec;)
        spare *= 3;
}

void eg_ball_factor_clear(eg_ball_factor *lu)
{
    flint_free(lu->steps);
    eg_pool_clear(&lu->pool);
}

static void rescale(arb_t x, const eg_factor *f, slong row, slong prec)
{
    if (!fmpz_is_one(f->integers[row].scale))
        arb_mul_fmpz(x, x, f->integers[row].scale, prec);
}

static void divide(arb_t quotient, arb_t x, const arb_t pivot, slong prec)
{
    if (arb_is_one(pivot))
        arb_swap(quotient, x);
    else
        arb_div(quotient, x, pivot, prec);
}

void eg_ball_factor_solve(arb_ptr x, const eg_ball_factor *lu, arb_ptr rhs, slong prec)
{
    const eg_factor *f = lu->f;
    for (slong step = 0; step < f->rank; step++) {
        const eg_residues *lower = &row_of(lu, step)->lower;
        arb_ptr entry = rhs + f->pivots[step].row;
        rescale(entry, f, f->pivots[step].row, prec);
        for (slong t = 0; t < lower->count; t++)
            arb_submul(entry, lu->steps[step] + t, rhs + f->pivots[lower->entries[t].at].row, prec);
    }
    for (slong step = f->rank - 1; step >= 0; step--) {
        const eg_residues *upper = &row_of(lu, step)->upper;
        arb_ptr entry = rhs + f->pivots[step].row;
        for (slong t = 0; t < upper->count; t++)
            arb_submul(entry, upper_of(lu, step) + t, x + upper->entries[t].at, prec);
        divide(x + f->pivots[step].column, entry, pivot_of(lu, step), prec);
    }
}

void eg_ball_factor_solve_transposed(arb_ptr x, const eg_ball_factor *lu, arb_ptr rhs, slong prec)
{
    const eg_factor *f = lu->f;
    for (slong step = 0; step < f->rank; step++) {
        divide(x + f->pivots[step].row, rhs + f->pivots[step].column, pivot_of(lu, step), prec);
        subtract_row(rhs, lu, step, x + f->pivots[step].row, prec);
    }
    for (slong step = f->rank - 1; step >= 0; step--) {
        const eg_residues *lower = &row_of(lu, step)->lower;
        arb_ptr entry = x + f->pivots[step].row;
        for (slong t = 0; t < lower->count; t++)
            arb_submul(x + f->pivots[lower->entries[t].at].row, lu->steps[step] + t, entry, prec);
        rescale(entry, f, f->pivots[step].row, prec);
    }
}
