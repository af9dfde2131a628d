/* The paper's problem <D>: minimise c'x subject to A'x - b >= 0. This is all a method sees. */
#ifndef EG_PROBLEM_PROBLEM_H
#define EG_PROBLEM_PROBLEM_H

#include "exact/null_space.h"

/* A is dense, or else implicit: then a_kappa'd is side kappa along the file's direction for d. */
typedef struct {
    slong n, m;
    fmpq_mat_t a;               /* m by n if it is dense: row kappa is the paper's a_kappa */
    fmpq *b;                    /* m */
    fmpq *c;                    /* n */
    fmpq_t value;               /* the optimal value c'x*, known by assumption (iv) */
    const eg_null_space *space; /* NULL if it is dense */
    eg_system sides;            /* a view of m rows */
} eg_problem;

/* All zeros. Either size may be 0. The second takes over the view. */
void eg_problem_init(eg_problem *problem, slong n, slong m);
void eg_problem_init_implicit(eg_problem *problem, const eg_null_space *space, eg_system sides);
void eg_problem_clear(eg_problem *problem);

/* The two have the same sizes, and if A is implicit it is the same already. */
void eg_problem_set(eg_problem *problem, const eg_problem *source);

/* These need a dense A. */
void eg_problem_slack(fmpq_t slack, const eg_problem *problem, slong kappa, const fmpq *x);
eg_system eg_system_of(const eg_problem *problem);

#endif
