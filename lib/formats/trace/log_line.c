#include "formats/trace/log_line.h"

#include "formats/lp/reader.h"
#include "formats/text.h"
#include <string.h>
#include <strings.h>

enum {
    MAX_CELLS = 6000, /* a longer line is no part of a log */
    KEPT_DIGITS = 18,
    MAX_EXPONENT = 100000000
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_sign(char c)
{
    return c == '+' || c == '-';
}

static bool is_letter(char c)
{
    return (c | ' ') >= 'a' && (c | ' ') <= 'z';
}

static const char *read_exponent(eg_numeral *n, const char *at)
{
    if (((*at | ' ') != 'e' && (*at | ' ') != 'd') || !is_digit(at[1 + is_sign(at[1])]))
        return at;
    const long sign = at[1] == '-' ? -1 : 1;
    long size = 0;
    for (at += 1 + is_sign(at[1]); is_digit(*at); at++)
        size = FLINT_MIN(10 * size + (*at - '0'), MAX_EXPONENT);
    n->exponent += sign * size;
    n->decimals -= sign * size;
    n->scientific = true;
    return at;
}

eg_numeral eg_numeral_at(const char *text, bool comma)
{
    eg_numeral n = {0};
    const char *at = text + is_sign(*text);
    bool point = false, any = false;
    for (;; at++) {
        if (is_digit(*at)) {
            any = true;
            n.digits += n.digits > 0 || *at != '0';
            n.decimals += point;
            n.exponent += (n.digits > KEPT_DIGITS) - point;
            n.mantissa = n.digits > KEPT_DIGITS ? n.mantissa : 10 * n.mantissa + (*at - '0');
        } else if (!point && (*at == '.' || (comma && any && *at == ',' && is_digit(at[1])))) {
            point = true;
        } else {
            break;
        }
    }
    if (!any)
        return (eg_numeral){0};
    n.length = (int)(read_exponent(&n, at) - text);
    n.mantissa *= *text == '-' ? -1 : 1;
    n.whole = !point && !n.scientific;
    return n;
}

bool eg_is_broken(const char *text)
{
    text += is_sign(*text);
    size_t length = 0;
    while (is_letter(text[length]))
        length++;
    return strncmp(text, "1.#", 3) == 0 || strncmp(text, "#NUM!", 5) == 0 ||
           (length > 0 && text[length] != '_' &&
            eg_word_is((eg_word){text, length}, "nan|inf|infinity"));
}

static bool ends_token(char c, char delimiter)
{
    if (c == '\0' || c == '\n' || c == delimiter)
        return c != '=' || delimiter == EG_PAIRED;
    if (delimiter != EG_SPACED && delimiter != EG_PAIRED)
        return false;
    return eg_is_blank(c) || c == '|' ||
           (delimiter == EG_PAIRED &&
            (c == ':' || c == ';' || c == ',' || c == '"' || c == '{' || c == '}'));
}

/* A number may stand in brackets, and have one mark after it, as in "42r". After that, or after an
 * exponent, the next may follow with no space. Returns where it ends, or NULL if there is none. */
static const char *cut_number(eg_token *token, const char *at, char delimiter, bool quoted)
{
    static const char numpy[] = "np.float64(";
    const bool spaced = delimiter == EG_SPACED || delimiter == EG_PAIRED;
    while (*at == '[' || *at == '(')
        at++;
    at += *at == 'n' && strncmp(at, numpy, sizeof numpy - 1) == 0 ? sizeof numpy - 1 : 0;
    const eg_numeral n = eg_numeral_at(at, delimiter != ',' || quoted);
    if (n.length == 0)
        return NULL;
    const char *end = at + n.length;
    const bool marked = is_letter(*end) || *end == '*' || *end == '%';
    end += marked;
    const bool touches = spaced && (marked || n.scientific) && is_sign(*end) && is_digit(end[1]);
    while (!ends_token(*end, delimiter) && strchr(")],;:\" \t", *end) != NULL)
        end++;
    if (!touches && !ends_token(*end, delimiter))
        return NULL;
    *token = (eg_token){at, n.length, EG_TOKEN_NUMBER, n.whole, false};
    return end;
}

static eg_token_kind kind_of(eg_word word)
{
    size_t dashes = 0, clock = 0;
    while (dashes < word.length && word.at[dashes] == '-')
        dashes++;
    while (clock < word.length && (is_digit(word.at[clock]) || strchr(":.", word.at[clock])))
        clock++;
    if (dashes == word.length || (clock == word.length && memchr(word.at, ':', clock) != NULL) ||
        eg_word_is(word, "n/a|na|none|null"))
        return EG_TOKEN_BLANK;
    /* "Inf" is also a word of many headers. */
    const bool heads = word.length >= 3 && strncasecmp(word.at, "inf", 3) == 0 &&
                       !eg_word_is(word, "inf|infinity");
    return !heads && eg_is_broken(word.at) ? EG_TOKEN_BROKEN : EG_TOKEN_WORD;
}

static const char *cut_token(eg_token *token, const char *at, char delimiter)
{
    const bool quoted = *at == '"' && delimiter != EG_PAIRED;
    const char *end = cut_number(token, at + quoted, delimiter, quoted);
    if (end != NULL)
        return end;
    const char *last = end = at += quoted;
    if (quoted) {
        while (*end != '\0' && *end != '\n' && (*end != '"' || end[1] == '"'))
            end += 1 + (*end == '"');
        last = end;
    } else if (at[0] == '|' && at[1] == '|') { /* a norm, as in ||d|| */
        end += 2 + strcspn(at + 2, "| \n");
        end += strspn(end, "|");
    }
    while (!ends_token(*end, delimiter))
        end++;
    for (last = quoted ? last : end; last > at && eg_is_blank(last[-1]);)
        last--;
    *token =
        (eg_token){at, (int)(last - at), kind_of((eg_word){at, (size_t)(last - at)}), false, false};
    return end;
}

/* Past what parts two tokens, a colon on its own among it. */
static const char *skip_gap(const char *at, char delimiter)
{
    if (delimiter != EG_SPACED && delimiter != EG_PAIRED) {
        while (eg_is_blank(*at) && *at != delimiter)
            at++;
        return at;
    }
    while (*at == ' ' || (*at == ':' && ends_token(at[1], delimiter)) ||
           (*at != '\0' && *at != '\n' && ends_token(*at, delimiter) &&
            !(at[0] == '|' && at[1] == '|' && is_letter(at[2]))))
        at++;
    return at;
}

void eg_tokens_cut(eg_tokens *tokens, const char *line, char delimiter)
{
    const bool spaced = delimiter == EG_SPACED || delimiter == EG_PAIRED;
    *tokens = (eg_tokens){.line = line, .at = tokens->at, .room = tokens->room};
    while (*line == '>' || (*line == ' ' && line[1] == '>')) /* a quotation */
        line++;
    for (const char *end = line;; end += !spaced) {
        const char *at = skip_gap(end, delimiter);
        if (spaced && (*at == '\0' || *at == '\n'))
            return;
        if (tokens->count == MAX_CELLS) {
            tokens->count = tokens->numbers = tokens->words = 0;
            return;
        }
        if (tokens->count == tokens->room)
            tokens->at = flint_realloc(tokens->at, (size_t)(tokens->room += tokens->room + 1) *
                                                       sizeof(eg_token));
        eg_token *token = &tokens->at[tokens->count++];
        const bool apart = !spaced || at - end > 1 || *end != ' ';
        end = cut_token(token, at, delimiter);
        token->apart = apart;
        tokens->numbers += token->kind == EG_TOKEN_NUMBER;
        tokens->words += token->kind == EG_TOKEN_WORD;
        if (!spaced && *end != delimiter)
            return;
    }
}

void eg_tokens_clear(eg_tokens *tokens)
{
    flint_free(tokens->at);
    *tokens = (eg_tokens){0};
}
