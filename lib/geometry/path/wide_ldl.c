#include "geometry/path/wide_ldl.h"

#include "base/array.h"
#include <gsl/gsl_sort_int.h>
#include <math.h>
#include <string.h>

/* A pivot that is this small a part of its terms is rounding. */
static const double VANISHED = 0x1p-98;

/* Row i of L has the ancestors, under i, of the entries in row i of the matrix. */
static void find_rows(eg_wide_ldl *ldl)
{
    eg_wide_lines *rows = &ldl->rows;
    int *parent = flint_calloc(2 * (size_t)ldl->size, sizeof *parent), *seen = parent + ldl->size;
    slong count = 0;
    for (int i = 0; i < ldl->size; i++) {
        seen[i] = i;
        for (slong at = ldl->matrix.start[i]; at < ldl->matrix.start[i + 1]; at++)
            for (int j = ldl->matrix.index[at]; seen[j] != i; j = parent[j]) {
                if (parent[j] == 0)
                    parent[j] = i;
                seen[j] = i;
                rows->index = eg_array_grow(rows->index, count, sizeof *rows->index);
                rows->index[count++] = j;
                ldl->columns.start[j + 1]++;
            }
        rows->start[i + 1] = count;
        if (count > rows->start[i])
            gsl_sort_int(rows->index + rows->start[i], 1, (size_t)(count - rows->start[i]));
    }
    flint_free(parent);
}

void eg_wide_ldl_init(eg_wide_ldl *ldl, int size, eg_wide_lines matrix)
{
    const size_t room = (size_t)size + 1;
    *ldl = (eg_wide_ldl){.size = size,
                         .matrix = matrix,
                         .diagonal = flint_calloc(room, sizeof(double)),
                         .stand_in = flint_calloc(room, sizeof(double)),
                         .vanished = flint_calloc(room, sizeof(bool)),
                         .rows.start = flint_calloc(room, sizeof(slong)),
                         .columns.start = flint_calloc(room, sizeof(slong)),
                         .filled = flint_calloc(room, sizeof(slong)),
                         .inverse_pivots = flint_calloc(room, sizeof(eg_wide)),
                         .work = flint_calloc(room, sizeof(eg_wide))};
    find_rows(ldl);
    for (int j = 0; j < size; j++)
        ldl->columns.start[j + 1] += ldl->columns.start[j];
    const size_t entries = (size_t)ldl->columns.start[size] + 1;
    ldl->columns.index = flint_calloc(entries, sizeof(int));
    ldl->columns.values = flint_calloc(entries, sizeof(eg_wide));
}

static void clear_lines(const eg_wide_lines *lines)
{
    flint_free(lines->start);
    flint_free(lines->index);
    flint_free(lines->values);
}

void eg_wide_ldl_clear(eg_wide_ldl *ldl)
{
    clear_lines(&ldl->matrix);
    clear_lines(&ldl->rows);
    clear_lines(&ldl->columns);
    flint_free(ldl->diagonal);
    flint_free(ldl->stand_in);
    flint_free(ldl->vanished);
    flint_free(ldl->filled);
    flint_free(ldl->inverse_pivots);
    flint_free(ldl->work);
}

/* x -= t times the entries of a line, from `first` to `end`. */
static void spread(eg_wide *x, const eg_wide_lines *lines, slong first, slong end, eg_wide t)
{
    for (slong at = first; at < end; at++)
        x[lines->index[at]] = eg_wide_submul(x[lines->index[at]], lines->values[at], t);
}

/* t - line i times x */
static eg_wide gather(eg_wide t, const eg_wide_lines *lines, int i, const eg_wide *x)
{
    for (slong at = lines->start[i]; at < lines->start[i + 1]; at++)
        t = eg_wide_submul(t, lines->values[at], x[lines->index[at]]);
    return t;
}

bool eg_wide_ldl_factorise(const eg_wide_ldl *ldl)
{
    const eg_wide_lines *columns = &ldl->columns;
    memcpy(ldl->filled, columns->start, (size_t)ldl->size * sizeof *ldl->filled);
    for (int i = 0; i < ldl->size; i++) {
        for (slong at = ldl->matrix.start[i]; at < ldl->matrix.start[i + 1]; at++)
            ldl->work[ldl->matrix.index[at]] = ldl->matrix.values[at];
        eg_wide pivot = eg_wide_of(ldl->diagonal[i]);
        double terms = 0;
        for (slong at = ldl->rows.start[i]; at < ldl->rows.start[i + 1]; at++) {
            const int j = ldl->rows.index[at];
            const eg_wide t = ldl->work[j], entry = eg_wide_mul(t, ldl->inverse_pivots[j]);
            ldl->work[j] = eg_wide_of(0);
            spread(ldl->work, columns, columns->start[j], ldl->filled[j], t);
            columns->index[ldl->filled[j]] = i;
            columns->values[ldl->filled[j]++] = entry;
            pivot = eg_wide_submul(pivot, entry, t);
            terms += fabs(entry.high * t.high);
        }
        ldl->vanished[i] = fabs(pivot.high) <= VANISHED * terms;
        if (ldl->vanished[i] && ldl->stand_in[i] == 0)
            return false;
        if (ldl->vanished[i])
            pivot = eg_wide_of(terms > 0 ? copysign(sqrt(VANISHED) * terms, ldl->stand_in[i])
                                         : ldl->stand_in[i]);
        ldl->inverse_pivots[i] = eg_wide_inverse(pivot);
    }
    return true;
}

void eg_wide_ldl_solve(eg_wide *x, const eg_wide_ldl *ldl)
{
    const eg_wide_lines *columns = &ldl->columns;
    for (int j = 0; j < ldl->size; j++)
        spread(x, columns, columns->start[j], columns->start[j + 1], x[j]);
    for (int j = ldl->size - 1; j >= 0; j--)
        x[j] = gather(eg_wide_mul(x[j], ldl->inverse_pivots[j]), columns, j, x);
}

void eg_wide_ldl_subtract_product(eg_wide *r, const eg_wide_ldl *ldl, const eg_wide *x)
{
    const eg_wide_lines *matrix = &ldl->matrix;
    for (int i = 0; i < ldl->size; i++) {
        r[i] = gather(eg_wide_submul(r[i], eg_wide_of(ldl->diagonal[i]), x[i]), matrix, i, x);
        spread(r, matrix, matrix->start[i], matrix->start[i + 1], x[i]);
    }
}
