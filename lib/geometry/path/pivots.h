/* An order of pivots for a Newton system, in which a node with 0 on the diagonal waits until its
 * neighbours have given it a pivot. The kernel needs none, since it has bits to spare for tiny
 * ones.
 */
#ifndef EG_GEOMETRY_PATH_PIVOTS_H
#define EG_GEOMETRY_PATH_PIVOTS_H

#include "exact/fill.h"

/* The place of each node of the system's eg_graph. Release it with flint_free. */
int *eg_pivot_places(const eg_system *system);

#endif
