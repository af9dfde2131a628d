#include "kernel/sparse/fixed.h"

#include <flint/fmpz_poly.h>

__extension__ typedef unsigned __int128 two_limbs;

enum {
    SUM_BITS = 125,   /* of an eg_digit_sum, less its sign and what a shift adds to two digits */
    FEWEST_BITS = 32, /* of a digit, for any precision and size within the limits */
    MOST_BITS = 60,   /* a digit is then also an fmpz */
    BLOCK = 10,       /* digits, whose products are unrolled */
    SHORT_DIGITS = 7, /* up to here a product costs less than a look for leading zeros */
    LONG_DIGITS = 400 /* from here FLINT's product of polynomials is the faster */
};

eg_fixed eg_fixed_format(slong prec, slong terms)
{
    const int spare = (int)FLINT_BIT_COUNT((ulong)(terms * (prec / FEWEST_BITS + 1)));
    const int bits = FLINT_MIN(MOST_BITS, (SUM_BITS + 2 - spare) / 2);
    return (eg_fixed){(prec + bits - 1) / bits, bits};
}

/* The limb's worth of bits from this place up. The place may lie outside. */
static ulong bits_from(mp_srcptr limbs, slong size, slong place)
{
    if (place <= -FLINT_BITS || place >= size * FLINT_BITS)
        return 0;
    if (place < 0)
        return limbs[0] << -place;
    const slong limb = place / FLINT_BITS;
    const two_limbs above = limb + 1 < size ? limbs[limb + 1] : 0;
    return (ulong)((above << FLINT_BITS | limbs[limb]) >> place % FLINT_BITS);
}

void eg_fixed_set(eg_digit *number, eg_fixed format, const arf_t x, slong exponent)
{
    mp_srcptr limbs = NULL;
    mp_size_t size = 0;
    ARF_GET_MPN_READONLY(limbs, size, x);
    const eg_digit base = (eg_digit)1 << format.bits, sign = ARF_SGNBIT(x) ? -1 : 1;
    slong place = size == 0 ? 0
                            : exponent - format.bits * format.digits + size * FLINT_BITS -
                                  arf_abs_bound_lt_2exp_si(x);
    eg_digit carry = 0;
    for (slong a = format.digits - 1; a >= 0; a--, place += format.bits) {
        const eg_digit digit =
            (eg_digit)(bits_from(limbs, size, place) & (ulong)(base - 1)) + carry;
        carry = digit >= base / 2;
        number[a] = sign * (digit - carry * base);
    }
}

void eg_fixed_shift(eg_digit *numbers, eg_fixed format, slong count, slong bits)
{
    const slong whole = bits / format.bits;
    const int part = (int)(bits % format.bits);
    const eg_digit unit = (eg_digit)1 << part, rest = (eg_digit)1 << (format.bits - part);
    for (eg_digit *x = numbers; x != numbers + count * format.digits; x += format.digits)
        for (slong a = format.digits - 1; a >= 0; a--) {
            const eg_digit own = a >= whole ? x[a - whole] : 0,
                           above = a > whole ? x[a - whole - 1] : 0;
            x[a] =
                ((own + unit / 2) >> part) + (((above + unit / 2) & (unit - 1)) - unit / 2) * rest;
        }
}

/* Products of digits that lie under the last entry of the sum are left out. */
__attribute__((always_inline)) static inline void
add_short_product(eg_digit_sum *restrict sum, const eg_digit *x, const eg_digit *y, slong digits)
{
#pragma GCC unroll 16
    for (slong s = 0; s < digits; s++) {
        eg_digit_sum entry = sum[s];
#pragma GCC unroll 16
        for (slong a = 0; a <= s; a++)
            entry += (eg_digit_sum)x[a] * y[s - a];
        sum[s] = entry;
    }
}

/* The same for one block of x, and for the entries that all of its digits reach. */
static void add_band(eg_digit_sum *restrict sum, const eg_digit *x, const eg_digit *y, slong digits)
{
    for (slong s = BLOCK; s < digits; s++) {
        eg_digit_sum entry = sum[s];
#pragma GCC unroll 16
        for (slong a = 0; a < BLOCK; a++)
            entry += (eg_digit_sum)x[a] * y[s - a];
        sum[s] = entry;
    }
}

static void add_long_product(eg_digit_sum *sum, const eg_digit *x, const eg_digit *y, slong digits)
{
    fmpz *product = _fmpz_vec_init(digits);
    _fmpz_poly_mullow(product, (const fmpz *)x, digits, (const fmpz *)y, digits, digits);
    for (slong s = 0; s < digits; s++) {
        ulong high = 0, low = 0;
        fmpz_get_signed_uiui(&high, &low, product + s);
        sum[s] += (eg_digit_sum)((two_limbs)high << FLINT_BITS | low);
    }
    _fmpz_vec_clear(product, digits);
}

