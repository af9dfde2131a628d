/* Rows and columns with one entry are peeled off first, which changes no value. In a real LP
 * little is left, and that is eliminated by Markowitz's rule. */
#include "exact/factor.h"

#include "base/array.h"
#include <math.h>

enum {
    PRIME_BITS = FLINT_BITS - 4
};

/* Of the largest entry in its row. Under small pivots the radii of a solve grow by many bits. */
static const double LEAST_PIVOT = 0.3;

typedef struct {
    eg_factor *f;
    eg_residues *columns; /* the rows that have, or once had, an entry there */
    slong *row_left, *column_left, *place;
    bool *done; /* a row is a pivot's, or holds nothing more */
    bool keep_zeros;
} elimination;

static void append(eg_residues *list, slong at, ulong value)
{
    list->entries = eg_array_grow(list->entries, list->count, sizeof *list->entries);
    list->entries[list->count++] = (eg_residue){at, value, 0};
}

static eg_residue *find(const eg_residues *list, slong at)
{
    for (slong t = 0; t < list->count; t++)
        if (list->entries[t].at == at)
            return &list->entries[t];
    return NULL;
}

static ulong take(eg_residues *list, eg_residue *entry)
{
    const ulong value = entry->value;
    *entry = list->entries[--list->count];
    return value;
}

/* Entries in columns that have been peeled become multipliers. */
static void shed(const eg_factor *f, eg_factor_row *row)
{
    for (slong t = row->upper.count - 1; t >= 0; t--) {
        const slong step = f->column_step[row->upper.entries[t].at];
        if (step >= 0)
            append(&row->lower, step,
                   nmod_mul(take(&row->upper, &row->upper.entries[t]), f->pivots[step].inverse,
                            f->modulus));
    }
}

static void retire(const elimination *e, slong i)
{
    const eg_residues *upper = &e->f->rows[i].upper;
    e->done[i] = true;
    for (slong t = 0; t < upper->count; t++)
        e->column_left[upper->entries[t].at]--;
}

static void make_pivot(const elimination *e, slong i, eg_residue *entry)
{
    eg_factor *f = e->f;
    const slong column = entry->at;
    f->pivots[f->rank] = (eg_pivot){i, column, n_invmod(entry->value, f->modulus.n), entry->size};
    take(&f->rows[i].upper, entry);
    f->rows[i].step = f->column_step[column] = f->rank++;
    retire(e, i);
}

/* Peels row i, on the given column or on its only one, and notes what that leaves single. */
static void peel(const elimination *e, slong i, slong column, eg_residues *singles)
{
    eg_factor_row *row = &e->f->rows[i];
    shed(e->f, row);
    eg_residue *entry = column >= 0 ? find(&row->upper, column) : row->upper.entries;
    if (entry == NULL || entry->value == 0)
        return;
    const eg_residues *others = &e->columns[entry->at];
    make_pivot(e, i, entry);
    for (slong t = 0; t < others->count; t++)
        if (--e->row_left[others->entries[t].at] == 1)
            append(&singles[0], others->entries[t].at, 0);
    for (slong t = 0; t < row->upper.count; t++)
        if (e->column_left[row->upper.entries[t].at] == 1)
            append(&singles[1], row->upper.entries[t].at, 0);
}

static void peel_all(const elimination *e)
{
    const eg_factor *f = e->f;
    eg_residues singles[2] = {{0}, {0}}; /* rows, and columns */
    for (slong i = 0; i < f->view.count; i++)
        if (e->row_left[i] == 1)
            append(&singles[0], i, 0);
    for (slong j = 0; j < f->view.variables; j++)
        if (e->column_left[j] == 1)
            append(&singles[1], j, 0);
    for (slong rows = 0, columns = 0; rows < singles[0].count || columns < singles[1].count;) {
        if (rows < singles[0].count) {
            const slong i = singles[0].entries[rows++].at;
            if (!e->done[i] && e->row_left[i] == 1)
                peel(e, i, -1, singles);
            continue;
        }
        const slong j = singles[1].entries[columns++].at;
        for (slong t = 0; f->column_step[j] < 0 && t < e->columns[j].count; t++)
            if (!e->done[e->columns[j].entries[t].at])
                peel(e, e->columns[j].entries[t].at, j, singles);
    }
    flint_free(singles[0].entries);
    flint_free(singles[1].entries);
}

