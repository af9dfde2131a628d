/* The simplex method in rationals. It starts from GLPK's basis, so it mostly just verifies. */
#ifndef EG_EXACT_SIMPLEX_H
#define EG_EXACT_SIMPLEX_H

#include "base/status.h"
#include "exact/system.h"

typedef struct {
    bool cold;   /* do without GLPK */
    bool vertex; /* end at a vertex, if the feasible set has any */
    bool plain;  /* hand GLPK the rows as they are; stored traces rest on the vertex that this picks
                  */
    const eg_listener *listener;
} eg_simplex_options;

/* Minimises cost'x. There is one x for each variable, and one y for each row.
 *   EG_OK          x is optimal, and y is an optimal dual.
 *   EG_UNBOUNDED   x is a ray along which the cost falls.
 *   EG_INFEASIBLE  the rows with y != 0 contradict each other. */
eg_status eg_simplex(fmpq *x, fmpq *y, const eg_system *system, const fmpq *cost,
                     const eg_simplex_options *options);

#endif
