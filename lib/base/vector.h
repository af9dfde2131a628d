/* Vectors of balls, and the pool that they come from. */
#ifndef EG_BASE_VECTOR_H
#define EG_BASE_VECTOR_H

#include <endgame/flint.h>
#include <stdbool.h>

/* Start from {0}. */
typedef struct {
    struct eg_block *last;
} eg_pool;

/* Zeros that last until the pool is cleared. A vector of length 1 serves as an arb_t. */
arb_ptr eg_vector(eg_pool *pool, slong length);
arb_ptr eg_scalar(eg_pool *pool);
void eg_pool_clear(eg_pool *pool);

/* In place, for inner loops. Elsewhere, formula.h reads better. */
void eg_set_dot(arb_t product, arb_srcptr u, arb_srcptr v, slong length, slong prec);
void eg_set_norm(arb_t norm, arb_srcptr v, slong length, slong prec);

/* sum = u + t v. It may be u. */
void eg_set_plus_times(arb_ptr sum, arb_srcptr u, const arb_t t, arb_srcptr v, slong length,
                       slong prec);

/* The length must be positive. */
void eg_set_largest(arb_t largest, arb_srcptr v, slong length, slong prec);
void eg_set_smallest(arb_t smallest, arb_srcptr v, slong length, slong prec);

/* e = x - y, to `prec` bits of e however close x is to y. */
void eg_offset(arb_ptr e, arb_srcptr x, const fmpq *y, slong length, slong prec);

bool eg_all_finite(arb_srcptr v, slong length);

/* Replaces each ball with its midpoint, rounded. */
void eg_make_exact(arb_ptr v, slong length, slong prec);

/* About -log2 |x| at the midpoint, and 0 for zero and for anything above 1. */
slong eg_depth_bits(const arb_t x);

#endif
