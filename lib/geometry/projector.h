/* The orthogonal projection onto the directions that keep some sparse equalities. */
#ifndef EG_GEOMETRY_PROJECTOR_H
#define EG_GEOMETRY_PROJECTOR_H

#include "kernel/solver.h"

/* With Z for a basis of the directions, it is Z (Z'Z)^-1 Z'. That is the kernel's own solve, for a
 * problem whose rows are the variables. It points into itself, so it must not be moved. */
typedef struct {
    slong variables, dimension;
    slong *moving;   /* the variables that are not 0 in every direction; on a face they are few */
    eg_system units; /* a row for each of those */
    eg_null_space *space;
    eg_problem problem;
    eg_rows rows;
    eg_solver solver;
    slong guard; /* the bits that a projection loses */
} eg_projector;

/* From factors of the equalities, with their true rank. */
void eg_projector_init(eg_projector *p, const eg_factor *equalities);
void eg_projector_clear(eg_projector *p);

/* Encloses the projection, to `prec` bits of v's length if v is exact. */
arb_ptr eg_project(eg_pool *pool, eg_projector *p, arb_srcptr v, slong prec);

#endif
