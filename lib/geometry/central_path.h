/* Points of a central path, with rigorous error bounds. */
#ifndef EG_GEOMETRY_CENTRAL_PATH_H
#define EG_GEOMETRY_CENTRAL_PATH_H

#include "kernel/point.h"

/* Encloses the minimiser of weight c'x - sum log(a_kappa'x - b_kappa), to about `goal` bits of its
 * slacks. x holds an interior point to start from. `point` is the workspace, and is left evaluated
 * at the midpoint of the result. */
eg_status eg_path_point(arb_ptr x, eg_point *point, const arb_t weight, slong goal,
                        eg_error *error);

#endif
