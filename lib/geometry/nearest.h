/* The nearest point of a polyhedron, with a proved bound on its error. */
#ifndef EG_GEOMETRY_NEAREST_H
#define EG_GEOMETRY_NEAREST_H

#include "geometry/projector.h"
#include "problem/sparse.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    eg_projector hull;
    eg_system walls;         /* the inequalities that are not constant on it, for offsets */
    eg_integer_row *normals; /* their left sides */
    arb_ptr lengths;         /* roughly, of those */
    slong height;            /* about the most bits in the data of a wall */
    struct eg_hold *hold;    /* the last search, where the next starts; or NULL */
    eg_pool pool;
} eg_polyhedron;

/* The origin is a point of the system, and offsets are taken from it. */
void eg_polyhedron_init(eg_polyhedron *p, const eg_system *system, const fmpq *origin);
void eg_polyhedron_clear(eg_polyhedron *p);

/* The optimal face, from x*. */
void eg_polyhedron_of_face(eg_polyhedron *p, const eg_sparse *lp);

/* Subtracts from the offset that of its nearest point, to `prec` bits of the offset's length. The
 * radii grow by a bound on the error, which is wider if those bits were not reached. The offset's
 * own radii bound their part of the error in norm, but not entry by entry. */
void eg_polyhedron_reduce(arb_ptr offset, eg_polyhedron *p, slong prec);

/* The same for the nearest point of its affine hull. */
void eg_polyhedron_reduce_to_hull(arb_ptr offset, eg_polyhedron *p, slong prec);

#endif
