/* Operations on balls that return their value, so that a formula is one expression:
 *
 *     const eg_calc in = {&pool, prec};
 *     arb_srcptr nu = eg_div(in, delta, eg_sqr(in, eg_sub(in, 1, delta)));
 *
 * Each value is new, and lasts until the pool is cleared. */
#ifndef EG_BASE_FORMULA_H
#define EG_BASE_FORMULA_H

#include "base/vector.h"

typedef struct {
    eg_pool *pool;
    slong prec;
} eg_calc;

static inline eg_calc eg_at(eg_pool *pool, slong prec)
{
    return (eg_calc){pool, prec};
}

arb_ptr eg_whole(eg_calc in, slong whole);
arb_ptr eg_real(eg_calc in, double real);
arb_ptr eg_rational(eg_calc in, const fmpq *value);
arb_ptr eg_fraction(eg_calc in, slong numerator, slong denominator);
arb_ptr eg_power_of_ten(eg_calc in, slong exponent);

arb_ptr eg_unary(eg_calc in, void (*f)(arb_ptr, arb_srcptr, slong), arb_srcptr x);
arb_ptr eg_binary(eg_calc in, void (*f)(arb_ptr, arb_srcptr, arb_srcptr, slong), arb_srcptr x,
                  arb_srcptr y);

static inline arb_srcptr eg_same(eg_calc in, arb_srcptr x)
{
    (void)in;
    return x;
}

/* An operand of the macros below is a ball, an integer or a rational. */
#define EG_BALL(in, x)                                                                             \
    _Generic((x), int: eg_whole, slong: eg_whole, fmpq *: eg_rational, const fmpq *: eg_rational, default: eg_same)(in, x)
#define eg_add(in, x, y) eg_binary(in, arb_add, EG_BALL(in, x), EG_BALL(in, y))
#define eg_sub(in, x, y) eg_binary(in, arb_sub, EG_BALL(in, x), EG_BALL(in, y))
#define eg_mul(in, x, y) eg_binary(in, arb_mul, EG_BALL(in, x), EG_BALL(in, y))
#define eg_div(in, x, y) eg_binary(in, arb_div, EG_BALL(in, x), EG_BALL(in, y))
#define eg_pow(in, x, y) eg_binary(in, arb_pow, EG_BALL(in, x), EG_BALL(in, y))
#define eg_min(in, x, y) eg_binary(in, arb_min, EG_BALL(in, x), EG_BALL(in, y))
#define eg_max(in, x, y) eg_binary(in, arb_max, EG_BALL(in, x), EG_BALL(in, y))
#define eg_sqr(in, x) eg_unary(in, arb_sqr, EG_BALL(in, x))
#define eg_sqrt(in, x) eg_unary(in, arb_sqrtpos, EG_BALL(in, x))
#define eg_log(in, x) eg_unary(in, arb_log, EG_BALL(in, x))
arb_ptr eg_neg(eg_calc in, arb_srcptr x);
arb_ptr eg_abs(eg_calc in, arb_srcptr x);

/* Vectors, with their length last. */

arb_ptr eg_from_rationals(eg_calc in, const fmpq *values, slong length);
arb_ptr eg_filled(eg_calc in, arb_srcptr t, slong length); /* with t in every place */
arb_ptr eg_copy(eg_calc in, arb_srcptr v, slong length);

/* Entry by entry. */
arb_ptr eg_each(eg_calc in, void (*f)(arb_ptr, arb_srcptr, arb_srcptr, slong), arb_srcptr u,
                arb_srcptr v, slong length);
#define eg_vec_add(in, u, v, length) eg_each(in, arb_add, u, v, length)
#define eg_vec_sub(in, u, v, length) eg_each(in, arb_sub, u, v, length)
#define eg_vec_mul(in, u, v, length) eg_each(in, arb_mul, u, v, length)
#define eg_vec_div(in, u, v, length) eg_each(in, arb_div, u, v, length)
#define eg_vec_min(in, u, v, length) eg_each(in, arb_min, u, v, length)
arb_ptr eg_vec_neg(eg_calc in, arb_srcptr v, slong length);
arb_ptr eg_vec_abs(eg_calc in, arb_srcptr v, slong length);

arb_ptr eg_plus(eg_calc in, arb_srcptr v, arb_srcptr t, slong length);  /* v + t 1 */
arb_ptr eg_times(eg_calc in, arb_srcptr t, arb_srcptr v, slong length); /* t v */
arb_ptr eg_over(eg_calc in, arb_srcptr v, arb_srcptr t, slong length);  /* v / t */
arb_ptr eg_plus_times(eg_calc in, arb_srcptr u, arb_srcptr t, arb_srcptr v,
                      slong length); /* u + t v */

arb_ptr eg_total(eg_calc in, arb_srcptr v, slong length);
arb_ptr eg_product(eg_calc in, arb_srcptr v, slong length);
arb_ptr eg_dot(eg_calc in, arb_srcptr u, arb_srcptr v, slong length);
arb_ptr eg_norm(eg_calc in, arb_srcptr v, slong length);
arb_ptr eg_distance(eg_calc in, arb_srcptr u, arb_srcptr v, slong length);
arb_ptr eg_relative_distance(eg_calc in, arb_srcptr u, arb_srcptr v, slong length); /* over |v| */
arb_ptr eg_unit(eg_calc in, arb_srcptr v, slong length);                            /* v / |v| */

/* Of the angle between u and v, without cancellation. */
arb_ptr eg_one_minus_cosine(eg_calc in, arb_srcptr u, arb_srcptr v, slong length);

/* The length must be positive. The last is the largest |u_i / v_i - 1|. */
arb_ptr eg_largest(eg_calc in, arb_srcptr v, slong length);
arb_ptr eg_smallest(eg_calc in, arb_srcptr v, slong length);
arb_ptr eg_largest_deviation(eg_calc in, arb_srcptr u, arb_srcptr v, slong length);

#endif
