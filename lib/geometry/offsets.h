/* Offsets from the optimum in the file's own variables, where they are at right angles to a face.
 */
#ifndef EG_GEOMETRY_OFFSETS_H
#define EG_GEOMETRY_OFFSETS_H

#include "geometry/nearest.h"
#include "geometry/optimum.h"

/* Start from {vertex}.  */
typedef struct {
    const eg_optimum *optimum;
    bool ready;
    eg_polyhedron face;
} eg_offsets;

void eg_offsets_clear(eg_offsets *offsets);

/* From the nearest optimal point to x. `e` is the offset that a run keeps, and gives the radii. */
arb_ptr eg_offsets_of_point(eg_pool *pool, eg_offsets *offsets, arb_srcptr x, arb_srcptr e,
                            slong prec);

/* A vector on the quotient cone, such as z*. */
arb_ptr eg_offsets_of_direction(eg_pool *pool, eg_offsets *offsets, arb_srcptr u, slong prec);

/* v of the point of the face's hull that is nearest to x, exactly. Needs a dense A. */
void eg_offsets_foot(fmpq *v, const eg_offsets *offsets, const fmpq *x);

#endif
