/* The optimal face as a polyhedron of its own, in the coordinates v from a base point. */
#ifndef EG_GEOMETRY_FACE_H
#define EG_GEOMETRY_FACE_H

#include "geometry/quotient.h"
#include "kernel/point.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    eg_problem problem; /* the inactive rows, with no objective; its slacks at 0 are the base's */
    eg_rows rows;
    eg_point barrier; /* at the base: its B is B_vv, its d_C is B_vv^-1 eta_v */
    slong goal;       /* the bits that this has been evaluated to */
    bool bounded;
    arb_srcptr centre; /* its v from x*, once eg_face_point has found it */
    eg_pool pool;
} eg_face;

/* The feasible set must hold no line. */
bool eg_face_is_bounded(const eg_instance *instance);

/* `inactive` lists the m - k rows. Call eg_face_rebase before any of the others. */
void eg_face_init(eg_face *face, const eg_quotient_map *q, const slong *inactive);
void eg_face_clear(eg_face *face);

/* From the slacks of all m rows at a point of the relative interior. */
void eg_face_rebase(eg_face *face, const fmpq *slacks, const slong *inactive);

/* Whether all of its slacks vanish at one point, so that dec = m - k everywhere. */
bool eg_face_is_conical(const eg_face *face);

/* The barrier at the base. Its values are not finite if the precision ran out. */
const eg_point *eg_face_barrier(eg_face *face, slong goal);

/* v of the analytic centre, or 0 if there is none. With `left`, a point at random from there, which
 * keeps that share of the slack that blocks it. The base must be x*. */
eg_status eg_face_point(fmpq *v, eg_face *face, arb_srcptr left, long seed, eg_error *error);

#endif
