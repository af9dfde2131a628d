/* The orthogonal projection onto the range of S A', for a positive diagonal S. However ill
 * conditioned A S^2 A' is, the projection has norm 1, so doubles hold what goes in and comes out.
 */
#ifndef EG_GEOMETRY_PATH_PROJECTION_H
#define EG_GEOMETRY_PATH_PROJECTION_H

#include "base/status.h"
#include "geometry/path/shortcut.h"
#include "kernel/solver.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    eg_rows rows;
    eg_solver solver;
    eg_shortcut *shortcut; /* is tried before the kernel, unless it is NULL */
    double *log_scales;
    enum {
        EG_SET_NOWHERE,
        EG_SET_IN_SHORTCUT,
        EG_SET_IN_KERNEL
    } set;
    arb_ptr scales;
    slong prec;
    long kernel_factorisations;
    eg_pool pool;
} eg_projection;

/* A must have rank n >= 1. */
void eg_projection_init(eg_projection *projection, const eg_problem *problem, bool shortcut);
void eg_projection_clear(eg_projection *projection);

/* From now on, each result is enclosed by the kernel. */
void eg_projection_drop_shortcut(eg_projection *projection);

/* The natural logarithms of the diagonal of S. */
void eg_projection_set(eg_projection *projection, const double *log_scales);

/* To about ten digits of the largest entry of r, or of the last bit of 1. p may not be r. */
eg_status eg_projection_apply(double *p, eg_projection *projection, const double *r,
                              eg_error *error);

#endif
