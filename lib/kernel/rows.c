#include "kernel/rows.h"

#include "base/formula.h"

static void split_row(eg_rows *rows, slong kappa, const fmpq *a, const fmpq_t b)
{
    fmpz *integers = fmpz_mat_entry(rows->integers, kappa, 0);
    fmpq *scale = rows->scale + kappa;
    for (slong j = 0; j < rows->n; j++)
        fmpz_lcm(fmpq_denref(scale), fmpq_denref(scale), fmpq_denref(a + j));
    for (slong j = 0; j < rows->n; j++) {
        fmpz_divexact(integers + j, fmpq_denref(scale), fmpq_denref(a + j));
        fmpz_mul(integers + j, integers + j, fmpq_numref(a + j));
    }
    _fmpz_vec_content(fmpq_numref(scale), integers, rows->n);
    if (fmpq_is_zero(scale)) /* only c can be zero */
        fmpq_one(scale);
    _fmpz_vec_scalar_divexact_fmpz(integers, integers, rows->n, fmpq_numref(scale));
    fmpq_div(rows->rhs + kappa, b, scale);
    rows->height[kappa] = FLINT_ABS(_fmpz_vec_max_bits(integers, rows->n));
}

void eg_rows_init(eg_rows *rows, const eg_problem *problem)
{
    const slong n = problem->n, m = problem->m;
    if (problem->space != NULL) {
        *rows = (eg_rows){.problem = problem, .n = n, .m = m, .implicit = eg_implicit_new(problem)};
        return;
    }
    *rows = (eg_rows){.problem = problem,
                      .n = n,
                      .m = m,
                      .scale = eg_rationals_init(m + 1),
                      .rhs = eg_rationals_init(m + 1),
                      .height = flint_calloc((size_t)m + 1, sizeof(slong)),
                      .start = flint_calloc((size_t)m + 1, sizeof(slong)),
                      .columns = flint_malloc((size_t)(m * n + 1) * sizeof(slong))};
    fmpz_mat_init(rows->integers, m + 1, n);
    split_row(rows, m, problem->c, problem->value);
    for (slong kappa = 0, count = 0; kappa < m; kappa++) {
        split_row(rows, kappa, fmpq_mat_entry(problem->a, kappa, 0), problem->b + kappa);
        for (slong j = 0; j < n; j++)
            if (!fmpz_is_zero(fmpz_mat_entry(rows->integers, kappa, j)))
                rows->columns[count++] = j;
        rows->start[kappa + 1] = count;
    }
    rows->small = eg_small_rows_of(rows->integers, m);
}

void eg_rows_clear(eg_rows *rows)
{
    if (rows->implicit != NULL) {
        eg_implicit_free(rows->implicit);
        return;
    }
    fmpz_mat_clear(rows->integers);
    eg_rationals_clear(rows->scale, rows->m + 1);
    eg_rationals_clear(rows->rhs, rows->m + 1);
    flint_free(rows->height);
    flint_free(rows->start);
    flint_free(rows->columns);
    gsl_matrix_free(rows->small.a);
}

void eg_rows_rescale(arb_t scaled, const eg_rows *rows, slong kappa, const arb_t x, slong prec)
{
    const fmpq *scale = rows->scale + kappa;
    if (fmpz_is_one(fmpq_numref(scale)))
        arb_set_round(scaled, x, prec);
    else
        arb_mul_fmpz(scaled, x, fmpq_numref(scale), prec);
    if (!fmpz_is_one(fmpq_denref(scale)))
        arb_div_fmpz(scaled, scaled, fmpq_denref(scale), prec);
}

static void row_dot(arb_t product, const eg_rows *rows, slong kappa, arb_srcptr v, slong prec)
{
    const fmpz *row = fmpz_mat_entry(rows->integers, kappa, 0);
    const slong count = kappa < rows->m ? rows->start[kappa + 1] - rows->start[kappa] : rows->n;
    if (4 * count > rows->n) {
        arb_dot_fmpz(product, NULL, 0, v, 1, row, 1, rows->n, prec);
        return;
    }
    arb_zero(product);
    for (slong at = rows->start[kappa]; at < rows->start[kappa + 1]; at++)
        arb_addmul_fmpz(product, v + rows->columns[at], row + rows->columns[at], prec);
}

/* The bits from the highest to the lowest that any entry uses. */
static slong span(arb_srcptr x, slong n)
{
    slong top = 0, bottom = 0;
    for (slong j = 0; j < n; j++)
        if (!arf_is_special(arb_midref(x + j))) {
            const slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(x + j));
            top = FLINT_MAX(top, exponent);
            bottom = FLINT_MIN(bottom, exponent - arb_bits(x + j));
        }
    return top - bottom;
}

