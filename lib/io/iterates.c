#include "io/iterates.h"

#include "base/array.h"
#include "base/decimal.h"
#include "base/limits.h"
#include "io/cells.h"
#include "problem/problem.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

enum {
    SAMPLED_LINES = 200,
    BYTES_PER_NUMBER = 48 /* besides its digits */
};

typedef struct {
    const eg_iterates_request *request;
    eg_error *error;
    char delimiter;
    eg_cells cells;
    long line;
    slong *columns; /* of each variable, once they are known */
    slong width;    /* the cells of a row, or 0 until one has set it */
    bool named;     /* the columns come from a header */
    bool prose;     /* which is a comment, or cut at spaces */
    slong repeats;  /* of names in it */
    bool indexed;   /* the first column must count the rows */
    double index;
    size_t bytes;
} table;

/* The length of the comment mark that starts the line, with the space around it; or 0. */
static size_t comment_mark(const char *line)
{
    const size_t indent = strspn(line, " \t"), mark = strspn(line + indent, "#%/");
    return mark == 0 ? 0 : indent + mark + strspn(line + indent + mark, " ");
}

/* Drops the brackets of a printed array, and makes a decimal comma a point. */
static char *number_text(char *cell)
{
    static const char numpy[] = "np.float64(";
    cell += strspn(cell, "[( ");
    cell += strncmp(cell, numpy, strlen(numpy)) == 0 ? strlen(numpy) : 0;
    size_t length = strlen(cell);
    while (length > 0 && strchr("]); ", cell[length - 1]) != NULL)
        cell[--length] = '\0';
    char *comma = strchr(cell, ',');
    if (comma != NULL && strchr(cell, '.') == NULL && strchr(comma + 1, ',') == NULL)
        *comma = '.';
    return cell;
}

static bool looks_numeric(const char *cell)
{
    return strpbrk(cell, DIGITS) != NULL && cell[strspn(cell, DIGITS "+-.eEdD")] == '\0' &&
           strchr(DIGITS "+-.", cell[0]) != NULL;
}

