#include "exact/system.h"

#include "base/array.h"
#include "base/status.h"

void eg_system_clear(eg_system *system)
{
    for (slong i = 0; i < system->count; i++) {
        eg_constraint *row = &system->rows[i];
        for (slong t = 0; t < row->count; t++)
            fmpq_clear(row->terms[t].value);
        flint_free(row->terms);
        flint_free(row->name);
        fmpq_clear(row->rhs);
    }
    flint_free(system->rows);
}

eg_constraint *eg_system_add(eg_system *system)
{
    system->rows = eg_array_grow(system->rows, system->count, sizeof *system->rows);
    eg_constraint *row = &system->rows[system->count++];
    *row = (eg_constraint){0};
    fmpq_init(row->rhs);
    return row;
}

void eg_constraint_add(eg_constraint *row, slong column, const fmpq_t value)
{
    if (fmpq_is_zero(value))
        return;
    row->terms = eg_array_grow(row->terms, row->count, sizeof *row->terms);
    eg_term *term = &row->terms[row->count++];
    term->column = column;
    fmpq_init(term->value);
    fmpq_set(term->value, value);
}

void eg_constraint_add_si(eg_constraint *row, slong column, slong value)
{
    fmpq_t exact;
    fmpq_init(exact);
    fmpq_set_si(exact, value, 1);
    eg_constraint_add(row, column, exact);
    fmpq_clear(exact);
}

void eg_constraint_add_dense(eg_constraint *row, const fmpq *values, slong length)
{
    for (slong j = 0; j < length; j++)
        eg_constraint_add(row, j, values + j);
}

eg_constraint *eg_system_add_terms(eg_system *system, const eg_constraint *source)
{
    eg_constraint *row = eg_system_add(system);
    for (slong t = 0; t < source->count; t++)
        eg_constraint_add(row, source->terms[t].column, source->terms[t].value);
    row->equality = source->equality;
    return row;
}

eg_constraint *eg_system_add_copy(eg_system *system, const eg_constraint *source)
{
    eg_constraint *row = eg_system_add_terms(system, source);
    fmpq_set(row->rhs, source->rhs);
    row->implied = source->implied;
    row->negated = source->negated;
    row->source = source->source;
    row->name = source->name != NULL ? eg_format("%s", source->name) : NULL;
    return row;
}

eg_system eg_system_copy(const eg_system *source)
{
    eg_system copy = {.variables = source->variables};
    for (slong i = 0; i < source->count; i++)
        eg_system_add_copy(&copy, &source->rows[i]);
    return copy;
}

void eg_constraint_negate(eg_constraint *row)
{
    for (slong t = 0; t < row->count; t++)
        fmpq_neg(row->terms[t].value, row->terms[t].value);
    fmpq_neg(row->rhs, row->rhs);
}

void eg_constraint_dot(fmpq_t product, const eg_constraint *row, const fmpq *x)
{
    eg_sum sum;
    eg_sum_begin(&sum, product);
    for (slong t = 0; t < row->count; t++)
        eg_sum_add_product(&sum, row->terms[t].value, x + row->terms[t].column);
    eg_sum_end(&sum);
}

void eg_constraint_slack(fmpq_t slack, const eg_constraint *row, const fmpq *x)
{
    eg_constraint_dot(slack, row, x);
    fmpq_sub(slack, slack, row->rhs);
}

int eg_constraint_sign(const eg_constraint *row, const fmpq *x)
{
    static const fmpq minus_one = {-1, 1};
    fmpq_t slack;
    fmpq_init(slack);
    eg_sum sum;
    eg_sum_begin(&sum, slack);
    for (slong t = 0; t < row->count; t++)
        eg_sum_add_product(&sum, row->terms[t].value, x + row->terms[t].column);
    eg_sum_add_product(&sum, row->rhs, &minus_one);
    const int sign = fmpq_sgn(slack);
    fmpq_zero(slack); /* which spares the gcd */
    eg_sum_end(&sum);
    fmpq_clear(slack);
    return sign;
}

eg_system eg_system_view(const eg_system *source, const slong *rows, slong count)
{
    eg_system view = {source->variables, flint_malloc((size_t)(count + 1) * sizeof *view.rows),
                      count};
    for (slong i = 0; i < count; i++)
        view.rows[i] = source->rows[rows != NULL ? rows[i] : i];
    return view;
}

void eg_constraint_spread(fmpq *sum, const eg_constraint *row, const fmpq_t factor)
{
    for (slong t = 0; t < row->count && !fmpq_is_zero(factor); t++)
        fmpq_addmul(sum + row->terms[t].column, row->terms[t].value, factor);
}

eg_integer_row *eg_integer_rows(const eg_system *system)
{
    eg_integer_row *rows = flint_calloc((size_t)system->count + 1, sizeof *rows);
    for (slong i = 0; i < system->count; i++) {
        const eg_constraint *source = &system->rows[i];
        eg_integer_row *row = &rows[i];
        *row =
            (eg_integer_row){source->terms, _fmpz_vec_init(source->count + 1), source->count, {1}};
        for (slong t = 0; t < row->count; t++)
            fmpz_lcm(row->scale, row->scale, fmpq_denref(row->terms[t].value));
        for (slong t = 0; t < row->count; t++) {
            fmpz_divexact(row->values + t, row->scale, fmpq_denref(row->terms[t].value));
            fmpz_mul(row->values + t, row->values + t, fmpq_numref(row->terms[t].value));
        }
    }
    return rows;
}

void eg_integer_rows_free(eg_integer_row *rows, slong count)
{
    for (slong i = 0; i < count; i++) {
        _fmpz_vec_clear(rows[i].values, rows[i].count + 1);
        fmpz_clear(rows[i].scale);
    }
    flint_free(rows);
}

slong eg_system_nonzeros(const eg_system *system)
{
    slong count = 0;
    for (slong i = 0; i < system->count; i++)
        count += system->rows[i].count;
    return count;
}

eg_system eg_system_equalities(const eg_system *source)
{
    eg_system view = {source->variables,
                      flint_malloc((size_t)(source->count + 1) * sizeof *view.rows), 0};
    for (slong i = 0; i < source->count; i++)
        if (source->rows[i].equality)
            view.rows[view.count++] = source->rows[i];
    return view;
}