/* The loops unroll where the count of digits is a constant. */
#define EACH_LENGTH(call)                                                                          \
    switch (digits) {                                                                              \
    case 1:                                                                                        \
        call(1);                                                                                   \
        break;                                                                                     \
    case 2:                                                                                        \
        call(2);                                                                                   \
        break;                                                                                     \
    case 3:                                                                                        \
        call(3);                                                                                   \
        break;                                                                                     \
    case 4:                                                                                        \
        call(4);                                                                                   \
        break;                                                                                     \
    case 5:                                                                                        \
        call(5);                                                                                   \
        break;                                                                                     \
    case 6:                                                                                        \
        call(6);                                                                                   \
        break;                                                                                     \
    case 7:                                                                                        \
        call(7);                                                                                   \
        break;                                                                                     \
    case 8:                                                                                        \
        call(8);                                                                                   \
        break;                                                                                     \
    case 9:                                                                                        \
        call(9);                                                                                   \
        break;                                                                                     \
    case BLOCK:                                                                                    \
        call(BLOCK);                                                                               \
        break;                                                                                     \
    default:                                                                                       \
        break;                                                                                     \
    }

static inline void add_product(eg_digit_sum *sum, const eg_digit *x, const eg_digit *y,
                               slong digits)
{
    if (digits >= LONG_DIGITS) {
        add_long_product(sum, x, y, digits);
        return;
    }
    for (; digits > BLOCK; digits -= BLOCK, sum += BLOCK, x += BLOCK) {
        add_short_product(sum, x, y, BLOCK);
        add_band(sum, x, y, digits);
    }
#define ONE_PRODUCT(length) add_short_product(sum, x, y, length)
    EACH_LENGTH(ONE_PRODUCT)
}

static slong leading_zeros(const eg_digit *x, slong digits)
{
    slong zeros = 0;
    while (zeros < digits && x[zeros] == 0)
        zeros++;
    return zeros;
}

/* Where weights differ widely, most numbers are far under their exponent. Long ones then cost less.
 */
void eg_fixed_add_products(eg_digit_sum *sum, eg_fixed format, const eg_fixed_pairs *pairs)
{
    const slong digits = format.digits;
#define ALL_PRODUCTS(length)                                                                       \
    for (slong t = 0; t < pairs->count; t++)                                                       \
    add_short_product(sum, pairs->x + t * pairs->stride * (length),                                \
                      pairs->y + (slong)pairs->at[t] * (length), length)
    if (digits <= SHORT_DIGITS) {
        EACH_LENGTH(ALL_PRODUCTS)
        return;
    }
    for (slong t = 0; t < pairs->count; t++) {
        const eg_digit *x = pairs->x + t * pairs->stride * digits,
                       *y = pairs->y + pairs->at[t] * digits;
        const slong of_y = leading_zeros(y, digits), of_x = leading_zeros(x, digits - of_y);
        add_product(sum + of_x + of_y, x + of_x, y + of_y, digits - of_x - of_y);
    }
}

void eg_fixed_take(arf_t x, eg_fixed format, eg_digit_sum *sum, slong exponent)
{
    enum {
        ON_STACK = 64
    };
    slong zeros = 0;
    while (zeros < format.digits && sum[zeros] == 0)
        zeros++;
    if (zeros == format.digits) { /* as for each leaf of the elimination tree */
        arf_zero(x);
        return;
    }
    mp_limb_t few[ON_STACK];
    const size_t room = (size_t)format.digits + 3;
    mp_ptr limbs = room <= ON_STACK ? few : flint_malloc(room * sizeof *limbs);
    eg_digit_sum carry = 0;
    two_limbs waiting = 0;
    mp_size_t size = 0;
    int held = 0;
    /* Two more digits take what the first entry carries, and leave only its sign. */
    for (slong s = format.digits - 1; s >= -2 || (carry != 0 && carry != -1); s--) {
        if (s >= 0) {
            carry += sum[s];
            sum[s] = 0;
        }
        waiting |= (two_limbs)((ulong)carry & ((UWORD(1) << format.bits) - 1)) << held;
        carry >>= format.bits;
        held += format.bits;
        if (held >= FLINT_BITS) {
            limbs[size++] = (ulong)waiting;
            waiting >>= FLINT_BITS;
            held -= FLINT_BITS;
        }
    }
    limbs[size++] = (ulong)waiting | (ulong)carry << held;
    if (carry < 0)
        mpn_neg(limbs, limbs, size);
    while (size > 0 && limbs[size - 1] == 0)
        size--;
    if (size == 0)
        arf_zero(x);
    else
        arf_set_mpn(x, limbs, size, carry < 0);
    arf_mul_2exp_si(x, x, exponent - format.bits * (format.digits + 1));
    if (limbs != few)
        flint_free(limbs);
}
