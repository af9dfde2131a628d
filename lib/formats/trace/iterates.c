#include "formats/trace/iterates.h"

#include "base/array.h"
#include "base/decimal.h"
#include "base/limits.h"
#include "formats/trace/log_line.h"
#include "problem/problem.h"
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    BYTES_PER_NUMBER = 48 /* besides its digits */
};

static eg_status check_index(const eg_layout *t, double *before)
{
    const char *cell = t->cells.cells[0];
    if (!eg_looks_numeric(cell)) /* a label */
        return EG_OK;
    fmpq_t index;
    fmpq_init(index);
    const bool counts = eg_decimal_parse(index, cell, strlen(cell), FLINT_BITS, NULL) == EG_OK &&
                        fmpz_is_one(fmpq_denref(index)) && fmpz_get_d(fmpq_numref(index)) > *before;
    *before = fmpz_get_d(fmpq_numref(index));
    fmpq_clear(index);
    return counts ? EG_OK
                  : eg_fail(t->error, EG_BAD_INPUT,
                            "%s:%ld: the row has one column too many, and its first does not count "
                            "the rows; name every column in a header",
                            t->request->file, t->line);
}

static void note_digits(eg_iterates *iterates, const char *cell)
{
    const size_t mantissa = strcspn(cell, "eEdD"), point = strcspn(cell, ".");
    const size_t leading = FLINT_MIN(strspn(cell, "+-0."), mantissa);
    const slong exponent = cell[mantissa] != '\0' ? strtol(cell + mantissa + 1, NULL, 10) : 0;
    const slong digits = (slong)(mantissa - leading) - (point >= leading && point < mantissa);
    const slong places = point < mantissa ? (slong)(mantissa - point) - 1 : 0;
    eg_iterate_row *row = &iterates->rows[iterates->count - 1];
    row->digits = FLINT_MAX(row->digits, digits);
    iterates->digits = FLINT_MAX(iterates->digits, digits);
    iterates->decimals = FLINT_MAX(iterates->decimals, places - exponent);
}

void eg_iterates_add_row(eg_iterates *iterates, long line)
{
    iterates->rows = eg_array_grow(iterates->rows, iterates->count, sizeof *iterates->rows);
    iterates->rows[iterates->count] =
        (eg_iterate_row){eg_rationals_init(iterates->variables), line, iterates->count, 0};
    iterates->count++;
}

eg_status eg_iterates_set(eg_iterates *iterates, slong variable, const char *cell, eg_error *error)
{
    fmpq *value = iterates->rows[iterates->count - 1].x + variable;
    const eg_status status = eg_decimal_parse(value, cell, strlen(cell), EG_MAX_DIGITS, error);
    if (status != EG_OK)
        return status;
    note_digits(iterates, cell);
    iterates->bytes += BYTES_PER_NUMBER + fmpq_height_bits(value) / 4;
    if (iterates->bytes > (size_t)EG_MAX_FILE_MIB << 20)
        return eg_fail(error, EG_BAD_INPUT, "the numbers need more than the limit of %d MiB",
                       EG_MAX_FILE_MIB);
    return EG_OK;
}

/* The row's count of the iterations, or -1. */
static long step_of(const eg_layout *t)
{
    if (t->counter < 0 || t->counter >= t->cells.count)
        return -1;
    eg_numeral n = eg_numeral_at(t->cells.cells[t->counter], false);
    for (; n.exponent < 0 && n.mantissa != 0 && n.mantissa % 10 == 0; n.exponent++)
        n.mantissa /= 10;
    for (; n.exponent > 0 && n.mantissa > 0 && n.mantissa < INT_MAX; n.exponent--)
        n.mantissa *= 10;
    return n.length > 0 && (n.exponent == 0 || n.mantissa == 0) && n.mantissa < INT_MAX
               ? (long)n.mantissa
               : -1;
}

/* A count that does not rise in every row is none. */
static void settle_steps(eg_iterates *iterates)
{
    bool rises = true;
    for (slong i = 0; i < iterates->count; i++)
        rises = rises && iterates->rows[i].step > (i > 0 ? iterates->rows[i - 1].step : -1);
    for (slong i = 0; i < iterates->count && !rises; i++)
        iterates->rows[i].step = i;
}

