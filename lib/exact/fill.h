/* The graph of a sparse LP's Newton system, ordered by SuiteSparse's AMD. */
#ifndef EG_EXACT_FILL_H
#define EG_EXACT_FILL_H

#include "exact/system.h"

/* Its nodes are the variables, and then the rows. A bound only adds to its variable's diagonal, so
 * it is a node with no edge. A dense column or row is one node, which AMD puts last. */
typedef struct {
    int nodes;
    int *start, *neighbours; /* in both directions */
    int *order;
    double multiplications, entries; /* of a factorisation in that order, and of its factor */
} eg_graph;

static inline bool eg_is_bound(const eg_constraint *row)
{
    return row->count == 1 && !row->equality;
}

void eg_graph_init(eg_graph *graph, const eg_system *system);
void eg_graph_clear(eg_graph *graph);

/* The multiplications alone. */
double eg_estimate_fill(const eg_system *system);

#endif