/* A slack is seldom under the last bit of x. If one is, its ball is wide, and more bits are asked
 * for. */
static void implicit_slacks(arb_ptr slacks, const eg_rows *rows, arb_srcptr x, slong exact,
                            slong prec)
{
    const eg_problem *problem = rows->problem;
    eg_pool pool = {0};
    eg_implicit_apply(slacks, rows->implicit, x, exact + prec);
    eg_set_dot(slacks + rows->m, eg_from_rationals(eg_at(&pool, exact + prec), problem->c, rows->n),
               x, rows->n, exact + prec);
    eg_offset(slacks, slacks, problem->b, rows->m, prec);
    eg_offset(slacks + rows->m, slacks + rows->m, problem->value, 1, prec);
    eg_pool_clear(&pool);
}

void eg_rows_slacks(arb_ptr slacks, const eg_rows *rows, arb_srcptr x, slong prec)
{
    const slong exact = span(x, rows->n) + FLINT_BITS;
    if (rows->implicit != NULL) {
        implicit_slacks(slacks, rows, x, exact, prec);
        return;
    }
    const bool done = eg_small_product(slacks, &rows->small, false, x, exact);
    for (slong kappa = 0; kappa <= rows->m; kappa++) {
        if (!done || kappa == rows->m)
            row_dot(slacks + kappa, rows, kappa, x, exact + rows->height[kappa]);
        eg_offset(slacks + kappa, slacks + kappa, rows->rhs + kappa, 1, prec);
        eg_rows_rescale(slacks + kappa, rows, kappa, slacks + kappa, prec);
    }
}

void eg_rows_apply(arb_ptr products, const eg_rows *rows, arb_srcptr d, slong prec)
{
    if (rows->implicit != NULL) {
        eg_implicit_apply(products, rows->implicit, d, prec);
        return;
    }
    const bool done = eg_small_product(products, &rows->small, false, d, prec);
    for (slong kappa = 0; kappa < rows->m; kappa++) {
        if (!done)
            row_dot(products + kappa, rows, kappa, d, prec);
        eg_rows_rescale(products + kappa, rows, kappa, products + kappa, prec);
    }
}

void eg_rows_combine(arb_ptr sum, const eg_rows *rows, arb_srcptr y, slong prec)
{
    if (rows->implicit != NULL) {
        eg_implicit_combine(sum, rows->implicit, y, prec);
        return;
    }
    eg_pool pool = {0};
    arb_ptr scaled = eg_vector(&pool, rows->m);
    for (slong kappa = 0; kappa < rows->m; kappa++)
        eg_rows_rescale(scaled + kappa, rows, kappa, y + kappa, prec);
    const bool done = eg_small_product(sum, &rows->small, true, scaled, prec);
    for (slong j = 0; j < rows->n && !done; j++)
        arb_dot_fmpz(sum + j, NULL, 0, scaled, 1, fmpz_mat_entry(rows->integers, 0, j), rows->n,
                     rows->m, prec);
    eg_pool_clear(&pool);
}

const fmpq *eg_rows_row(const eg_rows *rows, slong kappa)
{
    return rows->implicit != NULL ? eg_implicit_row(rows->implicit, kappa)
                                  : fmpq_mat_entry(rows->problem->a, kappa, 0);
}

double eg_rows_step_cost(const eg_rows *rows)
{
    static const double per_entry = 200; /* of the file, which every product and residual visits */
    if (rows->implicit != NULL) {
        const eg_saddle_shape *shape = eg_implicit_shape(rows->implicit);
        return shape->pattern.multiplications +
               per_entry * (double)(shape->couplings.count + rows->m);
    }
    const double n = (double)rows->n;
    double cost = n * n * n / 6 + (double)rows->m * (n + 40);
    for (slong kappa = 0; kappa < rows->m; kappa++) {
        const double count = (double)(rows->start[kappa + 1] - rows->start[kappa]);
        cost += count * count * (1 + (double)rows->height[kappa] / FLINT_BITS) / 4;
    }
    return cost;
}

/* An entry of the sparse factor is short, whatever the precision. */
double eg_rows_factor_size(const eg_rows *rows)
{
    if (rows->implicit == NULL)
        return 2 * (double)rows->n * (double)rows->n;
    return (double)eg_implicit_shape(rows->implicit)->pattern.entries / 3;
}
