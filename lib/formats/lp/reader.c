#include "formats/lp/reader.h"

#include "base/decimal.h"
#include "base/limits.h"
#include <string.h>
#include <strings.h>

#define INFINITIES "inf|infinity|+inf|+infinity|-inf|-infinity"

void eg_reader_init(eg_reader *reader, const char *file, bool relax)
{
    *reader = (eg_reader){
        .file = file, .line = 1, .relax = relax, .rows = json_object(), .columns = json_object()};
    eg_model_init(&reader->model);
    fmpq_init(reader->number);
    fmpq_init(reader->bound.value);
}

void eg_reader_clear(eg_reader *reader)
{
    eg_model_clear(&reader->model);
    json_decref(reader->rows);
    json_decref(reader->columns);
    fmpq_clear(reader->number);
    fmpq_clear(reader->bound.value);
    for (int i = 0; i < EG_WARNING_KINDS; i++)
        flint_free(reader->warnings[i].text);
}

EG_PRINTF(2, 0)
static char *placed(const eg_reader *reader, const char *format, va_list arguments)
{
    char *cause = eg_format_list(format, arguments);
    char *text = eg_format("%s:%ld: %s", reader->file, reader->line, cause);
    flint_free(cause);
    return text;
}

bool eg_reader_fail(eg_reader *reader, const char *format, ...)
{
    if (reader->failed)
        return false;
    va_list arguments;
    va_start(arguments, format);
    char *text = placed(reader, format, arguments);
    va_end(arguments);
    eg_fail(&reader->error, EG_BAD_INPUT, "%s", text);
    flint_free(text);
    reader->failed = true;
    return false;
}

void eg_reader_warn(eg_reader *reader, const char *format, ...)
{
    int i = 0;
    while (i < EG_WARNING_KINDS - 1 && reader->warnings[i].count > 0 &&
           reader->warnings[i].kind != format)
        i++;
    if (reader->warnings[i].count++ > 0)
        return;
    va_list arguments;
    va_start(arguments, format);
    reader->warnings[i].kind = format;
    reader->warnings[i].text = placed(reader, format, arguments);
    va_end(arguments);
}

void eg_reader_tell_warnings(const eg_reader *reader, const eg_listener *listener)
{
    for (int i = 0; i < EG_WARNING_KINDS; i++) {
        const long count = reader->warnings[i].count;
        if (count == 1)
            eg_warn(listener, "%s", reader->warnings[i].text);
        else if (count > 1)
            eg_warn(listener, "%s (and %ld more like it)", reader->warnings[i].text, count - 1);
    }
}

bool eg_word_is(eg_word word, const char *choices)
{
    for (;;) {
        const size_t length = strcspn(choices, "|");
        if (length == word.length && strncasecmp(word.at, choices, length) == 0)
            return true;
        if (choices[length] == '\0')
            return false;
        choices += length + 1;
    }
}

bool eg_word_is_number(eg_word word)
{
    fmpq_t value;
    fmpq_init(value);
    const bool number =
        eg_decimal_parse(value, word.at, word.length, EG_MAX_LP_DIGITS, NULL) == EG_OK;
    fmpq_clear(value);
    return number || eg_word_is(word, INFINITIES);
}

typedef struct {
    char text[EG_MAX_NAME + 1];
} key;

static bool make_key(key *out, eg_word name)
{
    if (name.length > EG_MAX_NAME)
        return false;
    memcpy(out->text, name.at, name.length);
    out->text[name.length] = '\0';
    return true;
}

slong eg_reader_find(const json_t *names, eg_word name)
{
    key k;
    const json_t *index = make_key(&k, name) ? json_object_get(names, k.text) : NULL;
    return index != NULL ? (slong)json_integer_value(index) : -1;
}

static slong add_name(eg_reader *reader, eg_word name, bool is_row)
{
    eg_model *model = &reader->model;
    const int limit = is_row ? EG_MAX_ROWS : EG_MAX_VARIABLES;
    key k;
    if (!make_key(&k, name)) {
        eg_reader_fail(reader, "the name '%.*s...' is longer than the limit of %d bytes",
                       EG_WORD(name), EG_MAX_NAME);
        return -1;
    }
    if ((is_row ? model->row_count : model->column_count) >= limit) {
        eg_reader_fail(reader, "there are more %s than the limit of %d; the algebra is dense",
                       is_row ? "rows" : "variables", limit);
        return -1;
    }
    const slong index =
        is_row ? eg_model_add_row(model, k.text) : eg_model_add_column(model, k.text);
    json_object_set_new_nocheck(is_row ? reader->rows : reader->columns, k.text,
                                json_integer(index));
    return index;
}

