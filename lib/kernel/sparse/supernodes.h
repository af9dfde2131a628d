/* Where the entries of a sparse symmetric factor L lie. Rows and columns are numbered by their
 * place in the graph's order. */
#ifndef EG_KERNEL_SPARSE_SUPERNODES_H
#define EG_KERNEL_SPARSE_SUPERNODES_H

#include "exact/fill.h"

/* Neighbouring columns with one pattern: a dense block, stored by rows. */
typedef struct {
    int width, height;
    int *rows;   /* increasing; the first ones are its own columns */
    slong first; /* its first entry, among all of L's */
} eg_supernode;

/* The part of a row of L that lies in one supernode. */
typedef struct {
    int supernode, row;
} eg_segment;

typedef struct {
    int size, count;
    int *order, *place; /* the node at each place, and the reverse */
    eg_supernode *supernodes;
    slong *start;         /* of each row, in the next */
    eg_segment *segments; /* from left to right, so a row's last holds its diagonal */
    slong entries;
    double multiplications;
} eg_supernodes;

void eg_supernodes_init(eg_supernodes *pattern, const eg_graph *graph);
void eg_supernodes_clear(eg_supernodes *pattern);

#endif
