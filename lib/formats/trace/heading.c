#include "formats/trace/heading.h"

#include "formats/json.h"
#include "formats/trace/roles.h"
#include <string.h>

enum {
    MAX_WORDS = 3,    /* of a name */
    LEAST_ALIGNED = 4 /* cells, with fewer of which any sentence may seem to head them */
};

/* Where one name ends and the next begins. */
typedef enum {
    AT_KNOWN_NAMES,
    AT_EVERY_SPACE,
    AT_WIDE_SPACES,
    CUTS
} cut;

static json_t *words_between(const eg_token *first, const eg_token *last)
{
    return eg_json_take(
        eg_format("%.*s", (int)(last->text + last->length - first->text), first->text));
}

static const char *name_at(const json_t *names, size_t i)
{
    return json_string_value(json_array_get(names, i));
}

static bool is_phrase(const eg_token *first, const eg_token *second)
{
    return !second->apart && eg_is_phrase(first->text, first->length, second->text, second->length);
}

static json_t *cut_names(const eg_tokens *words, cut where)
{
    json_t *names = json_array();
    for (const eg_token *first = words->at, *end = first + words->count; first != end;) {
        const eg_token *last = first;
        while (where == AT_WIDE_SPACES && last + 1 != end && !last[1].apart)
            last++;
        last += where == AT_KNOWN_NAMES && last + 1 != end && is_phrase(first, first + 1);
        json_array_append_new(names, words_between(first, last));
        first = last + 1;
    }
    return names;
}

static json_t *numbered_up_to(json_t *names, long count)
{
    for (long i = (long)json_array_size(names); i < count; i++)
        json_array_append_new(names, json_sprintf("%ld", i + 1));
    return names;
}

json_t *eg_bare_names(const eg_tokens *row)
{
    return numbered_up_to(json_array(), row->count);
}

/* A name for each cell, or with `indexed` for each but a count in front. */
static json_t *by_count(const eg_tokens *words, const eg_tokens *row, bool indexed)
{
    for (cut where = 0; where < CUTS && (!indexed || row->at[0].whole); where++) {
        json_t *names = cut_names(words, where);
        if ((long)json_array_size(names) + indexed == row->count &&
            !(indexed && eg_role_of(name_at(names, 0)) == EG_ROLE_COUNT)) {
            if (indexed)
                json_array_insert_new(names, 0, json_string(""));
            return names;
        }
        json_decref(names);
    }
    return NULL;
}

/* Gives each cell the words that start before its end. */
static json_t *by_place(const eg_tokens *words, const eg_tokens *row)
{
    json_t *names = json_array();
    const eg_token *word = words->at, *const end = word + words->count;
    long named = 0, most = 0;
    for (long i = 0; i < row->count; i++) {
        const eg_token *const first = word, *cell = &row->at[i];
        while (word != end && word->text - words->line < cell->text + cell->length - row->line)
            word++;
        json_array_append_new(names, word > first ? words_between(first, word - 1)
                                                  : json_sprintf("%ld", i + 1));
        named += word > first && named == i;
        most = FLINT_MAX(most, word - first);
    }
    if (word == end && row->count >= LEAST_ALIGNED && 2 * named > row->count && most <= MAX_WORDS)
        return names;
    json_decref(names);
    return NULL;
}

long eg_known_names(const json_t *names)
{
    long known = 0;
    for (size_t i = 0; i < json_array_size(names); i++)
        known += eg_role_of(name_at(names, i)) != EG_ROLE_UNKNOWN;
    return known;
}

/* Known names that start with the count go from the left, whatever follows them in the rows. */
static json_t *from_the_left(const eg_tokens *words, const eg_tokens *row)
{
    json_t *names = cut_names(words, AT_KNOWN_NAMES);
    const long count = (long)json_array_size(names);
    if (count < row->count && row->at[0].whole && eg_known_names(names) == count &&
        eg_role_of(name_at(names, 0)) == EG_ROLE_COUNT)
        return numbered_up_to(names, row->count);
    json_decref(names);
    return NULL;
}

/* The k-th column of a name that is repeated takes the k-th word above, as in "Primal Residual". */
static void tell_apart(json_t *names, const eg_tokens *upper)
{
    json_t *before = json_copy(names);
    const size_t count = json_array_size(names);
    for (size_t i = 0; i < count && upper->count > 1 && upper->count <= MAX_WORDS; i++) {
        long earlier = 0, all = 0;
        for (size_t j = 0; j < count; j++) {
            const bool same = json_equal(json_array_get(before, i), json_array_get(before, j));
            all += same;
            earlier += same && j < i;
        }
        if (all != upper->count)
            continue;
        const eg_token *word = &upper->at[earlier];
        json_array_set_new(
            names, i,
            eg_json_take(eg_format("%s %.*s", name_at(before, i), word->length, word->text)));
    }
    json_decref(before);
}

json_t *eg_heading_names(const char *heading, const char *upper, const eg_tokens *row,
                         char delimiter)
{
    eg_tokens words = {0};
    eg_tokens_cut(&words, heading, delimiter);
    const bool spaced = delimiter == EG_SPACED;
    json_t *names = NULL;
    if (words.count > !spaced && (spaced ? words.numbers < words.words : words.words > 0)) {
        names = by_count(&words, row, false);
        names = names == NULL && spaced ? from_the_left(&words, row) : names;
        names = names == NULL ? by_count(&words, row, true) : names;
        names = names == NULL && spaced ? by_place(&words, row) : names;
    }
    if (names != NULL && upper != NULL && spaced) {
        eg_tokens_cut(&words, upper, delimiter);
        tell_apart(names, &words);
    }
    eg_tokens_clear(&words);
    return names;
}

json_t *eg_paired_name(const eg_tokens *line, long i)
{
    if (i == 0)
        return json_string("");
    const eg_token *word = &line->at[i - 1];
    return words_between(word - (i > 1 && is_phrase(word - 1, word)), word);
}
