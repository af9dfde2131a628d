#include "base/decimal.h"

#include "base/limits.h"
#include <float.h>
#include <math.h>
#include <string.h>

enum {
    SHOWN = 40 /* characters of a bad number that its message repeats */
};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Steps over a sign, and says whether it was a minus. */
static bool take_sign(const char **at, const char *end)
{
    const bool negative = *at < end && **at == '-';
    if (*at < end && (negative || **at == '+'))
        (*at)++;
    return negative;
}

/* Reads all of [at, end) as an exponent part, saturating past the limit. */
static bool take_exponent(slong *exponent, const char *at, const char *end)
{
    *exponent = 0;
    if (at == end)
        return true;
    if (*at != 'e' && *at != 'E' && *at != 'd' && *at != 'D')
        return false;
    at++;
    const bool negative = take_sign(&at, end);
    const char *first = at;
    for (; at < end && is_digit(*at); at++)
        *exponent = FLINT_MIN(10 * *exponent + (*at - '0'), EG_MAX_DIGITS + 1);
    if (negative)
        *exponent = -*exponent;
    return at == end && at > first;
}

static void scale_by_power_of_ten(fmpq_t value, slong exponent)
{
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
    if (exponent >= 0)
        fmpq_mul_fmpz(value, value, power);
    else
        fmpq_div_fmpz(value, value, power);
    fmpz_clear(power);
}

eg_status eg_decimal_parse(fmpq_t value, const char *text, size_t length, int limit,
                           eg_error *error)
{
    const int shown = (int)FLINT_MIN(length, SHOWN);
    const char *more = length > SHOWN ? "..." : "";
    const char *at = text;
    const char *end = text + length;
    const bool negative = take_sign(&at, end);
    const char *first = at;
    const char *point = NULL;
    for (; at < end && (is_digit(*at) || (*at == '.' && point == NULL)); at++)
        if (*at == '.')
            point = at;
    const slong count = (at - first) - (point != NULL);
    slong exponent = 0;
    if (count == 0 || !take_exponent(&exponent, at, end))
        return eg_fail(error, EG_BAD_INPUT, "'%.*s%s' is not a number", shown, text, more);
    if (count > limit)
        return eg_fail(error, EG_BAD_INPUT, "'%.*s%s' has more digits than the limit of %d", shown,
                       text, more, limit);
    if (FLINT_ABS(exponent) > limit)
        return eg_fail(error, EG_BAD_INPUT, "the exponent of '%.*s%s' is past the limit of %d",
                       shown, text, more, limit);

    char *digits = flint_calloc((size_t)count + 1, 1);
    for (char *out = digits; first < at; first++)
        if (first != point)
            *out++ = *first;
    fmpz_set_str(fmpq_numref(value), digits, 10);
    fmpz_one(fmpq_denref(value));
    flint_free(digits);
    scale_by_power_of_ten(value, exponent - (point != NULL ? at - point - 1 : 0));
    if (negative)
        fmpq_neg(value, value);
    return EG_OK;
}

eg_status eg_quotient_parse(fmpq_t value, const char *text, size_t length, int limit,
                            eg_error *error)
{
    const char *slash = memchr(text, '/', length);
    if (slash == NULL)
        return eg_decimal_parse(value, text, length, limit, error);
    const size_t above = (size_t)(slash - text);
    fmpq_t divisor;
    fmpq_init(divisor);
    eg_status status = eg_decimal_parse(value, text, above, limit, error);
    if (status == EG_OK)
        status = eg_decimal_parse(divisor, slash + 1, length - above - 1, limit, error);
    if (status == EG_OK && fmpq_is_zero(divisor))
        status = eg_fail(error, EG_BAD_INPUT, "'%.*s' divides by zero",
                         (int)FLINT_MIN(length, SHOWN), text);
    if (status == EG_OK)
        fmpq_div(value, value, divisor);
    fmpq_clear(divisor);
    return status;
}

eg_status eg_rational_parse(fmpq_t value, const char *text, size_t length, eg_error *error)
{
    return eg_quotient_parse(value, text, length, EG_MAX_DIGITS, error);
}

char *eg_rational_string(const fmpq_t x)
{
    const size_t size = fmpz_sizeinbase(fmpq_numref(x), 10) + fmpz_sizeinbase(fmpq_denref(x), 10);
    return fmpq_get_str(flint_malloc(size + 3), 10, x);
}

char *eg_rational_shown(const fmpq_t x, bool in_full)
{
    const size_t longest = 40; /* half of a line */
    char *exact = eg_rational_string(x), *decimal = eg_rational_decimal(x, DBL_DIG);
    char *text = strlen(exact) > longest && !in_full ? eg_format("about %s", decimal)
                 : strchr(exact, '/') == NULL        ? eg_format("%s", exact)
                                                     : eg_format("%s  (%s)", decimal, exact);
    flint_free(exact);
    flint_free(decimal);
    return text;
}

slong eg_digits_to_bits(slong digits)
{
    return (digits * 3322 + 999) / 1000;
}

