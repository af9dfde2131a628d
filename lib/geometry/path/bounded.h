/* An LP with an unbounded optimal face has no central path. The rows that grow without bound on the
 * face have y = 0 in every feasible dual, so to leave them out changes neither the optimal value
 * nor the dual. The lines that this frees are left out with them. */
#ifndef EG_GEOMETRY_PATH_BOUNDED_H
#define EG_GEOMETRY_PATH_BOUNDED_H

#include "problem/instance.h"

/* The LP that is left, with the same names for its rows, or NULL if this one serves as it is. It
 * has only what a follower needs: an implicit A, x* and y*, and no b, c or interior point. */
eg_status eg_bounded_part(eg_instance **part, const eg_instance *instance,
                          const eg_listener *listener, eg_error *error);

#endif
