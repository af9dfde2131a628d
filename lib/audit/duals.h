/* A trace's dual columns, measured against the dual optimal set. */
#ifndef EG_AUDIT_DUALS_H
#define EG_AUDIT_DUALS_H

#include "problem/sparse.h"
#include "sequence/noise.h"

/* Solvers differ on signs. These are what the columns of each kind of row were multiplied by, to
 * make them the rates at which the minimum grows with the right-hand sides. */
typedef struct {
    int at_least, at_most, equal;
} eg_dual_signs;

/* `rows` gives the LP's row for each column. The signs are those that fit row `best` of the trace.
 */
eg_dual_signs eg_audit_duals(eg_sequence *sequence, const eg_sparse *lp, const eg_iterates *duals,
                             const slong *rows, slong best);

#endif