/* x rounded to nearest: plain from 0.001 to 999999, and with an exponent elsewhere. */
static char *rounded(const arf_t x, slong digits)
{
    if (arf_is_zero(x))
        return eg_format("0");
    mpfr_t exact;
    mpfr_init2(exact, FLINT_MAX(arf_bits(x), 2));
    arf_get_mpfr(exact, x, MPFR_RNDN);
    mpfr_exp_t before_point = 0;
    char *raw = mpfr_get_str(NULL, &before_point, 10, (size_t)digits, exact, MPFR_RNDN);
    const char *sign = raw[0] == '-' ? "-" : "";
    const char *d = raw + strlen(sign);
    char *text = NULL;
    if (before_point > FLINT_MIN(6, digits) || before_point < -2)
        text = eg_format("%s%c%s%se%+ld", sign, d[0], digits > 1 ? "." : "", d + 1,
                         (long)before_point - 1);
    else if (before_point <= 0)
        text = eg_format("%s0.%.*s%s", sign, (int)-before_point, "00", d);
    else
        text = eg_format("%s%.*s%s%s", sign, (int)before_point, d, digits > before_point ? "." : "",
                         d + before_point);
    mpfr_free_str(raw);
    mpfr_clear(exact);
    return text;
}

bool eg_decimal_is_settled(const arb_t x, slong digits)
{
    if (!arb_is_finite(x))
        return false;
    arf_t low, high;
    arf_init(low);
    arf_init(high);
    arb_get_interval_arf(low, high, x, eg_digits_to_bits(digits) + arb_bits(x) + 64);
    char *from = rounded(low, digits);
    char *to = rounded(high, digits);
    const bool settled = strcmp(from, to) == 0;
    flint_free(from);
    flint_free(to);
    arf_clear(low);
    arf_clear(high);
    return settled;
}

/* The digits of the midpoint that are right to within one unit in the last place. */
static slong right_digits(const arb_t x, slong most)
{
    const slong accurate_bits = FLINT_MIN(FLINT_MAX(arb_rel_accuracy_bits(x), 0), 4 * most + 8);
    return accurate_bits < 5 ? 0 : FLINT_MIN(most, (accurate_bits - 1) * 3010 / 10000);
}

bool eg_decimal_is_lost(const arb_t x)
{
    return arb_is_finite(x) && !arb_is_zero(x) && right_digits(x, 1) == 0;
}

/* The least one-digit number that is above all of |x|, as that digit times 10^exponent. */
static int ceiling(slong *exponent, const arb_t x)
{
    arb_t top;
    arb_init(top);
    arb_get_abs_ubound_arf(arb_midref(top), x, MAG_BITS);
    const double size = eg_log10(top) + 1e-9;
    arb_clear(top);
    const int digit = (int)pow(10, size - floor(size)) + 1;
    *exponent = (slong)floor(size) + (digit == 10);
    return digit == 10 ? 1 : digit;
}

char *eg_decimal_string(const arb_t x, slong digits)
{
    if (!arb_is_finite(x))
        return eg_format("%s", "");
    if (!eg_decimal_is_lost(x))
        return rounded(arb_midref(x), right_digits(x, digits));
    slong exponent = 0;
    const int digit = ceiling(&exponent, x);
    return eg_format("0e%+ld", exponent + (digit > 1));
}

char *eg_decimal_shown(const arb_t x, slong digits)
{
    if (!eg_decimal_is_lost(x))
        return eg_decimal_string(x, digits);
    slong exponent = 0;
    const int digit = ceiling(&exponent, x);
    return eg_format("< %de%+ld", digit, exponent);
}

char *eg_power_string(double logarithm, int digits)
{
    if (!isfinite(logarithm) || fabs(logarithm) < 300)
        return eg_format("%.*g", digits, pow(10, logarithm));
    return eg_format("%.*fe%+.0f", digits - 1, pow(10, logarithm - floor(logarithm)),
                     floor(logarithm));
}

char *eg_rational_decimal(const fmpq_t x, slong digits)
{
    if (fmpz_is_one(fmpq_denref(x)) && (slong)fmpz_sizeinbase(fmpq_numref(x), 10) <= digits)
        return eg_rational_string(x);
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, x, eg_digits_to_bits(digits) + 64);
    char *text = eg_decimal_string(ball, digits);
    arb_clear(ball);
    const size_t end = strcspn(text, "e");
    size_t kept = end;
    while (memchr(text, '.', kept) != NULL && (text[kept - 1] == '0' || text[kept - 1] == '.'))
        kept--;
    memmove(text + kept, text + end, strlen(text + end) + 1);
    return text;
}

double eg_log10(const arb_t x)
{
    if (arf_is_zero(arb_midref(x)))
        return -INFINITY;
    if (!arb_is_finite(x))
        return NAN;
    arb_t size;
    arb_init(size);
    arf_abs(arb_midref(size), arb_midref(x));
    arb_set_round(size, size, 64);
    arb_log_base_ui(size, size, 10, 64);
    const double logarithm = arf_get_d(arb_midref(size), ARF_RND_NEAR);
    arb_clear(size);
    return logarithm;
}