static void drop_zeros(const elimination *e, eg_factor_row *row)
{
    for (slong t = row->upper.count - 1; t >= 0 && !e->keep_zeros; t--)
        if (row->upper.entries[t].value == 0) {
            e->column_left[row->upper.entries[t].at]--;
            take(&row->upper, &row->upper.entries[t]);
            row->cancelled = true;
        }
}

/* Takes the last pivot's row away from row i. `place` is all 0, before and after. */
static void eliminate(const elimination *e, slong i)
{
    const eg_factor *f = e->f;
    const eg_pivot *pivot = &f->pivots[f->rank - 1];
    const eg_factor_row *source = &f->rows[pivot->row];
    eg_factor_row *row = &f->rows[i];
    eg_residue *entry = e->done[i] ? NULL : find(&row->upper, pivot->column);
    if (entry == NULL)
        return;
    const double ratio = entry->size / pivot->size;
    const ulong factor = nmod_mul(take(&row->upper, entry), pivot->inverse, f->modulus);
    append(&row->lower, f->rank - 1, factor);
    for (slong t = 0; t < row->upper.count; t++)
        e->place[row->upper.entries[t].at] = t + 1;
    for (slong t = 0; t < source->upper.count; t++) {
        const eg_residue *term = &source->upper.entries[t];
        if (e->place[term->at] == 0) {
            append(&row->upper, term->at, 0);
            append(&e->columns[term->at], i, 0);
            e->column_left[term->at]++;
            e->place[term->at] = row->upper.count;
        }
        eg_residue *sum = &row->upper.entries[e->place[term->at] - 1];
        sum->value = nmod_sub(sum->value, nmod_mul(factor, term->value, f->modulus), f->modulus);
        sum->size = sum->value == 0 ? 0 : sum->size - ratio * term->size;
    }
    for (slong t = 0; t < row->upper.count; t++)
        e->place[row->upper.entries[t].at] = 0;
    row->cancelled |= source->cancelled;
    drop_zeros(e, row);
}

typedef struct {
    slong row, cost;
    eg_residue *entry;
} candidate;

static bool is_small(const eg_residue *entry, const eg_residues *row)
{
    for (slong t = 0; t < row->count; t++)
        if (fabs(entry->size) < LEAST_PIVOT * fabs(row->entries[t].size))
            return true;
    return false;
}

static void consider(candidate *best, const elimination *e, slong i, eg_residue *entry)
{
    if (entry == NULL || entry->value == 0)
        return;
    const slong cost = (e->f->rows[i].upper.count - 1) * (e->column_left[entry->at] - 1);
    if ((best->entry == NULL || cost < best->cost) &&
        !(e->keep_zeros && is_small(entry, &e->f->rows[i].upper)))
        *best = (candidate){i, cost, entry};
}

/* One pivot from the shortest row or the shortest column. False when no row is left. */
static bool advance(const elimination *e)
{
    const eg_factor *f = e->f;
    slong row = -1, column = -1;
    for (slong i = 0; i < f->view.count; i++)
        if (!e->done[i] && f->rows[i].upper.count > 0 &&
            (row < 0 || f->rows[i].upper.count < f->rows[row].upper.count))
            row = i;
    if (row < 0)
        return false;
    candidate best = {0};
    for (slong t = 0; t < f->rows[row].upper.count; t++)
        consider(&best, e, row, &f->rows[row].upper.entries[t]);
    if (best.entry == NULL) {
        f->rows[row].cancelled = true;
        retire(e, row);
        return true;
    }
    for (slong j = 0; j < f->view.variables && best.cost > 0; j++)
        if (f->column_step[j] < 0 && e->column_left[j] > 0 &&
            (column < 0 || e->column_left[j] < e->column_left[column]))
            column = j;
    for (slong t = 0; column >= 0 && t < e->columns[column].count; t++) {
        const slong i = e->columns[column].entries[t].at;
        if (!e->done[i])
            consider(&best, e, i, find(&f->rows[i].upper, column));
    }
    const eg_residues *others = &e->columns[best.entry->at];
    make_pivot(e, best.row, best.entry);
    for (slong t = 0; t < others->count; t++)
        eliminate(e, others->entries[t].at);
    return true;
}

static void load_row(const elimination *e, slong i)
{
    const eg_integer_row *row = &e->f->integers[i];
    eg_residues *upper = &e->f->rows[i].upper;
    const slong top = FLINT_ABS(_fmpz_vec_max_bits(row->values, row->count));
    e->f->rows[i].step = -1;
    e->row_left[i] = row->count;
    for (slong t = 0, bits = 0; t < row->count; t++) {
        const double mantissa = fmpz_get_d_2exp(&bits, row->values + t);
        append(upper, row->terms[t].column, fmpz_fdiv_ui(row->values + t, e->f->modulus.n));
        upper->entries[t].size =
            upper->entries[t].value == 0 ? 0 : ldexp(mantissa, (int)(bits - top));
        append(&e->columns[row->terms[t].column], i, 0);
        e->column_left[row->terms[t].column]++;
    }
}

