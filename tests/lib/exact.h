/* The paper's matrices at a rational point, straight from their definitions, in rationals. */
#ifndef TESTS_LIB_EXACT_H
#define TESTS_LIB_EXACT_H

#include "base/random.h"
#include "kernel/point.h"
#include "tests/support.h"

typedef struct {
    eg_instance *instance;
    slong n, m;
    fmpq *x;
    fmpq_t f;
    fmpq_mat_t v, b, eta, c; /* D^-1 A', B, and two columns */
    eg_rows rows;
    eg_point point;
} exact;

/* An instance of about this size, and a point on it. Every third has rows that are not integers. */
static inline void exact_init(exact *t, long seed, long largest_n, eg_arithmetic arithmetic)
{
    gsl_rng *random = eg_random_new(seed);
    const long n = eg_random_between(random, (largest_n + 1) / 2, largest_n),
               k = n + eg_random_between(random, 0, n);
    const long m = k + eg_random_between(random, 1, n + 2);
    *t = (exact){.instance = generated(seed % 4 == 1 && arithmetic.kernel == &eg_ball_kernel
                                           ? EG_FAMILY_SCALED
                                           : EG_FAMILY_RANDOM,
                                       n, m, k, seed),
                 .n = n,
                 .m = m,
                 .x = eg_rationals_init(n + 1)};
    eg_problem *p = &t->instance->problem;
    fmpq *s = t->x + n;
    for (slong i = 0; i < m && seed % 3 == 0; i++) {
        fmpq_set_si(s, eg_random_between(random, 1, 1000),
                    (ulong)eg_random_between(random, 1, 1000));
        fmpq_mul(p->b + i, p->b + i, s);
        for (slong j = 0; j < n; j++)
            fmpq_mul(fmpq_mat_entry(p->a, i, j), fmpq_mat_entry(p->a, i, j), s);
    }
    fmpq_set_si(s, 1, (ulong)eg_random_between(random, 3, 300));
    for (slong j = 0; j < n; j++) {
        fmpq_sub(t->x + j, t->instance->certificate.interior + j,
                 t->instance->certificate.x_star + j);
        fmpq_mul(t->x + j, t->x + j, s);
        fmpq_add(t->x + j, t->x + j, t->instance->certificate.x_star + j);
    }
    fmpq_init(t->f);
    eg_rationals_dot(t->f, p->c, t->x, n);
    fmpq_sub(t->f, t->f, p->value);
    fmpq_mat_t transposed;
    fmpq_mat_init(transposed, n, m);
    fmpq_mat_init(t->v, m, n);
    fmpq_mat_init(t->b, n, n);
    fmpq_mat_init(t->eta, n, 1);
    fmpq_mat_init(t->c, n, 1);
    for (slong i = 0; i < m; i++) {
        eg_problem_slack(s, p, i, t->x);
        for (slong j = 0; j < n; j++) {
            fmpq_div(fmpq_mat_entry(t->v, i, j), fmpq_mat_entry(p->a, i, j), s);
            fmpq_add(t->eta->entries + j, t->eta->entries + j, fmpq_mat_entry(t->v, i, j));
        }
    }
    eg_rationals_set(t->c->entries, p->c, n);
    fmpq_mat_transpose(transposed, t->v);
    fmpq_mat_mul(t->b, transposed, t->v);
    fmpq_mat_clear(transposed);
    eg_rows_init(&t->rows, p);
    eg_point_init(&t->point, &t->rows, arithmetic);
    gsl_rng_free(random);
}

static inline void exact_clear(exact *t)
{
    eg_point_clear(&t->point);
    eg_rows_clear(&t->rows);
    fmpq_mat_clear(t->v);
    fmpq_mat_clear(t->b);
    fmpq_mat_clear(t->eta);
    fmpq_mat_clear(t->c);
    fmpq_clear(t->f);
    eg_rationals_clear(t->x, t->n + 1);
    eg_instance_free(t->instance);
}

/* Asserts that the balls hold sign M^-1 v, and are good to about `bits` bits of its norm. */
static inline void assert_solves(arb_srcptr balls, const fmpq_mat_t m, const fmpq_mat_t v, int sign,
                                 slong bits)
{
    const slong n = fmpq_mat_nrows(m);
    fmpq_mat_t x;
    fmpq_mat_init(x, n, 1);
    ck_assert(fmpq_mat_solve(x, m, v));
    if (sign < 0)
        fmpq_mat_neg(x, x);
    for (slong j = 0; j < n; j++)
        ck_assert(arb_contains_fmpq(balls + j, x->entries + j));
    arb_t norm;
    arb_init(norm);
    eg_set_norm(norm, balls, n, bits + 64);
    ck_assert_int_ge(arb_rel_accuracy_bits(norm), bits);
    arb_clear(norm);
    fmpq_mat_clear(x);
}

#endif
