/* How near an iterate is to the central path, from the iterate alone. */
#ifndef EG_AUDIT_CENTRALITY_H
#define EG_AUDIT_CENTRALITY_H

#include "audit/audit.h"

typedef struct {
    double decrement; /* Newton's, for the mu that makes it least; 0 on the path */
    double mu;        /* log10 of that mu */
} eg_centrality;

/* The decrement is INFINITY if the row is not interior, or no positive mu fits. It is NaN if the LP
 * has no central path, or is too large to take a step on. */
eg_centrality eg_centrality_of(const eg_audit *audit, slong row);

#endif
