/* Rationals as values, so that a hypothesis is one expression. Each lasts as long as the proof. */
#ifndef VERIFY_NUMBERS_H
#define VERIFY_NUMBERS_H

#include "verify/limits.h"
#include "verify/proof.h"
#include <math.h>

typedef mpq_srcptr number;

/* So many zeros from the proof's block. Running out is a flaw, and never an overrun. */
static inline mpq_ptr fresh(proof *p, size_t count)
{
    if (!require(p, p->taken + count <= p->count, "the checker has no room for its numbers"))
        return p->numbers;
    p->taken += count;
    return p->numbers + p->taken - count;
}

static inline number whole(proof *p, size_t value)
{
    mpq_ptr x = fresh(p, 1);
    mpq_set_ui(x, value, 1);
    return x;
}

static inline number result(proof *p, void (*f)(mpq_ptr, number, number), number u, number v)
{
    mpq_ptr x = fresh(p, 1);
    f(x, u, v);
    return x;
}

#define plus(p, u, v) result(p, mpq_add, u, v)
#define minus(p, u, v) result(p, mpq_sub, u, v)
#define times(p, u, v) result(p, mpq_mul, u, v)
#define over(p, u, v) result(p, mpq_div, u, v)
#define less(u, v) (mpq_cmp(u, v) < 0)
#define at_most(u, v) (mpq_cmp(u, v) <= 0)

static inline number square(proof *p, number u)
{
    return times(p, u, u);
}

static inline number larger(number u, number v)
{
    return less(u, v) ? v : u;
}

static inline size_t words(number x)
{
    return mpz_size(mpq_numref(x)) + mpz_size(mpq_denref(x));
}

/* sum += u v. Once there is a flaw, nothing more is computed. */
static inline void add_product(proof *p, mpq_ptr sum, number u, number v)
{
    if (mpq_sgn(u) == 0 || mpq_sgn(v) == 0)
        return;
    p->work += pow((double)(words(sum) + words(u) + words(v)), 1.5);
    if (!require(p, p->work < PROOF_MAX_WORK, "checking it takes more work than the limit"))
        return;
    mpq_mul(p->term, u, v);
    mpq_add(sum, sum, p->term);
}

static inline number dot(proof *p, number u, number v, size_t length)
{
    mpq_ptr sum = fresh(p, 1);
    for (size_t j = 0; j < length; j++)
        add_product(p, sum, u + j, v + j);
    return sum;
}

#endif
