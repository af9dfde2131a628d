#include "base/vector.h"

struct eg_block {
    struct eg_block *previous;
    slong length;
    arb_struct entries[];
};

arb_ptr eg_vector(eg_pool *pool, slong length)
{
    struct eg_block *block = flint_malloc(sizeof *block + (size_t)length * sizeof(arb_struct));
    block->previous = pool->last;
    block->length = length;
    for (slong i = 0; i < length; i++)
        arb_init(block->entries + i);
    pool->last = block;
    return block->entries;
}

void eg_pool_clear(eg_pool *pool)
{
    while (pool->last != NULL) {
        struct eg_block *block = pool->last;
        pool->last = block->previous;
        for (slong i = 0; i < block->length; i++)
            arb_clear(block->entries + i);
        flint_free(block);
    }
}

arb_ptr eg_scalar(eg_pool *pool)
{
    return eg_vector(pool, 1);
}

void eg_set_dot(arb_t product, arb_srcptr u, arb_srcptr v, slong length, slong prec)
{
    arb_dot(product, NULL, 0, u, 1, v, 1, length, prec);
}

void eg_set_norm(arb_t norm, arb_srcptr v, slong length, slong prec)
{
    eg_set_dot(norm, v, v, length, prec);
    arb_sqrtpos(norm, norm, prec);
}

void eg_set_plus_times(arb_ptr sum, arb_srcptr u, const arb_t t, arb_srcptr v, slong length,
                       slong prec)
{
    _arb_vec_set(sum, u, length);
    _arb_vec_scalar_addmul(sum, v, length, t, prec);
}

/* Most entries lose plainly, and comparing is much cheaper than arb_max. */
void eg_set_largest(arb_t largest, arb_srcptr v, slong length, slong prec)
{
    arb_set(largest, v);
    for (slong i = 1; i < length; i++)
        if (!arb_le(v + i, largest))
            arb_max(largest, largest, v + i, prec);
}

void eg_set_smallest(arb_t smallest, arb_srcptr v, slong length, slong prec)
{
    arb_set(smallest, v);
    for (slong i = 1; i < length; i++)
        if (!arb_ge(v + i, smallest))
            arb_min(smallest, smallest, v + i, prec);
}

void eg_offset(arb_ptr e, arb_srcptr x, const fmpq *y, slong length, slong prec)
{
    for (slong i = 0; i < length; i++) {
        arb_mul_fmpz(e + i, x + i, fmpq_denref(y + i), ARF_PREC_EXACT);
        arb_sub_fmpz(e + i, e + i, fmpq_numref(y + i), prec);
        if (!fmpz_is_one(fmpq_denref(y + i)))
            arb_div_fmpz(e + i, e + i, fmpq_denref(y + i), prec);
    }
}

bool eg_all_finite(arb_srcptr v, slong length)
{
    for (slong i = 0; i < length; i++)
        if (!arb_is_finite(v + i))
            return false;
    return true;
}

void eg_make_exact(arb_ptr v, slong length, slong prec)
{
    for (slong i = 0; i < length; i++) {
        arf_set_round(arb_midref(v + i), arb_midref(v + i), prec, ARF_RND_NEAR);
        mag_zero(arb_radref(v + i));
    }
}

slong eg_depth_bits(const arb_t x)
{
    if (arf_is_special(arb_midref(x)))
        return 0;
    return FLINT_MAX(0, -arf_abs_bound_lt_2exp_si(arb_midref(x)));
}
