#include "exact/rationals.h"

fmpq *eg_rationals_init(slong length)
{
    return _fmpq_vec_init(FLINT_MAX(length, 1));
}

void eg_rationals_clear(fmpq *vector, slong length)
{
    _fmpq_vec_clear(vector, FLINT_MAX(length, 1));
}

void eg_rationals_set(fmpq *vector, const fmpq *source, slong length)
{
    for (slong i = 0; i < length; i++)
        fmpq_set(vector + i, source + i);
}

void eg_sum_begin(eg_sum *sum, fmpq_t total)
{
    sum->total = total;
    fmpq_zero(total);
    fmpz_init(sum->below);
    fmpz_init(sum->factor);
    fmpz_init(sum->rest);
}

void eg_sum_add_product(eg_sum *sum, const fmpq_t u, const fmpq_t v)
{
    if (fmpq_is_zero(u) || fmpq_is_zero(v))
        return;
    fmpz *above = fmpq_numref(sum->total), *common = fmpq_denref(sum->total);
    fmpz_mul(sum->below, fmpq_denref(u), fmpq_denref(v));
    fmpz_fdiv_qr(sum->factor, sum->rest, common, sum->below);
    if (!fmpz_is_zero(sum->rest)) {
        fmpz_gcd(sum->rest, sum->rest, sum->below);
        fmpz_divexact(sum->factor, common, sum->rest);
        fmpz_divexact(sum->below, sum->below, sum->rest);
        fmpz_mul(above, above, sum->below);
        fmpz_mul(common, common, sum->below);
    }
    fmpz_mul(sum->factor, sum->factor, fmpq_numref(u));
    fmpz_addmul(above, sum->factor, fmpq_numref(v));
}

void eg_sum_end(eg_sum *sum)
{
    fmpq_canonicalise(sum->total);
    fmpz_clear(sum->below);
    fmpz_clear(sum->factor);
    fmpz_clear(sum->rest);
}

void eg_rationals_dot(fmpq_t product, const fmpq *u, const fmpq *v, slong length)
{
    eg_sum sum;
    eg_sum_begin(&sum, product);
    for (slong i = 0; i < length; i++)
        eg_sum_add_product(&sum, u + i, v + i);
    eg_sum_end(&sum);
}
