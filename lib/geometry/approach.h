/* The damped steps towards a point of a central path, which need no proof. */
#ifndef EG_GEOMETRY_APPROACH_H
#define EG_GEOMETRY_APPROACH_H

#include "kernel/point.h"

/* Moves x, from which eg_path_point is to start with the same point and weight, close to the
 * answer. It does nothing for a dense A, where enclosures cost little, or if short numbers do not
 * serve. */
void eg_path_approach(arb_ptr x, const eg_point *point, const arb_t weight);

#endif
