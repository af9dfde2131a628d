/* One line of a table or of a log, cut into tokens that point into it. */
#ifndef EG_FORMATS_TRACE_LOG_LINE_H
#define EG_FORMATS_TRACE_LOG_LINE_H

#include <stdbool.h>
#include <stdint.h>

/* A decimal number as it is written: about mantissa * 10^exponent. */
typedef struct {
    int64_t mantissa; /* of its first 18 digits */
    long exponent;
    long digits, decimals;  /* all that are significant, and their places after the point */
    int length;             /* of its text; 0 if there is no number */
    bool whole, scientific; /* it has no point and no exponent; it has an exponent */
} eg_numeral;

/* The number that the text starts with. `comma` allows a decimal comma. */
eg_numeral eg_numeral_at(const char *text, bool comma);

typedef enum {
    EG_TOKEN_WORD,
    EG_TOKEN_NUMBER,
    EG_TOKEN_BLANK, /* nothing, dashes, or a time of day */
    EG_TOKEN_BROKEN /* NaN, or infinite */
} eg_token_kind;

/* Whether the text starts with a spelling of NaN or of infinity. */
bool eg_is_broken(const char *text);

typedef struct {
    const char *text; /* of a number: without its brackets, or a mark after it */
    int length;
    eg_token_kind kind;
    bool whole;
    bool apart; /* more than one space is before it */
} eg_token;

enum {
    EG_SPACED = ' ', /* cut at spaces and bars */
    EG_PAIRED = '='  /* and at the punctuation of "name = value" too */
};

/* Start from {0}. Cutting another line reuses it. */
typedef struct {
    const char *line;
    eg_token *at;
    long count, room;
    long numbers, words;
} eg_tokens;

/* The delimiter is one of the two above, or a character. A line of thousands of cells gives none.
 */
void eg_tokens_cut(eg_tokens *tokens, const char *line, char delimiter);
void eg_tokens_clear(eg_tokens *tokens);

#endif
