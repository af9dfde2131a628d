#include "formats/trace/layout.h"

#include "base/limits.h"
#include "formats/trace/roles.h"
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

enum {
    SAMPLED_LINES = 200
};

/* As #DIV/0!, #NAME? or #N/A, and their translations. */
static bool is_spreadsheet_error(const char *cell)
{
    const char *end = cell + strspn(cell, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    const bool marked = *end == '!' || *end == '?';
    return cell[0] == '#' && end - cell > 2 &&
           (marked || strncmp(cell, "#N/", 3) == 0 || strncmp(cell, "#NV", 3) == 0) &&
           strchr(",;\t |\n", end[marked]) != NULL;
}

size_t eg_comment_mark(const char *line)
{
    const size_t indent = strspn(line, " \t"), mark = strspn(line + indent, "#%/");
    return mark == 0 || is_spreadsheet_error(line + indent)
               ? 0
               : indent + mark + strspn(line + indent + mark, " ");
}

char *eg_number_text(char *cell)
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

bool eg_looks_numeric(const char *cell)
{
    return strpbrk(cell, DIGITS) != NULL && cell[strspn(cell, DIGITS "+-.eEdD")] == '\0' &&
           strchr(DIGITS "+-.", cell[0]) != NULL;
}

slong eg_layout_cut(eg_layout *t, const char *line)
{
    eg_cells *c = &t->cells;
    eg_cells_cut(c, line, t->delimiter);
    slong numeric = 0, kept = 0;
    for (slong i = 0; i < c->count; i++) {
        char *cell = eg_number_text(c->cells[i]);
        numeric += eg_looks_numeric(cell);
        if (cell[0] != '\0' || t->delimiter != ' ')
            c->cells[kept++] = cell;
    }
    while (kept > 0 && c->cells[kept - 1][0] == '\0')
        kept--;
    c->count = kept;
    return numeric;
}

const char *eg_next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

/* The delimiter that gives the most lines a full set of numbers. */
static void choose_delimiter(eg_layout *t, const char *text)
{
    slong best = -1;
    char chosen = ',';
    for (const char *candidate = ";\t, |"; *candidate != '\0'; candidate++) {
        t->delimiter = *candidate;
        slong score = 0;
        const char *line = text;
        for (int i = 0; i < SAMPLED_LINES && *line != '\0'; line = eg_next_line(line)) {
            if (eg_comment_mark(line) > 0)
                continue;
            const slong numeric = eg_layout_cut(t, line);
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
            cell += cell[0] == '\'' && name[0] != '\'';  /* as eg_csv_text writes it */
            cell += strncmp(cell, "# ", 2) == 0 ? 2 : 0; /* NumPy's header, after a spreadsheet */
            if ((exact ? strcmp(cell, name) : strcasecmp(cell, name)) != 0)
                continue;
            const bool is_index = found == 0 && strcmp(name, "step") == 0;
            *repeats += found >= 0 && !is_index;
            found = found < 0 || is_index ? i : found;
        }
    return found;
}

/* Tries a line as the header. Returns how many variables it names, and one that it does not. */
static slong try_header(eg_layout *t, const char *line, slong *missing)
{
    size_t mark = eg_comment_mark(line);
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
static const char *find_header(eg_layout *t, const char *text)
{
    const char *header = NULL;
    slong absent = 0;
    for (long line = 1, rows = 0; *text != '\0' && rows < 3; text = eg_next_line(text), line++)
        if (try_header(t, text, &absent) == t->request->variables) {
            header = text;
            t->line = line;
            rows = 0;
        } else if (eg_comment_mark(text) == 0) {
            rows += eg_layout_cut(t, text) >= t->request->variables;
        }
    return header;
}

/* With no such line, reads past titles and any other header, to the first line of numbers. */
static eg_status skip_titles(const char **start, eg_layout *t)
{
    const eg_iterates_request *request = t->request;
    long header_line = 0, matched = 0;
    slong missing = 0;
    for (t->line = 1; **start != '\0'; *start = eg_next_line(*start), t->line++) {
        if (eg_comment_mark(*start) > 0)
            continue;
        if (2 * eg_layout_cut(t, *start) > t->cells.count && !counts_columns(&t->cells))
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
    if (2 * matched >= request->variables) /* fewer are words of a title */
        return eg_fail(t->error, EG_BAD_INPUT,
                       "%s:%ld: the header has no column for the variable '%.60s'", request->file,
                       header_line, request->names[missing]);
    if (header_line > 0)
        eg_warn(request->listener,
                "%s:%ld: the header does not name the variables, so columns are taken by position",
                request->file, header_line);
    return EG_OK;
}

static slong find_counter(const eg_layout *t)
{
    for (slong i = 0; i < t->cells.count; i++) {
        const eg_role role = eg_role_of(t->cells.cells[i]);
        bool counts = role == EG_ROLE_COUNT || (i == 0 && role == EG_ROLE_STEP);
        for (slong v = 0; counts && v < t->request->variables; v++)
            counts = t->columns[v] != i;
        if (counts)
            return i;
    }
    return -1;
}

eg_status eg_layout_find(const char **start, eg_layout *t)
{
    choose_delimiter(t, *start);
    const char *header = find_header(t, *start);
    if (header == NULL)
        return skip_titles(start, t);
    slong absent = 0;
    try_header(t, header, &absent);
    t->header = header;
    t->counter = find_counter(t);
    t->header_line = t->line;
    t->prose = eg_comment_mark(header) > 0 || t->delimiter == ' ';
    t->width = t->cells.count;
    if (t->repeats > 0)
        eg_warn(t->request->listener,
                "%s:%ld: a variable's name is repeated, and its first column is taken",
                t->request->file, t->line);
    for (*start = header; *start == header || (**start != '\0' && eg_layout_cut(t, *start) == 0);
         t->line++)
        *start = eg_next_line(*start);
    return EG_OK;
}

static bool is_slack_count(const eg_iterates_request *request, slong count)
{
    for (int i = 0; i < EG_SLACK_FORMS; i++)
        if (count > 0 && request->slacks[i] == count)
            return true;
    return false;
}

/* Whether this row and the next start with labels, or with whole numbers that rise by one. */
static bool starts_with_index(eg_layout *t, const char *line)
{
    const bool label = !eg_looks_numeric(t->cells.cells[0]);
    const double first = strtod(t->cells.cells[0], NULL);
    eg_layout_cut(t, eg_next_line(line));
    const bool counts = t->cells.count > 0 && (first == 0 || first == 1) &&
                        strtod(t->cells.cells[0], NULL) == first + 1;
    eg_layout_cut(t, line);
    return label || counts;
}

eg_status eg_layout_place(eg_layout *t, const char *line)
{
    const slong variables = t->request->variables, count = t->cells.count;
    if (t->header != NULL) {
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
        t->counter = t->counter >= 0 ? t->counter + shift : t->indexed - 1;
        return EG_OK;
    }
    const slong extra = count - variables;
    const bool with_index = extra == 1 || is_slack_count(t->request, extra - 1),
               without = extra == 0 || is_slack_count(t->request, extra);
    if (!with_index && !without)
        return eg_fail(
            t->error, EG_BAD_INPUT,
            "%s:%ld: the row has %ld numbers, and the problem has %ld variables; a trace "
            "has one iterate a row, then any slacks, and needs a header if it has other columns",
            t->request->file, t->line, count, variables);
    t->width = count;
    t->indexed = with_index && (!without || starts_with_index(t, line));
    t->counter = t->indexed - 1;
    if (extra > t->indexed)
        eg_warn(t->request->listener,
                "%s:%ld: the last %ld columns are taken to be slacks, and left out",
                t->request->file, t->line, extra - t->indexed);
    for (slong v = 0; v < variables; v++)
        t->columns[v] = v + t->indexed;
    return EG_OK;
}
