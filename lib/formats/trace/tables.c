#include "formats/trace/tables.h"

#include "base/array.h"
#include "base/limits.h"
#include "formats/trace/heading.h"
#include "formats/trace/layout.h"
#include <string.h>

enum {
    MAX_TABLES = 20000,
    MAX_KEY = 400,
    SHORT_ROWS = 2 /* that may come before the first full one */
};

static const char DELIMITERS[] = {';', '\t', ',', EG_SPACED};

typedef struct {
    const char *text;
    eg_tables *tables;
    json_t *places;              /* of the tables, by their names */
    long current;                /* the last one with a header, or -1 */
    eg_tokens row, model;        /* this line, and a full row of that table */
    const char *heading, *upper; /* the last two lines of words since a row, or NULL */
    long line, remarks;          /* and how many of those there were */
    double index;                /* the whole number that its last row starts with, or -1 */
    size_t bytes;
} reader;

/* Takes over the names. They may be NULL if the table is known to be there. */
static long table_of(reader *r, const char *key, json_t *names, char delimiter)
{
    const json_t *place = json_object_get(r->places, key);
    if (place != NULL) {
        json_decref(names);
        return (long)json_integer_value(place);
    }
    eg_tables *tables = r->tables;
    json_object_set_new_nocheck(r->places, key, json_integer(tables->count));
    tables->at = eg_array_grow(tables->at, tables->count, sizeof *tables->at);
    tables->at[tables->count] =
        (eg_table){.names = names, .width = (long)json_array_size(names), .delimiter = delimiter};
    return tables->count++;
}

/* Its cells, which are empty. */
static uint32_t *add_row(reader *r, long place, bool anew)
{
    eg_table *t = &r->tables->at[place];
    const size_t size = (size_t)t->width * sizeof *t->cells;
    t->rows = eg_array_grow(t->rows, t->count, sizeof *t->rows);
    t->cells = eg_array_grow(t->cells, t->count, size);
    t->rows[t->count] = (eg_table_row){(int32_t)r->line, anew};
    r->bytes += size + sizeof *t->rows;
    return memset(t->cells + t->width * t->count++, 0, size);
}

static uint32_t place_of(const reader *r, const eg_token *token)
{
    const uint32_t place = (uint32_t)(token->text - r->text) + 1;
    return token->kind == EG_TOKEN_NUMBER  ? place
           : token->kind == EG_TOKEN_BLANK ? 0
                                           : place + EG_NO_NUMBER;
}

static bool is_row(const eg_tokens *row, char delimiter)
{
    return row->numbers > 0 &&
           (delimiter == EG_SPACED ? 3 * row->words < row->count : row->count > 1);
}

static double index_of(const eg_tokens *row)
{
    return row->count > 1 && row->at[0].whole
               ? (double)eg_numeral_at(row->at[0].text, false).mantissa
               : -1;
}

/* The model's column that starts or ends where this cell does, from `column` on; or its count. */
static long column_under(const reader *r, const eg_token *cell, long column)
{
    for (; column < r->model.count; column++) {
        const eg_token *above = &r->model.at[column];
        const long shift = (cell->text - r->row.line) - (above->text - r->model.line);
        if (shift == 0 || shift == above->length - cell->length)
            break;
    }
    return column;
}

static bool is_aligned(const reader *r)
{
    long column = -1;
    for (long i = 0; i < r->row.count && column < r->model.count; i++)
        column = column_under(r, &r->row.at[i], column + 1);
    return column < r->model.count;
}

/* Whether the cells after the count are written as the model's are, so that only the last differ.
 */
static bool starts_alike(const reader *r)
{
    const long count = FLINT_MIN(r->row.count, r->model.count);
    long unlike = 0;
    for (long i = 1; i < count; i++) {
        const eg_numeral a = eg_numeral_at(r->row.at[i].text, true),
                         b = eg_numeral_at(r->model.at[i].text, true);
        unlike += a.length > 0 && b.length > 0 &&
                  (a.scientific != b.scientific ||
                   (a.scientific && a.digits != b.digits && a.mantissa != 0 && b.mantissa != 0));
    }
    return unlike == 0 && index_of(&r->row) > r->index;
}