slong eg_reader_add_row(eg_reader *reader, eg_word name)
{
    return add_name(reader, name, true);
}

slong eg_reader_column(eg_reader *reader, eg_word name)
{
    const slong index = eg_reader_find(reader->columns, name);
    return index >= 0 ? index : add_name(reader, name, false);
}

bool eg_reader_number(eg_reader *reader, eg_word word)
{
    eg_error cause;
    if (eg_quotient_parse(reader->number, word.at, word.length, EG_MAX_LP_DIGITS, &cause) != EG_OK)
        return eg_reader_fail(reader, "%s%s", cause.message,
                              memchr(word.at, ',', word.length) != NULL
                                  ? "; write numbers with a decimal point and no commas"
                                  : "");
    reader->number_bytes += fmpq_height_bits(reader->number) / 4;
    if (reader->number_bytes > (size_t)EG_MAX_FILE_MIB << 20)
        return eg_reader_fail(reader, "the numbers need more than the limit of %d MiB",
                              EG_MAX_FILE_MIB);
    return true;
}

static bool stands_for_infinity(const fmpq_t value)
{
    fmpz_t threshold;
    fmpz_init_set_ui(threshold, 10);
    fmpz_pow_ui(threshold, threshold, 20);
    fmpz_mul(threshold, threshold, fmpq_denref(value));
    const bool infinite = fmpz_cmpabs(fmpq_numref(value), threshold) >= 0;
    fmpz_clear(threshold);
    return infinite;
}

bool eg_reader_bound(eg_reader *reader, eg_word word)
{
    eg_bound *bound = &reader->bound;
    if (eg_word_is(word, INFINITIES)) {
        bound->infinite = word.at[0] == '-' ? -1 : 1;
        return true;
    }
    if (!eg_reader_number(reader, word))
        return false;
    fmpq_set(bound->value, reader->number);
    const bool quotient = memchr(word.at, '/', word.length) != NULL; /* no writer's infinity */
    bound->infinite = !quotient && stands_for_infinity(bound->value) ? fmpq_sgn(bound->value) : 0;
    if (bound->infinite != 0)
        eg_reader_warn(reader, "%.*s is read as infinity, as is every bound from 1e20 on",
                       EG_WORD(word));
    return true;
}

bool eg_reader_add_entry(eg_reader *reader, slong row, slong column)
{
    if (reader->model.entry_count >= EG_MAX_NONZEROS)
        return eg_reader_fail(reader, "there are more coefficients than the limit of %d",
                              EG_MAX_NONZEROS);
    if (!fmpq_is_zero(reader->number))
        eg_model_add_entry(&reader->model, row, column, reader->number);
    return true;
}

bool eg_reader_limit(eg_reader *reader, eg_side *lower, eg_side *upper, eg_relation relation,
                     const eg_bound *bound)
{
    if (bound->infinite != 0 && (relation & (bound->infinite > 0 ? EG_AT_LEAST : EG_AT_MOST)))
        return eg_reader_fail(reader, "the LP is infeasible: nothing is at %s infinity",
                              bound->infinite > 0 ? "least plus" : "most minus");
    if (relation & EG_AT_LEAST) {
        fmpq_set(lower->value, bound->value);
        lower->finite = bound->infinite == 0;
    }
    if (relation & EG_AT_MOST) {
        fmpq_set(upper->value, bound->value);
        upper->finite = bound->infinite == 0;
    }
    return true;
}

bool eg_reader_integer(eg_reader *reader, slong column)
{
    reader->model.relaxed = true;
    return reader->relax ||
           eg_reader_fail(reader,
                          "'%.60s' is an integer variable, so this is not an LP; --relax drops "
                          "integrality",
                          reader->model.columns[column].name);
}

bool eg_reader_not_linear(eg_reader *reader, const char *what)
{
    return eg_reader_fail(reader, "%s cannot be part of a linear program", what);
}

bool eg_reader_pool(eg_reader *reader, const char *what)
{
    return reader->relax || eg_reader_fail(reader,
                                           "%s belongs to an integer program; --relax keeps lazy "
                                           "constraints, and drops user cuts",
                                           what);
}

void eg_reader_drop_cut(eg_reader *reader, slong row)
{
    eg_model_row *cut = &reader->model.rows[row];
    cut->lower.finite = cut->upper.finite = false;
    eg_reader_warn(reader, "the user cut '%.60s' is dropped: it is no part of the relaxation",
                   cut->name);
}
