#include "audit/variable_order.h"

#include "problem/embedding.h"
#include <gsl/gsl_sort_double.h>
#include <math.h>

enum {
    BETTER = 1000 /* times, which no order fits by chance */
};

/* The worst violation, or the gap if that is larger, with column j taken as variable order[j]. */
static double misfit(const eg_sparse *lp, const double *columns, const slong *order)
{
    const slong n = lp->system.variables;
    double *x = flint_calloc((size_t)n + 1, sizeof *x), gap = 0, worst = 0;
    for (slong j = 0; j < n; j++)
        x[order != NULL ? order[j] : j] = columns[j];
    for (slong v = 0; v < n; v++)
        gap += fmpq_get_d(lp->cost + v) * (x[v] - fmpq_get_d(lp->x_star + v));
    for (const eg_constraint *side = lp->system.rows; side != lp->system.rows + lp->system.count;
         side++) {
        double slack = -fmpq_get_d(side->rhs);
        for (const eg_term *term = side->terms; term != side->terms + side->count; term++)
            slack += fmpq_get_d(term->value) * x[term->column];
        worst = fmax(worst, side->equality ? fabs(slack) : -slack);
    }
    flint_free(x);
    return fmax(worst, fabs(gap));
}

/* The k-th smallest column is the variable that is k-th smallest at the optimum. */
static void order_by_value(slong *order, const eg_sparse *lp, const double *columns)
{
    const size_t n = (size_t)lp->system.variables;
    double *optimum = flint_calloc(n + 1, sizeof *optimum);
    size_t *by_column = flint_calloc(2 * n + 1, sizeof *by_column), *by_variable = by_column + n;
    for (size_t v = 0; v < n; v++)
        optimum[v] = fmpq_get_d(lp->x_star + v);
    gsl_sort_index(by_column, columns, 1, n);
    gsl_sort_index(by_variable, optimum, 1, n);
    for (size_t k = 0; k < n; k++)
        order[by_column[k]] = (slong)by_variable[k];
    flint_free(by_column);
    flint_free(optimum);
}

char *eg_better_order(const eg_audit *audit)
{
    const eg_sparse *lp = audit->lp;
    const slong n = lp->system.variables, last = audit->iterates->count - 1;
    if (audit->iterates->header_line > 0 || audit->estimate.ending.lost ||
        audit->estimate.ending.at_rounding)
        return NULL;
    double *columns = flint_calloc((size_t)n + 1, sizeof *columns);
    slong *order = flint_calloc((size_t)n + 1, sizeof *order);
    for (slong j = 0; j < n; j++)
        columns[j] = fmpq_get_d(audit->iterates->rows[last].x + j);
    const double aim = misfit(lp, columns, NULL) / BETTER;
    bool found = eg_order_by_name(order, audit->instance) && misfit(lp, columns, order) < aim;
    /* In a symmetric LP, a wrong vertex is the optimum in some order; but it is feasible. */
    if (!found && audit->rows[last].outside >= 0) {
        order_by_value(order, lp, columns);
        found = misfit(lp, columns, order) < aim;
    }
    char *list = found ? eg_variable_list(audit->instance, order) : NULL;
    flint_free(order);
    flint_free(columns);
    return list;
}
