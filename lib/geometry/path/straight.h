/* Whether the central path is straight from a point on, and not merely for a while. */
#ifndef EG_GEOMETRY_PATH_STRAIGHT_H
#define EG_GEOMETRY_PATH_STRAIGHT_H

#include "geometry/path/follower.h"

/* The least norm, over optimal pairs (s^, y^), of 1 - y^ / y on the active rows and 1 - s^ / s on
 * the others, at the end of the follower's arc. If it is small, then so is every lag at every
 * smaller mu: see theorems/central-path.md. The kernel encloses both projections. */
eg_status eg_path_remainder(double *remainder, const eg_follower *f, eg_error *error);

#endif