/* Cuts the line as the current table's rows are, and says whether it has as many cells. */
static bool fits(reader *r, const char *line)
{
    if (r->current < 0)
        return false;
    const eg_table *t = &r->tables->at[r->current];
    eg_tokens_cut(&r->row, line, t->delimiter);
    return r->row.count == t->width && (is_row(&r->row, t->delimiter) || r->row.words == 0);
}

/* A row of another length must show where its cells belong. */
static bool continue_table(reader *r, const char *line, bool anew)
{
    const bool full = fits(r, line);
    if (r->current < 0)
        return false;
    const eg_table *t = &r->tables->at[r->current];
    const bool spaced = t->delimiter == EG_SPACED,
               odd = !full && is_row(&r->row, t->delimiter) && (!spaced || index_of(&r->row) >= 0),
               aligned = odd && spaced && is_aligned(r);
    if (!full && !aligned && !(odd && (spaced ? starts_alike(r) : r->row.count < t->width)))
        return false;
    uint32_t *cells = add_row(r, r->current, anew);
    for (long i = 0, column = 0; i < r->row.count && column < t->width; i++, column++) {
        column = aligned ? column_under(r, &r->row.at[i], column) : column;
        cells[column] = place_of(r, &r->row.at[i]);
    }
    r->index = index_of(&r->row);
    return true;
}

/* The first rows may lack cells. */
static const char *fullest_row(eg_tokens *row, const char *line)
{
    const char *fullest = line;
    long most = row->count;
    for (int i = 0; i < SHORT_ROWS && index_of(row) >= 0; i++) {
        eg_tokens_cut(row, line = eg_next_line(line), EG_SPACED);
        if (is_row(row, EG_SPACED) && index_of(row) >= 0 && row->count > most) {
            fullest = line;
            most = row->count;
        }
    }
    eg_tokens_cut(row, fullest, EG_SPACED);
    return fullest;
}

/* As in "Warning: a small pivot", or "Refactorising..." */
static bool is_remark(const char *line)
{
    size_t length = strcspn(line, "\n");
    while (length > 0 && line[length - 1] == ' ')
        length--;
    for (size_t i = 0; i + 1 < length; i++)
        if (line[i] == ':' && line[i + 1] == ' ')
            return true;
    return length > 0 && strchr(".!", line[length - 1]) != NULL;
}

/* Words that may only interrupt the current table start another if they are known names. */
static bool start_table(reader *r, const char *heading, const char *line, bool interrupts)
{
    for (size_t i = 0; heading != NULL && i < sizeof DELIMITERS; i++) {
        const char delimiter = DELIMITERS[i];
        eg_tokens_cut(&r->row, line, delimiter);
        if (!is_row(&r->row, delimiter))
            continue;
        const char *model = delimiter == EG_SPACED ? fullest_row(&r->row, line) : line;
        json_t *names =
            eg_heading_names(heading, heading == r->heading ? r->upper : NULL, &r->row, delimiter);
        if (names == NULL || (interrupts && 2 * eg_known_names(names) < r->row.count)) {
            json_decref(names);
            continue;
        }
        char *key = json_dumps(names, JSON_COMPACT);
        key[0] = delimiter;
        r->current = table_of(r, key, names, delimiter);
        free(key);
        eg_tokens_cut(&r->model, model, delimiter);
        r->index = -1;
        continue_table(r, line, r->remarks > 1);
        return true;
    }
    return false;
}

static bool read_bare(reader *r, const char *line)
{
    for (size_t i = 0; i < sizeof DELIMITERS; i++) {
        if (DELIMITERS[i] != EG_SPACED && memchr(line, DELIMITERS[i], strcspn(line, "\n")) == NULL)
            continue;
        eg_tokens_cut(&r->row, line, DELIMITERS[i]);
        if (!is_row(&r->row, DELIMITERS[i]) || !is_row(&r->row, EG_SPACED))
            continue;
        char key[MAX_KEY];
        snprintf(key, sizeof key, "%ld%c", r->row.count, DELIMITERS[i]);
        const bool known = json_object_get(r->places, key) != NULL;
        const long place = table_of(r, key, known ? NULL : eg_bare_names(&r->row), DELIMITERS[i]);
        r->tables->at[place].bare = true;
        uint32_t *cells = add_row(r, place, false);
        for (long j = 0; j < r->row.count; j++)
            cells[j] = place_of(r, &r->row.at[j]);
        return true;
    }
    return false;
}

