/* The paper's problem <D>: minimise c'x subject to A'x - b >= 0. This is all a method sees. */
#ifndef EG_PROBLEM_PROBLEM_H
#define EG_PROBLEM_PROBLEM_H

#include <endgame/flint.h>

typedef struct {
    slong n, m;
    fmpq_mat_t a; /* m by n: row kappa is the paper's a_kappa, and is never zero */
    fmpq *b;      /* m */
    fmpq *c;      /* n */
    fmpq_t value; /* the optimal value c'x*, known by assumption (iv) */
} eg_problem;

/* All zeros. Either size may be 0. */
void eg_problem_init(eg_problem *problem, slong n, slong m);
void eg_problem_set(eg_problem *problem, const eg_problem *source); /* of the same sizes */
void eg_problem_clear(eg_problem *problem);

/* a_kappa'x - b_kappa. */
void eg_problem_slack(fmpq_t slack, const eg_problem *problem, slong kappa, const fmpq *x);

/* Vectors of rationals that may be empty, which FLINT's may not. */
fmpq *eg_rationals_init(slong length);
void eg_rationals_clear(fmpq *vector, slong length);
void eg_rationals_set(fmpq *vector, const fmpq *source, slong length);
void eg_rationals_dot(fmpq_t product, const fmpq *u, const fmpq *v, slong length);

/* A sum of products. In an LP their denominators mostly divide one determinant, so keeping a common
 * one saves a long gcd for each term. The total is valid only after the end. */
typedef struct {
    fmpq *total;
    fmpz_t below, factor, rest;
} eg_sum;

void eg_sum_begin(eg_sum *sum, fmpq_t total);
void eg_sum_add_product(eg_sum *sum, const fmpq_t u, const fmpq_t v);
void eg_sum_end(eg_sum *sum);

#endif