void eg_factor_init(eg_factor *f, eg_system view, eg_factor_options options)
{
    const size_t rows = (size_t)view.count + 1, columns = (size_t)view.variables + 1;
    *f = (eg_factor){.view = view,
                     .integers = eg_integer_rows(&view),
                     .rows = flint_calloc(rows, sizeof *f->rows),
                     .pivots = flint_calloc(columns, sizeof *f->pivots),
                     .column_step = flint_malloc(columns * sizeof(slong))};
    nmod_init(&f->modulus,
              n_nextprime((UWORD(1) << PRIME_BITS) + 4096 * (ulong)options.attempt, 1));
    slong *counts = flint_calloc(rows + 2 * columns, sizeof *counts);
    const elimination e = {f,
                           flint_calloc(columns, sizeof *e.columns),
                           counts,
                           counts + rows,
                           counts + rows + columns,
                           flint_calloc(rows, sizeof(bool)),
                           options.keep_zeros};
    for (slong j = 0; j < view.variables; j++)
        f->column_step[j] = -1;
    for (slong i = 0; i < view.count; i++)
        load_row(&e, i);
    peel_all(&e);
    for (slong i = 0; i < view.count; i++)
        if (!e.done[i]) {
            shed(f, &f->rows[i]);
            drop_zeros(&e, &f->rows[i]);
        }
    while (advance(&e))
        continue;
    for (slong j = 0; j < view.variables; j++)
        flint_free(e.columns[j].entries);
    flint_free(e.columns);
    flint_free(e.done);
    flint_free(counts);
}

void eg_factor_clear(eg_factor *f)
{
    for (slong i = 0; i < f->view.count; i++) {
        flint_free(f->rows[i].lower.entries);
        flint_free(f->rows[i].upper.entries);
    }
    eg_integer_rows_free(f->integers, f->view.count);
    flint_free(f->rows);
    flint_free(f->pivots);
    flint_free(f->column_step);
    flint_free(f->view.rows);
}

static void subtract(ulong *from, ulong u, ulong v, nmod_t modulus)
{
    if (v != 0)
        *from = nmod_sub(*from, nmod_mul(u, v, modulus), modulus);
}

static void solve_transposed(ulong *x, const eg_factor *f, ulong *rhs)
{
    for (const eg_pivot *p = f->pivots; p != f->pivots + f->rank; p++) {
        const eg_residues *upper = &f->rows[p->row].upper;
        x[p->row] = nmod_mul(rhs[p->column], p->inverse, f->modulus);
        for (slong t = 0; t < upper->count && x[p->row] != 0; t++)
            subtract(&rhs[upper->entries[t].at], upper->entries[t].value, x[p->row], f->modulus);
    }
    for (slong step = f->rank - 1; step >= 0; step--) {
        const slong row = f->pivots[step].row;
        const eg_residues *lower = &f->rows[row].lower;
        for (slong t = 0; t < lower->count && x[row] != 0; t++)
            subtract(&x[f->pivots[lower->entries[t].at].row], lower->entries[t].value, x[row],
                     f->modulus);
    }
}

void eg_factor_solve_modular(ulong *x, const eg_factor *f, ulong *rhs, bool transposed)
{
    for (slong j = 0; j < (transposed ? f->view.count : f->view.variables); j++)
        x[j] = 0;
    if (transposed) {
        solve_transposed(x, f, rhs);
        return;
    }
    for (const eg_pivot *p = f->pivots; p != f->pivots + f->rank; p++) {
        const eg_residues *lower = &f->rows[p->row].lower;
        for (slong t = 0; t < lower->count; t++)
            subtract(&rhs[p->row], lower->entries[t].value,
                     rhs[f->pivots[lower->entries[t].at].row], f->modulus);
    }
    for (slong step = f->rank - 1; step >= 0; step--) {
        const eg_pivot *p = &f->pivots[step];
        const eg_residues *upper = &f->rows[p->row].upper;
        for (slong t = 0; t < upper->count; t++)
            subtract(&rhs[p->row], upper->entries[t].value, x[upper->entries[t].at], f->modulus);
        x[p->column] = nmod_mul(rhs[p->row], p->inverse, f->modulus);
    }
}
