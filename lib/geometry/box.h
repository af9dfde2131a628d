/* How far the feasible set of a small dense LP reaches along one coordinate, from x*. */
#ifndef EG_GEOMETRY_BOX_H
#define EG_GEOMETRY_BOX_H

#include "problem/instance.h"

typedef struct {
    double ends[2]; /* below and above; where it is open, that of its facets' own extremes */
    bool open[2];
} eg_reach_along;

eg_reach_along eg_feasible_reach(const eg_instance *instance, slong column);

#endif
