/* A trace's dual columns, measured against the dual optimal set. */
#ifndef EG_AUDIT_DUALS_H
#define EG_AUDIT_DUALS_H

#include "audit/audit.h"
#include "formats/trace/dual_columns.h"

/* Solvers differ on signs. These are what the columns of each kind of row were multiplied by, to
 * make them the rates at which the minimum grows with the right-hand sides. */
typedef struct {
    int at_least, at_most, equal;
} eg_dual_signs;

/* Sizes are log10, of the last row, and NaN if there is none. */
typedef struct {
    eg_dual_signs signs;
    bool has_reduced_costs;
    eg_sequence sequence;
    eg_estimate estimate;
    double residual; /* the most by which they break a column, or a row's sign */
    slong
        source;  /* that row, or the count of rows plus that variable; -1 if rounding explains it */
    bool steady; /* it was the same in the row before */
    double products;   /* the sum of the sizes of each slack times its dual */
    double mu;         /* the mean product of a slack and its dual */
    double centrality; /* the least product over the mean: 1 on the central path */
} eg_dual_audit;

/* There must be prices. Release it with eg_sequence_clear on its sequence. */
void eg_audit_duals(eg_dual_audit *out, const eg_audit *audit, const eg_dual_columns *columns);

#endif
