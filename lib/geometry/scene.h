/* A polytope in two or three dimensions, with its optimal face and central path, in doubles.
 *
 * Its axes are the paper's coordinates, in the order of their names. Each is measured from x*, in a
 * unit of its own: the width of a box that holds every vertex. */
#ifndef EG_GEOMETRY_SCENE_H
#define EG_GEOMETRY_SCENE_H

#include "base/formula.h"
#include "geometry/polygon.h"
#include "problem/instance.h"

enum {
    EG_SCENE_ROWS = 200 /* at most */
};

/* Points, each as x - x* in the paper's own order and units. Start from {.name = ...}. */
typedef struct {
    const char *name;
    eg_spot *offsets;
    long count;
} eg_trail;

void eg_trail_add(eg_trail *trail, const eg_instance *instance, arb_srcptr x);
void eg_trail_clear(eg_trail *trail);

typedef struct {
    const char *name; /* the instance's */
    slong column;
    double origin, unit; /* x*, and the width */
    double low;          /* the box goes from here to low + 1 */
    bool open[2];        /* the feasible set goes on below, or above */
} eg_axis;

typedef struct {
    eg_wall wall;
    eg_polygon polygon;
} eg_facet;

typedef struct {
    const eg_instance *instance;
    int n;
    eg_axis axes[3];
    eg_wall *walls; /* m */
    eg_spot cost;   /* of length 1, or 0 */
    /* In two dimensions the only one is the feasible set, which is cut off far outside the box. In
     * three, the box itself cuts off what is unbounded. */
    eg_facet *facets;
    long facet_count;
    eg_trail path; /* towards the optimum; empty if the optimal face is unbounded */
} eg_scene;

eg_status eg_scene_validate(const eg_instance *instance, eg_error *error);

/* The box grows to show the trails. Clear the scene afterwards whatever the status. */
eg_status eg_scene_init(eg_scene *scene, const eg_instance *instance, const eg_trail *trails,
                        long count, eg_error *error);
void eg_scene_clear(eg_scene *scene);

eg_spot eg_scene_place(const eg_scene *scene, eg_spot offset);
bool eg_scene_is_optimal(const eg_scene *scene, eg_spot spot);

/* An interior point that is far from the optimum, and off the central path. */
eg_status eg_scene_start(fmpq *start, const eg_instance *instance, eg_error *error);

#endif