/* Cuts a line as numbers, without the empty cells at its end. Returns how many look like one. */
static slong cut_numbers(table *t, const char *line)
{
    eg_cells *c = &t->cells;
    eg_cells_cut(c, line, t->delimiter);
    slong numeric = 0, kept = 0;
    for (slong i = 0; i < c->count; i++) {
        char *cell = number_text(c->cells[i]);
        numeric += looks_numeric(cell);
        if (cell[0] != '\0' || t->delimiter != ' ')
            c->cells[kept++] = cell;
    }
    while (kept > 0 && c->cells[kept - 1][0] == '\0')
        kept--;
    c->count = kept;
    return numeric;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

/* The delimiter that gives the most lines a full set of numbers. */
static void choose_delimiter(table *t, const char *text)
{
    slong best = -1;
    char chosen = ',';
    for (const char *candidate = ";\t, |"; *candidate != '\0'; candidate++) {
        t->delimiter = *candidate;
        slong score = 0;
        const char *line = text;
        for (int i = 0; i < SAMPLED_LINES && *line != '\0'; line = next_line(line)) {
            if (comment_mark(line) > 0)
                continue;
            const slong numeric = cut_numbers(t, line);
            score += numeric >= t->request->variables ? EG_MAX_VARIABLES : numeric;
            i++;
        }
        if (score > best) {
            best = score;
            chosen = *candidate;
        }
    }
    t->delimiter = chosen;
}

/* The first cell with this name, counting its repeats. Case counts only if some cell has the name
 * exactly. In our own traces, the index comes before any variable that is called "step". */
static slong find_name(const eg_cells *cells, const char *name, slong *repeats)
{
    slong found = -1;
    for (int exact = 1; exact >= 0 && found < 0; exact--)
        for (slong i = 0; i < cells->count; i++) {
            const char *cell = cells->cells[i];
            cell += cell[0] == '\'' && name[0] != '\''; /* as eg_csv_text writes it */
            if ((exact ? strcmp(cell, name) : strcasecmp(cell, name)) != 0)
                continue;
            const bool is_index = found == 0 && strcmp(name, "step") == 0;
            *repeats += found >= 0 && !is_index;
            found = found < 0 || is_index ? i : found;
        }
    return found;
}

/* Tries a line as the header. Returns how many variables it names, and one that it does not. */
static slong try_header(table *t, const char *line, slong *missing)
{
    size_t mark = comment_mark(line);
    const size_t label = strcspn(line, ":,;\n"); /* as in "# columns: x, y" */
    if (mark > 0 && line[label] == ':' && line[label + 1] == ' ')
        mark = label + 1;
    eg_cells_cut(&t->cells, line + mark, t->delimiter);
    if (mark > 0 && t->cells.count < t->request->variables) /* a comment may use other delimiters */
        eg_cells_cut(&t->cells, line + mark, strcspn(line, ",") < strcspn(line, "\n") ? ',' : ' ');
    if (t->cells.count < t->request->variables)
        return 0;
    slong matched = 0;
    t->repeats = 0;
    for (slong v = t->request->variables - 1; v >= 0; v--) {
        t->columns[v] = find_name(&t->cells, t->request->names[v], &t->repeats);
        matched += t->columns[v] >= 0;
        *missing = t->columns[v] < 0 ? v : *missing;
    }
    return matched;
}

/* "0,1,2" or ",0,1,2": what pandas writes above columns that have no names. */
static bool counts_columns(const eg_cells *cells)
{
    const slong skipped = cells->count > 0 && cells->cells[0][0] == '\0';
    for (slong i = skipped; i < cells->count; i++)
        if (cells->cells[i][strspn(cells->cells[i], DIGITS)] != '\0' ||
            strtol(cells->cells[i], NULL, 10) != i - skipped)
            return false;
    return cells->count >= 2;
}

/* The last line that names every variable, before the rows of numbers begin in earnest. */
static const char *find_header(table *t, const char *text)
{
    const char *header = NULL;
    slong absent = 0;
    for (long line = 1, rows = 0; *text != '\0' && rows < 3; text = next_line(text), line++)
        if (try_header(t, text, &absent) == t->request->variables) {
            header = text;
            t->line = line;
            rows = 0;
        } else if (comment_mark(text) == 0) {
            rows += cut_numbers(t, text) >= t->request->variables;
        }
    return header;
}

/* With no such line, reads past titles and any other header, to the first line of numbers. */
static eg_status skip_titles(const char **start, table *t)
{
    const eg_iterates_request *request = t->request;
    long header_line = 0, matched = 0;
    slong missing = 0;
    for (t->line = 1; **start != '\0'; *start = next_line(*start), t->line++) {
        if (comment_mark(*start) > 0)
            continue;
        if (2 * cut_numbers(t, *start) > t->cells.count && !counts_columns(&t->cells))
            break;
        if (t->cells.count > 0 && strchr(t->cells.cells[t->cells.count - 1], '*') != NULL &&
            strchr(DIGITS, t->cells.cells[0][0]) != NULL)
            return eg_fail(t->error, EG_BAD_INPUT,
                           "%s:%ld: this is a common factor, as MATLAB displays it; save the "
                           "matrix with writematrix",
                           request->file, t->line);
        if (t->cells.count >= request->variables) {
            header_line = t->line;
            matched = try_header(t, *start, &missing);
        }
    }
    if (matched > 0)
        return eg_fail(t->error, EG_BAD_INPUT,
                       "%s:%ld: the header has no column for the variable '%.60s'", request->file,
                       header_line, request->names[missing]);
    if (header_line > 0)
        eg_warn(request->listener,
                "%s:%ld: the header does not name the variables, so columns are taken by position",
                request->file, header_line);
    return EG_OK;
}

static eg_status find_start(const char **start, table *t)
{
    const char *header = find_header(t, *start);
    if (header == NULL)
        return skip_titles(start, t);
    slong absent = 0;
    try_header(t, header, &absent);
    t->named = true;
    t->prose = comment_mark(header) > 0 || t->delimiter == ' ';
    t->width = t->cells.count;
    if (t->repeats > 0)
        eg_warn(t->request->listener,
                "%s:%ld: a variable's name is repeated, and its first column is taken",
                t->request->file, t->line);
    for (*start = header; *start == header || (**start != '\0' && cut_numbers(t, *start) == 0);
         t->line++)
        *start = next_line(*start);
    return EG_OK;
}

/* The first row of numbers fixes the layout. */
static eg_status place_columns(table *t)
{
    const slong variables = t->request->variables, count = t->cells.count;
    t->index = -1;
    if (t->named) {
        /* The header may leave out an index, or have words before the names: "columns are x y z".
         */
        slong first = t->width, last = 0;
        for (slong v = 0; v < variables; v++) {
            first = FLINT_MIN(first, t->columns[v]);
            last = FLINT_MAX(last, t->columns[v]);
        }
        t->indexed = count == t->width + 1;
        const bool wordy = t->prose && last >= count && first >= t->width - count;
        const slong shift = t->indexed || wordy ? count - t->width : 0;
        for (slong v = 0; v < variables; v++)
            t->columns[v] += shift;
        t->width += shift;
        return EG_OK;
    }
    if (count != variables && count != variables + 1)
        return eg_fail(
            t->error, EG_BAD_INPUT,
            "%s:%ld: the row has %ld numbers, and the problem has %ld variables; a trace "
            "has one iterate a row, and needs a header if it has other columns",
            t->request->file, t->line, count, variables);
    t->width = count;
    t->indexed = count > variables;
    for (slong v = 0; v < variables; v++)
        t->columns[v] = v + t->indexed;
    return EG_OK;
}

static eg_status check_index(table *t)
{
    const char *cell = t->cells.cells[0];
    if (!looks_numeric(cell)) /* a label */
        return EG_OK;
    fmpq_t index;
    fmpq_init(index);
    const bool counts = eg_decimal_parse(index, cell, strlen(cell), FLINT_BITS, NULL) == EG_OK &&
                        fmpz_is_one(fmpq_denref(index)) &&
                        fmpz_get_d(fmpq_numref(index)) > t->index;
    t->index = fmpz_get_d(fmpq_numref(index));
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

static eg_status read_row(eg_iterates *iterates, table *t)
{
    const eg_iterates_request *request = t->request;
    fmpq *row = eg_rationals_init(request->variables);
    iterates->rows = eg_array_grow(iterates->rows, iterates->count, sizeof *iterates->rows);
    iterates->rows[iterates->count++] = (eg_iterate_row){row, t->line, 0};
    if (t->cells.count > t->width || (t->cells.count < t->width && !t->named))
        return eg_fail(t->error, EG_BAD_INPUT,
                       "%s:%ld: the row has %ld cells, where %ld are expected", request->file,
                       t->line, t->cells.count, t->width);
    for (slong v = 0; v < request->variables; v++) {
        const char *cell = t->columns[v] < t->cells.count ? t->cells.cells[t->columns[v]] : "";
        eg_error cause = {"it is missing"};
        if (cell[0] == '\0' ||
            eg_decimal_parse(row + v, cell, strlen(cell), EG_MAX_DIGITS, &cause) != EG_OK)
            return eg_fail(t->error, EG_BAD_INPUT, "%s:%ld: the value of %.60s: %s", request->file,
                           t->line, request->names[v], cause.message);
        note_digits(iterates, cell);
        t->bytes += BYTES_PER_NUMBER + fmpq_height_bits(row + v) / 4;
        if (t->bytes > (size_t)EG_MAX_FILE_MIB << 20)
            return eg_fail(t->error, EG_BAD_INPUT,
                           "%s:%ld: the numbers need more than the limit of %d MiB", request->file,
                           t->line, EG_MAX_FILE_MIB);
    }
    return t->indexed ? check_index(t) : EG_OK;
}

/* Whether no number follows, as after "converged" or a last row of NaN. */
static bool is_footer(table *t, const char *text)
{
    const char *line = text;
    while (*line != '\0' && (comment_mark(line) > 0 || cut_numbers(t, line) == 0))
        line = next_line(line);
    cut_numbers(t, text);
    if (*line == '\0')
        eg_warn(t->request->listener, "%s:%ld: the trace ends here, at '%.40s'", t->request->file,
                t->line, t->cells.cells[0]);
    return *line == '\0';
}

eg_status eg_iterates_parse(eg_iterates *iterates, const char *text,
                            const eg_iterates_request *request, eg_error *error)
{
    *iterates = (eg_iterates){.variables = request->variables};
    table t = {.request = request,
               .error = error,
               .columns = flint_calloc((size_t)request->variables + 1, sizeof(slong))};
    choose_delimiter(&t, text);
    eg_status status = find_start(&text, &t);
    for (; status == EG_OK && *text != '\0'; text = next_line(text), t.line++) {
        if (comment_mark(text) > 0)
            continue;
        if (cut_numbers(&t, text) == 0 && t.cells.count > 0 && iterates->count > 0 &&
            is_footer(&t, text))
            break;
        if (t.cells.count > 0 && iterates->count == 0)
            status = place_columns(&t);
        if (t.cells.count > 0 && status == EG_OK)
            status = read_row(iterates, &t);
    }
    if (status == EG_OK && iterates->count == 0)
        status =
            eg_fail(error, EG_BAD_INPUT, "%s: no line holds a number for each of the %ld variables",
                    request->file, request->variables);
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
