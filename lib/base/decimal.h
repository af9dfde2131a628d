/* Decimal text to exact rationals, and balls to decimal text. Neither depends on the locale. */
#ifndef EG_BASE_DECIMAL_H
#define EG_BASE_DECIMAL_H

#include "base/status.h"
#include <endgame/flint.h>
#include <stdbool.h>

/* Reads all of text[0, length) as [sign] digits [. digits] [e|E|d|D [sign] digits], exactly.
 * The limit, at most EG_MAX_DIGITS, bounds both the count of digits and the exponent. */
eg_status eg_decimal_parse(fmpq_t value, const char *text, size_t length, int limit,
                           eg_error *error);

/* The same, or a quotient of two such numbers, as in "-2/3". */
eg_status eg_quotient_parse(fmpq_t value, const char *text, size_t length, int limit,
                            eg_error *error);

/* That, with the limit EG_MAX_DIGITS. */
eg_status eg_rational_parse(fmpq_t value, const char *text, size_t length, eg_error *error);

/* As in "-2/3". Release this text, and that of the functions below, with flint_free. */
char *eg_rational_string(const fmpq_t x);

/* Rounded to `digits` significant digits, without trailing zeros. */
char *eg_rational_decimal(const fmpq_t x, slong digits);

/* For people: "7", or "0.333333333333333  (1/3)". A long number is only "about" its decimal,
 * unless it is asked for. */
char *eg_rational_shown(const fmpq_t x, bool in_full);

/* The bits that hold this many decimal digits. */
slong eg_digits_to_bits(slong digits);

/* Whether every number in the ball rounds to the same `digits` significant digits. */
bool eg_decimal_is_settled(const arb_t x, slong digits);

/* Whether the ball is finite, but too wide for even one digit. */
bool eg_decimal_is_lost(const arb_t x);

/* The ball's midpoint, rounded to `digits` significant digits, or to as many as are right to within
 * one unit in the last place. A lost ball is zero to some place, as in "0e-37" for one under 1e-37,
 * and one that is not finite gives "". */
char *eg_decimal_string(const arb_t x, slong digits);

/* The same for people, where a lost ball gives a bound on its size, as in "< 3e-38". */
char *eg_decimal_shown(const arb_t x, slong digits);

/* 10^logarithm, which may be far beyond any double. */
char *eg_power_string(double logarithm, int digits);

/* log10 |x| at the midpoint: a double, however small x is. -INFINITY at zero. */
double eg_log10(const arb_t x);

#endif
