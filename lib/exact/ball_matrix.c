#include "exact/ball_matrix.h"

enum {
    GATHERED = 64 /* terms in one call of Arb */
};

static void init_pattern(eg_ball_matrix *a, slong rows, slong entries)
{
    *a = (eg_ball_matrix){.start = flint_calloc((size_t)rows + 2, sizeof(slong)),
                          .columns = flint_malloc((size_t)(entries + 1) * sizeof(slong))};
}

void eg_ball_matrix_init(eg_ball_matrix *a, slong rows, slong entries)
{
    init_pattern(a, rows, entries);
    a->values = eg_vector(&a->pool, entries);
}

arb_ptr eg_ball_matrix_add(eg_ball_matrix *a, slong column)
{
    a->columns[a->count] = column;
    return a->values + a->count++;
}

void eg_ball_matrix_end_row(eg_ball_matrix *a)
{
    a->start[++a->rows] = a->count;
}

void eg_ball_matrix_init_transpose(eg_ball_matrix *t, const eg_ball_matrix *a, slong columns)
{
    init_pattern(t, columns, a->count);
    t->rows = columns;
    t->count = a->count;
    t->values = flint_malloc((size_t)(a->count + 1) * sizeof *t->values);
    for (slong at = 0; at < a->count; at++)
        t->start[a->columns[at] + 2]++;
    for (slong j = 0; j < columns; j++)
        t->start[j + 2] += t->start[j + 1];
    for (slong i = 0; i < a->rows; i++)
        for (slong at = a->start[i]; at < a->start[i + 1]; at++) {
            const slong place = t->start[a->columns[at] + 1]++;
            t->columns[place] = i;
            t->values[place] = a->values[at];
        }
}

void eg_ball_matrix_clear(eg_ball_matrix *a)
{
    if (a->pool.last == NULL)
        flint_free(a->values);
    flint_free(a->start);
    flint_free(a->columns);
    eg_pool_clear(&a->pool);
}

typedef void dot_product(arb_ptr, arb_srcptr, int, arb_srcptr, slong, arb_srcptr, slong, slong,
                         slong);

/* The terms are borrowed copies, side by side. */
static inline void accumulate(arb_t y, dot_product *dot, int subtract, const eg_ball_matrix *a,
                              slong i, arb_srcptr x, slong prec)
{
    arb_struct terms[GATHERED];
    for (slong at = a->start[i]; at < a->start[i + 1]; at += GATHERED) {
        const slong count = FLINT_MIN(GATHERED, a->start[i + 1] - at);
        bool any = false;
        for (slong t = 0; t < count; t++) {
            terms[t] = x[a->columns[at + t]];
            any = any || !arb_is_zero(terms + t);
        }
        if (any)
            dot(y, y, subtract, a->values + at, 1, terms, 1, count, prec);
    }
}

void eg_ball_matrix_apply(arb_ptr y, const eg_ball_matrix *a, arb_srcptr x, slong prec)
{
    for (slong i = 0; i < a->rows; i++) {
        const slong first = a->start[i];
        if (a->start[i + 1] == first + 1) { /* as for a bound, which most rows are */
            arb_mul(y + i, x + a->columns[first], a->values + first, prec);
            continue;
        }
        arb_zero(y + i);
        accumulate(y + i, arb_dot, 0, a, i, x, prec);
    }
}

void eg_ball_row_submul(arb_t y, const eg_ball_matrix *a, slong i, arb_srcptr x, slong prec)
{
    accumulate(y, arb_dot, 1, a, i, x, prec);
}

void eg_ball_row_approx_submul(arb_t y, const eg_ball_matrix *a, slong i, arb_srcptr x, slong prec)
{
    accumulate(y, arb_approx_dot, 1, a, i, x, prec);
}
