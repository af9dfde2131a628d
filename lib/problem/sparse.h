/* A solved LP in its file's own variables, where the data are short and sparse. */
#ifndef EG_PROBLEM_SPARSE_H
#define EG_PROBLEM_SPARSE_H

#include "base/status.h"
#include "exact/system.h"

typedef struct {
    eg_system system; /* the sides of the file's rows, and then its bounds */
    slong row_count;
    char **row_names; /* as the file has them */
    fmpq *cost;       /* to be minimised */
    fmpq *x_star;     /* in the relative interior of the optimal face */
    fmpq *interior;   /* in the relative interior of the feasible set */
    fmpq *y;          /* for each side: a dual solution that is strictly complementary to x* */
    fmpq_t constant;  /* of the file's objective */
} eg_sparse;

/* Takes over the system. The names are NULL, and all numbers zero. */
eg_sparse *eg_sparse_new(eg_system system, slong row_count);
eg_sparse *eg_sparse_copy(const eg_sparse *source);
void eg_sparse_free(eg_sparse *lp);

/* Whether a side is tight on the whole optimal face. */
static inline bool eg_sparse_is_tight(const eg_sparse *lp, slong side)
{
    return lp->system.rows[side].equality || !fmpq_is_zero(lp->y + side);
}

/* The first way in which x*, y and the interior point are not what they should be, or NULL. */
const char *eg_sparse_flaw(const eg_sparse *lp);

/* Makes x*, which must be an optimal vertex, the only optimum: adds its tight rows to the cost. */
void eg_sparse_single_out(eg_sparse *lp);

/* The optimal face, as a system in the file's variables. Its rows are in the same order. */
void eg_sparse_face(eg_system *face, const eg_sparse *lp);

/* A price is the rate at which the minimum grows with a row's right-hand side, or with a variable's
 * bound. There is one for each row, and then one for each variable. */
void eg_sparse_prices(fmpq *prices, const eg_sparse *lp);

/* The dual optimal set, as a system in the rows' prices. */
void eg_sparse_dual_face(eg_system *face, const eg_sparse *lp);

#endif
