/* A number as the sum of two doubles, which holds about 106 bits. It proves nothing. The build has
 * no fused multiply-add, which would spoil the recovery of the roundings. */
#ifndef EG_GEOMETRY_PATH_WIDE_H
#define EG_GEOMETRY_PATH_WIDE_H

typedef struct {
    double high, low;
} eg_wide;

/* a + b, exactly. */
static inline eg_wide eg_wide_sum(double a, double b)
{
    const double sum = a + b, part = sum - a;
    return (eg_wide){sum, (a - (sum - part)) + (b - part)};
}

/* In two halves of 26 bits, whose products are exact. */
static inline eg_wide eg_wide_halves(double a)
{
    const double shifted = a * (0x1p27 + 1), high = shifted - (shifted - a);
    return (eg_wide){high, a - high};
}

/* x - a b */
static inline eg_wide eg_wide_submul(eg_wide x, eg_wide a, eg_wide b)
{
    const eg_wide u = eg_wide_halves(a.high), v = eg_wide_halves(b.high);
    const double product = a.high * b.high, rounding = u.high * v.high - product + u.high * v.low +
                                                       u.low * v.high + u.low * v.low;
    const eg_wide top = eg_wide_sum(x.high, -product);
    const double rest = top.low + (x.low - (rounding + (a.high * b.low + a.low * b.high))),
                 high = top.high + rest;
    return (eg_wide){high, rest - (high - top.high)};
}

static inline eg_wide eg_wide_of(double a)
{
    return (eg_wide){a, 0};
}

static inline eg_wide eg_wide_mul(eg_wide a, eg_wide b)
{
    return eg_wide_submul(eg_wide_of(0), a, (eg_wide){-b.high, -b.low});
}

static inline eg_wide eg_wide_add(eg_wide a, eg_wide b)
{
    return eg_wide_submul(a, b, eg_wide_of(-1));
}

/* One step of Newton's method from the double's. */
static inline eg_wide eg_wide_inverse(eg_wide a)
{
    const double guess = 1 / a.high;
    return eg_wide_sum(guess, guess * eg_wide_submul(eg_wide_of(1), a, eg_wide_of(guess)).high);
}

#endif
