#include "base/formula.h"

arb_ptr eg_whole(eg_calc in, slong whole)
{
    arb_ptr value = eg_scalar(in.pool);
    arb_set_si(value, whole);
    return value;
}

arb_ptr eg_real(eg_calc in, double real)
{
    arb_ptr value = eg_scalar(in.pool);
    arb_set_d(value, real);
    return value;
}

arb_ptr eg_rational(eg_calc in, const fmpq *value)
{
    return eg_from_rationals(in, value, 1);
}

arb_ptr eg_fraction(eg_calc in, slong numerator, slong denominator)
{
    return eg_div(in, numerator, denominator);
}

arb_ptr eg_power_of_ten(eg_calc in, slong exponent)
{
    arb_ptr value = eg_scalar(in.pool);
    arb_ui_pow_ui(value, 10, (ulong)FLINT_ABS(exponent), in.prec);
    if (exponent < 0)
        arb_inv(value, value, in.prec);
    return value;
}

arb_ptr eg_unary(eg_calc in, void (*f)(arb_ptr, arb_srcptr, slong), arb_srcptr x)
{
    arb_ptr value = eg_scalar(in.pool);
    f(value, x, in.prec);
    return value;
}

arb_ptr eg_binary(eg_calc in, void (*f)(arb_ptr, arb_srcptr, arb_srcptr, slong), arb_srcptr x,
                  arb_srcptr y)
{
    return eg_each(in, f, x, y, 1);
}

arb_ptr eg_neg(eg_calc in, arb_srcptr x)
{
    return eg_vec_neg(in, x, 1);
}

arb_ptr eg_abs(eg_calc in, arb_srcptr x)
{
    return eg_vec_abs(in, x, 1);
}

arb_ptr eg_from_rationals(eg_calc in, const fmpq *values, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    for (slong i = 0; i < length; i++)
        arb_set_fmpq(value + i, values + i, in.prec);
    return value;
}

arb_ptr eg_filled(eg_calc in, arb_srcptr t, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    for (slong i = 0; i < length; i++)
        arb_set(value + i, t);
    return value;
}

arb_ptr eg_copy(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    _arb_vec_set(value, v, length);
    return value;
}

arb_ptr eg_each(eg_calc in, void (*f)(arb_ptr, arb_srcptr, arb_srcptr, slong), arb_srcptr u,
                arb_srcptr v, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    for (slong i = 0; i < length; i++)
        f(value + i, u + i, v + i, in.prec);
    return value;
}

arb_ptr eg_vec_neg(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    _arb_vec_neg(value, v, length);
    return value;
}

arb_ptr eg_vec_abs(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    for (slong i = 0; i < length; i++)
        arb_abs(value + i, v + i);
    return value;
}

arb_ptr eg_plus(eg_calc in, arb_srcptr v, arb_srcptr t, slong length)
{
    return eg_vec_add(in, v, eg_filled(in, t, length), length);
}

arb_ptr eg_times(eg_calc in, arb_srcptr t, arb_srcptr v, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    _arb_vec_scalar_mul(value, v, length, t, in.prec);
    return value;
}

arb_ptr eg_over(eg_calc in, arb_srcptr v, arb_srcptr t, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    _arb_vec_scalar_div(value, v, length, t, in.prec);
    return value;
}

arb_ptr eg_plus_times(eg_calc in, arb_srcptr u, arb_srcptr t, arb_srcptr v, slong length)
{
    arb_ptr value = eg_vector(in.pool, length);
    eg_set_plus_times(value, u, t, v, length, in.prec);
    return value;
}

arb_ptr eg_total(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_scalar(in.pool);
    for (slong i = 0; i < length; i++)
        arb_add(value, value, v + i, in.prec);
    return value;
}

arb_ptr eg_product(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_whole(in, 1);
    for (slong i = 0; i < length; i++)
        arb_mul(value, value, v + i, in.prec);
    return value;
}

arb_ptr eg_dot(eg_calc in, arb_srcptr u, arb_srcptr v, slong length)
{
    arb_ptr value = eg_scalar(in.pool);
    eg_set_dot(value, u, v, length, in.prec);
    return value;
}

arb_ptr eg_norm(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_scalar(in.pool);
    eg_set_norm(value, v, length, in.prec);
    return value;
}

arb_ptr eg_distance(eg_calc in, arb_srcptr u, arb_srcptr v, slong length)
{
    return eg_norm(in, eg_vec_sub(in, u, v, length), length);
}

arb_ptr eg_relative_distance(eg_calc in, arb_srcptr u, arb_srcptr v, slong length)
{
    return eg_div(in, eg_distance(in, u, v, length), eg_norm(in, v, length));
}

arb_ptr eg_unit(eg_calc in, arb_srcptr v, slong length)
{
    return eg_over(in, v, eg_norm(in, v, length), length);
}

/* Half the squared distance between the two unit vectors. */
arb_ptr eg_one_minus_cosine(eg_calc in, arb_srcptr u, arb_srcptr v, slong length)
{
    arb_srcptr chord = eg_vec_sub(in, eg_unit(in, u, length), eg_unit(in, v, length), length);
    return eg_div(in, eg_dot(in, chord, chord, length), 2);
}

arb_ptr eg_largest(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_scalar(in.pool);
    eg_set_largest(value, v, length, in.prec);
    return value;
}

arb_ptr eg_smallest(eg_calc in, arb_srcptr v, slong length)
{
    arb_ptr value = eg_scalar(in.pool);
    eg_set_smallest(value, v, length, in.prec);
    return value;
}

arb_ptr eg_largest_deviation(eg_calc in, arb_srcptr u, arb_srcptr v, slong length)
{
    arb_srcptr off = eg_plus(in, eg_vec_div(in, u, v, length), eg_whole(in, -1), length);
    return eg_largest(in, eg_vec_abs(in, off, length), length);
}