static eg_status read_row(eg_iterates *iterates, const eg_layout *t, double *index)
{
    const eg_iterates_request *request = t->request;
    eg_iterates_add_row(iterates, t->line);
    iterates->rows[iterates->count - 1].step = step_of(t);
    if (t->cells.count > t->width || (t->cells.count < t->width && t->header == NULL))
        return eg_fail(t->error, EG_BAD_INPUT,
                       "%s:%ld: the row has %ld cells, where %ld are expected", request->file,
                       t->line, t->cells.count, t->width);
    for (slong v = 0; v < request->variables; v++) {
        const char *cell = t->columns[v] < t->cells.count ? t->cells.cells[t->columns[v]] : "";
        eg_error cause = {"it is missing"};
        if (cell[0] == '\0' || eg_iterates_set(iterates, v, cell, &cause) != EG_OK)
            return eg_fail(t->error, EG_BAD_INPUT, "%s:%ld: the value of %.60s: %s", request->file,
                           t->line, request->names[v], cause.message);
    }
    return t->indexed ? check_index(t, index) : EG_OK;
}

static bool has_broken_cell(const eg_layout *t)
{
    for (slong v = 0; v < t->request->variables && t->cells.count == t->width; v++)
        if (t->columns[v] < t->width && eg_is_broken(t->cells.cells[t->columns[v]]))
            return true;
    return false;
}

/* Whether no iterate follows, as after "converged" or a last row of NaN. */
static bool is_footer(eg_layout *t, const char *text)
{
    const char *line = text;
    while (*line != '\0' &&
           (eg_comment_mark(line) > 0 || eg_layout_cut(t, line) == 0 || has_broken_cell(t)))
        line = eg_next_line(line);
    eg_layout_cut(t, text);
    if (*line == '\0')
        eg_warn(t->request->listener, "%s:%ld: the trace ends here, at '%.40s'", t->request->file,
                t->line, t->cells.cells[0]);
    return *line == '\0';
}

/* A solver may say something first. */
static long first_broken_line(eg_layout *t, const char *text)
{
    for (long line = t->line; *text != '\0'; text = eg_next_line(text), line++) {
        eg_layout_cut(t, text);
        if (has_broken_cell(t))
            return line;
    }
    return 0;
}

/* The header again, or a few words such as a warning. A row of NaN is neither: it stands for a
 * step. */
static bool is_aside(const eg_layout *t, const char *line, slong numeric)
{
    if (t->header != NULL &&
        strncmp(line, t->header, (size_t)(eg_next_line(t->header) - t->header)) == 0)
        return true;
    const char *first = t->cells.cells[0];
    const bool words = numeric == 0 && (t->cells.count != t->width || strchr(first, ' ') != NULL);
    if (words)
        eg_warn(t->request->listener, "%s:%ld: '%.40s' is no iterate, so this line is left out",
                t->request->file, t->line, first);
    return words;
}

eg_status eg_iterates_parse(eg_iterates *iterates, const char *text,
                            const eg_iterates_request *request, eg_error *error)
{
    *iterates = (eg_iterates){.variables = request->variables};
    eg_layout t = {.request = request,
                   .error = error,
                   .columns = flint_calloc((size_t)request->variables + 1, sizeof(slong))};
    double index = -1; /* of the row before */
    eg_status status = eg_layout_find(&text, &t);
    for (; status == EG_OK && *text != '\0'; text = eg_next_line(text), t.line++) {
        if (eg_comment_mark(text) > 0)
            continue;
        const slong numeric = eg_layout_cut(&t, text);
        const bool within = t.cells.count > 0 && iterates->count > 0;
        /* A NaN among numbers, before a single step was made, is a fault of the file. */
        const bool broken = within && (numeric == 0 || iterates->count > 1) && has_broken_cell(&t);
        if (within && (numeric == 0 || broken) && is_footer(&t, text)) {
            iterates->broken_line = first_broken_line(&t, text);
            break;
        }
        if (within && is_aside(&t, text, numeric))
            continue;
        if (t.cells.count > 0 && iterates->count == 0)
            status = eg_layout_place(&t, text);
        if (t.cells.count > 0 && status == EG_OK)
            status = read_row(iterates, &t, &index);
    }
    if (status == EG_OK && iterates->count == 0)
        status =
            eg_fail(error, EG_BAD_INPUT, "%s: no line holds a number for each of the %ld variables",
                    request->file, request->variables);
    settle_steps(iterates);
    iterates->header_line = t.header != NULL ? t.header_line : 0;
    iterates->delimiter = t.delimiter;
    eg_cells_clear(&t.cells);
    flint_free(t.columns);
    return status;
}

void eg_iterates_clear(eg_iterates *iterates)
{
    for (slong i = 0; i < iterates->count; i++)
        eg_rationals_clear(iterates->rows[i].x, iterates->variables);
    flint_free(iterates->rows);
}
