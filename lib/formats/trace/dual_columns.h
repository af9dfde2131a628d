/* The columns of a trace that hold duals and reduced costs. */
#ifndef EG_FORMATS_TRACE_DUAL_COLUMNS_H
#define EG_FORMATS_TRACE_DUAL_COLUMNS_H

#include "formats/trace/iterates.h"
#include "problem/sparse.h"

typedef struct {
    eg_iterates prices; /* none unless every row with a side has a column, and all can be read */
    slong *rows;        /* the LP's row of each of those columns */
    eg_iterates reduced_costs; /* none unless there are prices, and every variable has a column */
} eg_dual_columns;

/* Reads them from the text that gave `primal`. A warning says why any that look like them are left
 * out. */
void eg_duals_parse(eg_dual_columns *duals, const char *text, const eg_iterates *primal,
                    const eg_iterates_request *request, const eg_sparse *lp);
void eg_dual_columns_clear(eg_dual_columns *duals);

#endif