static bool read_row(reader *r, const char *line)
{
    if (r->heading == NULL)
        return continue_table(r, line, false);
    const bool full = fits(r, line), counts_on = r->index >= 0 && index_of(&r->row) > r->index;
    if (full && counts_on && index_of(&r->row) == r->index + 1)
        return continue_table(r, line, false);
    return start_table(r, r->heading, line, is_remark(r->heading) || (full && counts_on)) ||
           start_table(r, r->upper, line, true) || continue_table(r, line, false);
}

/* A value after a word, or a count before the first word. */
static bool is_paired(const eg_tokens *line, long i)
{
    const eg_token *token = &line->at[i];
    if (i == 0)
        return token->whole && line->count > 1 && token[1].kind == EG_TOKEN_WORD;
    return (token->kind == EG_TOKEN_NUMBER || token->kind == EG_TOKEN_BROKEN) &&
           token[-1].kind == EG_TOKEN_WORD;
}

/* Returns whether the line has too many values to be a header. */
static bool read_pairs(reader *r, const char *line)
{
    const eg_tokens *t = &r->row;
    eg_tokens_cut(&r->row, line, EG_PAIRED);
    char key[MAX_KEY] = "=";
    size_t length = 1;
    long count = 0;
    for (long i = 0; i < t->count && t->numbers > 0; i++) {
        if (!is_paired(t, i))
            continue;
        const size_t added = i == 0 ? 0 : (size_t)t->at[i - 1].length;
        if (length + added + 2 > sizeof key)
            break;
        memcpy(key + length, t->at[i - (i > 0)].text, added);
        length += added;
        key[length++] = ' ';
        count++;
    }
    if (count == 0)
        return false;
    json_t *names = json_object_get(r->places, key) == NULL ? json_array() : NULL;
    for (long i = 0; names != NULL && (long)json_array_size(names) < count; i++)
        if (is_paired(t, i))
            json_array_append_new(names, eg_paired_name(t, i));
    uint32_t *cells = add_row(r, table_of(r, key, names, EG_PAIRED), false);
    for (long i = 0, column = 0; column < count; i++)
        if (is_paired(t, i))
            cells[column++] = place_of(r, &t->at[i]);
    return 3 * t->numbers > t->count || t->count < 3;
}

static void read_line(reader *r, const char *line)
{
    const char end = line[strspn(line, " \t-=_+|,;>")];
    if (end == '\n' || end == '\0')
        return;
    const size_t mark = eg_comment_mark(line);
    if (mark == 0 && (read_row(r, line) || read_bare(r, line))) {
        r->heading = r->upper = NULL;
        r->remarks = 0;
        return;
    }
    r->remarks++;
    if (mark > 0 || !read_pairs(r, line)) {
        r->upper = r->heading;
        r->heading = line + mark;
    }
}

eg_status eg_tables_find(eg_tables *tables, const char *text, const char *file, eg_error *error)
{
    *tables = (eg_tables){0};
    reader r = {
        .text = text, .tables = tables, .places = json_object(), .current = -1, .index = -1};
    eg_status status = EG_OK;
    for (const char *line = text; *line != '\0' && status == EG_OK; line = eg_next_line(line)) {
        r.line++;
        read_line(&r, line);
        if (tables->count > MAX_TABLES)
            status = eg_fail(error, EG_BAD_INPUT,
                             "%s:%ld: there are more than the limit of %d kinds of line; cut out "
                             "the iteration table",
                             file, r.line, MAX_TABLES);
        if (r.bytes > (size_t)EG_MAX_FILE_MIB << 20)
            status = eg_fail(error, EG_BAD_INPUT,
                             "%s:%ld: the tables need more than the limit of %d MiB", file, r.line,
                             EG_MAX_FILE_MIB);
    }
    eg_tokens_clear(&r.row);
    eg_tokens_clear(&r.model);
    json_decref(r.places);
    return status;
}

void eg_table_clear(eg_table *table)
{
    json_decref(table->names);
    flint_free(table->rows);
    flint_free(table->cells);
    *table = (eg_table){0};
}

void eg_tables_clear(eg_tables *tables)
{
    for (long i = 0; i < tables->count; i++)
        eg_table_clear(&tables->at[i]);
    flint_free(tables->at);
}
